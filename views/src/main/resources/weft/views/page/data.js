// The shapes of the JSON in the page. The Java records of the same names say what each field means.

/**
 * @typedef {object} Page
 * @property {string} program
 * @property {string} command
 * @property {Verdict} verdict
 * @property {Verdict[]} properties
 * @property {string[]} remarks
 * @property {Scene[]} scenes
 */

/** @typedef {{name: string, result: string, tone: string, remark: string, detail: string}} Verdict */

/**
 * @typedef {object} Scene
 * @property {string} title
 * @property {boolean} failed
 * @property {string} summary
 * @property {string[]} standings
 * @property {string[]} culprits
 * @property {number[]} circle
 * @property {Reel} reel
 */

/**
 * @typedef {object} Reel
 * @property {{name: string, lines: string[]}[]} files
 * @property {Frame[]} frames
 * @property {number} loopStart
 * @property {string[]} omissions
 */

/**
 * @typedef {object} Frame
 * @property {number} step
 * @property {Action | null} action
 * @property {string} output
 * @property {Record<string, ThreadShot | null>} threads
 * @property {Record<string, ObjectShot | null>} objects
 * @property {Record<string, WordShot | null>} words
 */

/** @typedef {{thread: number, place: Place | null, effects: string[], failure: string}} Action */

/** @typedef {{file: number, line: number}} Place */

/**
 * @typedef {object} ThreadShot
 * @property {string} name
 * @property {string} state
 * @property {number} core
 * @property {Place | null} place
 * @property {string} awaited
 * @property {string[]} wants
 * @property {string[]} inside
 * @property {number[]} registers
 * @property {string[]} buffered
 */

/**
 * @typedef {object} ObjectShot
 * @property {string} name
 * @property {string} kind
 * @property {string} state
 * @property {number[]} holders
 * @property {number[]} waiters
 * @property {number} waiting
 */

/** @typedef {{name: string, value: string}} WordShot */

export {};
