// Where each frame lies along the timeline.

/** @import { Frame } from "./data.js" */

/** How many plain columns wide a stop is if the kernel, or an interrupt's mask, has a part in it. */
const EVENTFUL = 6;

/** The columns, measured in units of the narrowest. */
export class Columns {
  /** @param {Frame[]} frames */
  constructor(frames) {
    this.count = frames.length;
    this.widths = frames.map(({ action, deeds }) =>
      action?.failure || deeds.some(({ core }) => core === action?.core) ? EVENTFUL : 1,
    );
    this.edges = [0];
    for (const width of this.widths) this.edges.push(this.edges[this.edges.length - 1] + width);
    this.total = this.edges[this.count];
  }

  /**
   * Returns where a frame begins. Half a frame more gives its middle.
   * @param {number} frame
   */
  edge(frame) {
    const whole = Math.floor(frame);
    return whole >= this.count
      ? this.total
      : this.edges[whole] + (frame - whole) * this.widths[whole];
  }

  /**
   * Places an element over the columns from one frame up to another.
   * @param {HTMLElement} element
   * @param {number} from
   * @param {number} to
   */
  span(element, from, to) {
    element.style.left = `${(100 * this.edge(from)) / this.total}%`;
    element.style.width = `${(100 * (this.edge(to) - this.edge(from))) / this.total}%`;
    return element;
  }

  /** @param {number} part of the whole width, from 0 to 1 */
  frameAt(part) {
    return this.edges.findLastIndex((edge) => edge <= part * this.total);
  }
}
