// A lane for each thread and a column for each frame. A column shows the state after its step.

import { byId, fill, make } from "./dom.js";

/** @import { ThreadShot } from "./data.js" */
/** @import { Film } from "./film.js" */

/** The widths of a column, in pixels: the least at first, and the most that zooming gives. */
const NARROWEST_COLUMN = 2;
const WIDEST_COLUMN = 60;

/** @typedef {{kind: string, label: string} | null} Look */

/** @type {((thread: ThreadShot) => Look)[]} */
const LAYERS = [
  ({ state, core, awaited }) =>
    state === "ended" ? null : { kind: state, label: core >= 0 ? `core ${core}` : awaited },
  ({ wants }) => (wants.length ? { kind: "wants", label: `wants ${wants.join(", ")}` } : null),
  ({ inside }) => (inside.length ? { kind: "inside", label: inside.join(", ") } : null),
];

export class Timeline {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    this.columns = film.frames.length;
    this.cursor = make("div", "cursor");
    const { culprits, circle } = film.scene;
    fill(
      "names",
      film.lanes.map((serial) => {
        const name = film.nameOf(serial);
        const marked = culprits.includes(name) || circle.includes(serial);
        return make("div", marked ? "bad" : "", marked ? `✗ ${name}` : name);
      }),
    );
    fill("track", [...film.lanes.map((each) => this.lane(each)), ...this.marks(), this.cursor]);
    byId("timeline").classList.toggle("crowded", film.lanes.length > 10);
    this.scale = 1;
    this.zoom((this.columns * NARROWEST_COLUMN) / byId("scroller").clientWidth);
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

  /** @param {number} serial */
  lane(serial) {
    const lane = make("div", "lane");
    for (const layer of LAYERS) {
      const stretches = this.film.threads
        .of(serial)
        .map(({ at, value }) => ({ at, look: value && layer(value) }))
        .filter(
          ({ look }, index, all) => JSON.stringify(look) !== JSON.stringify(all[index - 1]?.look),
        );
      stretches.forEach(({ at, look }, index) => {
        if (!look) return;
        const bar = make("div", `bar ${look.kind}`);
        if (look.label && look.kind !== "wants") bar.append(make("span", "", look.label));
        bar.title = look.kind === "wants" ? look.label : `${look.kind} ${look.label}`;
        lane.append(this.span(bar, at, stretches[index + 1]?.at ?? this.columns));
      });
    }
    this.film.frames.forEach(({ action }, at) => {
      if (action?.thread === serial) lane.append(this.span(make("div", "act"), at, at + 1));
    });
    return lane;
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

  /** @param {number} factor */
  zoom(factor) {
    const widest = (this.columns * WIDEST_COLUMN) / byId("scroller").clientWidth;
    this.scale = Math.max(1, Math.min(this.scale * factor, widest));
    byId("track").style.width = `${100 * this.scale}%`;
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
}
