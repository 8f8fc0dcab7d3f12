// What each lane of the timeline holds, measured in frames.

import { GLYPHS } from "./looks.js";

/** @import { Columns } from "./columns.js" */
/** @import { CoreShot, ThreadShot } from "./data.js" */
/** @import { Film } from "./film.js" */

/**
 * How a stretch looks. Where its label has no room, the brief one may.
 * @typedef {{kind: string, label: string, brief?: string} | null} Look
 */

/** @typedef {{kind: string, label: string, brief?: string, from: number, to: number}} Stretch */
/** @typedef {{kind: string, label: string, at: number}} Sign */

/**
 * @typedef {object} Lane
 * @property {string} name
 * @property {boolean} marked whether it has a part in the failure
 * @property {Stretch[]} stretches
 * @property {Sign[]} signs
 */

/** @type {((thread: ThreadShot) => Look)[]} */
const THREAD_LAYERS = [
  ({ state, core, awaited }) =>
    state === "ended" ? null : { kind: state, label: core >= 0 ? `core ${core}` : awaited },
  ({ wants }) => (wants.length ? { kind: "wants", label: wants.join(", ") } : null),
  ({ inside }) => (inside.length ? { kind: "inside", label: `in ${inside.join(", ")}` } : null),
];

/** @type {((core: CoreShot) => Look)[]} */
const CORE_LAYERS = [
  ({ mode, thread, cause, call }) => ({
    kind: mode,
    label: call || cause.split(" ")[0] || thread,
    brief: cause ? "" : shorten(thread),
  }),
  ({ masked }) => (masked ? { kind: "masked", label: "interrupts off", brief: "off" } : null),
  ({ pending }) =>
    pending ? { kind: "pending", label: `${pending} pending`, brief: "pending" } : null,
];

/**
 * Makes "philosopher[3]" into "phi…[3]".
 * @param {string} name
 */
function shorten(name) {
  return name.replace(/^(.{3}).{2,}(\[\d+\])$/u, "$1…$2");
}

/**
 * Joins the frames in which something looks the same.
 * @param {{at: number, look: Look}[]} changes
 * @param {number} end the number of frames
 * @returns {Stretch[]}
 */
function stretchesOf(changes, end) {
  const starts = changes.filter(({ look }, index) => {
    const before = changes[index - 1]?.look;
    return look?.kind !== before?.kind || look?.label !== before?.label;
  });
  return starts.flatMap(({ at, look }, index) =>
    look ? [{ ...look, from: at, to: starts[index + 1]?.at ?? end }] : [],
  );
}

/**
 * @template T
 * @param {{at: number, value: T | null}[]} shots
 * @param {((shot: T) => Look)[]} layers
 * @param {number} end
 */
function layered(shots, layers, end) {
  return layers.flatMap((layer) =>
    stretchesOf(
      shots.map(({ at, value }) => ({ at, look: value && layer(value) })),
      end,
    ),
  );
}

/**
 * @param {Film} film
 * @param {Columns} columns
 * @returns {Lane[]}
 */
export function threadLanes({ frames, lanes, scene, threads }, { widths }) {
  return lanes.map((key) => {
    const name = threads.of(key)[0]?.value?.name ?? "";
    // A run of steps is drawn as evenly spaced dots, so it ends where the columns' width changes.
    const steps = frames.map(({ action }, at) => ({
      at,
      look: action?.thread === key ? { kind: "act", label: `${widths[at]}` } : null,
    }));
    return {
      name,
      marked: scene.culprits.includes(name) || scene.circle.includes(key),
      stretches: [
        ...layered(threads.of(key), THREAD_LAYERS, frames.length),
        ...stretchesOf(steps, frames.length),
      ],
      signs: [],
    };
  });
}

/**
 * @param {Film} film
 * @returns {Lane[]}
 */
export function coreLanes({ frames, coreLanes, cores }) {
  const signed = frames.flatMap(({ deeds }, at) =>
    deeds.filter(({ sign }) => sign in GLYPHS).map((deed) => ({ ...deed, at })),
  );
  return coreLanes.map((key) => ({
    name: `core ${key}`,
    marked: false,
    stretches: layered(cores.of(key), CORE_LAYERS, frames.length),
    signs: signed
      .filter(({ core }) => core === key)
      .map(({ sign, words, at }) => ({ kind: sign, label: words, at })),
  }));
}
