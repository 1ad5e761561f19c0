// The stopwatch inside each page. It knows nothing of dhviz, so both pages are timed alike.
// One clock stops at the end of the first frame that holds the expected result: after its style,
// layout and paint. For the other, every change to the document adds a speck of text, and Element
// Timing reports when the frame with the last speck reached the screen, rasterised.

// A page counts as finished after so many ms without a change. By then its motion has ended and its
// kernel is idle, so neither slows the other page's turn.
const QUIET = 450;
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));
const frames = []; // each change: when it was made and painted, and what the watched text said
const specks = document.createElement("div");
specks.style.cssText = "position:fixed;inset:0;width:9px;height:9px;contain:strict;z-index:9999;font:6px serif";
let watched;
let expected; // the result to wait for, whether it is there, and when its frame ended

// A new ResizeObserver reports during the coming frame, or this one. A message waits until it ends.
function atEndOfFrame(then) {
  const observer = new ResizeObserver(() => {
    observer.disconnect();
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = then;
    port2.postMessage(null);
  });
  observer.observe(specks);
}

function lookForResult() {
  const result = expected;
  if (!result || result.isThere) return;
  const found = [...document.querySelectorAll(result.selector)];
  result.isThere = found.filter((each) => each.textContent.includes(result.text)).length >= result.count;
  if (result.isThere) atEndOfFrame(() => (result.frameEnd = performance.now()));
}

new MutationObserver((changes) => {
  if (!document.body || changes.every(({ target }) => target === specks)) return;
  if (!specks.isConnected) document.documentElement.append(specks);
  lookForResult();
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
for (const type of ["keydown", "pointermove", "pointerdown"]) {
  addEventListener(type, ({ timeStamp }) => (lastInput = timeStamp), { capture: true });
}

window.clock = {
  // Call this before the input: `count` elements that match `selector` will hold `text`.
  expect(selector, text, count) {
    expected = { selector, text, count };
  },

  // Milliseconds from the last input, on both clocks.
  async times() {
    const isQuiet = () => frames.at(-1)?.painted > lastInput && performance.now() - frames.at(-1).changed > QUIET;
    for (const start = performance.now(); !expected.frameEnd || !isQuiet(); await pause(75)) {
      if (performance.now() - start > 90_000) throw new Error(`${expected.selector} never showed ${expected.text}`);
    }
    return { frame: expected.frameEnd - lastInput, raster: frames.at(-1).painted - lastInput };
  },

  watch(selector) {
    watched = selector;
  },

  // The watched text in each frame painted after `since`.
  seen: (since) => frames.filter(({ painted, text }) => text && painted > since).map(({ painted, text }) => [painted, text]),
  lastInput: () => lastInput,
};
