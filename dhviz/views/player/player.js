// The cursor's keys and buttons, and the clock behind Play. All views of a model share one clock.
/** @import { Display } from "../../ui/browser/display.js" */
/** @import { Channel } from "../../ui/browser/channel.js" */

/** @type {Record<string, string>} */
const KEYS = {
  ArrowLeft: "back",
  PageUp: "back",
  ArrowRight: "forward",
  PageDown: "forward",
  Home: "first",
  End: "last",
  " ": "play",
};
const USUAL_SPEED = 2; // steps a second; any faster, and motion would be a blur

/** @type {WeakMap<Channel, number>} */
const clocks = new WeakMap();

/** @param {Display} display @param {boolean} startsAgain */
function play(display, startsAgain) {
  const { channel } = display;
  if (startsAgain) display.act("goto", 0);
  let [owed, then] = [startsAgain ? 0 : 1, performance.now()];
  // The elapsed time decides how many steps to take, so a slow kernel skips some frames.
  const tick = () => {
    if (display.signal.aborted || (channel.status.atEnd && !channel.isBusy)) return pause(channel);
    const now = performance.now();
    if (!channel.status.length) then = now; // do not count the time that Python takes to load
    const menu = [display, ...channel.displays].map((each) => each.one(".speed")).find(Boolean);
    const speed = menu?.value ?? USUAL_SPEED;
    for (const { root } of channel.displays) root.classList.toggle("fast", speed > USUAL_SPEED);
    owed += (Math.min(now - then, 1000) / 1000) * speed;
    then = now;
    if (owed >= 1) display.act("move", Math.floor(owed));
    owed %= 1;
  };
  clocks.set(channel, setInterval(tick, 10));
  show(channel);
}

/** @param {Channel} channel */
function pause(channel) {
  if (!clocks.has(channel)) return;
  clearInterval(clocks.get(channel));
  clocks.delete(channel);
  channel.forget("move");
  show(channel);
}

/** @param {Channel} channel */
function show(channel) {
  const isPlaying = clocks.has(channel);
  for (const display of channel.displays) {
    display.root.classList.toggle("playing", isPlaying);
    if (!isPlaying) display.root.classList.remove("fast");
    display.one("button.play")?.setAttribute("aria-label", isPlaying ? "Pause" : "Play");
    // A screen reader cannot keep up with Play.
    display.one(".sentence")?.setAttribute("aria-live", isPlaying ? "off" : "polite");
  }
}

/** @param {Display} display @param {string} name */
function press(display, name) {
  if (name === "play" && !clocks.has(display.channel)) return play(display, display.status.atEnd);
  pause(display.channel);
  if (name === "first" || name === "last") display.act("goto", name === "last" ? name : 0);
  if (name === "back" || name === "forward") display.act("move", name === "forward" ? 1 : -1);
}

/** @param {Display} display @param {KeyboardEvent} event */
function onKey(display, event) {
  const name = KEYS[event.key];
  if (!name || !display.status.length || event.altKey || event.ctrlKey || event.metaKey) return;
  // A control keeps the keys that mean something to it, except the two that a clicker sends.
  const keeper =
    name === "play" ? "input:not([type=range]), button, summary, a" : "input:not([type=checkbox])";
  const control = /** @type {Element} */ (event.target).closest(`${keeper}, select, textarea`);
  if (event.defaultPrevented || (control && !event.key.startsWith("Page"))) return;
  event.preventDefault();
  press(display, name);
}

// A long sentence wraps. If its row shrank again at the next step, every view would jump. So the
// row keeps its greatest height until the data or the width changes.
/** @param {Display} display */
function keepSteady(display) {
  let setting = "";
  const resized = new ResizeObserver(([{ target, contentRect }]) => {
    const now = `${contentRect.width} ${display.status.length}`;
    /** @type {HTMLElement} */ (target).style.minHeight =
      now === (setting || now) ? `${contentRect.height}px` : "";
    setting = now;
  });
  /** @type {Element | null} */ let watched = null;
  display.on("dhviz-draw", () => {
    const sentence = display.one(".sentence");
    if (sentence && sentence !== watched) resized.observe(sentence);
    watched = sentence;
  });
  display.signal.addEventListener("abort", () => resized.disconnect());
}

/** @param {Display} display */
export default function player(display) {
  display.local.key = (name) => press(display, name);
  display.local.pause = () => pause(display.channel);
  display.on("keydown", (event) => onKey(display, event));
  // If nothing has the focus, a served dashboard takes all keys, and a visible view the arrows.
  const isInSight = () => {
    const { top, bottom } = display.root.getBoundingClientRect();
    return bottom > 0 && top < innerHeight && !display.root.closest(".jp-Cell");
  };
  const onPageKey = (/** @type {KeyboardEvent} */ event) => {
    const isLooseArrow = event.target === document.body && /^Arrow/.test(event.key);
    if (display.isServed || (isLooseArrow && isInSight())) onKey(display, event);
  };
  document.addEventListener("keydown", onPageKey, { signal: display.signal });
  display.on("click", (_event, target) => {
    const step = target.closest("[data-goto]")?.getAttribute("data-goto");
    if (step) display.act("goto", Number(step));
  });
  keepSteady(display);
}
