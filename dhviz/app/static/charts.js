// Plotly charts. A step only moves the cursor that lies over them.

export async function gunzip(bytes) {
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

// Once a page, however many dashboards it has. A private copy leaves any other Plotly alone.
export function loadPlotly(channel) {
  window.dhvizPlotly ??= channel.gzippedPlotly().then(gunzip).then((source) => {
    const module = { exports: {} };
    const other = window.Plotly;
    new Function("module", "exports", "define", source)(module, module.exports);
    window.Plotly = other ?? window.Plotly;
    return module.exports;
  });
  return window.dhvizPlotly;
}

export class Charts {
  constructor(channel) {
    this.channel = channel;
    this.plots = new Set();
    this.resized = new ResizeObserver((entries) => entries.forEach(({ target }) => this.draw(target)));
  }

  // Resolves when `plot` shows `figure`. At most steps it does already.
  show(plot, figure) {
    if (plot.figure !== figure) [plot.figure, plot.shown] = [figure, this.draw(plot)];
    return plot.shown;
  }

  // Resolves when `plot` shows its latest figure at its present size.
  async draw(plot) {
    const Plotly = await loadPlotly(this.channel);
    this.release(Plotly);
    if (!this.plots.has(plot)) (this.plots.add(plot), this.resized.observe(plot)); // even while hidden
    const { clientWidth: width, clientHeight: height } = plot;
    const wanted = [plot.figure, width, height];
    if (!width || !plot.figure || wanted.every((part, i) => part === plot.drawn?.[i])) return plot.drawing;
    plot.drawn = wanted;
    const { data, layout } = JSON.parse(plot.figure);
    const { l = 0, r = 0, t = 0, b = 0 } = layout.margin ?? {};
    plot.parentElement.querySelector(".timeline")?.style.setProperty("inset", `${t}px ${r}px ${b}px ${l}px`);
    const config = { displayModeBar: false, staticPlot: layout.hovermode === false };
    plot.drawing = Plotly.react(plot, data, { ...layout, width, height }, config);
    if (!plot.isHeard) this.hear(plot);
    return plot.drawing;
  }

  hear(plot) {
    plot.isHeard = true;
    plot.on("plotly_click", ({ points }) => {
      const point = points.find(({ customdata }) => customdata?.gamma);
      if (point) this.channel.act("point", point.customdata);
    });
  }

  release(Plotly) {
    for (const plot of this.plots) {
      if (plot.isConnected) continue;
      this.plots.delete(plot);
      this.resized.unobserve(plot);
      Plotly.purge(plot);
      plot.figure = plot.drawn = plot.isHeard = undefined; // a notebook can put it back
    }
  }
}
