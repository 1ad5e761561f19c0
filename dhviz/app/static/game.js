// While the game is on show, its keys are presses. The channel keeps each one, in order.
import { PLUGINS } from "./0-plugins.js";

// F and J go by their place on the keyboard, whatever letters the layout puts there.
const GAME_KEYS = { ArrowLeft: "L", ArrowRight: "R", KeyF: "L", KeyJ: "R" };

PLUGINS.push((view) => {
  const isOnShow = () => view.root.querySelector(".game");
  const onKey = (event) => {
    const key = GAME_KEYS[event.key] ?? GAME_KEYS[event.code];
    if (!key || !isOnShow() || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.target.closest?.("input:not([type=checkbox]), select, textarea")) return;
    event.preventDefault(); // so the cursor leaves the arrows alone
    if (!event.repeat) view.channel.act("game_press", key);
  };
  view.keyboard.addEventListener("keydown", onKey, { capture: true, signal: view.closing.signal });
  view.root.addEventListener("dhviz-update", () => isOnShow() && view.player.timer && view.player.pause());
});
