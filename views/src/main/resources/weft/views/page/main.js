// The player: it keeps the chosen execution and frame, and has each view show them.

import { byId, fill } from "./dom.js";
import { Film } from "./film.js";
import { Graph } from "./graph.js";
import { showAction, showHeading, showStory } from "./heading.js";
import { Panels } from "./panels.js";
import { Timeline } from "./timeline.js";

/** @import { Page, Scene } from "./data.js" */

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const speed = /** @type {HTMLSelectElement} */ (byId("speed"));

class Player {
  /** @param {Scene} scene */
  constructor(scene) {
    this.film = new Film(scene);
    showStory(this.film);
    this.timeline = new Timeline(this.film);
    this.views = [this.timeline, new Graph(this.film), new Panels(this.film)];
    this.at = 0;
    this.timer = 0;
    slider.max = String(this.film.last);
    this.show(scene.failed ? this.film.climax : 0);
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

  /** @param {number} factor */
  zoom(factor) {
    this.timeline.zoom(factor);
    this.timeline.show(this.at);
  }
}

/** @type {Page} */
const page = JSON.parse(byId("data").textContent);
showHeading(page, (scene) => {
  player.pause();
  player = new Player(scene);
});
let player = new Player(page.scenes[0]);

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme
    ? style.colorScheme === "dark"
    : window.matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

/** @type {{button: string, keys: string[], act: (stride: number) => void}[]} */
const COMMANDS = [
  { button: "first", keys: ["Home"], act: () => player.goTo(0) },
  { button: "back", keys: ["ArrowLeft"], act: (stride) => player.goTo(player.at - stride) },
  { button: "play", keys: [" "], act: () => player.toggle() },
  { button: "next", keys: ["ArrowRight"], act: (stride) => player.goTo(player.at + stride) },
  { button: "last", keys: ["End"], act: () => player.goTo(player.film.last) },
  { button: "zoom-in", keys: ["+", "="], act: () => player.zoom(2) },
  { button: "zoom-out", keys: ["-"], act: () => player.zoom(0.5) },
  { button: "theme", keys: [], act: switchTheme },
];

for (const { button, act } of COMMANDS) byId(button).addEventListener("click", () => act(1));

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  const command = COMMANDS.find(({ keys }) => keys.includes(key));
  const pressesControl = key === " " && (target instanceof HTMLButtonElement || target === speed);
  if (command && !pressesControl && !event.ctrlKey && !event.metaKey && !event.altKey) {
    event.preventDefault();
    command.act(event.shiftKey ? 10 : 1);
  }
});

slider.addEventListener("input", () => player.goTo(Number(slider.value)));

/** @param {PointerEvent} event */
function scrub(event) {
  if (event.buttons === 1) player.goTo(player.timeline.frameAt(event.clientX));
}
byId("track").addEventListener("pointerdown", scrub);
byId("track").addEventListener("pointermove", scrub);
