// The page on which a student solves a problem step by step. Each request carries all the steps.

import { ask, Latest } from "../lib/api.js";
import { button, capitalized, fill, h, labelled, options } from "../lib/dom.js";
import { chooseFiles } from "../lib/files.js";
import { bound, state, update, watch } from "../lib/store.js";
import { Editor } from "../parts/editor.js";
import { problemLines, prose } from "../parts/problems.js";
import { toast } from "../parts/toast.js";
import { drawBoard } from "./board.js";

/** @import { Catalog, Judgement } from "../lib/protocol.js" */

/** @param {Judgement} judgement */
function judgementLine({ accepted, diagnosis, message }) {
  const verdict = accepted ? "accepted" : diagnosis === "undecided" ? "undecided" : "rejected";
  const word = { accepted: "Right", undecided: "Undecided", rejected: "Not yet" }[verdict];
  const badge = h("span", { class: `verdict ${verdict}`, title: diagnosis }, word);
  return h("p", {}, badge, " ", ...prose(capitalized(message)));
}

/** @param {Catalog} catalog */
export function tutorPage({ domains }) {
  const domain = () => domains.find(({ name }) => name === state.domain) ?? domains[0];
  const example = () => ({
    problem: domain()?.example ?? "",
    word: domain()?.example_word ?? "",
    steps: [],
  });
  const work = () => state.lessons[state.domain] ?? example();
  /** @param {Partial<ReturnType<typeof work>>} changes */
  const change = (changes) =>
    update({ lessons: { ...state.lessons, [state.domain]: { ...work(), ...changes } } });
  /** @param {Partial<ReturnType<typeof work>>} changes */
  const pose = (changes) => {
    const before = state.lessons;
    if (work().steps.length > 0)
      toast(["The steps are cleared."], () => update({ lessons: before }));
    feedback.replaceChildren();
    change({ ...changes, steps: [] });
  };
  const request = (steps = work().steps, more = {}) => ({
    op: /** @type {const} */ ("tutor"),
    lesson: {
      domain: domain()?.name,
      problem: work().problem,
      word: (domain()?.needs_word && work().word) || undefined,
      steps,
      ...more,
    },
  });

  const editor = new Editor("Problem", (problem) => pose({ problem }));
  const word = h("input", { name: "word", spellcheck: "false" });
  const wordField = labelled("Word", word);
  word.addEventListener("input", () => pose({ word: word.value }));
  const task = h("h2");
  const progress = h("output");
  const given = h("pre", { class: "given", tabindex: 0, "aria-label": "Given" });
  const board = h("div", { class: "board" });
  const feedback = h("div", { class: "feedback", role: "status" });
  const syntax = h("p", { class: "syntax" });
  const history = h("ol", { class: "history", "aria-label": "Your steps" });
  const entry = h("textarea", { name: "step", rows: 1, spellcheck: "false" });
  const desk = h("div", { class: "desk" });
  const latest = new Latest(desk);
  let hintsShown = 0;
  /** Steps are judged one after the other, since each builds on those before. */
  let queue = Promise.resolve();

  /**
   * @param {string} step
   * @param {HTMLInputElement | HTMLTextAreaElement} field
   */
  function submit(step, field) {
    if (field.dataset.sent === step) return;
    field.dataset.sent = step;
    queue = queue.then(async () => {
      const before = work();
      const reply = await ask(request([...before.steps, step]));
      const judgement = reply.lesson?.steps.at(-1);
      if (JSON.stringify(before) !== JSON.stringify(work())) return;
      fill(feedback, judgement ? [judgementLine(judgement)] : problemLines(reply.problems));
      field.ariaInvalid = String(!judgement?.accepted);
      if (!judgement?.accepted || field === entry) delete field.dataset.sent;
      if (!judgement?.accepted) return;
      if (field === entry) entry.value = "";
      change({ steps: [...before.steps, step] });
    });
  }

  async function hint() {
    const { lesson, problems } = await ask(request(work().steps, { hints: true }));
    if (!lesson) return fill(feedback, problemLines(problems));
    const hints = lesson.hints.slice(0, ++hintsShown);
    const lines = hints.map((text) => h("p", { class: "hint" }, ...prose(text)));
    const next = hintsShown >= lesson.hints.length && lesson.next;
    fill(feedback, [...lines, next && button("Do this step", () => submit(next, entry))]);
  }

  async function solve() {
    const { lesson, problems } = await ask(request(work().steps, { solution: true }));
    const items = lesson?.solution.map(({ step, explanation }) =>
      h("li", {}, h("pre", {}, step), ...prose(explanation)),
    );
    fill(feedback, items ? [h("ol", { class: "solution" }, ...items)] : problemLines(problems));
  }

  async function refresh() {
    if (state.page !== "tutor") return;
    const { problem, steps } = work();
    [editor.text, hintsShown, wordField.hidden] = [problem, 0, !domain()?.needs_word];
    if (word.value !== work().word) word.value = work().word;
    if (domain()?.needs_spec) void editor.read({ name: "problem", text: problem });
    else editor.forgetReading();
    const reply = await latest.ask(request());
    if (!reply) return;
    desk.classList.toggle("stale", !reply.ok);
    if (!reply.ok) return fill(feedback, problemLines(reply.problems));
    const { lesson } = reply;
    task.textContent = lesson.task;
    fill(syntax, prose(lesson.syntax));
    const left = lesson.remaining === null ? "" : `${lesson.remaining} to go`;
    progress.value = lesson.finished ? "Finished" : left;
    progress.className = lesson.finished ? "verdict accepted" : "";
    given.textContent = lesson.given.join("\n");
    drawBoard(board, lesson, steps.length > 0, submit);
    entry.rows = lesson.grid || !domain()?.needs_spec ? 1 : 4;
    fill(
      history,
      steps.map((step) => h("li", {}, step)),
    );
    feedback.querySelector(".conclusion")?.remove();
    if (lesson.conclusion)
      feedback.append(h("p", { class: "conclusion" }, ...prose(lesson.conclusion)));
  }

  const check = () => entry.value.trim() && submit(entry.value, entry);
  entry.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || (entry.rows > 1 && !event.ctrlKey && !event.metaKey)) return;
    event.preventDefault();
    check();
  });
  const undo = () => (feedback.replaceChildren(), change({ steps: work().steps.slice(0, -1) }));
  const picker = h("select", {}, ...options(domains.map(({ name, title }) => [name, title])));
  const sources = h(
    "div",
    { class: "bar" },
    h("h2", {}, "Problem"),
    button("Example", () => pose(example())),
    button("Take the spec", () => pose({ problem: state.spec?.text ?? "" })),
    button("Open", async () => pose({ problem: (await chooseFiles())[0]?.text ?? "", word: "" })),
  );
  const column = h(
    "div",
    { class: "column" },
    h("div", { class: "bar wide" }, labelled("Topic", bound("domain", picker))),
    h(
      "section",
      { class: "side" },
      sources,
      editor.element,
      h("div", { class: "bar wide" }, wordField),
    ),
    history,
  );
  const tools = h(
    "div",
    { class: "bar input" },
    labelled("Step", entry),
    button("Check", check, { class: "primary" }),
    button("Hint", hint),
    button("Undo", undo),
    button("Start again", () => pose({})),
    button("Solution", solve),
  );
  desk.append(
    h("header", {}, task, progress),
    h("div", { class: "work" }, given, board),
    feedback,
    tools,
    syntax,
  );
  watch(["domain"], () => feedback.replaceChildren());
  watch(["page", "domain", "lessons"], refresh);
  return h("div", { class: "page split tutor" }, column, desk);
}
