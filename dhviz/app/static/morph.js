// Update elements in place, so that focus, a drag in progress and scroll positions survive.

// The browser, not the kernel, owns the children of these.
const OWNED = "[data-region], [data-chart], [data-own]";

export function morphInto(element, html, isBusy) {
  const template = document.createElement("template");
  template.innerHTML = html;
  morphChildren(element, template.content, isBusy);
}

function morphChildren(parent, wanted, isBusy) {
  const fresh = [...wanted.childNodes];
  fresh.forEach((node, place) => {
    const old = parent.childNodes[place];
    if (!old) parent.append(node);
    else if (identity(old) !== identity(node)) old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.data !== node.data && (old.data = node.data);
    else morphElement(old, node, isBusy);
  });
  while (parent.childNodes.length > fresh.length) parent.lastChild.remove();
}

function identity(node) {
  const data = node.dataset ?? {};
  return [node.nodeName, node.type, data.region, data.chart, data.view, data.fit].join();
}

function morphElement(old, fresh, isBusy) {
  if (old.matches(OWNED)) return;
  const isNewValue = old.getAttribute("value") !== fresh.getAttribute("value");
  const { value, checked } = fresh;
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  morphChildren(old, fresh, isBusy);
  if (!old.matches("input:not([type=file]), select, textarea")) return;
  // A control under the user's hand is ahead of the kernel: leave it until the kernel catches up.
  const isHeld = old === document.activeElement;
  if (isHeld && (isBusy || (old.type.startsWith("text") && !isNewValue))) return;
  if (old.value !== value) old.value = value;
  old.checked = checked;
}
