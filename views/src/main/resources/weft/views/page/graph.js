// The resource graph of the textbooks: an arrow leads from a thread to what it waits for, and from
// there to the thread that holds it. So a deadlock is a circle of arrows.

import { byId, draw, fill } from "./dom.js";

/** @import { Film } from "./film.js" */

/** @typedef {{from: string, to: string, kind: "waits" | "holds"}} Arrow */
/** @typedef {{x: number, y: number}} Point */

const WIDTH = 480;
const ROW = 42;
const BOX_HEIGHT = 28;
const LETTER = 8.4;
const LONGEST_NAME = 20;

/** With no more nodes than this, each keeps its place through the whole execution. */
const MOST_FIXED = 20;

/** The id of a node is "t" and a thread's serial number, or "o" and an object's index. */
const isThread = (/** @type {string} */ id) => id.startsWith("t");
const numberIn = (/** @type {string} */ id) => Number(id.slice(1));

export class Graph {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    const used = film.objects.keys.filter((key) =>
      film.objects.of(key).some(({ value }) => value?.holders.length || value?.waiters.length),
    );
    this.everyone = [...film.lanes.map((serial) => `t${serial}`), ...used.map((key) => `o${key}`)];
    const final = this.arrows(film.last);
    /** @type {string[]} */
    this.ring = film.scene.circle.flatMap((serial) => {
      const wait = final.find((arrow) => arrow.from === `t${serial}`);
      return wait ? [wait.from, wait.to] : [];
    });
    if (this.ring.length < 2 * film.scene.circle.length) this.ring = [];
    this.ringHeight = this.ring.length ? Math.max(180, this.ring.length * 29) : 0;
    byId("graph-card").hidden = used.length === 0;
    byId("panels").classList.toggle("circular", this.ring.length > 0);
  }

  /** @param {number} at */
  arrows(at) {
    /** @type {Arrow[]} */
    const arrows = [];
    const hasLane = (/** @type {number} */ serial) => this.film.lanes.includes(serial);
    for (const { key, value } of this.film.objects.all(at)) {
      for (const serial of value.waiters.filter(hasLane)) {
        arrows.push({ from: `t${serial}`, to: `o${key}`, kind: "waits" });
      }
      for (const serial of value.holders.filter(hasLane)) {
        arrows.push({ from: `o${key}`, to: `t${serial}`, kind: "holds" });
      }
    }
    return arrows;
  }

  /**
   * Puts a deadlock's circle on a ring, and below it the other threads beside the other objects.
   * @param {string[]} ids
   */
  layOut(ids) {
    /** @type {Map<string, Point>} */
    const places = new Map();
    const { ring } = this;
    const top = this.ringHeight;
    const rows = ring.length / 2;
    ring.forEach((id, index) => {
      // Clockwise from the top left, two to a row, so that wide boxes leave room for the arrows.
      const right = index >= 1 && index <= rows;
      const row = right ? index - 1 : (ring.length - index) % ring.length;
      const across = 95 + 60 * Math.sin((Math.PI * row) / (rows - 1));
      const y = 20 + ((top - 45) * row) / (rows - 1);
      places.set(id, { x: WIDTH / 2 + (right ? across : -across), y });
    });
    const rest = ids.filter((id) => !places.has(id));
    const columns = [rest.filter(isThread), rest.filter((id) => !isThread(id))];
    const height = ROW * Math.max(columns[0].length, columns[1].length);
    columns.forEach((column, side) =>
      column.forEach((id, index) => {
        const y = top + (height * (index + 0.5)) / column.length;
        places.set(id, { x: side ? WIDTH - 95 : 95, y });
      }),
    );
    return { places, height: top + height };
  }

  /**
   * @param {string} id
   * @param {number} at
   */
  label(id, at) {
    const { film } = this;
    const number = numberIn(id);
    return isThread(id) ? film.nameOf(number) : (film.objects.get(number, at)?.name ?? "");
  }

  /** @param {number} at */
  show(at) {
    const arrows = this.arrows(at);
    const active = new Set(arrows.flatMap((arrow) => [arrow.from, arrow.to]));
    const fixed = this.everyone.length <= MOST_FIXED;
    const { places, height } = this.layOut(this.everyone.filter((id) => fixed || active.has(id)));
    const circle = this.film.circleAt(at).length ? this.ring : [];
    /** @type {Map<string, Box>} */
    const boxes = new Map();
    for (const [id, place] of places) {
      const exists = !isThread(id) || this.film.threads.get(numberIn(id), at);
      if (exists && this.label(id, at)) boxes.set(id, new Box(place, this.label(id, at)));
    }
    const sentences = arrows.map(({ from, to, kind }) =>
      kind === "waits"
        ? `${this.label(from, at)} waits for ${this.label(to, at)}`
        : `${this.label(to, at)} holds ${this.label(from, at)}`,
    );
    const lines = arrows.flatMap(({ from, to, kind }) => {
      const [start, end] = [boxes.get(from), boxes.get(to)];
      const closes = circle[(circle.indexOf(from) + 1) % circle.length] === to;
      const classes = `arrow ${kind}-edge${circle.includes(from) && closes ? " circle" : ""}`;
      const doubled = arrows.some((other) => other.from === to && other.to === from);
      const sideways = !this.ring.includes(from) && !this.ring.includes(to);
      if (!start || !end) return [];
      return [arrow(start.edge(end, sideways), end.edge(start, sideways), classes, doubled)];
    });
    const nodes = [...boxes].map(([id, box]) =>
      box.draw(isThread(id), circle.includes(id) ? "circle" : active.has(id) ? "" : "idle"),
    );
    const middle = { x: WIDTH / 2, y: this.ringHeight / 2, class: "verdict" };
    const graph = byId("graph");
    graph.setAttribute("viewBox", `0 0 ${WIDTH} ${height + 30}`);
    graph.setAttribute("aria-label", sentences.join("; ") || "Nobody holds or waits for anything");
    fill("graph", [
      ...lines,
      ...nodes,
      ...(circle.length ? [draw("text", middle, "deadlock")] : []),
      ...legend(height + 18),
    ]);
  }
}

