// The entry point that anywidget calls, and the only script that travels with each widget.
// It fetches the styles and the other modules from the kernel, once a page.
/** @import { Display, Modules } from "./display.js" */
/** @import { Host } from "./channel.js" */
/** @typedef {{ styles: string, scripts: Record<string, string> }} Assets */

const DEAD = "This widget has no kernel behind it. Run its cell to bring it back.";
/** What this page has loaded, or is waiting for. @type {Record<string, Promise<Modules>>} */
const page = Reflect.get(globalThis, "dhviz") ?? {};
Reflect.set(globalThis, "dhviz", page);

/** A module that is loaded from text cannot import another, so each is handed what it needs.
 * @param {Assets} assets */
export async function load({ styles, scripts }) {
  document.head.appendChild(document.createElement("style")).textContent = styles;
  const loading = Object.entries(scripts).map(async ([name, source]) => {
    const address = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    return [name, await import(address).finally(() => URL.revokeObjectURL(address))];
  });
  return /** @type {Modules} */ (Object.fromEntries(await Promise.all(loading)));
}

/** @param {Host} host @param {string} version */
async function modulesFrom(host, version) {
  const asked = `asked ${version}`; // of another kernel, perhaps, which may never answer
  const patience = new Promise((resume) => setTimeout(resume, 2000));
  if (asked in page) await Promise.race([page[asked], patience]);
  if (version in page) return page[version];
  page[asked] = new Promise((resolve) => {
    host.on("msg:custom", ({ assets }) => {
      if (assets) page[version] ??= load(assets);
      if (assets) resolve(page[version]);
    });
    host.send({ wants: "assets" });
  });
  return page[asked];
}

/** @param {{ model: Host & { get(name: string): any, widget_manager?: any }, el: HTMLElement }} _ */
function render({ model, el }) {
  const { key, host: hostId, kind, assets } = model.get("_about");
  el.classList.add("dhviz-host", `dhviz-${kind.split(" ")[0]}`);
  const notice = el.appendChild(document.createElement("p"));
  notice.style.cssText = "margin:0;padding:8px 12px;border:1px dashed;font:14px sans-serif";
  notice.role = "status";
  notice.textContent = "Waiting for the kernel…";
  /** @type {Display | undefined} */ let display;
  /** @type {Host | undefined} */ let host;
  let isRemoved = false;
  const kernel = model.widget_manager?.kernel;

  function die() {
    notice.textContent = DEAD;
    el.prepend(notice);
    display?.freeze();
  }
  const check = () => host?.comm_live === false && die();

  async function start() {
    const found = await model.widget_manager?.get_model(hostId).catch(() => undefined);
    host = found ?? (hostId === key ? model : undefined);
    if (!host || host.comm_live === false || kernel?.isDisposed) return die();
    host.on("comm_live_update", check);
    host.on("comm:close", die);
    kernel?.disposed?.connect(die); // shut down, rather than restarted
    const modules = await modulesFrom(host, assets);
    if (isRemoved || kernel?.isDisposed) return;
    const channel = modules["widgets/browser/channel.js"].channelTo(host);
    display = new modules["widgets/browser/display.js"].Display(el, key, kind, channel, modules);
    display.on("dhviz-update", () => notice.remove(), { once: true });
  }
  start().catch((error) => (notice.textContent = `dhviz could not start: ${error}`));

  return () => {
    isRemoved = true;
    host?.off("comm_live_update", check);
    host?.off("comm:close", die);
    kernel?.disposed?.disconnect(die);
    display?.close();
    el.replaceChildren();
  };
}

export default { render };
