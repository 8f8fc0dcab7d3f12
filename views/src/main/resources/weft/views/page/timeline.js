// A lane for each core and each thread, and a column for each frame.

import { Columns } from "./columns.js";
import { byId, fill, make, rem, reveal } from "./dom.js";
import { coreLanes, threadLanes } from "./lanes.js";
import { GLYPHS, MEANINGS, swatch } from "./looks.js";

/** @import { Film } from "./film.js" */
/** @import { Lane, Stretch } from "./lanes.js" */

/** The least width of a plain column before any zooming, in pixels. */
const NARROWEST_COLUMN = 0.5;

/** Widths in rem: the most that zooming gives a plain column; what a dot, sign and letter need. */
const WIDTHS = { column: 3, dot: 0.45, sign: 0.7, letter: 0.48 };

/** Lanes are drawn thinner if there are more than so many, and they fill this part of the window. */
const CROWD = { lanes: 4, part: 0.38 };

const BANDS = ["wants", "inside", "masked"];

/** Words would hide these, so their labels are only for a reader who points at them. */
const WORDLESS = ["wants", "halted", "contending"];

/** Some of the pattern of these must show beside their words. */
const PATTERNED = ["pending", "blocked", "spinning"];

export class Timeline {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    this.columns = new Columns(film.frames);
    this.cursor = make("div", "cursor");
    /** @type {{element: HTMLElement, room: number, margin: number, texts: string[]}[]} */
    this.labels = [];
    /** @type {{element: HTMLElement, middle: number}[][]} */
    this.signs = [];
    this.groups = [
      this.group("show-cores", coreLanes(film)),
      this.group("show-threads", threadLanes(film, this.columns)),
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
    return { button, lanes, names, rows };
  }

  /** @param {Lane} lane */
  lane({ stretches, signs }) {
    const row = make("div", "lane");
    for (const stretch of stretches) row.append(this.bar(stretch));
    const drawn = Object.keys(GLYPHS)
      .flatMap((kind) => signs.filter((sign) => sign.kind === kind))
      .map(({ kind, label, at }) => {
        const element = make("div", `sign ${kind}`, make("span", "", GLYPHS[kind]));
        element.title = label;
        row.append(this.columns.span(element, at, at + 1));
        return { element, middle: this.columns.edge(at + 0.5) };
      });
    this.signs.push(drawn);
    return row;
  }

  /** @param {Stretch} stretch */
  bar({ kind, label, brief = "", from, to }) {
    const { columns } = this;
    if (kind === "act") {
      const element = make("div", kind);
      element.style.setProperty("--steps", String(to - from));
      return columns.span(element, from, to);
    }
    const bar = make("div", `bar ${kind}`);
    bar.title = label && label !== MEANINGS[kind] ? `${MEANINGS[kind]}: ${label}` : MEANINGS[kind];
    // An interrupt is pending from one sign to another, and a sign is in the middle of its column.
    const shift = kind === "pending" ? 0.5 : 0;
    if (label && !WORDLESS.includes(kind)) {
      const element = bar.appendChild(make("span"));
      const room = columns.edge(to + shift) - columns.edge(from + shift);
      this.labels.push({
        element,
        room,
        margin: PATTERNED.includes(kind) ? 3 : 1.2,
        texts: [label, brief],
      });
    }
    return columns.span(bar, from + shift, to + shift);
  }

  /** Returns the boxes around a loop, a deadlock and each failure. */
  marks() {
    const { frames, last, loopStart, scene, circleFrom } = this.film;
    const box = (/** @type {string} */ kind, /** @type {string} */ words) =>
      make("div", `mark ${kind}`, make("span", "", words));
    const marks = frames.flatMap(({ action }, at) =>
      action?.failure ? [this.columns.span(box("failure", "✗ failure"), at, at + 1)] : [],
    );
    if (loopStart >= 0) {
      const words = loopStart < last ? "↻ this part repeats for ever" : "it stays so for ever";
      marks.push(this.columns.span(box("loop", words), Math.min(loopStart + 1, last), last + 1));
    } else if (scene.circle.length) {
      marks.push(this.columns.span(box("failure", "✗ deadlock"), circleFrom, last + 1));
    }
    return marks;
  }

  /** Shows the lanes that the reader wants, and a legend of what is in them. */
  layOut() {
    for (const { button, names, rows } of this.groups) {
      names.hidden = rows.hidden = byId(button).getAttribute("aria-pressed") !== "true";
    }
    const shown = this.groups.filter(({ rows }) => !rows.hidden);
    const count = shown.reduce((sum, { lanes }) => sum + lanes.length, 0);
    byId("timeline").classList.remove("crowded");
    const tall = byId("track").offsetHeight > CROWD.part * window.innerHeight;
    byId("timeline").classList.toggle("crowded", tall && count > CROWD.lanes);
    const width = this.width();
    byId("track").style.width = `${(100 * width) / this.seenWidth()}%`;
    this.thinOut(width / this.columns.total / rem());
    fill(
      "legend",
      Object.entries(MEANINGS)
        .filter(([kind]) => shown.some(({ rows }) => rows.querySelector(`.${kind}`)))
        .map(([kind, meaning]) => make("li", "", swatch(kind), meaning)),
    );
  }

  /**
   * Leaves out the words and signs that have no room, and joins the dots that would touch.
   * @param {number} unit the width of a plain column, in rem
   */
  thinOut(unit) {
    byId("timeline").classList.toggle("dense", unit < WIDTHS.dot);
    for (const { element, room, margin, texts } of this.labels) {
      const letters = (room * unit) / WIDTHS.letter - margin;
      element.textContent = texts.find((text) => [...text].length <= letters) ?? "";
      element.hidden = !element.textContent;
    }
    for (const signs of this.signs) {
      /** @type {number[]} */
      const taken = [];
      for (const { element, middle } of signs) {
        element.hidden = taken.some((other) => Math.abs(other - middle) * unit < WIDTHS.sign);
        if (!element.hidden) taken.push(middle);
      }
    }
  }

  /** Returns how many pixels of the track are seen at once. */
  seenWidth() {
    return Math.max(1, byId("scroller").clientWidth);
  }

  /** Returns the width of the whole track, in pixels. */
  width() {
    return Math.max(
      this.seenWidth(),
      this.scale * this.seenWidth() || this.columns.total * NARROWEST_COLUMN,
    );
  }

  /** @param {number} factor */
  zoom(factor) {
    const width = Math.min(this.width() * factor, this.columns.total * WIDTHS.column * rem());
    this.scale = Math.max(1, width / this.seenWidth());
  }

  /**
   * Returns the frame under a pointer.
   * @param {number} clientX
   */
  frameAt(clientX) {
    const { left, width } = byId("track").getBoundingClientRect();
    return this.columns.frameAt((clientX - left) / width);
  }

  /** @param {number} at */
  show(at) {
    this.columns.span(this.cursor, at, at + 1);
    const scroller = byId("scroller");
    const x = this.cursor.offsetLeft - scroller.scrollLeft;
    if (x < 0 || x + this.cursor.offsetWidth > scroller.clientWidth) {
      scroller.scrollLeft += x - scroller.clientWidth / 2;
    }
  }

  /** Of more lanes than there is room for, brings those of the failure into view. */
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
