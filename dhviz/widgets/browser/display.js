// One display of a widget: it fills regions as they arrive, and turns input into actions.
// A module whose default export is a function is a plugin, and is called with each new display.
/** @import { Channel, Regions, Status } from "./channel.js" */
/**
 * @typedef {Record<string, { default?: unknown }> & {
 *   "widgets/browser/channel.js": typeof import("./channel.js"),
 *   "widgets/browser/display.js": typeof import("./display.js"),
 *   "widgets/browser/morph.js": typeof import("./morph.js"),
 * }} Modules
 * @typedef {HTMLElementEventMap & {
 *   "dhviz-draw": Event,
 *   "dhviz-update": CustomEvent<{ effects: Record<string, any>[] }>,
 * }} Events "dhviz-draw" follows a change on show, and "dhviz-update" any word from the kernel.
 */

export class Display {
  id = Math.random().toString(36).slice(2);
  /** @type {Regions} */ regions = {};
  status = /** @type {Status} */ ({});
  /** Actions that the browser carries out itself.
   * @type {Record<string, (value: string, source: Element) => void>} */
  local = {};
  /** @type {WeakMap<Element, string>} */ filled = new WeakMap();
  /** @type {Map<Element, { html: string, edits: import("./morph.js").Edit[] }>} */ prepared = new Map();
  closing = new AbortController();
  signal = this.closing.signal;

  /** @param {HTMLElement} parent @param {string} key @param {string} kind
   * @param {Channel} channel @param {Modules} modules */
  constructor(parent, key, kind, channel, modules) {
    this.key = key;
    this.channel = channel;
    this.editsFor = modules["widgets/browser/morph.js"].editsFor;
    this.root = parent.appendChild(document.createElement("div"));
    this.root.className = `dhviz ${kind} mathjax_ignore tex2jax_ignore`;
    this.root.tabIndex = -1;
    this.root.dataset.region = "frame";
    this.isServed = this.root.matches(".served"); // it fills the window, and has all its keys
    channel.add(this);
    for (const type of /** @type {const} */ (["click", "input", "change"])) {
      this.on(type, (event, target) => this.onInput(event.type, target));
    }
    for (const { default: plugin } of /** @type {{ default?: unknown }[]} */ (Object.values(modules))) {
      if (typeof plugin === "function") plugin(this);
    }
    // The kernel outlives a reload, and would go on drawing for a display that has gone.
    const leave = (/** @type {PageTransitionEvent} */ event) => event.persisted || this.close();
    addEventListener("pagehide", leave, { signal: this.signal });
  }

  /** @template {keyof Events} T @param {T} type
   * @param {(event: Events[T], target: HTMLElement) => void} listener
   * @param {AddEventListenerOptions} [options] */
  on(type, listener, options) {
    const hear = (/** @type {any} */ event) => listener(event, event.target);
    this.root.addEventListener(type, hear, { ...options, signal: this.signal });
  }

  /** @param {string} selector @returns {any[]} */
  all = (selector) => [...this.root.querySelectorAll(selector)];

  /** @param {string} selector @returns {any} */
  one = (selector) => this.root.querySelector(selector);

  /** @param {string} action @param {unknown} [value] */
  act(action, value = null) {
    this.channel.act(this, action, value);
  }

  /** @param {string} type @param {HTMLElement} target */
  onInput(type, target) {
    const source = /** @type {HTMLInputElement | null} */ (target.closest("[data-action]"));
    if (!source) return;
    const isLive = source.type === "range" || "live" in source.dataset;
    if (type !== (source.matches("button") ? "click" : isLive ? "input" : "change")) return;
    const { action = "", stops } = source.dataset;
    const value = stops?.split(" ")[Number(source.value)] ?? source.value;
    if (action in this.local) this.local[action](value, source);
    else this.act(action, source.matches("[type=checkbox]:not([value])") ? source.checked : value);
  }

  /** Work out the edits for regions that are likely to be shown next. @param {Regions} regions */
  prepare(regions) {
    for (const place of [this.root, ...this.all("[data-region]")]) {
      const html = regions[place.dataset.region];
      if (html !== undefined) this.prepared.set(place, { html, edits: this.editsFor(place, html) });
    }
  }

  /** Show these regions, and say whether any changed. @param {Regions} regions @param {Status} status */
  fill(regions, status) {
    const before = this.regions;
    this.status = status;
    if (Object.keys(regions).every((name) => regions[name] === before[name])) return false;
    this.regions = regions;
    const hadFocus = this.root.contains(document.activeElement);
    const isBehind = this.channel.isBusy || Boolean(status.isPending);
    // Outer regions come first, since filling one can add or remove those inside it.
    const places = new Set([this.root, ...this.all("[data-region]")]);
    for (const place of places) {
      const html = regions[place.dataset.region] ?? "";
      if (this.filled.get(place) === html || !this.root.contains(place)) continue;
      this.filled.set(place, html);
      const ready = this.prepared.get(place);
      for (const edit of ready?.html === html ? ready.edits : this.editsFor(place, html)) edit(isBehind);
      for (const inner of place.querySelectorAll("[data-region]")) places.add(inner);
    }
    this.prepared.clear(); // they were edits to what has now changed
    // If the control with the focus has gone, the next key must not fall to the notebook.
    const focus = document.activeElement;
    const isLost = !this.root.contains(focus) || focus?.matches(":disabled");
    if (hadFocus && isLost) this.root.focus({ preventScroll: true });
    return true;
  }

  // Its kernel has gone: what is on show stays, faded, and answers nothing.
  freeze() {
    this.closing.abort();
    this.channel.displays.delete(this);
    this.channel.waiting.length = 0;
    this.root.inert = true;
  }

  close() {
    if (!this.signal.aborted) this.channel.remove(this);
    this.closing.abort();
    this.root.replaceChildren();
    this.root.remove();
    this.regions = {};
    this.prepared.clear();
  }
}
