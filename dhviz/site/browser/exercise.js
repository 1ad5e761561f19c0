// A code exercise on the page. The code runs in a Python of its own, so Stop can end that Python
// and leave the lesson's pictures and answers alone.
/** @import { Listener, Python } from "./python.js" */
/** @import { SiteModules } from "./page.js" */

/** @param {HTMLElement} form @param {SiteModules} modules @param {(listener: Listener) => Python} newPython */
export function bringToLife(form, modules, newPython) {
  const { makeEditor, replace } = modules["site/browser/editor.js"];
  const storage = modules["teaching/lessons/saved_answers/storage.js"];
  const one = (/** @type {string} */ selector) => /** @type {any} */ (form.querySelector(selector));
  const [box, button, result] = [one("textarea"), one(".run"), one("[role=status]")];
  const entry = `draft:${form.dataset.exercise}`;
  /** @type {Python | null} */ let python = null;
  let isRunning = false;

  /** @param {boolean} isNow @param {string} words */
  function show(isNow, words) {
    isRunning = isNow;
    button.textContent = isNow ? "Stop" : "Run";
    result.replaceChildren(Object.assign(document.createElement("p"), { textContent: words }));
  }

  /** @param {string} words */
  function stop(words) {
    python?.end();
    python = null;
    show(false, words);
  }

  function warmUp() {
    python ??= newPython({
      hear({ html, line, effect }) {
        storage.carryOut(effect);
        show(false, "");
        result.innerHTML = html;
        numberLines(line);
      },
      fail: (cause) => stop(`Python stopped (${cause}). Your code is still here, and you can try again.`),
    });
    return python;
  }

  async function run() {
    if (isRunning || button.disabled) return;
    const runner = warmUp();
    show(true, "Starting Python for your code…");
    runner.send("", { cell: Number(form.dataset.cell), code: box.value });
    await runner.ready;
    if (isRunning && python === runner) show(true, "Running… If it does not end, press Stop.");
  }

  // Code that came in a file of answers, or from a notebook, has no draft here.
  function lastChecked() {
    try {
      return JSON.parse(storage.entries()[`code:${form.dataset.exercise}`]).source;
    } catch {
      return undefined;
    }
  }

  const keep = () => (one(".not-kept").hidden = storage.write(entry, box.value));
  const recall = () => (box.value = storage.entries()[entry] ?? lastChecked() ?? box.defaultValue);
  if (box.value === box.defaultValue) recall(); // unless the student has begun to type already
  const numberLines = makeEditor(box, one(".line-numbers"), run);
  box.addEventListener("input", keep);
  box.addEventListener("focus", warmUp);
  addEventListener("storage", ({ key }) => {
    if (key !== null && !key.endsWith(entry)) return;
    recall(); // another tab has changed it
    numberLines();
  });
  addEventListener("dhviz-answers", () => {
    if (isRunning || entry in storage.entries()) return;
    recall(); // this page has opened a file of answers, or started afresh
    numberLines();
  });
  button.addEventListener("click", () =>
    isRunning ? stop("Stopped. Your code is still here. Look for a loop that never ends.") : run(),
  );
  one(".start-over").addEventListener("click", () => {
    if (confirm("Replace your code with the exercise as it was at first?"))
      replace(box, 0, box.value.length, box.defaultValue);
  });
}
