// Links that carry work. It stands after the `#`, which a browser sends to no server.

import { state, update } from "./store.js";

/** @import { State } from "./store.js" */

/** What a link to each page carries, besides a spec and its input or a problem. */
const CHOICES = /** @type {const} */ ({
  views: ["view", "part", "conflictMethod"],
  run: ["method", "aspect", "part"],
  compare: ["solution", "attempt"],
  tutor: ["domain"],
});

export function makeLink() {
  const fields = new URLSearchParams({ page: state.page });
  const choices = Object.entries(CHOICES).find(([page]) => page === state.page)?.[1] ?? [];
  for (const key of choices) fields.set(key, state[key]);
  const lesson = state.lessons[state.domain];
  if (state.page === "tutor" && lesson) {
    fields.set("problem", lesson.problem);
    fields.set("word", lesson.word);
  } else if (["views", "run"].includes(state.page) && state.spec) {
    fields.set("name", state.spec.name);
    fields.set("spec", state.spec.text);
    if (state.input !== null) fields.set("input", state.input);
    for (const [name, text] of Object.entries(state.spec.files ?? {})) {
      fields.set(`file:${name}`, text);
    }
  }
  return `${location.origin}${location.pathname}#${fields}`;
}

/**
 * Takes the work out of the address, so that a reload keeps later edits.
 * @returns {Partial<State> | undefined} the work that it replaced, if there was any
 */
export function followLink() {
  const fields = new URLSearchParams(location.hash.slice(1));
  /** @type {Partial<State>} */
  const changes = {};
  for (const key of [/** @type {const} */ ("page"), ...Object.values(CHOICES).flat()]) {
    const value = fields.get(key);
    if (value !== null) changes[key] = value;
  }
  const [text, problem] = [fields.get("spec"), fields.get("problem")];
  if (text !== null) {
    const included = [...fields].filter(([key]) => key.startsWith("file:"));
    const files = Object.fromEntries(included.map(([key, own]) => [key.slice(5), own]));
    changes.spec = { name: fields.get("name") ?? "spec.raga", text, files };
    changes.good = null;
    changes.input = fields.get("input");
  }
  if (problem !== null) {
    const lesson = { problem, word: fields.get("word") ?? "", steps: [] };
    changes.lessons = { ...state.lessons, [changes.domain ?? state.domain]: lesson };
  }
  if (Object.keys(changes).length === 0) return undefined;
  const before = Object.fromEntries(Object.entries(state).filter(([key]) => key in changes));
  const replacesWork = state.spec && (changes.spec || changes.lessons || changes.attempt);
  history.replaceState(null, "", location.pathname);
  update(changes);
  return replacesWork ? before : undefined;
}
