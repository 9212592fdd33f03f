// The page that runs the spec on an input.

import { Latest } from "../lib/api.js";
import { button, capitalized, fill, h, labelled, options } from "../lib/dom.js";
import { chooseFiles } from "../lib/files.js";
import { bound, state, update, watch } from "../lib/store.js";
import { downloadMenu } from "../parts/menu.js";
import { Pane } from "../parts/pane.js";
import { problemLine, problemLines } from "../parts/problems.js";
import { specStem } from "./spec.js";
import { Stage } from "./stage.js";

/** @import { Catalog, Problem } from "../lib/protocol.js" */

const MOST_INPUT_LINES = 5;

/** @param {Catalog} catalog */
export function runPage({ methods, aspects, formats }) {
  const input = h("textarea", { name: "input", rows: 1, spellcheck: "false" });
  const verdict = h("output", { class: "verdict" });
  const problems = h("div", { class: "problems" });
  const stage = new Stage();
  const pane = new Pane("aspect");
  const single = h("div", { class: "panes of-spec" }, pane.element);

  const select = (/** @type {string[][]} */ choices) => h("select", {}, ...options(choices));
  const methodChoices = select(methods.map(({ name, title }) => [name, title]));
  const method = labelled("Method", bound("method", methodChoices));
  const part = labelled("Section", bound("part", select([["parser"], ["scanner"]])));
  const aspect = bound("aspect", select([["steps"], ...aspects.map((name) => [name])]));

  const chosenPart = () => (state.parts.length > 1 ? state.part : state.parts[0]);
  const job = () => ({
    spec: state.good,
    input: state.input ?? "",
    method: state.method,
    part: chosenPart(),
  });
  const menu = downloadMenu(formats, () => [
    `${specStem()}-${state.aspect}`,
    {
      op: "run",
      ...job(),
      ...(state.aspect === "steps" ? { steps: true } : { show: state.aspect }),
    },
  ]);
  const load = async () => update({ input: (await chooseFiles())[0]?.text ?? "" });
  const element = h(
    "div",
    { class: "page run" },
    h(
      "div",
      { class: "bar input" },
      labelled("Input", input),
      verdict,
      button("Suggest", suggest, { title: "Make up an input that the spec accepts" }),
      button("Open", load, { title: "Take the input from a file" }),
    ),
    h(
      "div",
      { class: "bar" },
      h("div", { class: "controls" }, method, part, labelled("Show", aspect)),
      stage.player.element,
      menu,
    ),
    problems,
    stage.element,
    single,
  );
  const latest = new Latest(element);
  let seed = 0;

  async function suggest() {
    const reply = await latest.ask({ op: "sample", spec: state.good, seed: seed++ });
    if (!reply) return;
    if (reply.ok || state.input === null) update({ input: reply.input ?? "" });
    else fill(problems, problemLines(reply.problems));
  }

  /** @param {Problem} problem */
  function line(problem) {
    const { file, range } = problem;
    if (file !== "<input>" || !range) return problemLine(problem);
    return problemLine(problem, () => (input.focus(), input.setSelectionRange(...range)));
  }

  async function refresh() {
    const spec = state.good;
    stage.player.pause();
    if (input.value !== state.input) input.value = state.input ?? "";
    input.rows = Math.min(input.value.split("\n").length, MOST_INPUT_LINES);
    if (state.page !== "run" || !spec) {
      stage.element.hidden = single.hidden = true;
      return latest.cancel();
    }
    if (state.input === null) return suggest();
    const isScanner = chosenPart() === "scanner";
    [method.hidden, part.hidden] = [isScanner, state.parts.length < 2];
    const reply = await (state.aspect === "steps"
      ? latest.ask({ op: "steps", ...job() })
      : latest.ask({ op: "run", show: state.aspect, ...job() }));
    if (!reply) return;
    verdict.value = reply.verdict ?? "";
    verdict.className = `verdict ${verdict.value}`;
    fill(problems, reply.problems.map(line));
    stage.element.hidden = !reply.ok || !("steps" in reply);
    single.hidden = !reply.ok || "steps" in reply;
    if (!reply.ok) return;
    if ("steps" in reply) {
      const title = isScanner
        ? "Scanner"
        : methods.find(({ name }) => name === state.method)?.title;
      return stage.load(reply, { spec, part: chosenPart(), title: title ?? "" });
    }
    pane.introduce(capitalized(state.aspect));
    pane.show(reply.html ?? "");
  }

  input.addEventListener("input", () => update({ input: input.value }));
  watch(["page", "good", "input", "method", "part", "aspect"], refresh);
  return element;
}
