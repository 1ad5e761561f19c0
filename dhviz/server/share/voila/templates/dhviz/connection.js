// Say so when the kernel or the connection is lost, and offer the way back. The address holds the
// state, so that way is a reload. After a short break the page carries on by itself.

const NOTICES = {
  offline: ["The connection is lost.", "Trying to reconnect…"],
  unreachable: ["The server does not answer.", "Check your network, and that dhviz is running."],
  stopped: ["This page has stopped.", "Its kernel ended, as it does after a long time offline."],
  behind: ["This page is out of date.", "Your last change was lost with the connection."],
  failed: ["This page did not load.", "Its kernel ended, or the connection broke."],
};
const CHECK_EVERY_MS = 10_000;
const PATIENCE_MS = 8_000;

const bar = document.getElementById("page-disconnected");
const button = bar.querySelector("button");
const unanswered = new Set();
let kernel;
let isFinal = false; // only a reload will help
let isLeaving = false;

function show(name) {
  if (isLeaving) return;
  const [heading, advice] = NOTICES[name];
  if (bar.querySelector("strong").textContent !== heading) {
    bar.querySelector("strong").textContent = heading;
    bar.querySelector("span").textContent = advice;
  }
  bar.hidden = false;
}

function giveUp(name) {
  if (isFinal) return;
  isFinal = true;
  show(name);
  if (!isLeaving) button.focus();
}

// The server's word on our kernel, or null if there is none. A hub must not count it as activity.
async function ask() {
  const { baseUrl, kernelId } = pageConfig();
  const response = await fetch(`${baseUrl}api/kernels/${kernelId}?no_track_activity=1`, {
    cache: "no-store",
    headers: { "X-XSRFToken": xsrfToken() },
    redirect: "manual",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => null);
  return response && response.status < 500 ? response : null;
}

// After a sleep a dead websocket can look open, so we do not rely on it to tell us.
async function check() {
  if (isFinal || isLeaving) return;
  const wasConnected = kernel?.connectionStatus === "connected";
  const response = await ask();
  if (isFinal) return;
  if (!response) return show("offline");
  if (!response.ok) return giveUp("stopped");
  const { connections } = await response.json().catch(() => ({}));
  if (!kernel) return void (bar.hidden = true);
  if (kernel.connectionStatus !== "connected" || (wasConnected && connections === 0)) {
    kernel.reconnect().catch(() => {}); // Jupyter's own attempts grow rare, and then end
  } else if (!bar.hidden) {
    carryOn();
  }
}

// The kernel answers in order. So whatever was sent before these requests, and has no answer
// by the time they have one, never will.
async function carryOn() {
  const earlier = [...unanswered];
  try {
    await kernel.requestKernelInfo(); // Jupyter now sends what it held back while offline
    await kernel.requestCommInfo({});
  } catch {
    return; // lost again, and the next check will say so
  }
  if (isFinal || kernel.connectionStatus !== "connected") return;
  if (earlier.some((id) => unanswered.has(id))) giveUp("behind");
  else bar.hidden = true;
}

function noteMessage(_, { direction, msg }) {
  if (direction === "send" && msg.header.msg_type === "comm_msg") unanswered.add(msg.header.msg_id);
  if (msg.content.execution_state === "idle") unanswered.delete(msg.parent_header.msg_id);
}

// Reloading with no server would swap this page for the browser's error page.
button.addEventListener("click", async () => {
  if (!pageConfig() || (await ask())) location.reload();
  else show("unreachable");
});
window.addEventListener("beforeunload", () => {
  isLeaving = true; // Voila stops the kernel now
  setTimeout(() => (isLeaving = false), CHECK_EVERY_MS); // unless the visitor stays after all
});

await until(() => pageConfig() || document.readyState !== "loading");
if (!pageConfig()) giveUp("failed");
setInterval(check, CHECK_EVERY_MS);
window.addEventListener("online", check);
document.addEventListener("visibilitychange", () => document.hidden || check());

const found = await until(() => window.jupyterapp?.widgetManager?.kernel);
found.anyMessage.connect(noteMessage);
await until(() => found.connectionStatus === "connected");
kernel = found;
kernel.statusChanged.connect((_, status) => {
  // A kernel that a Jupyter server restarts comes back empty, without the dashboard.
  if (["autorestarting", "restarting", "dead"].includes(status)) giveUp("stopped");
});
kernel.connectionStatusChanged.connect((_, status) => {
  if (isFinal) return;
  if (status === "connected") carryOn();
  else show("offline");
});
