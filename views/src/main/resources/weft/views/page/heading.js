// The verdicts, and the words about the execution that is being played.

import { byId, fill, grouped, make } from "./dom.js";

/** @import { Page, Scene, Verdict } from "./data.js" */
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
  const item = make("li", tone, name, " ", badge(property));
  if (remark) item.append(make("small", "", remark));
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
  fill("verdict", [badge(page.verdict), " ", page.verdict.remark]);
  fill("command", [page.command]);
  const idle = page.properties.filter(({ tone }) => tone === "faint").map(({ name }) => name);
  fill("properties", [
    ...page.properties.filter(({ tone }) => tone !== "faint").map(propertyItem),
    ...(idle.length ? [make("li", "faint", `not applicable: ${idle.join(", ")}`)] : []),
  ]);
  fill(
    "remarks",
    page.remarks.map((remark) => make("li", "", `${remark}.`)),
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

/** @param {Film} film */
export function showStory(film) {
  const { scene } = film;
  for (const button of byId("scenes").children) {
    button.setAttribute("aria-pressed", String(button.textContent === scene.title));
  }
  byId("story").className = scene.failed ? "failed" : "";
  fill("summary", [scene.summary]);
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
  const { step, action } = film.frames[at];
  fill("step", [`step ${grouped(step)} of ${grouped(film.frames[film.last].step)}`]);
  if (!action) {
    fill("action", [step === 0 ? "Nothing has run yet." : "The part that is shown begins here."]);
    return;
  }
  const { place } = action;
  const line = place && film.scene.reel.files[place.file].lines[place.line - 1];
  fill("action", [
    make("b", "", film.nameOf(action.thread)),
    ...(line ? [make("code", "", line.trim())] : []),
    make("span", "", action.effects.join(", ")),
    ...(action.failure ? [make("b", "bad", `✗ ${action.failure}`)] : []),
  ]);
}
