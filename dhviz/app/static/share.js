// Downloads and the copied link. Voila serves no files, so the browser makes them.
import { PLUGINS } from "./0-plugins.js";
import { loadPlotly } from "./charts.js";

const PICTURE_SIZE = { width: 1000, height: 560 };

async function chartPicture(view, { data, layout }, format) {
  const Plotly = await loadPlotly(view.channel);
  const figure = { data, layout: { ...layout, paper_bgcolor: "white" } };
  const address = await Plotly.toImage(figure, { ...PICTURE_SIZE, format, scale: format === "png" ? 2 : 1 });
  return (await fetch(address)).blob();
}

async function saveFile(view, { download, text, chart }) {
  const content = chart ? await chartPicture(view, chart, download.split(".").at(-1)) : text;
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

async function copyLink(view) {
  const box = view.root.querySelector("input.link");
  box.select();
  // A room served over plain HTTP has no `navigator.clipboard`.
  const isCopied = await navigator.clipboard?.writeText(box.value).then(() => true, () => false);
  const said = isCopied || document.execCommand("copy") ? "Copied." : "Press Ctrl-C to copy it.";
  view.root.querySelector(".copied").textContent = said;
}

PLUGINS.push((view) => {
  view.local.copy_link = () => copyLink(view);
  view.root.addEventListener("dhviz-update", ({ detail }) => {
    // Of several views of one widget, only the one last used saves the file.
    if (detail.isOurs) view.channel.model.lastUsed = view;
    if (view.channel.model.lastUsed === view) {
      for (const effect of detail.effects ?? []) if (effect.download) saveFile(view, effect);
    }
    const box = view.root.querySelector("input.link");
    const link = box && new URL(box.getAttribute("value"), view.isServed ? location : box.dataset.usual).href;
    if (!box || box.value === link) return;
    box.value = link;
    if (box.link !== link) view.root.querySelector(".copied").textContent = "";
    box.link = link;
  });
});
