// Making elements. A string always becomes text here, so nothing in a program can become markup.

/** @typedef {Node | string} Child */
/** @typedef {{name: string, facts: (HTMLElement | string)[], changed?: boolean, title?: string}} Entry */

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

/**
 * Fills a list with entries, each a name and some phrases. The names form a column, and a phrase is
 * broken only if it is wider than the list.
 * @param {string} id
 * @param {Entry[]} entries
 */
export function fillEntries(id, entries) {
  const longest = (/** @type {string[]} */ texts) =>
    String(Math.max(0, ...texts.map((text) => text.length)));
  byId(id).style.setProperty("--names", longest(entries.map(({ name }) => name)));
  fill(
    id,
    entries.map(({ name, facts, changed, title }) => {
      const phrases = facts.map((fact) =>
        typeof fact === "string" ? make("span", "", fact) : fact,
      );
      const rest = make("span", "facts", ...phrases);
      rest.style.setProperty("--longest", longest(phrases.map((phrase) => phrase.textContent)));
      const item = make("li", changed ? "changed" : "", make("span", "name", name), rest);
      if (title) item.title = title;
      return item;
    }),
  );
}

/** @param {string[]} phrases */
export function commas(phrases) {
  return phrases.map((phrase, index) => (index < phrases.length - 1 ? `${phrase},` : phrase));
}

/**
 * Brings some things in a pane into view, and returns false if they cannot all be seen at once.
 * @param {HTMLElement} pane
 * @param {Element[]} things
 */
export function reveal(pane, things) {
  if (things.length === 0) return true;
  const origin = pane.getBoundingClientRect().top;
  const boxes = things.map((thing) => thing.getBoundingClientRect());
  const top = Math.min(...boxes.map((box) => box.top)) - origin;
  const bottom = Math.max(...boxes.map((box) => box.bottom)) - origin;
  const room = pane.clientHeight - (bottom - top);
  if (room >= 0 && (top < 0 || bottom > pane.clientHeight)) pane.scrollTop += top - room / 3;
  return room >= 0;
}

/** Returns the size of the page's type, in pixels. */
export function rem() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}

/** @param {number} value */
export function grouped(value) {
  return value.toLocaleString("en");
}
