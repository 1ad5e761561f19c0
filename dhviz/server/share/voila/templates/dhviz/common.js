// What page.js and connection.js both need. Each is a module of its own, with this at its top.

async function until(found) {
  while (!found()) await new Promise((resume) => setTimeout(resume, 30));
  return found();
}

// Null until all of it has arrived.
function pageConfig() {
  const script = document.getElementById("jupyter-config-data");
  return script?.nextSibling ? JSON.parse(script.text) : null;
}

const xsrfToken = () => document.cookie.match(/\b_xsrf=([^;]*)/)?.[1] ?? "";
