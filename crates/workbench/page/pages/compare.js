// The page that compares two grammars.

import { Latest } from "../lib/api.js";
import { button, h, labelled, options } from "../lib/dom.js";
import { chooseFiles, save } from "../lib/files.js";
import { state, update, watch } from "../lib/store.js";
import { Editor } from "../parts/editor.js";
import { downloadMenu } from "../parts/menu.js";
import { Pane } from "../parts/pane.js";

/** @import { Catalog } from "../lib/protocol.js" */
/** @typedef {"solution" | "attempt"} Side */

/** @param {Side} side */
const source = (side) => ({ name: side, text: state[side] });

/**
 * @param {Side} side
 * @param {string} title
 */
function column(side, title) {
  const set = (/** @type {string | undefined} */ text) => update({ [side]: text ?? "" });
  const editor = new Editor(title, set);
  const bar = h(
    "div",
    { class: "bar" },
    h("h2", {}, title),
    button("Take the spec", () => set(state.spec?.text), { title: "Copy it from the Views page" }),
    button("Open", async () => set((await chooseFiles())[0]?.text)),
    button("Save", () => save(side, { extension: "raga", text: state[side] })),
  );
  return { editor, element: h("section", { class: "side" }, bar, editor.element) };
}

/** @param {Catalog} catalog */
export function comparePage({ formats }) {
  const [solution, attempt] = [column("solution", "Solution"), column("attempt", "Attempt")];
  const pane = new Pane("comparison");
  const verdict = h("output", { class: "verdict" });
  const stages = [
    ["all", "all that is known"],
    ["counterexample", "a counterexample"],
    ["verdict", "only the verdict"],
  ];
  const feedback = h("select", {}, ...options(stages));
  const request = () => ({
    op: /** @type {const} */ ("compare"),
    solution: source("solution"),
    attempt: source("attempt"),
    feedback: [feedback.value],
  });
  const swap = button("Swap", () => update({ solution: state.attempt, attempt: state.solution }));
  const controls = h("div", { class: "controls" }, verdict, labelled("Tell", feedback), swap);
  const menu = downloadMenu(formats, () => ["comparison", request()]);
  const panes = h("div", { class: "panes" }, pane.element);
  const result = h("div", { class: "result" }, h("div", { class: "bar" }, controls, menu), panes);
  const latest = new Latest(pane.element);
  pane.introduce("Do they have the same language?");

  async function refresh() {
    latest.cancel();
    if (state.page !== "compare") return;
    [solution.editor.text, attempt.editor.text] = [state.solution, state.attempt];
    const readings = await Promise.all([
      solution.editor.read(source("solution")),
      attempt.editor.read(source("attempt"), source("solution")),
    ]);
    if (readings.includes(undefined)) return;
    // An old verdict must not be taken for that on the new text.
    verdict.value = "";
    panes.classList.toggle("stale", !readings.every((reading) => reading?.ok));
    const reply = panes.matches(".stale") ? undefined : await latest.ask(request());
    if (!reply) return;
    verdict.value = reply.result?.verdict ?? "";
    verdict.className = `verdict ${verdict.value}`;
    pane.show(reply.html ?? "", reply.problems);
  }

  feedback.addEventListener("change", () => void refresh());
  watch(["page", "solution", "attempt"], refresh);
  const sides = h("div", { class: "column" }, solution.element, attempt.element);
  return h("div", { class: "page split compare" }, sides, result);
}
