// Completes the Share card's link with this page's host, and copies it to the clipboard.

/** @param {import("../../ui/browser/display.js").Display} display */
export default function share(display) {
  display.local.copy_link = async () => {
    const box = display.one("input.link");
    box.select();
    // A room served over plain HTTP has no `navigator.clipboard`.
    const copying = navigator.clipboard?.writeText(box.value).then(() => true);
    const isCopied = (await copying?.catch(() => false)) || document.execCommand("copy");
    display.one(".copied").textContent = isCopied ? "Copied." : "Press Ctrl-C to copy it.";
  };

  let shown = "";
  display.on("dhviz-draw", () => {
    const box = display.one("input.link");
    if (!box) return;
    // A path belongs to the hub that we are on. A notebook elsewhere links to the `dhviz` command.
    const link = box.getAttribute("value");
    box.value = new URL(
      link,
      display.isServed || link.startsWith("/") ? location.href : box.dataset.usual,
    ).href;
    if (box.value !== shown) display.one(".copied").textContent = "";
    shown = box.value;
  });
}
