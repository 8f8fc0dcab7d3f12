// A lane for each core and each thread, and a column for each frame.

import { byId, fill, make, rem, reveal } from "./dom.js";
import { coreLanes, threadLanes } from "./lanes.js";
import { GLYPHS, MEANINGS, swatch } from "./looks.js";

/** @import { Film } from "./film.js" */
/** @import { Lane, Sign, Stretch } from "./lanes.js" */

/** The least width of a column before any zooming, in pixels. */
const NARROWEST_COLUMN = 1;

/** Widths in rem: the most that zooming gives a column, and what a dot, a sign and a letter need. */
const WIDTHS = { column: 6, dot: 0.45, sign: 0.7, letter: 0.48 };

/** With more lanes than this, they are drawn thinner. */
const ROOMY_LANES = 10;

const BANDS = ["wants", "inside", "masked"];

/** These are too thin for words, so their labels are only for a reader who points at them. */
const WORDLESS = ["wants", "halted"];

export class Timeline {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    this.columns = film.frames.length;
    this.cursor = make("div", "cursor");
    /** @type {{element: HTMLElement, columns: number, letters: number}[]} */
    this.labels = [];
    /** @type {{element: HTMLElement, sign: Sign}[][]} */
    this.signs = [];
    this.groups = [
      this.group("show-cores", coreLanes(film)),
      this.group("show-threads", threadLanes(film)),
    ];
    fill(
      "names",
      this.groups.map(({ names }) => names),
    );
    fill("track", [...this.groups.map(({ rows }) => rows), ...this.marks(), this.cursor]);
    /** How many times as wide as its window the track is; until it is zoomed, 0. */
    this.scale = 0;
  }

  /**
   * @param {string} button the one that shows and hides these lanes
   * @param {Lane[]} lanes
   */
  group(button, lanes) {
    const all = lanes.flatMap(({ stretches, signs }) => [...stretches, ...signs]);
    const kinds = new Set(all.map(({ kind }) => kind));
    const signed = ["pending", ...Object.keys(GLYPHS)].some((kind) => kinds.has(kind));
    const banded = BANDS.some((kind) => kinds.has(kind));
    const classes = `group${signed ? " signed" : ""}${banded ? " banded" : ""}`;
    const names = make("div", classes, ...lanes.map(laneName));
    const rows = make("div", classes, ...lanes.map((lane) => this.lane(lane)));
    rows.id = button.replace("show", "lanes-of");
    return { button, lanes, kinds, names, rows };
  }

  /**
   * Places an element over the columns from one frame up to another.
   * @param {HTMLElement} element
   * @param {number} from
   * @param {number} to
   */
  span(element, from, to) {
    element.style.left = `${(100 * from) / this.columns}%`;
    element.style.width = `${(100 * (to - from)) / this.columns}%`;
    return element;
  }

  /** @param {Lane} lane */
  lane({ stretches, signs }) {
    const row = make("div", "lane");
    for (const stretch of stretches)
      row.append(this.span(this.bar(stretch), stretch.from, stretch.to));
    const drawn = Object.keys(GLYPHS)
      .flatMap((kind) => signs.filter((sign) => sign.kind === kind))
      .map((sign) => {
        const element = make("div", `sign ${sign.kind}`, GLYPHS[sign.kind]);
        element.title = sign.label;
        row.append(this.span(element, sign.at, sign.at + 1));
        return { element, sign };
      });
    this.signs.push(drawn);
    return row;
  }

  /** @param {Stretch} stretch */
  bar({ kind, label, from, to }) {
    if (kind === "act") {
      const dots = make("div", kind);
      dots.style.setProperty("--steps", String(to - from));
      return dots;
    }
    const bar = make("div", `bar ${kind}`);
    bar.title = label && label !== MEANINGS[kind] ? `${MEANINGS[kind]}: ${label}` : MEANINGS[kind];
    if (label && !WORDLESS.includes(kind)) {
      const element = bar.appendChild(make("span", "", label));
      // A stretch of being held has a sign at each end.
      const letters = [...label].length + (kind === "pending" ? 4 : 1.5);
      this.labels.push({ element, columns: to - from, letters });
    }
    return bar;
  }

  /** Returns the boxes around a loop, a deadlock and each failure. */
  marks() {
    const { frames, last, loopStart, scene, circleFrom } = this.film;
    const box = (/** @type {string} */ kind, /** @type {string} */ words) =>
      make("div", `mark ${kind}`, make("span", "", words));
    const marks = frames.flatMap(({ action }, at) =>
      action?.failure ? [this.span(box("failure", "✗ failure"), at, at + 1)] : [],
    );
    if (loopStart >= 0) {
      const words = loopStart < last ? "↻ this part repeats for ever" : "it stays so for ever";
      marks.push(this.span(box("loop", words), Math.min(loopStart + 1, last), this.columns));
    } else if (scene.circle.length) {
      marks.push(this.span(box("failure", "✗ deadlock"), circleFrom, this.columns));
    }
    return marks;
  }

  /** Shows the lanes that the reader wants, and of their words and signs those that have room. */
  layOut() {
    for (const { button, names, rows } of this.groups) {
      names.hidden = rows.hidden = byId(button).getAttribute("aria-pressed") !== "true";
    }
    const shown = this.groups.filter(({ rows }) => !rows.hidden);
    const count = shown.reduce((sum, { lanes }) => sum + lanes.length, 0);
    byId("timeline").classList.toggle("crowded", count > ROOMY_LANES);
    fill(
      "legend",
      Object.entries(MEANINGS)
        .filter(([kind]) => shown.some(({ kinds }) => kinds.has(kind)))
        .map(([kind, meaning]) => make("li", "", swatch(kind), meaning)),
    );
    const width = this.width();
    byId("track").style.width = `${(100 * width) / this.window()}%`;
    const column = width / this.columns / rem();
    byId("timeline").classList.toggle("dense", column < WIDTHS.dot);
    for (const { element, columns, letters } of this.labels) {
      element.hidden = columns * column < letters * WIDTHS.letter;
    }
    const reach = Math.ceil(WIDTHS.sign / column) - 1;
    for (const signs of this.signs) {
      const covered = new Uint8Array(this.columns);
      for (const { element, sign } of signs) {
        element.hidden = covered[sign.at] === 1;
        if (!element.hidden) covered.fill(1, Math.max(0, sign.at - reach), sign.at + reach + 1);
      }
    }
  }

  /** Returns how many pixels of the track are seen at once. */
  window() {
    return Math.max(1, byId("scroller").clientWidth);
  }

  /** Returns the width of the whole track, in pixels. */
  width() {
    return Math.max(this.window(), this.scale * this.window() || this.columns * NARROWEST_COLUMN);
  }

  /** @param {number} factor */
  zoom(factor) {
    const width = Math.min(this.width() * factor, this.columns * WIDTHS.column * rem());
    this.scale = Math.max(1, width / this.window());
  }

  /**
   * Returns the frame under a pointer.
   * @param {number} clientX
   */
  frameAt(clientX) {
    const { left, width } = byId("track").getBoundingClientRect();
    return Math.floor(((clientX - left) / width) * this.columns);
  }

  /** @param {number} at */
  show(at) {
    this.span(this.cursor, at, at + 1);
    const scroller = byId("scroller");
    const x = this.cursor.offsetLeft - scroller.scrollLeft;
    if (x < 0 || x + this.cursor.offsetWidth > scroller.clientWidth) {
      scroller.scrollLeft += x - scroller.clientWidth / 2;
    }
  }

  /**
   * Of more lanes than there is room for, brings those of the failure into view.
   */
  revealCulprits() {
    const culprits = [...byId("names").querySelectorAll(".bad")];
    if (!reveal(byId("lanes"), culprits)) reveal(byId("lanes"), culprits.slice(0, 1));
  }
}

/** @param {Lane} lane */
function laneName({ name, marked }) {
  const label = make("div", marked ? "bad" : "", marked ? `✗ ${name}` : name);
  label.title = name;
  return label;
}
