// Stop the kernel with the page, and lift the loading message.

// Voila stops the kernel on `beforeunload`, which misses a page that is still loading, and phones.
window.addEventListener("pagehide", () => {
  if (window.jupyterapp?.widgetManager?.kernel.isDisposed) return;
  const { baseUrl, kernelId } = pageConfig();
  const form = new FormData();
  form.append("_xsrf", xsrfToken());
  navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, form);
});
// Going back to a page that the browser kept would find its kernel stopped.
window.addEventListener("pageshow", ({ persisted }) => persisted && location.reload());

const outputs = () => [...document.querySelectorAll(".jp-OutputArea-output > *")];
const isOnlyProse = () =>
  document.readyState !== "loading" && document.querySelector(".lesson:not(:has(> :not(.prose)))");
until(() => isOnlyProse() || outputs().some((output) => output.offsetHeight > 0)).then(() =>
  document.getElementById("page-loading").remove(),
);

// A dark page stays dark from one lesson to the next.
document.addEventListener("click", ({ target }) => {
  const link = target.closest?.("a[href$='.ipynb']");
  if (link && document.body.matches(".theme-dark")) link.search = "theme=dark";
});
