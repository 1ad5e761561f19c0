// Stands in for the kernel: it looks up what was recorded for a step, a view and a γ.
/** @import { Modules } from "../../ui/browser/display.js" */
/** @typedef {{ first: number, last: number, length: number, view: string, gamma: string,
 *   tracks: string, texts: Record<string, string> }} Recording See recording.py. */

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;,=>?@^_`{|}~";

/** Five digits in base 85 make four bytes. @param {string} text */
function unpack(text) {
  const words = new DataView(new ArrayBuffer(4 * Math.ceil(text.length / 5)));
  for (let i = 0; i < text.length; i += 5) {
    const digits = [...text.slice(i, i + 5).padEnd(5, "~")];
    const word = digits.reduce((sum, digit) => 85 * sum + DIGITS.indexOf(digit), 0);
    words.setUint32((i / 5) * 4, word);
  }
  const bytes = words.buffer.slice(0, Math.floor((4 * text.length) / 5));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** @param {string} text */
function numbersIn(text) {
  const points = Array.from(text, (character) => Number(character.codePointAt(0)));
  return points.map((point) => point - (point < 0xe000 ? 0x23 : 0x1000));
}

/** Returns a function from a place to its text. compression.py explains the codes.
 * @param {{ piles: string[][], takenFrom: string, listed: string, rows: string[] }} compressed */
function textReader({ piles, takenFrom, listed, rows }) {
  const [SAME, NEW, FOLLOWS, REPLACES] = "=nfr";
  const tops = piles.map((pile) => pile.values());
  const pieces = numbersIn(takenFrom).map((pile) => tops[pile].next().value);
  const list = numbersIn(listed).values();
  /** @type {number[][]} */ const texts = [];
  const [follower, replacement] = [new Map(), new Map()];
  let used = 0;
  for (const [back, ...codes] of rows) {
    const base = texts[texts.length - numbersIn(back)[0]] ?? [];
    let last = -1;
    const text = codes.map((code, i) => {
      if (code === SAME) return base[i];
      let piece;
      if (code === NEW) piece = used++;
      else if (code === FOLLOWS) piece = follower.get(last);
      else piece = code === REPLACES ? replacement.get(base[i]) : list.next().value;
      follower.set(last, piece);
      replacement.set(base[i], piece);
      last = piece;
      return piece;
    });
    texts.push(text);
  }
  return (/** @type {number} */ place) => texts[place].map((piece) => pieces[piece]).join('"');
}

/** @param {Recording} recording @param {Modules} modules
 * @param {{ search: string, hash: string }} address It may name the `view`, `step` and `gamma` to open on. */
export async function playBack(recording, modules, address = { search: "", hash: "" }) {
  const { first, last, length, texts } = recording;
  const tracks = await unpack(recording.tracks);
  const at = { step: first, view: recording.view, gamma: recording.gamma };
  const asked = new URLSearchParams(`${address.search.slice(1)}&${address.hash.slice(1)}`);
  for (const [view, gamma] of Object.keys(tracks).map((track) => track.split(" "))) {
    if (view === asked.get("view")) at.view = view;
    if (Number(gamma) === Number(asked.get("gamma"))) at.gamma = gamma;
  }
  const step = Number.parseInt(asked.get("step") ?? "", 10);
  if (!Number.isNaN(step)) at.step = Math.min(Math.max(step, first), last);
  /** @type {Map<string, (place: number) => string>} */ const unpacked = new Map();
  /** @type {(message: object, buffers: never[]) => void} */ let answer;

  /** @param {string} name @param {number} place */
  async function textOf(name, place) {
    if (!unpacked.has(name)) unpacked.set(name, textReader(await unpack(texts[name])));
    return unpacked.get(name)?.(place);
  }

  /** @param {any} request */
  async function send({ id, actions }) {
    for (const [, action, value] of actions) {
      if (action === "move") at.step += value;
      if (action === "goto") at.step = value === "last" ? last : Number(value);
      if (action === "set.view") at.view = value;
      if (action === "set.gamma") at.gamma = value;
      at.step = Math.min(Math.max(at.step, first), last);
    }
    /** @type {Record<string, string | undefined>} */ const page = {};
    for (const [name, moves] of Object.entries(tracks[`${at.view} ${at.gamma}`])) {
      let place = 0;
      for (const move of moves.slice(0, at.step - first + 1)) place += move;
      page[name] = await textOf(name, place);
    }
    answer(
      { answers: id, status: { step: at.step, length, atEnd: at.step === last }, screens: { page } },
      [],
    );
  }

  document.body.dataset.jpThemeLight = String(!matchMedia("(prefers-color-scheme: dark)").matches);
  /** @type {import("../../ui/browser/channel.js").Line} */
  const line = { send, on: (_, listener) => (answer = listener), off() {} };
  const main = document.body.appendChild(document.createElement("main"));
  const about = { key: "page", kind: "dashboard served", carrier: "recording" };
  new modules["ui/browser/display.js"].Display(main, about, line, modules);
}
