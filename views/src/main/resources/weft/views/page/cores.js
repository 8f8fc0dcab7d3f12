// The cores: what each is doing, what the kernel did at the chosen step, and the totals.

import { byId, fill, fillEntries, grouped, make, reveal } from "./dom.js";
import { MEANINGS, swatch } from "./looks.js";

/** @import { CoreShot, CoreTotals, Usage } from "./data.js" */
/** @import { Film } from "./film.js" */

/**
 * The parts of a core's time, which add up to the whole, each with its look.
 * @type {[keyof CoreTotals, string][]}
 */
const TIMES = [
  ["user", "running"],
  ["busyWaiting", "spinning"],
  ["kernel", "kernel"],
  ["contending", "contending"],
  ["idle", "halted"],
];

/** @type {[keyof CoreTotals, string][]} */
const COUNTS = [
  ["masked", "steps with interrupts off"],
  ["calls", "system calls"],
  ["timers", "timer interrupts"],
  ["held", "timer held pending"],
  ["wakeUps", "reschedule interrupts"],
  ["switches", "threads loaded"],
];

export class Cores {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    showTotals(film.scene.reel.usage);
  }

  /** @param {number} at */
  show(at) {
    const { cores, coreLanes, frames } = this.film;
    const unused = cores.keys.length - coreLanes.length;
    const entries = cores
      .all(at)
      .filter(({ key }) => coreLanes.includes(key))
      .map(({ key, value, changed }) => ({
        name: `core ${key}`,
        facts: coreFacts(value),
        changed,
      }));
    const others = { name: `${unused} more`, facts: ["idle in all that is shown"] };
    fillEntries("cores", unused ? [...entries, others] : entries);

    const { action, deeds } = frames[at];
    const acting = byId("cores").children[coreLanes.indexOf(action?.core ?? -1)];
    if (acting) reveal(byId("cores"), [acting]);

    const items = deeds.map(({ core, words, sign }, index) => {
      const where = core < 0 ? "no core" : `core ${core}`;
      const name = core === deeds[index - 1]?.core ? "" : where;
      return make("li", "", make("span", "name", name), make(sign ? "b" : "span", "words", words));
    });
    fill("deeds", items.length ? items : [make("li", "faint", "It has no part in this step.")]);
  }
}

/** @param {CoreShot} core */
function coreFacts({ mode, thread, cause, call, masked, pending }) {
  const doing =
    {
      running: `runs ${thread}`,
      spinning: `runs ${thread}, which busy-waits`,
      halted: "idle",
    }[mode] ?? `${MEANINGS[mode]}: ${call ? `call ${call}` : cause}`;
  return [
    make("span", "", swatch(mode), doing),
    ...(masked ? [make("b", "off", "interrupts off")] : []),
    ...(pending ? [make("b", "warning", `${pending} interrupt pending`)] : []),
  ];
}

/** @param {Usage} usage */
function showTotals({ timed, cores }) {
  const occurs = (/** @type {[keyof CoreTotals, string]} */ [key]) =>
    cores.some((core) => core[key]);
  const times = TIMES.filter((time) => (timed && time[0] !== "busyWaiting") || occurs(time));
  const counts = COUNTS.filter(occurs);
  const head = make(
    "tr",
    "",
    make("td"),
    make("td"),
    ...times.map(([, kind]) => make("th", "", swatch(kind), MEANINGS[kind])),
    ...counts.map(([, name]) => make("th", "", name)),
  );
  const timeOf = (/** @type {CoreTotals} */ core) =>
    times.reduce((sum, [key]) => sum + core[key], 0);
  const whole = Math.max(1, ...cores.map(timeOf));
  const rows = cores.map((core, number) => {
    const shares = times
      .filter(([key]) => core[key])
      .map(([key, kind]) => {
        const share = make("span", kind);
        share.style.width = `${(100 * core[key]) / whole}%`;
        return share;
      });
    const percent = (/** @type {number} */ part) =>
      make("span", "faint", timed ? ` (${Math.round((100 * part) / whole)}%)` : "");
    return make(
      "tr",
      "",
      make("th", "", `core ${number}`),
      make("td", "", make("div", "shares", ...shares)),
      ...times.map(([key]) => make("td", "", grouped(core[key]), percent(core[key]))),
      ...counts.map(([key]) => make("td", "", grouped(core[key]))),
    );
  });
  fill("totals", [make("table", "", make("thead", "", head), make("tbody", "", ...rows))]);
  fill("totals-note", [
    timed
      ? `Times are in cycles, of ${grouped(whole)} in all. A column of the timeline is a stop, so its widths are not times.`
      : "A schedule picks each step here, so there is no timer, a trap takes no time, and times are in steps.",
  ]);
}
