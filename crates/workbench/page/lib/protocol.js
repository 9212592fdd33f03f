// The replies of the JSON entry point, as docs/protocol.md describes them.

/**
 * @typedef {{name: string, text: string, files?: Record<string, string>}} Source
 * @typedef {[start: number, end: number]} Range
 * @typedef {[start: number, end: number, role: string]} Highlight
 * @typedef {{extension: string, text?: string, base64?: string}} FileContent
 * @typedef {{name: string, about: string}} Described
 * @typedef {{name: string, title: string}} Titled
 * @typedef {{html?: string, file?: FileContent}} Shown
 */

/**
 * @typedef {object} Problem
 * @property {"error" | "warning" | "note"} severity
 * @property {string} message
 * @property {string | null} [hint]
 * @property {string} [file]
 * @property {number} [line]
 * @property {number} [column]
 * @property {Range} [range]
 */

/**
 * @typedef {object} Catalog
 * @property {(Described & {parts: string[]})[]} views
 * @property {Titled[]} methods
 * @property {string[]} aspects
 * @property {Described[]} transformations
 * @property {string[]} formats
 * @property {string[]} exports
 * @property {Source[]} examples
 * @property {{kinds: ExerciseKind[], cyk: CykDefaults}} exercises
 * @property {Domain[]} domains
 */

/**
 * @typedef {object} Reading
 * @property {string} summary
 * @property {string} size
 * @property {Highlight[]} highlights
 * @property {string[]} parts
 * @property {(Range | null)[]} productions
 */

/**
 * @typedef {object} Step
 * @property {string} action
 * @property {boolean} conflict
 * @property {Range} cells
 * @property {string | null} state
 * @property {string[] | null} stack
 * @property {string[]} lit
 * @property {number} written
 */

/**
 * @typedef {object} Film
 * @property {string} verdict
 * @property {{text: string, kind?: string}[]} tape
 * @property {Step[]} steps
 * @property {string | null} stack
 * @property {string | null} machine
 * @property {string | null} tree
 * @property {string} trace
 * @property {string} output
 */

/**
 * @typedef {Described & {unit: string, tasks: Titled[], traps: Described[]}} ExerciseKind
 * @typedef {{variables: number, terminals: number, length: number,
 *   constraints: Record<string, number>}} CykDefaults
 * @typedef {{text: string, facts: [string, string][], faults: string[]}} Candidate
 */

/**
 * @typedef {Titled & {needs_word: boolean, needs_spec: boolean, example: string,
 *   example_word: string | null}} Domain
 * @typedef {{text: string, prefix: string | null}} GridCell
 * @typedef {{shape: "table" | "pyramid", columns: string[],
 *   rows: {header: string, cells: GridCell[]}[]}} Grid
 * @typedef {{step: string, diagnosis: string, accepted: boolean, message: string}} Judgement
 */

/**
 * @typedef {object} Lesson
 * @property {string} task
 * @property {string[]} given
 * @property {string} syntax
 * @property {string[]} state
 * @property {Grid | null} grid
 * @property {boolean} finished
 * @property {string | null} conclusion
 * @property {number | null} remaining
 * @property {Judgement[]} steps
 * @property {string[]} hints
 * @property {string | null} next
 * @property {{step: string, explanation: string}[]} solution
 */

/**
 * @typedef {object} Results
 * @property {Catalog} catalog
 * @property {Reading} read
 * @property {Shown} show
 * @property {Shown} transform
 * @property {Shown} convert
 * @property {Shown & {verdict: string}} run
 * @property {Film} steps
 * @property {{input: string}} sample
 * @property {Shown & {result: {verdict: string}}} compare
 * @property {{candidates: Candidate[]}} generate
 * @property {Shown & {candidates: Candidate[]}} sheets
 * @property {{lesson: Lesson}} tutor
 */

/**
 * @template {keyof Results} Op
 * @typedef {{problems: Problem[]} &
 *   (({ok: true} & Results[Op]) | ({ok: false} & Partial<Results[Op]>))} Reply
 */

/** @typedef {"show" | "transform" | "convert" | "run" | "compare" | "sheets"} DocumentOp */
/** @typedef {{op: DocumentOp, output?: object} & Record<string, unknown>} DocumentRequest */

export {};
