// The shapes that the modules share. Those that the server sends are described beside their Go types.

/**
 * @typedef {{min: string, max: string}} Range
 * @typedef {string[]} Choice The IDs of shifts, or "off", "work" or "any".
 * @typedef {{id: string, name: string, time: string, hours: string, block: Range, demand: string[]}} Shift
 *
 * @typedef {object} Form Its other fields are reached only by their paths.
 * @property {string} teams
 * @property {string[]} names
 * @property {string} offset
 * @property {string} weekLength
 * @property {string} weekStarts
 * @property {string} offName
 * @property {Shift[]} shifts
 * @property {{days: Choice[], penalty: string}[]} forbid
 * @property {(Range & {unit: string, of: Choice, per: string, penalty: string})[]} limits
 * @property {{week: string, day: string, shift: Choice, penalty: string}[]} fixed
 * @property {string[]} goals
 * @property {string} other
 *
 * @typedef {{source: string, form: Form, table: string, isRecast: boolean}} RulesDocument
 * @typedef {{field: string, cause: string}} Fault
 * @typedef {{rule: string, text: string}} Statement
 * @typedef {Statement & {days: number[], penalty: number}} Breach
 *
 * @typedef {object} Grid
 * @property {string[]} weekdays
 * @property {number} cycle
 * @property {string[]} teams
 * @property {string[]} starters
 * @property {string[]} times
 * @property {string[]} loads
 * @property {string} loadHeading
 * @property {{teams: number, demand: string, isMet: boolean}[][]} coverage
 * @property {[string, string][]} figures
 * @property {Breach[]} breaches
 * @property {number} broken
 * @property {number} unlisted
 * @property {string[]} marks
 *
 * @typedef {{fault: ?Fault, content: string, grid: ?Grid}} Review
 * @typedef {{path: string, name: string, isWritable: boolean, content: string, document: ?RulesDocument, fault: ?Fault}} GivenFile
 * @typedef {{team: string, opening: string, months: {name: string, days: {weekday: string, duty: string, isWeekend: boolean}[]}[]}} Year
 *
 * @typedef {object} Outcome What a search has said so far.
 * @property {boolean} isRepair
 * @property {boolean} holds Whether it had to keep some days.
 * @property {boolean} [isFound]
 * @property {string} [status] There is none if it was stopped.
 * @property {string} [reason]
 * @property {string} [worth]
 * @property {string} [bound]
 * @property {{rules: Statement[], sum: string, isMinimal: boolean, offset: number}} [conflict]
 * @property {Fault} [fault]
 *
 * @typedef {object} Work One step of undo.
 * @property {RulesDocument} document
 * @property {string} name The file or the pattern that it began as.
 * @property {boolean} isGiven Whether saving keeps the lines of the file that the server was given.
 * @property {string[]} days The roster's weeks end to end, as IDs.
 * @property {number[]} pins Days of the cycle.
 * @property {Record<number, string>} edits What each edited day of the cycle held before.
 * @property {string[]} before The days as they were, just after a repair.
 * @property {?Outcome} outcome
 *
 * @typedef {{id: string, name: string, code: string, key: string, tint: string}} Duty
 */

export {};
