// Making elements. A string always becomes text here, so nothing in a program can become markup.

/** @typedef {Node | string} Child */

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the template has no #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {string} classes
 * @param {Child[]} children
 */
export function make(tag, classes = "", ...children) {
  const made = document.createElement(tag);
  if (classes) made.className = classes;
  made.append(...children);
  return made;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function draw(tag, attributes, ...children) {
  const drawn = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) drawn.setAttribute(name, String(value));
  drawn.append(...children);
  return drawn;
}

/**
 * Replaces the content of an element. There may be more children than a call has room for.
 * @param {string} id
 * @param {Child[]} children
 */
export function fill(id, children) {
  const parent = byId(id);
  parent.replaceChildren();
  for (const child of children) parent.append(child);
}

/** @param {number} value */
export function grouped(value) {
  return value.toLocaleString("en");
}
