// The player: it keeps one execution and the chosen frame, and has each view show them.

import { Cores } from "./cores.js";
import { byId, fill } from "./dom.js";
import { Film } from "./film.js";
import { Graph } from "./graph.js";
import { showAction, showStory } from "./heading.js";
import { Panels } from "./panels.js";
import { Source } from "./source.js";
import { Timeline } from "./timeline.js";

/** @import { Scene } from "./data.js" */

export const slider = /** @type {HTMLInputElement} */ (byId("slider"));
export const speed = /** @type {HTMLSelectElement} */ (byId("speed"));

export class Player {
  /** @param {Scene} scene */
  constructor(scene) {
    this.film = new Film(scene);
    showStory(this.film);
    this.timeline = new Timeline(this.film);
    this.views = [
      this.timeline,
      new Graph(this.film),
      new Panels(this.film),
      new Cores(this.film),
      new Source(this.film),
    ];
    this.at = scene.failed ? this.film.climax : 0;
    this.timer = 0;
    slider.max = String(this.film.last);
    this.layOut();
    this.timeline.revealCulprits();
  }

  /** Fits the views to the room that they now have. */
  layOut() {
    byId("action").style.minHeight = "";
    this.timeline.layOut();
    this.show(this.at);
  }

  /** @param {number} frame */
  show(frame) {
    this.at = Math.max(0, Math.min(frame, this.film.last));
    showAction(this.film, this.at);
    for (const view of this.views) view.show(this.at);
    slider.value = String(this.at);
    slider.setAttribute("aria-valuetext", byId("step").textContent);
  }

  /** @param {number} frame */
  goTo(frame) {
    this.pause();
    this.show(frame);
  }

  pause() {
    window.clearTimeout(this.timer);
    this.timer = 0;
    fill("play", ["Play"]);
    byId("action").setAttribute("aria-live", "polite");
  }

  toggle() {
    if (this.timer) {
      this.pause();
      return;
    }
    fill("play", ["Pause"]);
    byId("action").setAttribute("aria-live", "off");
    this.play(this.at >= this.film.climax ? 0 : this.at + 1);
  }

  /**
   * Plays from a frame to the end, or round the execution's loop for ever.
   * @param {number} frame
   */
  play(frame) {
    const { last, loopStart, climax } = this.film;
    this.show(frame);
    const loops = loopStart >= 0 && loopStart < last;
    if (!loops && frame >= climax) {
      this.pause();
      return;
    }
    const next = frame < last ? frame + 1 : loopStart + 1;
    this.timer = window.setTimeout(() => this.play(next), Number(speed.value));
  }

  /** @param {1 | -1} direction */
  goToTurn(direction) {
    this.goTo(this.film.nextTurn(this.at, direction));
  }

  /** @param {number} factor */
  zoom(factor) {
    this.timeline.zoom(factor);
    this.layOut();
  }
}
