// Buttons, keys and the pointer. They act on whichever execution is being played.

import { byId } from "./dom.js";
import { showHeading } from "./heading.js";
import { Player, slider, speed } from "./player.js";

/** @import { Page, Scene } from "./data.js" */

/** @type {Player | undefined} */
let current;

/**
 * Shows a page, in place of any that was shown before.
 * @param {Page} page
 */
export function present(page) {
  const choose = (/** @type {Scene} */ scene) => {
    current?.pause();
    current = new Player(scene);
  };
  showHeading(page, choose);
  choose(page.scenes[0]);
}

function switchTheme() {
  const { style } = document.documentElement;
  const dark = style.colorScheme
    ? style.colorScheme === "dark"
    : window.matchMedia("(prefers-color-scheme: dark)").matches;
  style.colorScheme = dark ? "light" : "dark";
}

/** The address says whether the type is large, so that a link or a reload keeps it. */
const isLarge = () => window.location.hash === "#large-type";

function applySize() {
  document.documentElement.classList.toggle("large", isLarge());
  byId("large").setAttribute("aria-pressed", String(isLarge()));
  current?.layOut();
}

function switchSize() {
  const address = new URL(window.location.href);
  address.hash = isLarge() ? "" : "large-type";
  window.history.replaceState(null, "", address);
  applySize();
}

/**
 * Shows or hides one group of lanes. Hiding the only one brings back the other.
 * @param {string} button
 * @param {string} other
 */
function switchLanes(button, other) {
  const shown = byId(button).getAttribute("aria-pressed") === "true";
  byId(button).setAttribute("aria-pressed", String(!shown));
  if (shown) byId(other).setAttribute("aria-pressed", "true");
  current?.layOut();
}

/** @type {{button: string, keys: string[], act: (player: Player, stride: number) => void}[]} */
const COMMANDS = [
  { button: "first", keys: ["Home"], act: (player) => player.goTo(0) },
  { button: "back", keys: ["ArrowLeft"], act: (player, by) => player.goTo(player.at - by) },
  { button: "play", keys: [" "], act: (player) => player.toggle() },
  { button: "next", keys: ["ArrowRight"], act: (player, by) => player.goTo(player.at + by) },
  { button: "last", keys: ["End"], act: (player) => player.goTo(player.film.last) },
  { button: "earlier", keys: ["p", "P"], act: (player) => player.goToTurn(-1) },
  { button: "later", keys: ["n", "N"], act: (player) => player.goToTurn(1) },
  { button: "zoom-in", keys: ["+", "="], act: (player) => player.zoom(2) },
  { button: "zoom-out", keys: ["-"], act: (player) => player.zoom(0.5) },
  { button: "show-cores", keys: ["c", "C"], act: () => switchLanes("show-cores", "show-threads") },
  {
    button: "show-threads",
    keys: ["t", "T"],
    act: () => switchLanes("show-threads", "show-cores"),
  },
  { button: "large", keys: ["l", "L"], act: switchSize },
  { button: "theme", keys: [], act: switchTheme },
];

/**
 * The keys that a presenter's clicker sends. In large type they step.
 * @type {Record<string, string>}
 */
const CLICKER = { PageUp: "ArrowLeft", PageDown: "ArrowRight" };

/**
 * Returns whether the element that has the focus has its own use for a key.
 * @param {EventTarget | null} target
 * @param {string} key
 */
function keepsKey(target, key) {
  if (!(target instanceof HTMLElement)) return false;
  if (target.matches(".pane")) {
    return ["ArrowLeft", "ArrowRight"].includes(key)
      ? target.scrollWidth > target.clientWidth
      : ["Home", "End", "PageUp", "PageDown", " "].includes(key) &&
          target.scrollHeight > target.clientHeight;
  }
  return key === " " && (target.matches("button, summary") || target === speed);
}

/** @param {KeyboardEvent} event */
function obey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || keepsKey(event.target, event.key)) return;
  const key = (isLarge() && CLICKER[event.key]) || event.key;
  const command = COMMANDS.find(({ keys }) => keys.includes(key));
  if (command && current) {
    event.preventDefault();
    command.act(current, event.shiftKey ? 10 : 1);
  }
}

/** @param {PointerEvent} event */
function scrub(event) {
  if (event.buttons === 1) current?.goTo(current.timeline.frameAt(event.clientX));
}

for (const { button, act } of COMMANDS) {
  byId(button).addEventListener("click", () => current && act(current, 1));
}
document.addEventListener("keydown", obey);
slider.addEventListener("input", () => current?.goTo(Number(slider.value)));
byId("track").addEventListener("pointerdown", scrub);
byId("track").addEventListener("pointermove", scrub);
// A card that is folded or unfolded changes the room of the others. Its event does not bubble.
document.addEventListener("toggle", () => current?.layOut(), { capture: true });
window.addEventListener("resize", () => current?.layOut());
window.addEventListener("hashchange", applySize);
applySize();
