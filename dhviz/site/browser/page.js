// Brings a built page to life. Its controls work at once, and their actions wait for Python.
/** @import { Modules, Display } from "../../ui/browser/display.js" */
/** @import { File } from "./python.js" */
/**
 * @typedef {Modules & {
 *   "site/browser/python.js": typeof import("./python.js"),
 *   "site/browser/exercise.js": typeof import("./exercise.js"),
 *   "site/browser/editor.js": typeof import("./editor.js"),
 *   "teaching/lessons/saved_answers/storage.js": typeof import("../../teaching/lessons/saved_answers/storage.js"),
 * }} SiteModules
 * @typedef {{ files: File[], plotly: File, site: object, page: object }} Settings See builder/pages.py.
 * @typedef {{ say(words: string, share?: number): void, fail(why: string): void, replay(): void }} Notice
 */

const DAMAGED = "The connection may have dropped, or the site may have been updated.";

/** @param {Settings} settings @param {SiteModules} modules @param {Notice} notice See early.js. */
export function start({ files, plotly, site, page }, modules, notice) {
  const { Python, download, fetchStored } = modules["site/browser/python.js"];
  const megabytes = (/** @type {number} */ bytes) => (bytes / 1e6).toFixed(1);
  const runtime = download(files, (done, total) =>
    notice.say(`Loading Python: ${megabytes(done)} of ${megabytes(total)} MB.`, done / total),
  );
  runtime.packages.then(
    () => notice.say("Starting Python…"),
    (error) => notice.fail(`Python did not download (${error.message}). ${DAMAGED}`),
  );

  /** @type {Map<string, Set<Function>>} */ const listeners = new Map(); // by carrier
  /** @type {Map<Element, Display>} */ const displays = new Map();
  const query = [location.search, location.hash]
    .map((part) => part.slice(1))
    .filter(isOurs)
    .join("&");
  const python = new Python(runtime, site, { ...page, query }, { hear, fail });
  // A link that differs only after its "#" does not load the page again by itself.
  addEventListener("hashchange", () => isOurs(location.hash.slice(1), 1) && location.reload());

  /** @param {string} cause */
  function fail(cause) {
    const hadStarted = document.documentElement.hasAttribute("data-live");
    notice.fail(`Python ${hadStarted ? "has stopped" : "could not start"} (${cause}).`);
    python.end();
  }

  /** @param {any} message */
  function hear({ carrier, content, buffers, box, html }) {
    if (box) refill(box, html);
    for (const listener of [...(listeners.get(carrier) ?? [])]) listener(content, buffers);
    if ([...displays.values()].every(({ regions }) => regions.frame !== undefined)) {
      document.documentElement.toggleAttribute("data-live", true);
    }
  }

  /** @param {string} carrier @returns {import("../../ui/browser/channel.js").Line} */
  function lineTo(carrier) {
    const own = listeners.get(carrier) ?? new Set();
    listeners.set(carrier, own);
    return {
      on: (_event, listener) => own.add(listener),
      off: (_event, listener) => own.delete(listener),
      async send(content) {
        if (!("wants" in content)) return python.send(carrier, content);
        const buffers = await fetchStored(plotly).then(
          (stored) => [stored],
          () => [],
        );
        hear({ carrier, content: { plotly: true }, buffers });
      },
    };
  }

  /** Give a box its new children, and keep those that it had. @param {string} name @param {string} html */
  function refill(name, html) {
    const box = document.querySelector(`[data-widget="${name}"]`);
    const fresh = document.createRange().createContextualFragment(html).firstElementChild;
    if (!box || !fresh) return;
    const wanted = [...fresh.children].map(
      (child) => box.querySelector(`[data-widget="${child.getAttribute("data-widget")}"]`) ?? child,
    );
    for (const child of [...box.children]) if (!wanted.includes(child)) child.remove();
    for (const [place, child] of wanted.entries()) {
      if (box.children[place] !== child) box.insertBefore(child, box.children[place] ?? null);
    }
    matchDisplays();
  }

  // Start a display in each place that lacks one, and close those whose place has gone.
  function matchDisplays() {
    for (const [place, display] of displays) {
      if (place.isConnected) continue;
      display.close();
      displays.delete(place);
    }
    for (const place of document.querySelectorAll("[data-about]")) {
      if (displays.has(place) || !(place instanceof HTMLElement)) continue;
      const about = JSON.parse(place.dataset.about ?? "");
      const display = new modules["ui/browser/display.js"].Display(
        place,
        about,
        lineTo(about.carrier),
        modules,
      );
      displays.set(place, display);
      display.status = about.status; // so that its keys and charts work before Python does
      display.root.dispatchEvent(new Event("dhviz-draw")); // so that the first drawing fits its room
    }
  }

  matchDisplays();
  for (const form of document.querySelectorAll("[data-exercise]")) {
    modules["site/browser/exercise.js"].bringToLife(
      /** @type {HTMLElement} */ (form),
      modules,
      (listener) => {
        return new Python(runtime, site, { ...page, kind: "exercise" }, listener);
      },
    );
  }
  notice.replay();
}

/** The address holds fields before its "#", and may hold a sequence after it.
 * @param {string} part @param {number} place */
function isOurs(part, place) {
  return place ? part.startsWith("sequence=") : Boolean(part);
}
