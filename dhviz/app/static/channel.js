// The line to the kernel. One request is in flight at a time, and while it is, a newer value
// replaces an older one of the same control. So a dragged slider leaves no backlog.
// An idle kernel sends the next step ahead, which is shown at once if that step is asked for.

const IS_A_VALUE = /^(set\.|goto$|type$)/;

export class Channel {
  constructor(model, onRegions, onGuess) {
    Object.assign(this, { model, onGuess });
    this.waiting = [];
    this.inFlight = null;
    this.isHeld = false;
    this.wants = "everything"; // at first; after that, only the regions that changed
    this.receive = (message, buffers) => {
      if (message.plotly) return this.onPlotly?.(buffers[0]);
      this.next = message.ahead && !this.isBusy ? message : null; // any later news outdates it
      if (message.ahead) return;
      const isOurs = this.inFlight !== null && message.answers === this.inFlight; // a widget can have many views
      if (isOurs) this.inFlight = null;
      if (isOurs && IS_A_VALUE.test(this.waiting.at(-1)?.[0])) this.holdWhileDrawing();
      this.flush();
      onRegions({ ...message, isOurs });
    };
    model.on("msg:custom", this.receive);
  }

  get isBusy() {
    return this.inFlight !== null || this.isHeld;
  }

  // A slider moves on while an answer is drawn. A value sent before that would be stale on its return.
  holdWhileDrawing() {
    this.isHeld = true;
    requestAnimationFrame(() => setTimeout(() => ((this.isHeld = false), this.flush())));
  }

  act(action, value = null) {
    const last = this.waiting.at(-1);
    const isRepeat = last?.[0] === action;
    if (isRepeat && action === "move" && last[1] * value > 0) last[1] += value;
    else if (isRepeat && IS_A_VALUE.test(action)) last[1] = value;
    else this.waiting.push([action, value]);
    this.flush();
  }

  forget(action) {
    this.waiting = this.waiting.filter(([name]) => name !== action);
  }

  flush() {
    if (this.isBusy || !this.waiting.length) return;
    const [actions, next] = [this.waiting.splice(0), this.next];
    this.next = null;
    if (next && String(actions) === `move,${next.ahead}`) this.onGuess(next.regions);
    this.inFlight = Math.random().toString(36).slice(2);
    this.model.send({ id: this.inFlight, actions, wants: this.wants });
    this.wants = undefined;
  }

  gzippedPlotly() {
    return new Promise((resolve) => {
      this.onPlotly = resolve;
      this.model.send({ wants: "plotly" });
    });
  }

  close() {
    this.model.off("msg:custom", this.receive);
  }
}
