// Sends a chosen file of answers to the kernel, as bytes, since its encoding is not known here.

/** @param {import("../../../ui/browser/display.js").Display} display */
export default function progress(display) {
  if (!display.root.matches(".answers")) return;
  display.local.choose_answers = () => display.one("[type=file]").click();
  display.on("change", (_event, chooser) => {
    if (!(chooser instanceof HTMLInputElement) || !chooser.files?.length) return;
    const [file] = chooser.files;
    const reader = new FileReader();
    reader.onloadend = () => {
      const content = reader.error ? null : (String(reader.result).split(",")[1] ?? "");
      display.act("open", { file: file.name, content });
    };
    // One byte over the limit is enough for the kernel to refuse it.
    reader.readAsDataURL(file.slice(0, Number(chooser.dataset.limit) + 1));
    chooser.value = ""; // so that the same file can be chosen again
  });
}
