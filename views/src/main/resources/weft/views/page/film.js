/** @import { Frame, Scene } from "./data.js" */

const MOST_LANES = 40;

/** Of a machine with more cores than this, those that stay idle get no lane. */
const FEW_CORES = 4;

/**
 * The values that some things take in the course of an execution. A frame holds only changes; this
 * gives the state at any frame without playing those before it.
 * @template T
 */
export class Chronicle {
  /** @param {Record<string, T | null>[]} changes for each frame */
  constructor(changes) {
    /** @type {Map<number, {at: number, value: T | null}[]>} */
    this.entries = new Map();
    changes.forEach((change, at) => {
      for (const [key, value] of Object.entries(change)) {
        const entries = this.entries.get(Number(key)) ?? [];
        entries.push({ at, value });
        this.entries.set(Number(key), entries);
      }
    });
    this.keys = [...this.entries.keys()].sort((a, b) => a - b);
  }

  /** @param {number} key */
  of(key) {
    return this.entries.get(key) ?? [];
  }

  /**
   * @param {number} key
   * @param {number} at
   */
  get(key, at) {
    return this.of(key).findLast((entry) => entry.at <= at)?.value ?? null;
  }

  /**
   * Returns all that exist at a frame, and whether that frame changed each.
   * @param {number} at
   */
  all(at) {
    return this.keys.flatMap((key) => {
      const entry = this.of(key).findLast((each) => each.at <= at);
      return entry?.value ? [{ key, value: entry.value, changed: at > 0 && entry.at === at }] : [];
    });
  }
}

/** One execution, ready to be looked at in any order. */
export class Film {
  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.frames = scene.reel.frames;
    this.last = this.frames.length - 1;
    this.loopStart = scene.reel.loopStart;
    this.threads = new Chronicle(this.frames.map((frame) => frame.threads));
    this.objects = new Chronicle(this.frames.map((frame) => frame.objects));
    this.words = new Chronicle(this.frames.map((frame) => frame.words));
    this.cores = new Chronicle(this.frames.map((frame) => frame.cores));
    this.lanes = this.chooseLanes();
    this.coreLanes = this.cores.keys.filter(
      (core) =>
        this.cores.keys.length <= FEW_CORES ||
        this.cores.of(core).some(({ value }) => value?.mode !== "halted"),
    );

    /** The frame from which the deadlock's circle is closed. */
    this.circleFrom = Math.max(...scene.circle.map((serial) => this.blockedSince(serial)));

    // A failure kills the process, so the frame to look at is the one just before the end.
    const failure = this.frames.findLastIndex(
      (frame) => frame.action?.failure && frame.step === this.frames[this.last].step,
    );
    // After a deadlock's last step, the cores only fall idle.
    const lastStep = this.frames.findLastIndex(({ action }) => !action || action.thread >= 0);
    const stuck = scene.failed && this.loopStart < 0;
    /** The frame at which playing stops. */
    this.climax = failure >= 0 ? failure : stuck ? lastStep : this.last;
  }

  /** Returns the threads to show: of too many, those of the failure and the latest to move. */
  chooseLanes() {
    const { circle, culprits } = this.scene;
    const urgency = (/** @type {number} */ serial) =>
      circle.includes(serial) || culprits.includes(this.nameOf(serial))
        ? this.frames.length
        : (this.threads.of(serial).at(-1)?.at ?? 0);
    return this.threads.keys
      .map((serial) => ({ serial, rank: urgency(serial) }))
      .sort((a, b) => b.rank - a.rank)
      .slice(0, MOST_LANES)
      .map((each) => each.serial)
      .sort((a, b) => a - b);
  }

  /**
   * Returns the nearest frame after or before this one with an interrupt or a switch, or this one.
   * @param {number} at
   * @param {1 | -1} direction
   */
  nextTurn(at, direction) {
    for (let frame = at + direction; frame > 0 && frame <= this.last; frame += direction) {
      const { deeds, cores } = this.frames[frame];
      const switches = Object.entries(cores).some(
        ([core, shot]) => shot?.thread !== this.cores.get(Number(core), frame - 1)?.thread,
      );
      if (switches || deeds.some(({ sign }) => sign)) return frame;
    }
    return at;
  }

  /**
   * Returns the threads that are shown, as they are at a frame.
   * @param {number} at
   */
  threadsAt(at) {
    return this.threads.all(at).filter(({ key }) => this.lanes.includes(key));
  }

  /** @param {number} serial */
  blockedSince(serial) {
    const entries = this.threads.of(serial);
    return entries[entries.findLastIndex((each) => each.value?.state !== "blocked") + 1]?.at ?? 0;
  }

  /** @param {number} serial */
  nameOf(serial) {
    return this.threads.of(serial)[0]?.value?.name ?? "another thread";
  }

  /**
   * Returns the threads of the deadlock's circle, if it has closed by this frame.
   * @param {number} at
   */
  circleAt(at) {
    return at >= this.circleFrom ? this.scene.circle : [];
  }

  /** @param {number} at */
  outputAt(at) {
    return this.frames
      .slice(0, at + 1)
      .map((frame) => frame.output)
      .join("");
  }
}
