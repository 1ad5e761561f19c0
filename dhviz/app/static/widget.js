// The entry point that anywidget calls.
import { Channel } from "./channel.js";
import { View } from "./view.js";

function render({ model, el }) {
  const isServed = model.get("_is_served");
  const view = new View(el, (onRegions) => new Channel(model, onRegions), isServed);
  const isDark = () => document.body.dataset.jpThemeLight === "false";
  const themed = new MutationObserver(() => {
    view.channel.act("dark", view.root.classList.toggle("dark", isDark()));
  });
  themed.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  view.channel.open([["dark", view.root.classList.toggle("dark", isDark())]]);
  if (isServed) keepAddress(view);
  return () => {
    themed.disconnect();
    view.close();
  };
}

// With the state in the address, a reload comes back to the same place.
function keepAddress(view) {
  const theme = new URLSearchParams(location.search).get("theme");
  let timer;
  view.root.addEventListener("dhviz-update", () => {
    clearTimeout(timer); // browsers limit how often the address may change
    const query = view.status.query + (theme ? `&theme=${encodeURIComponent(theme)}` : "");
    if (query.length < 8000) timer = setTimeout(() => history.replaceState(null, "", `?${query}`), 150);
  });
}

export default { render };
