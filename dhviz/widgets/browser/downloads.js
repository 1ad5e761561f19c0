// Voila serves no files, so the browser makes them. Only the display that asked gets the effect.

/** @param {string} svg @returns {Promise<Blob | null>} */
async function asPng(svg) {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = Object.assign(document.createElement("canvas"), {
    width: 2 * image.width,
    height: 2 * image.height,
  });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** @param {string} download the file's name @param {string} text for a PNG, the SVG to draw */
async function save(download, text) {
  const content = download.endsWith(".png") ? await asPng(text) : text;
  const href = URL.createObjectURL(new Blob([content ?? ""], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {import("./display.js").Display} display */
export default function downloads(display) {
  display.on("dhviz-update", ({ detail }) => {
    for (const { download, text } of detail.effects) if (download) save(download, text);
  });
}
