// What each lane of the timeline holds, measured in frames.

import { GLYPHS } from "./looks.js";

/** @import { CoreShot, ThreadShot } from "./data.js" */
/** @import { Film } from "./film.js" */

/** @typedef {{kind: string, label: string} | null} Look */
/** @typedef {{kind: string, label: string, from: number, to: number}} Stretch */
/** @typedef {{kind: string, label: string, at: number}} Sign */

/**
 * @typedef {object} Lane
 * @property {number} key the number of its core, or the serial number of its thread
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
  ({ mode, thread, cause }) => ({ kind: mode, label: cause || thread }),
  ({ masked }) => (masked ? { kind: "masked", label: "interrupts off" } : null),
  ({ pending }) => (pending ? { kind: "pending", label: `${pending} held` } : null),
];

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
 * @returns {Lane[]}
 */
export function threadLanes({ frames, lanes, scene, threads }) {
  return lanes.map((key) => {
    const name = threads.of(key)[0]?.value?.name ?? "";
    const steps = frames.map(({ action }, at) => ({
      at,
      look: action?.thread === key ? { kind: "act", label: "" } : null,
    }));
    return {
      key,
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
    key,
    name: `core ${key}`,
    marked: false,
    stretches: layered(cores.of(key), CORE_LAYERS, frames.length),
    signs: signed
      .filter(({ core }) => core === key)
      .map(({ sign, words, at }) => ({ kind: sign, label: words, at })),
  }));
}
