// Stop the kernel with the page, lift the loading message, and say so if the kernel is lost.

async function until(found) {
  while (!found()) await new Promise((resume) => setTimeout(resume, 30));
  return found();
}

// Voila stops the kernel on `beforeunload`, which misses a page that is still loading, and phones.
window.addEventListener("pagehide", () => {
  if (window.jupyterapp?.widgetManager?.kernel.isDisposed) return;
  const { baseUrl, kernelId } = JSON.parse(document.getElementById("jupyter-config-data").text);
  const form = new FormData();
  form.append("_xsrf", document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "");
  navigator.sendBeacon(`${baseUrl}voila/api/shutdown/${kernelId}`, form);
});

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

const kernel = await until(() => window.jupyterapp?.widgetManager?.kernel);
let restarted = false; // a kernel that crashed comes back empty, without the dashboard
function report() {
  if (kernel.isDisposed) return; // the page is closing
  restarted ||= ["autorestarting", "restarting", "dead"].includes(kernel.status);
  const working = kernel.connectionStatus === "connected" && !restarted;
  document.getElementById("page-disconnected").hidden = working;
}
await until(() => kernel.connectionStatus === "connected");
kernel.connectionStatusChanged.connect(report);
kernel.statusChanged.connect(report);
