// The user's work and choices. They are kept in the browser, and survive a reload.

/** @import { Candidate, Source } from "./protocol.js" */

const KEY = "raga-workbench-1";

const DEFAULTS = {
  page: "views",
  theme: "auto",
  projector: false,
  editorHidden: false,

  spec: /** @type {Source | null} */ (null),
  /** A look at an example or a link must not cost the user their own. */
  edited: /** @type {Source | null} */ (null),
  /** The last spec that could be read, and its sections. */
  good: /** @type {Source | null} */ (null),
  parts: ["parser"],
  view: "raga",
  part: "parser",
  conflictMethod: "raga",
  transformation: "remove-left-recursion",

  /** Until there is one, the library suggests it. */
  input: /** @type {string | null} */ (null),
  method: "raga",
  aspect: "steps",

  solution: "S -> a S b | ε\n",
  attempt: "S -> a S b | a b\n",

  domain: "cyk",
  /** By domain. */
  lessons: /** @type {Record<string, {problem: string, word: string, steps: string[]}>} */ ({}),

  exerciseForm: /** @type {Record<string, string>} */ ({}),
  candidates: /** @type {(Candidate & {leftOut?: boolean})[]} */ ([]),
  sheet: "question",
  sheetTitle: "",
};

/** @typedef {typeof DEFAULTS} State */
/** @typedef {{[K in keyof State]: State[K] extends string ? K : never}[keyof State]} TextKey */

/** @returns {State} */
function load() {
  try {
    return { ...DEFAULTS, ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return { ...DEFAULTS };
  }
}

/** @type {Readonly<State>} */
export const state = load();

/** @type {{keys: string[], listener: () => unknown}[]} */
const watchers = [];

/** @param {Partial<State>} changes */
export function update(changes) {
  Object.assign(state, changes);
  try {
    localStorage.setItem(KEY, JSON.stringify(state));
    delete document.documentElement.dataset.unsaved;
  } catch {
    document.documentElement.dataset.unsaved = "";
  }
  for (const { keys, listener } of watchers) if (keys.some((key) => key in changes)) listener();
}

/**
 * @param {(keyof State)[]} keys
 * @param {() => unknown} listener
 */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
}

/**
 * Keeps a field and a part of the state the same.
 * @template {HTMLInputElement | HTMLSelectElement} Field
 * @param {TextKey} key
 * @param {Field} field
 */
export function bound(key, field) {
  const show = () => {
    if (field.value !== state[key]) field.value = state[key];
  };
  field.name = key;
  field.addEventListener("input", () => update({ [key]: field.value }));
  watch([key], show);
  show();
  return field;
}
