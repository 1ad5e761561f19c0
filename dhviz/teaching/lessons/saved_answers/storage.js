// Keeps the lessons' answers in localStorage: an entry for each question, and in it a line for each
// try. Lines are only ever added, so tabs do not undo each other's work. Python reads them.
// An exercise's last checked code is under "code:" and its name, and the site's box under "draft:".

const PREFIX = "dhviz-answers-1:";
const CHANGED = "dhviz-answers"; // for this page's other widgets, since "storage" tells only other tabs

/** Entries that localStorage refused, kept until the page closes. @type {Map<string, string>} */
const unsaved = new Map();

/** @returns {Record<string, string> | null} null if the storage is blocked */
function stored() {
  try {
    const ours = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return Object.fromEntries(ours.map((key) => [key.slice(PREFIX.length), localStorage.getItem(key) ?? ""]));
  } catch {
    return null;
  }
}

export const entries = () => ({ ...stored(), ...Object.fromEntries(unsaved) });

let hasAskedToPersist = false;

/** Return whether the storage took it. @param {string} key @param {string} text */
export function write(key, text) {
  try {
    localStorage.setItem(PREFIX + key, text);
    unsaved.delete(key);
    // A browser may clear a site's storage unasked. This makes that less likely, if it agrees.
    if (!hasAskedToPersist) navigator.storage?.persist?.().catch(() => {});
    hasAskedToPersist = true;
  } catch {
    unsaved.set(key, text);
  }
  return !unsaved.has(key);
}

/** @param {Record<string, string[]>} tries */
function add(tries) {
  const before = stored();
  for (const [key, added] of Object.entries(tries)) {
    const lines = [before?.[key], unsaved.get(key)].flatMap((text) => text?.split("\n") ?? []);
    write(key, [...new Set([...lines, ...added])].join("\n"));
  }
}

/** Do what storage.py asks, and tell the page's widgets. @param {Record<string, any>} effect */
export function carryOut({ keepAnswers, keepName, keepEntries, forgetAnswers }) {
  if (keepAnswers) add(keepAnswers);
  if (keepName) write("name", keepName);
  for (const [key, text] of Object.entries(keepEntries ?? {})) write(key, text);
  if (forgetAnswers) forgetAll();
  if (keepAnswers || keepEntries || forgetAnswers) dispatchEvent(new Event(CHANGED));
}

function forgetAll() {
  unsaved.clear();
  for (const key of Object.keys(stored() ?? {})) localStorage.removeItem(PREFIX + key);
}

/** @param {import("../../../ui/browser/display.js").Display} display */
export default function storage(display) {
  if (!display.root.matches(".question, .answers")) return;
  let lastSent = "";

  // Send the stored answers to Python. A question that has been drawn is sent only its own.
  function recall() {
    const own = display.one("[data-question]")?.dataset.question;
    const wanted = Object.entries(entries()).filter(([key]) =>
      own ? key === own : !key.startsWith("draft:"),
    );
    const news = { entries: Object.fromEntries(wanted), isKept: Boolean(stored()) && !unsaved.size };
    if (JSON.stringify(news) !== lastSent) display.act("recall", news);
    lastSent = JSON.stringify(news);
  }

  recall();
  for (const type of ["storage", "pageshow", CHANGED])
    addEventListener(type, recall, { signal: display.signal });

  display.local.keep_name = (name) => carryOut({ keepEntries: { name } });
  display.on("dhviz-update", ({ detail }) => {
    for (const effect of detail.effects) carryOut(effect);
  });
}
