// Update elements in place, so that focus, a drag in progress and scroll positions survive.
// This runs over hundreds of elements at each step, so it touches as little of each as it can.

// The browser, not the kernel, owns the children of these.
const OWNED = "[data-region], [data-chart], [data-own]";
const CONTROLS = "input:not([type=file]), select, textarea";
const IDENTITY = ["type", "data-region", "data-chart", "data-view", "data-fit"];
const SPECIAL = `${OWNED}, input, select, textarea, button, [data-view], [data-fit]`;

export function morphInto(element, html, isBusy) {
  const template = document.createElement("template");
  template.innerHTML = html;
  // A picture holds nothing but its markup, so equal markup is an equal picture.
  const isPicture = !template.content.querySelector(SPECIAL) && !element.querySelector(SPECIAL);
  if (isPicture) morphPicture(element, template.content);
  else morphChildren(element, template.content, isBusy);
}

function morphPicture(parent, wanted) {
  let old = parent.firstChild;
  for (let fresh = wanted.firstChild, next; fresh; fresh = next) {
    next = fresh.nextSibling;
    if (!old) {
      parent.append(fresh);
      continue;
    }
    const current = old;
    old = old.nextSibling;
    if (current.isEqualNode(fresh)) continue;
    if (old?.isEqualNode(fresh)) (current.remove(), (old = old.nextSibling)); // a list that has slid along
    else if (current.nodeName !== fresh.nodeName) current.replaceWith(fresh);
    else if (current.nodeType !== Node.ELEMENT_NODE) current.data = fresh.data;
    else (copyAttributes(current, fresh), morphPicture(current, fresh));
  }
  while (old) old = removed(old);
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function morphChildren(parent, wanted, isBusy) {
  const fresh = [...wanted.childNodes];
  fresh.forEach((node, place) => {
    const old = parent.childNodes[place];
    if (!old) parent.append(node);
    else if (!isSameKind(old, node)) old.replaceWith(node);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.data !== node.data && (old.data = node.data);
    else morphElement(old, node, isBusy);
  });
  while (parent.childNodes.length > fresh.length) parent.lastChild.remove();
}

function isSameKind(old, fresh) {
  const isSame = (name) => old.getAttribute?.(name) === fresh.getAttribute?.(name);
  return old.nodeName === fresh.nodeName && IDENTITY.every(isSame);
}

function copyAttributes(old, fresh) {
  const names = fresh.getAttributeNames();
  for (const name of names) {
    const value = fresh.getAttribute(name);
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const held = old.getAttributeNames();
  if (held.length > names.length) for (const name of held) if (!names.includes(name)) old.removeAttribute(name);
}

function morphElement(old, fresh, isBusy) {
  if (old.matches(OWNED)) return;
  const isNewValue = old.getAttribute("value") !== fresh.getAttribute("value");
  const { value, checked } = fresh;
  copyAttributes(old, fresh);
  morphChildren(old, fresh, isBusy);
  if (!old.matches(CONTROLS)) return;
  // A control under the user's hand is ahead of the kernel: leave it until the kernel catches up.
  const isHeld = old === document.activeElement;
  if (isHeld && (isBusy || (old.type.startsWith("text") && !isNewValue))) return;
  if (old.value !== value) old.value = value;
  old.checked = checked;
}
