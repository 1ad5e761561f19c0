// A long sentence wraps. If its row shrank again at the next step, every view would jump and every
// chart be redrawn. So the row keeps its greatest height until the data or the width changes.
import { PLUGINS } from "./0-plugins.js";

PLUGINS.push((view) => {
  let sentence, width, source;
  const resized = new ResizeObserver(([{ contentRect }]) => {
    sentence.style.minHeight = contentRect.width === (width ?? contentRect.width) ? `${contentRect.height}px` : "";
    width = contentRect.width;
  });
  view.root.addEventListener("dhviz-update", () => {
    if (!sentence) resized.observe((sentence = view.root.querySelector(".sentence")));
    if (source !== view.regions.source) sentence.style.minHeight = "";
    source = view.regions.source;
  });
});
