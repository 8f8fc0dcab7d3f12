// The state at the chosen step: source, variables, queues, threads and output.

import { byId, fill, grouped, make } from "./dom.js";

/** @import { ThreadShot } from "./data.js" */
/** @import { Child } from "./dom.js" */
/** @import { Film } from "./film.js" */

export class Panels {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    const { files } = film.scene.reel;
    this.rows = files.map(({ lines }) =>
      lines.map((text, index) =>
        make(
          "div",
          "line",
          make("span", "number", `${index + 1}`),
          make("code", "", text),
          make("span", "tags"),
        ),
      ),
    );
    fill(
      "source",
      files.flatMap((file, index) => [make("h3", "", file.name), ...this.rows[index]]),
    );
    const shots = film.lanes.flatMap((serial) => film.threads.of(serial));
    /** The numbers of the registers that some thread uses. */
    this.registers = [0, 1, 2, 3, 4, 5, 6, 7].filter((number) =>
      shots.some(({ value }) => value?.registers[number]),
    );
  }

  /** @param {number} at */
  show(at) {
    const threads = this.film.threads.all(at).filter(({ key }) => this.film.lanes.includes(key));
    this.showSource(at, threads);
    this.showVariables(at);
    this.showQueues(at, threads);
    fill(
      "threads",
      threads.map(({ key, value }) => this.threadRow(value, this.film.threads.get(key, at - 1))),
    );
    fill("output", [this.film.outputAt(at)]);
    byId("output").scrollTop = byId("output").scrollHeight;
  }

  /**
   * @param {number} at
   * @param {{key: number, value: ThreadShot}[]} threads
   */
  showSource(at, threads) {
    const source = byId("source");
    source.querySelectorAll(".tag").forEach((tag) => tag.remove());
    source.querySelector(".executed")?.classList.remove("executed");
    for (const { name, state, place } of threads.map((each) => each.value)) {
      const tag = make("span", `tag ${state}`, make("span", "", `◂ ${name}`));
      tag.title = state;
      if (place) this.rows[place.file][place.line - 1]?.lastElementChild?.append(tag);
    }
    const place = this.film.frames[at].action?.place;
    const executed = place && this.rows[place.file][place.line - 1];
    executed?.classList.add("executed");
    const tagged = /** @type {NodeListOf<HTMLElement>} */ (
      source.querySelectorAll(".line:has(.tag)")
    );
    const all = [...(executed ? [executed] : []), ...tagged];
    if (!reveal(source, all)) reveal(source, all.slice(0, 1));
  }

  /** @param {number} at */
  showVariables(at) {
    const { words } = this.film;
    fill(
      "variables",
      words.all(at).map(({ key, value, changed }) => {
        const before = changed ? words.get(key, at - 1) : null;
        const old = before ? [make("s", "", before.value), " "] : [];
        const shown = make("dd", "", ...old, value.value);
        return make("div", changed ? "changed" : "", make("dt", "", value.name), shown);
      }),
    );
  }

  /**
   * @param {number} at
   * @param {{key: number, value: ThreadShot}[]} threads
   */
  showQueues(at, threads) {
    const rows = this.film.objects.all(at).map(({ value, changed }) => {
      const names = value.waiters.map((serial) => this.film.nameOf(serial));
      const more = value.waiting - names.length;
      const queue = [...names, ...(more ? [`and ${grouped(more)} more`] : [])].map(chip);
      const row = tableRow(value.name, [value.state], queue);
      row.title = value.kind;
      row.classList.toggle("changed", changed);
      return row;
    });
    const ready = threads.filter(({ value }) => value.state === "ready");
    const chips = ready.map(({ value }) => chip(value.name));
    fill("queues", [...rows, tableRow("ready to run", [], chips)]);
  }

  /**
   * @param {ThreadShot} thread
   * @param {ThreadShot | null} before
   */
  threadRow(thread, before) {
    const { state, core, awaited, wants, inside, buffered, registers } = thread;
    const doing = [
      core >= 0 ? `${state} on core ${core}` : awaited ? `waits for ${awaited}` : state,
      ...wants.map((region) => `wants ${region}`),
      ...inside.map((region) => `inside ${region}`),
      ...buffered.map((store) => `has ${store} in its store buffer`),
    ];
    const values = (registers.length ? this.registers : []).map((number) => {
      const changed = before && before.registers[number] !== registers[number];
      return make("code", changed ? "changed" : "", `r${number}=${registers[number]}`);
    });
    return tableRow(thread.name, [doing.join(", ")], values);
  }
}

/**
 * Brings some lines into view, and returns false if they cannot all be seen at once.
 * @param {HTMLElement} pane
 * @param {HTMLElement[]} lines
 */
function reveal(pane, lines) {
  const top = Math.min(...lines.map((line) => line.offsetTop));
  const bottom = Math.max(...lines.map((line) => line.offsetTop + line.offsetHeight));
  const room = pane.clientHeight - (bottom - top);
  if (room >= 0 && (top < pane.scrollTop || bottom > pane.scrollTop + pane.clientHeight)) {
    pane.scrollTop = top - room / 3;
  }
  return room >= 0;
}

/** @param {string} name */
function chip(name) {
  return make("span", "chip", name);
}

/**
 * @param {string} name
 * @param {Child[][]} cells
 */
function tableRow(name, ...cells) {
  return make("tr", "", make("th", "", name), ...cells.map((cell) => make("td", "", ...cell)));
}
