// How each view is spread over panes. A view that is not named here gets one pane.

/**
 * @typedef {{title: string, view: string, only?: "pictures" | "text"}} Slot
 * @typedef {"part" | "method" | "why" | "steps" | "blank" | "focus" | "words" | "transformation"} Choice
 * @typedef {{title: string, slots?: Slot[], choices: Choice[], method?: string}} Layout
 */

/**
 * @param {string} view
 * @param {string} title
 * @returns {Layout}
 */
function automaton(view, title) {
  /** @type {Slot[]} */
  const slots = [
    { title: `${title} automaton`, view, only: "pictures" },
    { title: "Table and item sets", view, only: "text" },
  ];
  return { title, slots, choices: ["focus", "steps", "blank"], method: view };
}

/**
 * In the order of the tabs. `method` is the one whose conflicts the view marks.
 * @type {Record<string, Layout>}
 */
export const LAYOUTS = {
  check: { title: "Check", choices: [] },
  grammar: { title: "Grammar", choices: [] },
  sets: { title: "Sets", choices: ["why", "blank"] },
  aga: {
    title: "AGA",
    slots: [
      { title: "AGA", view: "aga", only: "pictures" },
      { title: "States", view: "aga", only: "text" },
    ],
    choices: ["part", "focus", "steps"],
  },
  raga: {
    title: "RAGA",
    slots: [
      { title: "RAGA", view: "raga", only: "pictures" },
      { title: "Tables", view: "tables" },
      { title: "AGA", view: "aga", only: "pictures" },
    ],
    choices: ["part", "focus", "steps"],
    method: "raga",
  },
  tables: {
    title: "Tables",
    slots: [
      { title: "Tables", view: "tables" },
      { title: "States", view: "raga", only: "text" },
    ],
    choices: ["part", "steps", "blank"],
    method: "raga",
  },
  ll1: { title: "LL(1)", choices: ["steps", "blank"], method: "ll1" },
  lr0: automaton("lr0", "LR(0)"),
  slr: automaton("slr", "SLR(1)"),
  lalr: automaton("lalr", "LALR(1)"),
  lr1: automaton("lr1", "LR(1)"),
  conflicts: { title: "Conflicts", choices: ["method"] },
  "min-dfa": { title: "Min. DFA", choices: ["steps"] },
  words: { title: "Words", choices: ["words"] },
  transform: { title: "Transform", choices: ["transformation", "steps"] },
  all: { title: "Report", choices: [] },
};
