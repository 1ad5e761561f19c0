// The charts that Plotly draws. Its script is fetched from the host when the first one shows.
/** @import { Display } from "../../ui/browser/display.js" */
/** @import { Line } from "../../ui/browser/channel.js" */

const PATIENCE_MS = 30_000;
/** @type {Promise<any> | null} */ let loading = null;
/** @type {any} */ let Plotly;

/** Load our own copy, so as not to disturb any other Plotly. @param {Line} line */
async function fetchPlotly(line) {
  /** @type {BlobPart[]} */
  const parts = await new Promise((resolve, reject) => {
    line.on("msg:custom", ({ plotly }, buffers) => plotly && resolve(buffers));
    line.send({ wants: "plotly" });
    setTimeout(reject, PATIENCE_MS, "it did not arrive");
  });
  if (!parts.length) throw new Error("the kernel has no plotly package");
  const source = await new Response(
    new Blob(parts).stream().pipeThrough(new DecompressionStream("gzip")),
  ).text();
  const [module, other] = [{ exports: {} }, Reflect.get(window, "Plotly")];
  new Function("module", "exports", "define", source)(module, module.exports);
  if (other) Reflect.set(window, "Plotly", other);
  Plotly = module.exports;
}

/** @param {HTMLElement} plot @param {unknown} error */
function sayFailed(plot, error) {
  plot.role = "alert";
  plot.innerHTML = '<div class="waiting"><p></p><button data-action="retry_plotly">Try again</button></div>';
  plot.querySelector("p")?.append(`This chart needs Plotly, which did not load (${error}).`);
}

/** A drag zooms along the steps, except under a finger, which must scroll the page.
 * @param {HTMLElement} plot @param {any[]} data @param {any} layout */
function makeExplorable(plot, data, layout) {
  layout.xaxis.fixedrange = false;
  layout.dragmode = matchMedia("(pointer: fine)").matches ? "zoom" : false;
  // An expert's own line shows only while it is pointed at, from another part of the page.
  for (const trace of data) {
    if (trace.visible)
      Object.assign(trace, {
        visible: true,
        mode: "lines",
        hoverinfo: "skip",
        hovertemplate: "",
        isLatent: true,
      });
  }
  if (!plot.parentElement?.previousElementSibling?.clientWidth) return;
  // On a narrow chart, the lines' names stand in a key above it.
  layout.margin.r = 16;
  layout.annotations = layout.annotations.filter((/** @type {any} */ each) => each.x !== 1);
  layout.shapes = layout.shapes.filter((/** @type {any} */ each) => each.xsizemode !== "pixel");
}

/** Give each line and band the id by which pointing.js lights it. @param {HTMLElement} plot */
function markTraces(plot) {
  for (const group of plot.querySelectorAll(".scatterlayer .trace")) {
    const { meta, _input: given } = Reflect.get(group, "__data__")[0].trace;
    for (const line of typeof meta === "string" ? group.querySelectorAll(".js-line") : []) {
      line.setAttribute("data-id", meta);
      line.setAttribute("visibility", given.isLatent ? "hidden" : "visible");
    }
  }
}

/** @param {Display} display */
export default function plotly(display) {
  /** @type {Map<HTMLElement, string>} */ const drawn = new Map();

  /** @param {HTMLElement} plot */
  function draw(plot) {
    const { clientWidth: width, clientHeight: height } = plot;
    const [text, style] = [display.regions[plot.dataset.plotly ?? ""], getComputedStyle(plot)];
    const wanted = [text, width, height, style.color].join();
    if (!width || drawn.get(plot) === wanted) return;
    drawn.set(plot, wanted);
    const { variables } = JSON.parse(text);
    const themed = (/** @type {string} */ _key, /** @type {any} */ value) =>
      typeof value === "string" && Object.hasOwn(variables, value)
        ? style.getPropertyValue(variables[value])
        : value;
    const { data, layout } = JSON.parse(text, themed);
    plot.role = "img";
    plot.querySelector(".waiting")?.remove();
    const [zooms, isNew] = ["zooms" in plot.dataset, !plot.matches(".js-plotly-plot")];
    if (zooms) makeExplorable(plot, data, layout);
    const config = { displayModeBar: false, showTips: false, doubleClick: false, showAxisDragHandles: false };
    Plotly.react(plot, data, { ...layout, width, height }, config);
    markTraces(plot);
    if (zooms && isNew) Reflect.get(plot, "on").call(plot, "plotly_relayout", onZoom);
  }

  /** @param {Record<string, number>} change */
  function onZoom({ "xaxis.range[0]": first, "xaxis.range[1]": last }) {
    if (last > first) display.act("set.zoom", `${Math.max(Math.floor(first), 0)}-${Math.ceil(last)}`);
  }

  /** @param {HTMLElement} plot */
  function forget(plot) {
    drawn.delete(plot);
    resized.unobserve(plot);
    Plotly?.purge(plot);
  }

  async function drawAll() {
    for (const plot of drawn.keys()) if (!display.root.contains(plot)) forget(plot);
    if (!display.one("[data-plotly]")) return;
    try {
      loading ??= fetchPlotly(display.line);
      await loading;
    } catch (error) {
      loading = null; // so that it is tried again
      // A chart that zooms has its plain drawing to fall back on.
      for (const plot of display.all("[data-plotly]:not([data-zooms])")) sayFailed(plot, error);
      return;
    }
    for (const plot of display.all("[data-plotly]")) {
      if (!drawn.has(plot)) resized.observe(plot);
      draw(plot);
    }
  }

  const [resized, rethemed] = [new ResizeObserver(drawAll), new MutationObserver(drawAll)];
  rethemed.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  display.on("dhviz-draw", drawAll);
  display.local.retry_plotly = drawAll;
  display.signal.addEventListener("abort", () => {
    resized.disconnect();
    rethemed.disconnect();
    if (!display.root.inert) [...drawn.keys()].forEach(forget); // a frozen display keeps its charts
  });
}
