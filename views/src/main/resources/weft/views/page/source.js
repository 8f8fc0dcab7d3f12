// The program's source, with the line just executed and a tag for each thread.

import { byId, fill, make, rem, reveal } from "./dom.js";

/** @import { Film } from "./film.js" */

/** Each matches the code of a line, up to a comment that is not within quotes. */
const BEFORE_COMMENT = {
  assembly: /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^"';])*(?=;)/,
  c: /^(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^"'/]|\/(?![/*]))*(?=\/\/|\/\*(?:(?!\*\/).)*\*\/\s*$)/,
};

/**
 * Returns the code of a line, and the comment that ends it.
 * @param {string} line
 * @param {string} file its file's name
 */
export function splitComment(line, file) {
  const code = BEFORE_COMMENT[/\.[ch]$/i.test(file) ? "c" : "assembly"].exec(line)?.[0] ?? line;
  return [code, line.slice(code.length)];
}

export class Source {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    const { files } = film.scene.reel;
    this.rows = files.map(({ name, lines }) =>
      lines.map((line, index) => sourceRow(index + 1, splitComment(line, name))),
    );
    const digits = Math.max(1, ...files.map(({ lines }) => String(lines.length).length));
    byId("source").style.setProperty("--digits", String(digits));
    fill(
      "source",
      files.flatMap((file, index) => [make("h2", "", file.name), ...this.rows[index]]),
    );
  }

  /** @param {number} at */
  show(at) {
    const source = byId("source");
    source.querySelectorAll(".tag").forEach((tag) => tag.remove());
    source.querySelector(".executed")?.classList.remove("executed");
    const { action } = this.film.frames[at];
    /** The rows with a tag; first that of the thread on the core that moved. */
    const tagged = [];
    for (const { name, state, place, core } of this.film.threadsAt(at).map(({ value }) => value)) {
      const row = place && this.rows[place.file][place.line - 1];
      if (!row) continue;
      const tag = make("span", `tag ${state}`, make("span", "", `◂ ${name}`));
      tag.title = state;
      row.lastElementChild?.append(tag);
      if (core >= 0 && core === action?.core) tagged.unshift(row);
      else tagged.push(row);
    }
    const executed = action?.place && this.rows[action.place.file][action.place.line - 1];
    executed?.classList.add("executed");

    // The pane ends where the window does, so that a line that it shows is really seen.
    const top = source.getBoundingClientRect().top + window.scrollY;
    source.style.setProperty("--room", `${window.innerHeight - top - 0.7 * rem()}px`);
    const all = [...(executed ? [executed] : []), ...tagged];
    if (!reveal(source, all)) reveal(source, all.slice(0, 1));
  }
}

/**
 * @param {number} number
 * @param {string[]} parts its code and its comment
 */
function sourceRow(number, [code, comment]) {
  const remark = make("span", code.trim() ? "comment phrase" : "comment", comment);
  const text = make("div", "text", make("code", "", code, ...(comment ? [remark] : [])));
  text.style.setProperty("--indent", String(code.length - code.trimStart().length));
  return make("div", "line", make("span", "number", `${number}`), text);
}
