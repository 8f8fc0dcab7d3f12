// The state at the chosen step: variables, queues, threads and output.

import { byId, commas, fill, fillEntries, grouped, make } from "./dom.js";

/** @import { ThreadShot } from "./data.js" */
/** @import { Film } from "./film.js" */

export class Panels {
  /** @param {Film} film */
  constructor(film) {
    this.film = film;
    byId("output-card").hidden = film.frames.every(({ output }) => !output);
    const shots = film.lanes.flatMap((serial) => film.threads.of(serial));
    /** The numbers of the registers that some thread uses. */
    this.registers = [0, 1, 2, 3, 4, 5, 6, 7].filter((number) =>
      shots.some(({ value }) => value?.registers[number]),
    );
  }

  /** @param {number} at */
  show(at) {
    const threads = this.film.threadsAt(at);
    this.showVariables(at);
    this.showQueues(at, threads);
    fillEntries(
      "threads",
      threads.map(({ key, value }) => this.threadEntry(value, this.film.threads.get(key, at - 1))),
    );
    fill("output", [this.film.outputAt(at)]);
    byId("output").scrollTop = byId("output").scrollHeight;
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
    const entries = this.film.objects.all(at).map(({ value, changed }) => {
      const names = value.waiters.map((serial) => this.film.nameOf(serial));
      const more = value.waiting - names.length;
      const queue = [...names, ...(more ? [`and ${grouped(more)} more`] : [])].map(chip);
      const facts = [value.state, ...queue].filter(Boolean);
      return { name: value.name, facts, changed, title: value.kind };
    });
    const ready = threads.filter(({ value }) => value.state === "ready");
    const chips = ready.map(({ value }) => chip(value.name));
    fillEntries("queues", [...entries, { name: "ready to run", facts: chips }]);
  }

  /**
   * @param {ThreadShot} thread
   * @param {ThreadShot | null} before
   */
  threadEntry(thread, before) {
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
    return { name: thread.name, facts: [...commas(doing), ...values] };
  }
}

/** @param {string} name */
function chip(name) {
  return make("span", "chip", name);
}
