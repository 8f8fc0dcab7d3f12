// The verdicts, and the words about the execution that is being played.

import { byId, fill, grouped, make } from "./dom.js";
import { splitComment } from "./source.js";

/** @import { Page, Scene, Setting, Verdict } from "./data.js" */
/** @import { Film } from "./film.js" */

const MOST_STANDINGS = 8;

/** @type {Record<string, string>} */
const SIGNS = { good: "✓", bad: "✗", warning: "!" };

/** @param {Verdict} verdict */
function badge(verdict) {
  return make("b", `badge ${verdict.tone}`, `${SIGNS[verdict.tone]} ${verdict.result}`);
}

/** @param {Verdict} property */
function propertyItem(property) {
  const { name, tone, remark, detail } = property;
  const item = make("li", tone, make("span", "phrase", name, " ", badge(property)));
  if (remark) item.append(make("small", "phrase", remark));
  item.title = detail;
  return item;
}

/**
 * @param {Page} page
 * @param {(scene: Scene) => void} choose
 */
export function showHeading(page, choose) {
  document.title = `${page.program}: ${page.verdict.result}`;
  fill("program", [page.program]);
  fill("verdict", [badge(page.verdict), " ", make("span", "phrase", page.verdict.remark)]);
  fill("command", [page.command]);
  const idle = page.properties.filter(({ tone }) => tone === "faint").map(({ name }) => name);
  fill("properties", [
    ...page.properties.filter(({ tone }) => tone !== "faint").map(propertyItem),
    ...(idle.length ? [make("li", "faint", `not applicable: ${idle.join(", ")}`)] : []),
  ]);
  fill(
    "remarks",
    page.remarks.map((remark) => make("li", "", /[.?!]$/.test(remark) ? remark : `${remark}.`)),
  );
  byId("scenes").hidden = page.properties.length === 0;
  fill(
    "scenes",
    page.scenes.map((scene) => {
      const button = make("button", "", scene.title);
      button.addEventListener("click", () => choose(scene));
      return button;
    }),
  );
}

/** @param {Setting} setting */
function settingItem({ name, value, notable, help }) {
  const item = make("li", notable ? "notable" : "", `${name} `, make("b", "", value));
  item.title = help;
  return item;
}

/** @param {Film} film */
export function showStory(film) {
  const { scene } = film;
  for (const button of byId("scenes").children) {
    button.setAttribute("aria-pressed", String(button.textContent === scene.title));
  }
  fill("settings", scene.settings.map(settingItem));
  byId("story").classList.toggle("failed", scene.failed);
  // It stands above every step, so it says which one it speaks of.
  const when = `In the end, at step ${grouped(film.frames[film.climax].step)}: `;
  fill("summary", [
    make("span", "faint", film.loopStart < 0 ? when : "In the end: "),
    make("b", "", scene.summary),
  ]);
  const notes = [...scene.notes, scene.reel.usage.lesson].filter(Boolean);
  fill(
    "notes",
    notes.map((note) => make("li", "", note)),
  );
  const standings = scene.standings.slice(0, MOST_STANDINGS);
  const more = scene.standings.length - standings.length;
  fill(
    "standings",
    [...standings, ...(more ? [`and ${grouped(more)} more`] : [])].map((it) => make("li", "", it)),
  );
  const omissions = [...scene.reel.omissions];
  const threads = film.threads.keys.length;
  if (film.lanes.length < threads) {
    omissions.push(`Of ${grouped(threads)} threads, only ${film.lanes.length} are shown.`);
  }
  fill("omissions", [omissions.join(" ")]);
}

/**
 * Says what the step that led to this frame did.
 * @param {Film} film
 * @param {number} at
 */
export function showAction(film, at) {
  const total = grouped(film.frames[film.last].step);
  fill("step", [`step ${grouped(film.frames[at].step)} of ${total}`]);
  byId("step").style.minWidth = `${2 * total.length + 8}ch`;
  fill("action", actionWords(film, at));
  // Once it has needed a second line it keeps it, so that the page below does not jump.
  const line = byId("action");
  line.style.minHeight = `${line.getBoundingClientRect().height}px`;
}

/**
 * @param {Film} film
 * @param {number} at
 */
function actionWords(film, at) {
  const { step, action, deeds } = film.frames[at];
  if (!action) {
    const where = step === 0 ? "This is the start." : "The part that is shown begins here.";
    return [`${where} Press Play, or → for one step.`];
  }
  const { thread, core, place, effects, failure } = action;
  const line = place && film.scene.reel.files[place.file].lines[place.line - 1];
  const who = make("span", "", make("b", "", thread < 0 ? "the kernel" : film.nameOf(thread)));
  if (core >= 0 && film.cores.keys.length > 1) who.append(` on core ${core}`);
  return [
    who,
    ...(line
      ? [make("code", "", splitComment(line, film.scene.reel.files[place.file].name)[0].trim())]
      : []),
    make("span", "", effects.join(", ") || (thread < 0 && deeds.at(-1)?.words) || ""),
    ...(failure ? [make("b", "bad", `✗ ${failure}`)] : []),
  ];
}
