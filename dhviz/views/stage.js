// Fit, pan and zoom for the trie and the matrices.
// Measuring an element makes the browser lay out the page, and a new scale makes it do so again.
// So each stage caches its own size, and reads the size of an SVG from its attributes.
/** @typedef {HTMLElement & { room?: number[], chosenScale?: number, isScrolledAway?: boolean }} Stage */

const LEAST_SCALE = 0.7; // below this the text is too small to read, so the stage scrolls instead
const NEAR_ENOUGH = 0.85; // a scale this near the best is kept, so that a picture holds still

const contentOf = (/** @type {Stage} */ stage) => /** @type {HTMLElement} */ (stage.firstElementChild);
const drawingIn = (/** @type {Stage} */ stage) => stage.querySelector(".content > svg");
const sizeOf = (/** @type {HTMLElement} */ element) => [element.offsetWidth, element.offsetHeight];

/** @param {Stage} stage */
function fit(stage) {
  const [content, drawing, room] = [contentOf(stage), drawingIn(stage), stage.room];
  if (!room?.[0]) return;
  const [width, height] = drawing
    ? ["width", "height"].map((side) => Number(drawing.getAttribute(side)))
    : sizeOf(content);
  const whole = Math.min(room[0] / width, room[1] / height);
  const most = Math.max(1.15, Math.min(room[0] / 560, room[1] / 260)); // larger on a larger stage
  const chosen = stage.chosenScale === 0 ? Math.min(whole, most) : stage.chosenScale;
  const best = Math.min(Math.max(Math.floor(whole * 49) / 50, LEAST_SCALE), most);
  const before = Number(content.style.zoom);
  const scale = chosen ?? (before <= best && before > best * NEAR_ENOUGH ? before : best);
  if (content.style.zoom !== String(scale)) content.style.zoom = String(scale);
  if (scale > whole && stage.chosenScale === undefined && drawing) keepInSight(stage);
  if (scale > whole && !drawing && !stage.isScrolledAway) stage.scrollLeft += hiddenOfPrediction(stage);
}

/** How far the product's result reaches past the stage's right edge. @param {Stage} stage */
function hiddenOfPrediction(stage) {
  const [result, view] = [stage.querySelector(".matrix.prediction"), stage.getBoundingClientRect()];
  const edge = view.left + (view.width * stage.clientWidth) / stage.offsetWidth; // less any scrollbar
  return result ? Math.max(Math.ceil(result.getBoundingClientRect().right - edge), 0) : 0;
}

/** @param {Stage} stage */
function keepInSight(stage) {
  const node = stage.querySelector(".chosen") ?? [...stage.querySelectorAll(".node.context")].at(-1);
  const [target, view] = [node?.getBoundingClientRect(), stage.getBoundingClientRect()];
  if (!target || (target.left > view.left && target.right < view.right)) return;
  stage.scrollLeft += target.left - view.left - view.width / 2;
}

/** A factor of 0 fits the whole picture, however small. @param {Stage} stage @param {number} factor */
function zoom(stage, factor) {
  const before = Number(contentOf(stage).style.zoom || 1);
  const [x, y] = [stage.clientWidth / 2, stage.clientHeight / 2];
  const [left, top] = [stage.scrollLeft + x, stage.scrollTop + y];
  stage.chosenScale = factor && Math.min(Math.max(before * factor, 0.1), 4);
  fit(stage);
  const ratio = Number(contentOf(stage).style.zoom) / before;
  stage.scrollTo(left * ratio - x, top * ratio - y);
}

/** @param {Stage} stage @param {PointerEvent} down */
function pan(stage, down) {
  if (down.pointerType !== "mouse" || down.button) return; // a finger scrolls by itself
  const isOnScrollbar = down.offsetX > stage.clientWidth || down.offsetY > stage.clientHeight;
  if (down.target === stage && isOnScrollbar) return;
  const [left, top] = [stage.scrollLeft + down.clientX, stage.scrollTop + down.clientY];
  stage.setPointerCapture(down.pointerId);
  stage.onpointermove = (move) => stage.scrollTo(left - move.clientX, top - move.clientY);
  stage.onlostpointercapture = () => (stage.onpointermove = null);
}

/** @param {import("../ui/browser/display.js").Display} display */
export default function stages(display) {
  const measure = (/** @type {any} */ stage) => Object.assign(stage, { room: sizeOf(stage) });
  const resized = new ResizeObserver((entries) => {
    for (const { target } of entries) fit(measure(target));
  });
  /** @type {Stage[]} */ let watched = [];
  display.signal.addEventListener("abort", () => resized.disconnect());
  display.on("dhviz-draw", () => {
    const now = display.all(".stage").sort((a, b) => Number(!drawingIn(a)) - Number(!drawingIn(b)));
    for (const stage of watched) if (!now.includes(stage)) resized.unobserve(stage);
    for (const stage of now)
      if (!watched.includes(stage)) resized.observe(measure(stage), { box: "border-box" });
    watched = now;
    now.forEach(fit);
  });

  // If the user has scrolled back to the frequencies, a step does not scroll to the result again.
  const onScroll = (/** @type {Event} */ _event, /** @type {Stage} */ stage) => {
    if (stage.matches(".stage")) stage.isScrolledAway = hiddenOfPrediction(stage) > 2;
  };
  display.on("scroll", onScroll, { capture: true });

  const stageOf = (/** @type {Element} */ target) =>
    /** @type {Stage | null} */ (target.closest(".pannable .stage"));
  display.local.zoom = (factor, button) =>
    zoom(/** @type {Stage} */ (button.closest(".panel")?.querySelector(".stage")), Number(factor));
  display.on("pointerdown", (event, target) => {
    const stage = stageOf(target);
    if (stage) pan(stage, event);
  });
  const onWheel = (/** @type {WheelEvent} */ event, /** @type {Element} */ target) => {
    const stage = stageOf(target);
    if (!stage || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    zoom(stage, Math.exp(-event.deltaY / 400));
  };
  display.on("wheel", onWheel, { passive: false });
}
