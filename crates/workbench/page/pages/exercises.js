// The page that makes exam exercises: parameters, candidates, an editor for one, and the sheets.

import { ask, Latest } from "../lib/api.js";
import { button, fill, h, labelled, options } from "../lib/dom.js";
import { chooseFiles, save } from "../lib/files.js";
import { bound, state, update, watch } from "../lib/store.js";
import { Editor } from "../parts/editor.js";
import { downloadMenu } from "../parts/menu.js";
import { Pane } from "../parts/pane.js";
import { problemLines } from "../parts/problems.js";
import { toast } from "../parts/toast.js";
import { exerciseForm } from "./exercise-form.js";

/** @import { Candidate, Catalog } from "../lib/protocol.js" */

/** What the library calls the first text of a request. */
const EDITED = "exercise 1";
const SHEETS = [
  ["question", "questions"],
  ["solution", "solutions"],
  ["both", "questions and solutions"],
];

/**
 * @param {number} index
 * @param {Partial<Candidate> & {leftOut?: boolean}} changes
 */
function change(index, changes) {
  const changed = state.candidates.map((one, at) => (at === index ? { ...one, ...changes } : one));
  update({ candidates: changed });
}

/** @param {Candidate} candidate */
function factList({ facts: [first, ...others], faults }) {
  const pairs = others.map(([name, value]) =>
    h("div", { "data-fact": name }, h("dt", {}, name), h("dd", {}, value)),
  );
  const warnings = faults.map((fault) => h("p", { class: "problem warning" }, fault));
  return [h("pre", {}, first?.[1]), h("dl", {}, ...pairs), ...warnings];
}

/** @param {Catalog} catalog */
export function exercisesPage(catalog) {
  const form = exerciseForm(catalog.exercises);
  const problems = h("div", { class: "problems" });
  const cards = h("ol", { class: "cards", "aria-label": "Candidates" });
  const preview = new Pane("sheet");
  const editor = new Editor("Exercise", (text) => change(chosen, { text }));
  const editorTitle = h("h2");
  const [generator, assessor] = [new Latest(cards), new Latest(preview.element)];
  let chosen = 0;

  /** @param {string[]} exercises */
  const sheets = (exercises) => ({
    op: /** @type {const} */ ("sheets"),
    exercises,
    cyk: form.wanted().cyk,
    options: { sheet: state.sheet, title: state.sheetTitle || null },
  });

  /** @param {{candidates?: Candidate[], problems: import("../lib/protocol.js").Problem[]}} reply */
  function receive({ candidates, problems: told }) {
    fill(problems, problemLines(told));
    if (!candidates) return;
    const before = state.candidates;
    const replace = (/** @type {Candidate[]} */ all) => ((chosen = 0), update({ candidates: all }));
    if (before.length > 0) toast(["The candidates are replaced."], () => replace(before));
    replace(candidates);
  }

  async function generate() {
    const reply = await generator.ask({ op: "generate", wanted: form.wanted() });
    if (reply) receive(reply);
  }

  async function open() {
    receive(await ask(sheets((await chooseFiles()).map(({ text }) => text))));
  }

  /**
   * @param {Candidate & {leftOut?: boolean}} candidate
   * @param {number} index
   */
  function card(candidate, index) {
    const choose = () => ((chosen = index), refresh());
    const use = h("input", { type: "checkbox", id: `use-${index}`, checked: !candidate.leftOut });
    use.addEventListener("change", () => change(index, { leftOut: !use.checked }));
    const name = button(`No. ${index + 1}`, choose, { id: `choose-${index}` });
    const header = h("header", {}, name, labelled("Use", use));
    const element = h(
      "li",
      { "aria-current": index === chosen && "true" },
      header,
      ...factList(candidate),
    );
    element.addEventListener("click", (event) => {
      if (!event.composedPath().includes(header)) void choose();
    });
    return element;
  }

  async function refresh() {
    if (state.page !== "exercises") return;
    const focused = cards.contains(document.activeElement) && document.activeElement?.id;
    fill(cards, state.candidates.map(card));
    if (focused) document.getElementById(focused)?.focus();
    const [index, candidate] = [chosen, state.candidates[chosen]];
    editing.hidden = !candidate;
    if (!candidate) return generate();
    editorTitle.textContent = `Edit No. ${index + 1}`;
    editor.text = candidate.text;
    preview.introduce(`The sheet of No. ${index + 1}`, `${index} ${state.sheet}`);
    assessor.cancel();
    const reading = await editor.read({ name: EDITED, text: candidate.text });
    const reply = reading && (await assessor.ask(sheets([candidate.text])));
    if (!reply) return;
    editor.report(reply.problems, EDITED);
    panes.classList.toggle("stale", !reply.ok);
    if (reply.ok) preview.show(reply.html ?? "");
    const unscored = { facts: candidate.facts.slice(0, 1), faults: ["it has an error"] };
    const { facts, faults } = reply.candidates?.[0] ?? unscored;
    if (JSON.stringify([facts, faults]) !== JSON.stringify([candidate.facts, candidate.faults])) {
      change(index, { facts, faults });
    }
  }

  const submit = h("button", { class: "primary" }, "Generate");
  const opener = button("Open", open, { title: "Open exercises that were saved" });
  form.element.append(h("div", { class: "controls" }, submit, opener));
  form.element.addEventListener("submit", (event) => (event.preventDefault(), void generate()));
  const saveOne = () => save(`exercise-${chosen + 1}`, { extension: "raga", text: editor.text });
  const editorBar = h("div", { class: "bar" }, editorTitle, button("Save", saveOne));
  const editing = h("section", { class: "side" }, editorBar, editor.element);
  const controls = h(
    "div",
    { class: "controls" },
    labelled("Sheet", bound("sheet", h("select", {}, ...options(SHEETS)))),
    labelled("Title", bound("sheetTitle", h("input", { placeholder: "Course and date" }))),
  );
  const menu = downloadMenu(catalog.formats, () => [
    `exercises-${state.sheet}`,
    sheets(state.candidates.filter(({ leftOut }) => !leftOut).map(({ text }) => text)),
  ]);
  const panes = h("div", { class: "panes" }, preview.element);
  watch(["page", "candidates", "sheet", "sheetTitle"], refresh);
  return h(
    "div",
    { class: "page split exercises" },
    h("div", { class: "column" }, form.element, editing),
    h(
      "div",
      { class: "result" },
      problems,
      cards,
      h("div", { class: "bar" }, controls, menu),
      panes,
    ),
  );
}
