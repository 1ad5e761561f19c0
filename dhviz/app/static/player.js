// The cursor's keys and buttons, and the clock behind Play.

const KEYS = {
  ArrowLeft: "back", PageUp: "back", ArrowRight: "forward", PageDown: "forward",
  Home: "first", End: "last", " ": "play",
};

export class Player {
  constructor(view) {
    this.view = view;
    this.timer = null;
  }

  press(name) {
    const { channel, status } = this.view;
    if (name === "play") return this.timer ? this.pause() : this.play();
    if (this.timer) this.pause();
    if (name === "first" || name === "last") channel.act("goto", name === "last" ? status.length : 0);
    else channel.act("move", name === "forward" ? 1 : -1);
  }

  onKey(event) {
    const name = KEYS[event.key];
    if (!name || event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    // A control keeps the keys that mean something to it.
    const keeper = name === "play" ? "input:not([type=range]), button, summary, a" : "input:not([type=checkbox])";
    if (event.target.closest?.(`${keeper}, select, textarea`)) return;
    event.preventDefault();
    event.stopPropagation();
    this.press(name);
  }

  play() {
    const { channel, root, status } = this.view;
    if (status.atEnd) channel.act("goto", 0);
    let [owed, then] = [status.atEnd ? 0 : 1, performance.now()];
    // Steps are owed by the clock, so a slow kernel skips frames rather than falling behind.
    this.timer = setInterval(() => {
      if (this.view.status.atEnd && !channel.isBusy) return this.pause();
      const now = performance.now();
      owed += (Math.min(now - then, 1000) / 1000) * root.querySelector(".speed").value;
      then = now;
      if (owed >= 1) channel.act("move", Math.floor(owed));
      owed %= 1;
    }, 10);
    this.show();
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    this.view.channel.forget("move");
    this.show();
  }

  show() {
    const { root } = this.view;
    root.classList.toggle("playing", Boolean(this.timer));
    root.querySelector("button.play")?.setAttribute("aria-label", this.timer ? "Pause" : "Play");
    // A screen reader cannot keep up with Play.
    root.querySelector(".sentence")?.setAttribute("aria-live", this.timer ? "off" : "polite");
  }
}
