// While the game is shown, send each of its key presses to Python, in order.

// F and J go by their place on the keyboard, whatever letters the layout puts there.
/** @type {Record<string, string>} */
const KEYS = { ArrowLeft: "L", ArrowRight: "R", KeyF: "L", KeyJ: "R" };

/** @param {import("../../ui/browser/display.js").Display} display */
export default function game(display) {
  const onKey = (/** @type {any} */ event) => {
    const key = KEYS[event.key] ?? KEYS[event.code];
    if (!key || !display.one(".game") || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.target.closest("input:not([type=checkbox]), select, textarea")) return;
    event.preventDefault(); // or the player would also step
    if (!event.repeat) display.act("game_press", key);
  };
  const keyboard = display.isServed ? document : display.root;
  keyboard.addEventListener("keydown", onKey, { capture: true, signal: display.signal });
  display.on("dhviz-draw", () => display.one(".game") && display.local.pause("", display.root));
}
