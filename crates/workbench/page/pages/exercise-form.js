// The parameters of a set of exercises. A field that is left empty keeps its default.

import { fill, h, labelled, options } from "../lib/dom.js";
import { state, update } from "../lib/store.js";

/** @import { Catalog } from "../lib/protocol.js" */

const CONSTRAINTS = {
  max_rules: "Most rules",
  max_per_cell: "Most per cell",
  max_entries: "Most entries",
  min_forced: "Least forced",
};

/**
 * @template {HTMLInputElement | HTMLSelectElement} Field
 * @param {string} name
 * @param {Field} field
 */
function remembered(name, field) {
  field.name = name;
  field.value = state.exerciseForm[name] ?? field.value;
  field.addEventListener("input", () => {
    update({ exerciseForm: { ...state.exerciseForm, [name]: field.value } });
  });
  return field;
}

/**
 * @param {string} name
 * @param {string} title
 * @param {number} [usual]
 */
function numberField(name, title, usual) {
  const field = h("input", { type: "number", min: 0, placeholder: usual ?? "auto" });
  return labelled(title, remembered(name, field));
}

/**
 * @param {string} name
 * @param {string} title
 * @param {string[][]} choices
 */
function choiceField(name, title, choices) {
  return labelled(title, remembered(name, h("select", {}, ...options(choices))));
}

/**
 * @param {string} name
 * @param {string} title
 */
function rangeField(name, title) {
  const attributes = { placeholder: "auto", title: "A number, or a range such as 8..10" };
  const field = h("input", { ...attributes, pattern: "\\d+|\\d*\\.\\.\\d*" });
  return labelled(title, remembered(name, field));
}

/** @param {Catalog["exercises"]} catalog */
export function exerciseForm({ kinds, cyk }) {
  const tasks = kinds.flatMap((kind) => kind.tasks.map(({ name, title }) => [name, title]));
  const task = choiceField("task", "Task", tasks);
  const own = h("div", { class: "fields" });
  const counts = [numberField("count", "How many", 6), numberField("seed", "Seed", 1)];
  const element = h("form", {}, task, h("div", { class: "fields" }, ...counts), own);
  const text = (/** @type {string} */ name) => String(new FormData(element).get(name) ?? "");
  const number = (/** @type {string} */ name) => (text(name) ? Number(text(name)) : undefined);
  const kind = () => kinds.find((one) => one.tasks.some(({ name }) => name === text("task")));

  const cykFields = () => [
    numberField("cyk.variables", "Variables", cyk.variables),
    numberField("cyk.terminals", "Terminals", cyk.terminals),
    numberField("cyk.length", "Word length", cyk.length),
    ...Object.entries(CONSTRAINTS).map(([key, title]) =>
      numberField(key, title, cyk.constraints[key]),
    ),
    choiceField("outside", "The word is", [
      ["", "in L(G)"],
      ["yes", "outside"],
    ]),
    choiceField("best", "Candidates", [
      ["yes", "best"],
      ["", "equally hard"],
    ]),
  ];
  const drillFields = () => [
    numberField("variables", "Variables"),
    numberField("terminals", "Terminals"),
    numberField("length", "Length"),
    numberField("max_rhs", "Longest rule"),
    rangeField("rules", "Rules"),
    rangeField("size", `Size in ${kind()?.unit}`),
    ...(kind()?.traps ?? []).map(({ name, about }) => {
      const field = choiceField(`trap.${name}`, `Trap: ${name}`, [
        ["", "auto"],
        ["set"],
        ["avoid"],
      ]);
      field.title = about;
      return field;
    }),
  ];
  const showFields = () => fill(own, kind()?.name === "cyk" ? cykFields() : drillFields());
  task.addEventListener("change", showFields);
  showFields();

  const cykWishes = () => ({
    variables: number("cyk.variables"),
    terminals: number("cyk.terminals"),
    length: number("cyk.length"),
    outside: text("outside") === "yes",
    best: text("best") === "yes",
    constraints: Object.fromEntries(Object.keys(CONSTRAINTS).map((key) => [key, number(key)])),
  });
  const traps = (/** @type {string} */ wish) =>
    (kind()?.traps ?? []).map(({ name }) => name).filter((name) => text(`trap.${name}`) === wish);
  const wanted = () => ({
    task: text("task"),
    count: number("count") ?? 6,
    seed: number("seed"),
    cyk: cykWishes(),
    demands: {
      ...Object.fromEntries(
        ["variables", "terminals", "length", "max_rhs"].map((key) => [key, number(key)]),
      ),
      rules: text("rules") || undefined,
      size: text("size") || undefined,
      traps: traps("set").length > 0 ? traps("set") : undefined,
      avoid: traps("avoid"),
    },
  });
  return { element, wanted };
}
