// The story's clock and keys. Python says how long to wait at each moment, and what comes next.

/** @type {Record<string, [action: string, value?: number]>} */
const KEYS = {
  ArrowLeft: ["story_move", -1],
  PageUp: ["story_move", -1],
  ArrowRight: ["story_move", 1],
  PageDown: ["story_move", 1],
  " ": ["story_play"],
};

/** @param {import("../../ui/browser/display.js").Display} display */
export default function story(display) {
  let [timer, awaited] = [0, ""];
  function tick() {
    display.act("story_tick", awaited);
    awaited = "";
  }
  display.on("dhviz-update", () => {
    const bar = display.one(".story-bar.fills-page");
    if (bar) display.local.pause("", display.root); // stop the dashboard's own playback
    const { moment = "", wait } = bar?.dataset ?? {};
    if (moment === awaited) return;
    awaited = moment;
    clearTimeout(timer);
    if (moment) timer = setTimeout(tick, wait * 1000);
  });
  display.signal.addEventListener("abort", () => clearTimeout(timer));

  const onKey = (/** @type {any} */ event) => {
    const action = KEYS[event.key];
    if (!action || !display.one(".story-bar.fills-page")) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === " " && event.target.closest("button, a")) return;
    event.preventDefault(); // or the player would also step
    display.act(...action);
  };
  const keyboard = display.isServed ? document : display.root;
  keyboard.addEventListener("keydown", onKey, { capture: true, signal: display.signal });
}
