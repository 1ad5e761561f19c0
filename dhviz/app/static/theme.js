// JupyterLab and Voila both state their theme on the body, and the dashboard follows it.

export const isDark = () => document.body.dataset.jpThemeLight === "false";

export function switchTheme() {
  document.body.dataset.jpThemeLight = isDark();
}

// Calls back at once and on each change. Returns the observer, to be disconnected.
export function followTheme(root, onChange) {
  const report = () => onChange(root.classList.toggle("dark", isDark()));
  const observer = new MutationObserver(report);
  observer.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
  report();
  return observer;
}
