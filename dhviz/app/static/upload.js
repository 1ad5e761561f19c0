// Sends a chosen, dropped or pasted file to the kernel. Jupyter drops a message of over 10 MiB,
// so the file goes in chunks, and each waits until the last has been answered.
import { PLUGINS } from "./0-plugins.js";

const UPLOAD_CHUNK_BYTES = 2 ** 20;

function asBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.onerror = reject;
    reader.readAsDataURL(blob);
  });
}

PLUGINS.push((view) => {
  const { root } = view;
  let latest; // a newer upload stops an older one

  async function actAndWait(action, value) {
    view.channel.act(action, value);
    const isQueued = () => view.channel.waiting.some(([name]) => name === action);
    do await new Promise((resolve) => root.addEventListener("dhviz-update", resolve, { once: true }));
    while (isQueued());
  }

  async function send(files) {
    if (!files.length) return;
    const whole = (latest = new Blob(files));
    await actAndWait("upload_start", files.map(({ name, size }) => [name, size]));
    if (whole.size > Number(view.regions["upload-limit"])) return; // the kernel says why
    try {
      for (let start = 0; start < whole.size; start += UPLOAD_CHUNK_BYTES) {
        const chunk = await asBase64(whole.slice(start, start + UPLOAD_CHUNK_BYTES));
        if (latest !== whole) return;
        await actAndWait("upload_chunk", chunk);
      }
      if (latest === whole) view.channel.act("upload_end");
    } catch {
      view.channel.act("upload_failed");
    }
  }

  const sendPasted = () => send([new File([root.querySelector(".paste").value], "Pasted text")]);
  view.local.choose_file = () => root.querySelector(".ways-in .file").click();
  view.local.use_pasted = sendPasted;

  root.addEventListener("change", ({ target }) => {
    if (!target.matches(".ways-in .file")) return;
    send([...target.files]);
    target.value = ""; // so that the same file can be chosen again, once it is edited
  });
  root.addEventListener("input", ({ target, inputType }) => {
    if (inputType === "insertFromPaste" && target.matches(".paste")) sendPasted();
  });

  for (const type of ["dragover", "dragleave", "drop"]) {
    root.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation(); // or JupyterLab would take the file
      root.classList.toggle("dropping", type === "dragover");
      if (type === "drop") send([...event.dataTransfer.files]);
    });
  }
});
