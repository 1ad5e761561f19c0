// JupyterLab and Voila both state their theme on the body, and the styles follow it.

/** @param {import("../widgets/browser/display.js").Display} display */
export default function frame(display) {
  const { dataset } = document.body;
  display.local.theme = () => (dataset.jpThemeLight = String(dataset.jpThemeLight === "false"));
}
