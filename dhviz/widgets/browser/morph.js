// Update elements in place, so that focus, a drag in progress and scroll positions survive.
// This runs over hundreds of elements at each step, so it touches as little of each as it can.

const OWNED = "[data-region], [data-own]"; // these are filled apart, or by a script
const CONTROLS = "input:not([type=file]), select, textarea";
const NOT_A_PICTURE = `${OWNED}, ${CONTROLS}, button, [data-view], [data-plotly]`;
const IDENTITY = ["type", "data-region", "data-own", "data-view", "data-plotly"];

// Safari gives a slider no focus from the pointer. Like the focus, this outlasts the drag, since
// answers to it still arrive after it ends.
/** @type {EventTarget | null} */
let lastPressed = null;
addEventListener("pointerdown", ({ target }) => (lastPressed = target), { capture: true });
addEventListener("keydown", () => (lastPressed = null), { capture: true });

/** @param {Element} element @param {string} html
 * @param {boolean} isBehind whether the kernel has yet to hear of the user's last input */
export function morphInto(element, html, isBehind) {
  const template = document.createElement("template");
  template.innerHTML = html;
  // A picture holds nothing but its markup, so equal markup is an equal picture.
  const isPicture = ![element, template.content].some((each) => each.querySelector(NOT_A_PICTURE));

  /** @param {Node} parent @param {Node} wanted */
  function morphChildren(parent, wanted) {
    let old = parent.firstChild;
    for (const fresh of [...wanted.childNodes]) {
      const current = old;
      old = old?.nextSibling ?? null;
      if (!current) parent.appendChild(fresh);
      else if (isPicture && current.isEqualNode(fresh)) continue;
      else if (isPicture && old?.isEqualNode(fresh)) {
        current.remove(); // a list that has slid along
        old = old.nextSibling;
      } else if (current.nodeName !== fresh.nodeName || !(isPicture || isSameThing(current, fresh)))
        current.replaceWith(fresh);
      else if (current instanceof Element) morphElement(current, /** @type {Element} */ (fresh));
      else if (current.nodeValue !== fresh.nodeValue) current.nodeValue = fresh.nodeValue;
    }
    while (old?.nextSibling) old.nextSibling.remove();
    old?.remove();
  }

  /** @param {any} old @param {any} fresh */
  function morphElement(old, fresh) {
    if (isPicture) {
      copyAttributes(old, fresh);
      return morphChildren(old, fresh);
    }
    if (old.matches(OWNED)) return;
    const isNewValue = old.getAttribute("value") !== fresh.getAttribute("value");
    const { value, checked } = fresh;
    copyAttributes(old, fresh);
    morphChildren(old, fresh);
    if (!old.matches(CONTROLS)) return;
    // A control under the user's hand is ahead of the kernel: leave it until that catches up.
    const isHeld = old === document.activeElement || old === lastPressed;
    if (isHeld && (isBehind || (old.type.startsWith("text") && !isNewValue))) return;
    if (old.value !== value) old.value = value;
    old.checked = checked;
  }

  morphChildren(element, template.content);
}

/** @param {any} old @param {any} fresh */
function isSameThing(old, fresh) {
  const isSame = (/** @type {string} */ name) => old.getAttribute?.(name) === fresh.getAttribute?.(name);
  return IDENTITY.every(isSame);
}

/** @param {Element} old @param {Element} fresh */
function copyAttributes(old, fresh) {
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  if (old.attributes.length === fresh.attributes.length) return;
  for (const name of old.getAttributeNames()) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
}
