// The stopwatch inside each page. It knows nothing of dhviz, so both pages are timed alike.
// Every change to the document adds a speck of text, and the browser's Element Timing reports
// when the frame with that speck reached the screen: after layout, paint and raster.

const QUIET = 150; // ms without a change, after which a page counts as finished
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
const frames = []; // each change: when it was made and painted, and what the watched text said
const specks = document.createElement("div");
specks.style.cssText = "position:fixed;inset:0;width:9px;height:9px;contain:strict;z-index:9999;font:6px serif";
let watched;

new MutationObserver((changes) => {
  if (!document.body || changes.every(({ target }) => target === specks)) return;
  if (!specks.isConnected) document.documentElement.append(specks);
  const speck = Object.assign(document.createElement("div"), { textContent: ".", style: "position:absolute" });
  speck.setAttribute("elementtiming", frames.length);
  specks.append(speck);
  frames.push({ changed: performance.now(), text: watched && document.querySelector(watched)?.textContent });
}).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

new PerformanceObserver((entries) => {
  for (const { identifier, renderTime, element } of entries.getEntries()) {
    frames[identifier].painted = renderTime;
    element?.remove();
  }
}).observe({ type: "element" });

let lastInput = 0; // before any input, the start of the navigation
for (const type of ["keydown", "pointermove", "pointerup"]) {
  addEventListener(type, ({ timeStamp }) => (lastInput = timeStamp), { capture: true });
}

window.clock = {
  // Milliseconds from the last input to the last painted change, once `selector` shows `text`.
  async untilShown(selector, text, count = 1) {
    const shown = () => [...document.querySelectorAll(selector)].filter((each) => each.textContent.includes(text));
    const isQuiet = () => frames.at(-1)?.painted > lastInput && performance.now() - frames.at(-1).changed > QUIET;
    for (const start = performance.now(); !isQuiet() || shown().length < count; await pause(QUIET / 2)) {
      if (performance.now() - start > 90_000) throw new Error(`${selector} never showed ${text}`);
    }
    return frames.at(-1).painted - lastInput;
  },

  watch(selector) {
    watched = selector;
  },

  // The watched text in each frame painted after `since`.
  seen: (since) => frames.filter(({ painted, text }) => text && painted > since).map(({ painted, text }) => [painted, text]),
  lastInput: () => lastInput,
};
