// Finding, making and showing elements.

export const language = document.documentElement.lang;

/** @param {string} selector @param {ParentNode} within @returns {HTMLElement[]} */
export function all(selector, within = document) {
  return [...within.querySelectorAll(selector)].filter((each) => each instanceof HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {object} properties @param {(Node | string | false | null | undefined)[]} children
 */
export function element(tag, properties, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  fillWith(made, ...children);
  return made;
}

/** @param {Element} parent @param {(Node | string | false | null | undefined)[]} children in place of those that it had */
export function fillWith(parent, ...children) {
  parent.textContent = "";
  for (const child of children) {
    if (child) parent.append(child);
  }
}

/**
 * Text browsers and link previews ignore `hidden`, so a sentence waits in an attribute until it is true.
 * @param {HTMLElement} target @param {boolean} visible
 */
export function reveal(target, visible, text = target.dataset.text) {
  const wanted = visible ? text : "";
  if (text && target.textContent !== wanted) target.textContent = wanted || "";
  target.hidden = !visible;
}
