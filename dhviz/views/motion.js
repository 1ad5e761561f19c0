// Animates one step: a new node grows from its parent, and raised counts pulse. Bars slide by
// motion.css. The step is on show before its motion starts, so nothing waits for it.

const TIMING = { duration: 260, easing: "ease-out" };
const calm = matchMedia("(prefers-reduced-motion: reduce)");

/** @param {SVGGElement} node */
function animate(node) {
  const at = (/** @type {string} */ place) => `translate(${place.replace(" ", "px, ")}px)`;
  const here = at(node.getAttribute("transform")?.slice("translate(".length, -1) ?? "");
  const { from } = node.dataset;
  const transform = from ? [`${at(from)} scale(0.3)`, here] : [here, `${here} scale(1.22)`, here];
  return node.animate({ transform }, TIMING);
}

/** @param {import("../ui/browser/display.js").Display} display */
export default function motion(display) {
  let shown = Number.NaN;
  /** @type {Animation[]} */ let moving = [];
  const play = () => {
    for (const animation of moving) if (animation.playState === "paused") animation.play();
  };
  display.on("dhviz-draw", () => {
    const by = display.status.step - shown;
    shown = display.status.step;
    if (!by) return;
    for (const animation of moving) animation.cancel();
    const moves = by === 1 && !calm.matches && !display.root.matches(".fast");
    moving = moves ? display.all(".node.new, .node.raised").map(animate) : [];
    // A second frame blocks the page until the first is rasterised, so let waiting messages go first.
    for (const animation of moving) animation.pause();
    requestAnimationFrame(() => setTimeout(play));
  });
}
