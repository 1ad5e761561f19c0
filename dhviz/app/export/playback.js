// Stands in for the kernel: it looks up what was recorded for a step, a view and a γ.
/** @import { Modules } from "../../widgets/browser/display.js" */
/** @typedef {{ first: number, last: number, length: number, view: string, gamma: string,
 *   block: number, tracks: string, pools: Record<string, string[]> }} Recording See recording.py. */

/** @param {string} base64 */
function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/** @param {Recording} recording @param {Modules} modules */
export async function playBack(recording, modules) {
  const { first, last, length, block: size, pools } = recording;
  const tracks = await unpack(recording.tracks);
  const at = { step: first, view: recording.view, gamma: recording.gamma };
  /** @type {Map<string, { block: number, texts: string[] }>} */ const unpacked = new Map();
  /** @type {(message: object, buffers: never[]) => void} */ let answer;

  /** @param {string} name @param {number} place */
  async function textOf(name, place) {
    const block = Math.floor(place / size);
    if (unpacked.get(name)?.block !== block)
      unpacked.set(name, { block, texts: await unpack(pools[name][block]) });
    return unpacked.get(name)?.texts[place % size];
  }

  /** @param {any} request */
  async function send({ id, actions }) {
    for (const [, action, value] of actions) {
      if (action === "move") at.step += value;
      if (action === "goto") at.step = Number(value);
      if (action === "set.view") at.view = value;
      if (action === "set.gamma") at.gamma = value;
      at.step = Math.min(Math.max(at.step, first), last);
    }
    /** @type {Record<string, string | undefined>} */ const page = {};
    for (const [name, places] of Object.entries(tracks[`${at.view} ${at.gamma}`])) {
      page[name] = await textOf(name, places[at.step - first] ?? places[0]);
    }
    answer(
      { answers: id, status: { step: at.step, length, atEnd: at.step === last }, screens: { page } },
      [],
    );
  }

  document.body.dataset.jpThemeLight = String(!matchMedia("(prefers-color-scheme: dark)").matches);
  const channel = modules["widgets/browser/channel.js"].channelTo({
    send,
    on: (_, listener) => (answer = listener),
    off() {},
  });
  const main = document.body.appendChild(document.createElement("main"));
  new modules["widgets/browser/display.js"].Display(main, "page", "dashboard served", channel, modules);
}
