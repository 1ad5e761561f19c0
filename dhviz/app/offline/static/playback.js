// Stands in for the kernel: it looks up what was recorded for a step, a view and a γ.
import { gunzip } from "../../static/charts.js";
import { followTheme } from "../../static/theme.js";
import { View } from "../../static/view.js";

const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const unpack = async (base64) => JSON.parse(await gunzip(bytesOf(base64)));

class Playback {
  constructor(recording, onRegions) {
    Object.assign(this, { recording, onRegions, isBusy: false, blocks: new Map() });
    this.tracks = unpack(recording.tracks);
    this.state = { step: recording.first, view: recording.view, gamma: recording.gamma, theme: "light" };
  }

  act(action, value) {
    const { first, last } = this.recording;
    const within = (step) => Math.min(Math.max(Number(step), first), last);
    const change = {
      move: { step: within(this.state.step + value) },
      goto: { step: within(value) },
      dark: { theme: value ? "dark" : "light" },
      "set.view": { view: value },
      "set.gamma": { gamma: value },
    }[action];
    this.state = { ...this.state, ...change };
    this.show();
  }

  async show() {
    if (this.isBusy) return; // the state is read again below
    this.isBusy = true;
    const { state } = this;
    const regions = await this.regionsAt(state);
    this.isBusy = false;
    if (state !== this.state) this.show();
    this.onRegions({ regions });
  }

  async regionsAt({ step, view, gamma, theme }) {
    const { first, last, length } = this.recording;
    const tracks = await this.tracks;
    const keys = ["* *", `* ${gamma}`, `${view} *`, `${view} ${gamma}`, `${view} ${gamma} ${theme}`];
    const places = Object.assign({}, ...keys.map((key) => tracks[key]));
    const regions = { status: JSON.stringify({ step, length, atEnd: step === last }) };
    for (const [name, list] of Object.entries(places)) {
      regions[name] = await this.text(name, list[step - first] ?? list[0]);
    }
    return regions;
  }

  async text(name, place) {
    const { block: size, pools } = this.recording;
    const block = Math.floor(place / size);
    if (this.blocks.get(name)?.block !== block) {
      this.blocks.set(name, { block, texts: await unpack(pools[name][block]) });
    }
    return this.blocks.get(name).texts[place % size];
  }

  gzippedPlotly = async () => bytesOf(this.recording.plotly);
  forget() {}
}

const recording = JSON.parse(document.getElementById("recording").text);
const view = new View(document.querySelector("main"), (onRegions) => new Playback(recording, onRegions), true);
document.body.dataset.jpThemeLight = !matchMedia("(prefers-color-scheme: dark)").matches;
followTheme(view.root, (isDark) => view.channel.act("dark", isDark));
