// With the state in the address, a reload comes back to the same place. Data that is too long
// for an address stays in the tab's own storage.
import { isDark } from "./theme.js";

const LEFT_OUT = "dhviz-data";

export function keepAddress(view) {
  restoreData(view);
  let timer;
  const write = () => {
    history.replaceState(null, "", `?${view.regions.query}${isDark() ? "&theme=dark" : ""}`);
  };
  view.root.addEventListener("dhviz-update", ({ detail }) => {
    if (detail.regions["left-out"]) storeData(detail.regions["left-out"]);
    // Browsers limit how often the address may change.
    timer ??= setTimeout(() => ((timer = null), write()), 400);
  });
}

function storeData(text) {
  try {
    sessionStorage.setItem(LEFT_OUT, text);
  } catch {
    // Storage is full or off. After a reload, the page says that the data is missing.
  }
}

function restoreData(view) {
  try {
    const { data, record } = JSON.parse(sessionStorage.getItem(LEFT_OUT));
    if (data !== new URLSearchParams(location.search).get("data")) return;
    view.channel.waiting.push(["restore", { query: location.search.slice(1), record }]);
  } catch {
    // Nothing was stored.
  }
}