/** The outline of one node. */
class Box {
  /**
   * @param {Point} centre
   * @param {string} name
   */
  constructor(centre, name) {
    this.centre = centre;
    this.name = name;
    const letters = [...name];
    this.text =
      letters.length > LONGEST_NAME ? `…${letters.slice(1 - LONGEST_NAME).join("")}` : name;
    this.width = Math.min(letters.length, LONGEST_NAME) * LETTER + 20;
  }

  /**
   * Returns the point just outside this box at which an arrow to or from another one ends.
   * @param {Box} other
   * @param {boolean} sideways whether the two are in columns, so that it must end at the side
   */
  edge(other, sideways) {
    const { x, y } = this.centre;
    const [dx, dy] = [other.centre.x - x, other.centre.y - y];
    const toSide = (this.width / 2 + 3) / Math.abs(dx);
    const toTop = (BOX_HEIGHT / 2 + 3) / Math.abs(dy);
    const part = Math.min(toSide, toTop);
    return { x: x + dx * (sideways ? toSide : part), y: y + dy * part * (sideways ? 0.6 : 1) };
  }

  /**
   * @param {boolean} round
   * @param {string} classes
   */
  draw(round, classes) {
    const { centre, width } = this;
    const corner = { x: centre.x - width / 2, y: centre.y - BOX_HEIGHT / 2 };
    return draw(
      "g",
      { class: `node ${round ? "thread" : "object"} ${classes}` },
      draw("title", {}, this.name),
      draw("rect", { ...corner, width, height: BOX_HEIGHT, rx: round ? BOX_HEIGHT / 2 : 2 }),
      draw("text", centre, this.text),
    );
  }
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {string} classes
 * @param {boolean} aside whether to keep clear of an arrow that goes the other way
 */
function arrow(from, to, classes, aside = false) {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  const transform = `translate(${from.x} ${from.y}) rotate(${degrees}) translate(0 ${aside ? 5 : 0})`;
  return draw(
    "g",
    { class: classes, transform },
    draw("line", { x2: length - 8 }),
    draw("path", { d: `M${length} 0l-10 -5v10z` }),
  );
}

/** @param {number} y */
function legend(y) {
  return [
    arrow({ x: 110, y }, { x: 150, y }, "key waits-edge"),
    draw("text", { x: 188, y, class: "key" }, "waits for"),
    arrow({ x: 255, y }, { x: 295, y }, "key holds-edge"),
    draw("text", { x: 338, y, class: "key" }, "is held by"),
  ];
}
