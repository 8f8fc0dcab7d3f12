// All that a lane can show, in the order of the legend. Each key is also a class in states.css.

import { make } from "./dom.js";

/** @type {Record<string, string>} */
export const MEANINGS = {
  running: "user mode",
  spinning: "busy-waiting",
  kernel: "in the kernel",
  contending: "spinning on the kernel lock",
  halted: "idle core",
  masked: "interrupts off",
  expired: "timer fires",
  pending: "interrupt pending",
  timer: "timer taken",
  sent: "interrupts a core",
  woken: "reschedule taken",
  ready: "ready",
  blocked: "blocked",
  sleeping: "sleeping",
  wants: "wants a region",
  inside: "inside a region",
  act: "takes the step",
};

/**
 * The signs of what takes no time. Where two would overlap, the earlier in this table is drawn.
 * @type {Record<string, string>}
 */
export const GLYPHS = { timer: "▼", woken: "◆", expired: "▽", sent: "◇" };

/** @param {string} kind */
export function swatch(kind) {
  const sample = make("span", `swatch ${kind}${kind in GLYPHS ? " sign" : ""}`, GLYPHS[kind] ?? "");
  sample.setAttribute("aria-hidden", "true");
  return sample;
}
