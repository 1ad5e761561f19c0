// Sends a chosen, dropped or pasted file to the kernel. Jupyter drops a message of over 10 MiB,
// so the file goes in chunks, and each waits until the last has been answered.

const CHUNK_BYTES = 2 ** 20;

/** @param {Blob} blob @returns {Promise<string>} */
function asBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1]);
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

/** @param {import("../../ui/browser/display.js").Display} display */
export default function upload(display) {
  /** @type {Blob} */ let latest; // a newer upload stops an older one

  /** @param {string} action @param {unknown} value */
  async function actAndWait(action, value) {
    display.act(action, value);
    do await new Promise((resolve) => display.on("dhviz-update", resolve, { once: true }));
    while (display.channel.waiting.some(([, name]) => name === action));
  }

  /** @param {File[]} files */
  async function send(files) {
    if (!files.length) return;
    const whole = new Blob(files);
    latest = whole;
    await actAndWait(
      "upload_start",
      files.map(({ name, size }) => [name, size]),
    );
    if (whole.size > Number(display.regions["upload-limit"])) return; // the kernel shows the reason
    try {
      for (let start = 0; start < whole.size; start += CHUNK_BYTES) {
        const chunk = await asBase64(whole.slice(start, start + CHUNK_BYTES));
        if (latest !== whole) return;
        await actAndWait("upload_chunk", chunk);
      }
      if (latest === whole) display.act("upload_end");
    } catch {
      display.act("upload_failed");
    }
  }

  const sendPasted = () => send([new File([display.one(".paste").value], "Pasted text")]);
  display.local.choose_file = () => display.one(".ways-in .file").click();
  display.local.use_pasted = sendPasted;
  display.on("change", (_event, chooser) => {
    if (!(chooser instanceof HTMLInputElement) || !chooser.matches(".ways-in .file")) return;
    send([...(chooser.files ?? [])]);
    chooser.value = ""; // so that the same file can be chosen again, once it is edited
  });
  display.on("input", (event, target) => {
    if (/** @type {InputEvent} */ (event).inputType === "insertFromPaste" && target.matches(".paste"))
      sendPasted();
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    display.on(type, (event) => {
      if (!display.regions["upload-limit"] || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation(); // or JupyterLab would take the file
      display.root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") send([...event.dataTransfer.files]);
    });
  }
}
