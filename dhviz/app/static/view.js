// One dashboard in the page: it fills regions as they arrive, and turns input into actions.
import { PLUGINS } from "./0-plugins.js";
import { Charts } from "./charts.js";
import { morphInto } from "./morph.js";
import { Player } from "./player.js";
import { listenToStages, Stages, zoomStage } from "./stage.js";
import { switchTheme } from "./theme.js";
import { listenToCells, showWorking } from "./working.js";

export class View {
  constructor(element, makeChannel, isServed) {
    this.root = element.appendChild(document.createElement("div"));
    this.root.className = `dhviz mathjax_ignore tex2jax_ignore ${isServed ? "served" : ""}`;
    this.root.tabIndex = -1;
    this.root.dataset.region = "frame";
    this.root.dataset.lmSuppressShortcuts = "true"; // keep JupyterLab off our keys
    this.isServed = isServed;
    this.answered = {};
    this.regions = {}; // those on show: the same, but for a step sent ahead
    this.status = {};
    this.channel = makeChannel((message) => this.receive(message), (guess) => this.show(guess));
    this.charts = new Charts(this.channel);
    this.stages = new Stages(this.root);
    this.player = new Player(this);
    this.closing = new AbortController();
    // Actions that the browser carries out itself.
    this.local = {
      key: (name) => this.player.press(name),
      theme: switchTheme,
      zoom: (factor, source) => zoomStage(source.closest(".pannable").firstElementChild, Number(factor)),
    };
    this.keyboard = isServed ? document : this.root;
    for (const plugin of PLUGINS) plugin(this);
    this.listen(this.keyboard);
  }

  listen(keyboard) {
    const { root } = this;
    keyboard.addEventListener("keydown", (event) => this.player.onKey(event), this.closing);
    for (const type of ["click", "input", "change"]) root.addEventListener(type, (event) => this.onInput(event));
    listenToCells(root);
    listenToStages(root);
  }

  onInput({ type, target, clientX }) {
    if (type === "click" && target.matches(".timeline")) {
      const { left, width } = target.getBoundingClientRect();
      return this.channel.act("goto", Math.round(((clientX - left) / width) * this.status.length));
    }
    const slot = type === "click" && target.closest("[data-goto]");
    if (slot) return this.channel.act("goto", Number(slot.dataset.goto));
    const source = target.closest("[data-action]");
    if (!source) return;
    const isLive = source.type === "range" || "live" in source.dataset;
    if (type !== (source.matches("button") ? "click" : isLive ? "input" : "change")) return;
    const { action, stops } = source.dataset;
    const value = source.matches("[type=checkbox]:not([value])") ? source.checked : (stops?.split(" ")[source.value] ?? source.value);
    if (action in this.local) this.local[action](value, source);
    else this.channel.act(action, value);
  }

  receive(message) {
    Object.assign(this.answered, message.regions);
    if (!this.answered.frame) return;
    this.show();
    this.root.dispatchEvent(new CustomEvent("dhviz-update", { detail: message }));
  }

  show(guess = {}) {
    const before = this.regions;
    this.regions = { ...this.answered, ...guess };
    if (Object.keys({ ...before, ...this.regions }).every((name) => before[name] === this.regions[name])) return;
    this.status = JSON.parse(this.regions.status ?? "{}");
    this.root.dataset.hide = this.status.hide ?? "";
    this.fill();
    showWorking(this.root);
    const at = `${(100 * this.status.step) / this.status.length}%`;
    for (const cursor of this.root.querySelectorAll(".cursor")) cursor.style.left = at;
    this.stages.fitAll(); // it measures, so it comes after every change, and the page is laid out once
    this.drawCharts();
  }

  // Outer regions come first, since filling one can add or remove those inside it.
  fill() {
    const places = new Set([this.root, ...this.root.querySelectorAll("[data-region]")]);
    for (const place of places) {
      const html = this.regions[place.dataset.region] ?? "";
      if (place.html === html || !this.root.contains(place)) continue;
      morphInto(place, (place.html = html), this.channel.isBusy);
      for (const inner of place.querySelectorAll("[data-region]")) places.add(inner);
    }
  }

  drawCharts() {
    const drawings = new Map();
    for (const plot of this.root.querySelectorAll("[data-chart]")) {
      const figure = this.regions[plot.dataset.chart];
      if (figure) drawings.set(plot, this.charts.show(plot, figure));
    }
    for (const panel of this.root.querySelectorAll("[data-view]")) {
      const own = [...drawings].filter(([plot]) => panel.contains(plot)).map(([, drawing]) => drawing);
      Promise.all(own).then(() => (panel.dataset.step = this.status.step));
    }
  }

  close() {
    this.player.pause();
    this.closing.abort();
    this.stages.close();
    this.channel.close();
  }
}
