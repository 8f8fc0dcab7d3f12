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
 * @property {string[]} notes
 * @property {Setting[]} settings
 * @property {string[]} standings
 * @property {string[]} culprits
 * @property {number[]} circle
 * @property {Reel} reel
 */

/** @typedef {{name: string, value: string, notable: boolean, help: string}} Setting */

/**
 * @typedef {object} Reel
 * @property {{name: string, lines: string[]}[]} files
 * @property {Frame[]} frames
 * @property {number} loopStart
 * @property {string[]} omissions
 * @property {Usage} usage
 */

/** @typedef {{timed: boolean, cores: CoreTotals[], lesson: string}} Usage */

/**
 * @typedef {object} CoreTotals
 * @property {number} user
 * @property {number} busyWaiting
 * @property {number} kernel
 * @property {number} contending
 * @property {number} idle
 * @property {number} masked
 * @property {number} calls
 * @property {number} timers
 * @property {number} held
 * @property {number} wakeUps
 * @property {number} switches
 */

/**
 * @typedef {object} Frame
 * @property {number} step
 * @property {Action | null} action
 * @property {string} output
 * @property {Deed[]} deeds
 * @property {Record<string, CoreShot | null>} cores
 * @property {Record<string, ThreadShot | null>} threads
 * @property {Record<string, ObjectShot | null>} objects
 * @property {Record<string, WordShot | null>} words
 */

/**
 * @typedef {object} Action
 * @property {number} thread
 * @property {number} core
 * @property {Place | null} place
 * @property {string[]} effects
 * @property {string} failure
 */

/** @typedef {{core: number, words: string, sign: string}} Deed */

/**
 * @typedef {object} CoreShot
 * @property {string} mode
 * @property {string} thread
 * @property {string} cause
 * @property {string} call
 * @property {boolean} masked
 * @property {string} pending
 */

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
