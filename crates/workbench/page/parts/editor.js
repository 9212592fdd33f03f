// A text field with colours and errors in place. The field itself is transparent, and lies on a
// coloured copy of its text, so that typing, undo and screen readers work as they always do.

import { Latest } from "../lib/api.js";
import { capitalized, fill, h } from "../lib/dom.js";
import { shifted, styledLines } from "./marks.js";
import { problemLine } from "./problems.js";

/** @import { Problem, Range, Source } from "../lib/protocol.js" */
/** @import { Mark, Run } from "./marks.js" */

/** A longer text is edited without the copy. */
const LONGEST_COLOURED = 150_000;

export class Editor {
  #copy = h("div", { class: "copy", "aria-hidden": "true" });
  #summary = h("p", { class: "summary", role: "status" });
  #problems = h("div", { class: "problems" });
  #text = "";
  /** @type {Record<"colours" | "faults" | "lit", Mark[]>} */
  #marks = { colours: [], faults: [], lit: [] };
  /** @type {Map<number, Problem>} by line */
  #remarks = new Map();
  /** @type {string[]} what each line of the copy shows */
  #drawn = [];
  #field;
  #reader;

  /**
   * @param {string} label
   * @param {(text: string) => void} onInput
   */
  constructor(label, onInput) {
    const plain = { spellcheck: "false", autocapitalize: "off", autocomplete: "off", wrap: "off" };
    this.#field = h("textarea", { "aria-label": label, ...plain });
    const sheet = h("div", { class: "sheet" }, h("div", {}, this.#copy, this.#field));
    this.element = h("div", { class: "editor" }, sheet, this.#problems, this.#summary);
    this.#reader = new Latest(this.element);
    this.#field.addEventListener("input", () => {
      this.#follow();
      onInput(this.#text);
    });
    this.#draw();
  }

  get text() {
    return this.#text;
  }

  set text(text) {
    if (text === this.#text) return;
    this.#field.value = text;
    this.#field.setSelectionRange(0, 0);
    this.#marks = { colours: [], faults: [], lit: [] };
    this.#follow();
  }

  focus() {
    this.#field.focus();
  }

  /**
   * Has the text read, and shows how that went.
   * @param {Source} spec
   * @param {Source} [solution] that the text is an attempt at
   */
  async read(spec, solution) {
    const reply = await this.#reader.ask({ op: "read", spec, solution });
    if (!reply) return undefined;
    const colours = reply.highlights ?? [];
    this.#marks.colours = colours.map(([start, end, style]) => ({ start, end, style }));
    const reading = reply.summary && `read as ${reply.summary}`;
    const summary = reply.ok ? `${reading} · ${reply.size}` : reading;
    this.#summary.textContent = capitalized(summary ?? "");
    this.report(reply.problems, spec.name);
    return reply;
  }

  /**
   * @param {Problem[]} problems
   * @param {string} name is the `file` of those that are about this text
   */
  report(problems, name) {
    this.#marks.faults = [];
    this.#remarks.clear();
    const lines = problems.map((problem) => {
      const { range, line, severity } = problem;
      if (problem.file !== name || !range || !line) return problemLine(problem);
      // What is missing at the end of a line has no character of its own to underline.
      const isEmpty = !this.#text.slice(...range).trim();
      const start = isEmpty ? this.#text.slice(0, range[0]).trimEnd().length - 1 : range[0];
      this.#marks.faults.push({ start: Math.max(start, 0), end: range[1], style: severity });
      if (!this.#remarks.has(line)) this.#remarks.set(line, problem);
      return problemLine(problem, () => {
        this.#field.setSelectionRange(...range);
        this.#field.focus();
        this.#copy.children[line - 1]?.scrollIntoView({ block: "nearest" });
      });
    });
    fill(this.#problems, lines);
    this.#field.ariaInvalid = String(problems.some(({ severity }) => severity === "error"));
    this.#draw();
  }

  /** For a text that is no spec. */
  forgetReading() {
    this.#reader.cancel();
    this.#marks.colours = [];
    this.#summary.textContent = "";
    this.report([], "");
  }

  /** @param {Range[]} ranges */
  light(ranges) {
    if (ranges.length === 0 && this.#marks.lit.length === 0) return;
    this.#marks.lit = ranges.map(([start, end]) => ({ start, end, style: "lit" }));
    this.#draw();
    this.#copy.querySelector(".lit")?.scrollIntoView({ block: "nearest" });
  }

  #follow() {
    const [before, after] = [this.#text, this.#field.value];
    const { colours, faults } = this.#marks;
    this.#marks = {
      colours: shifted(colours, before, after),
      faults: shifted(faults, before, after),
      lit: [],
    };
    this.#remarks.clear();
    this.#text = after;
    this.#draw();
  }

  /** Replaces only the lines that have changed. */
  #draw() {
    const isLong = this.#text.length > LONGEST_COLOURED;
    this.element.classList.toggle("plain", isLong);
    const lines = styledLines(isLong ? "" : this.#text, Object.values(this.#marks).flat());
    const drawn = lines.map((runs, at) => JSON.stringify([runs, this.#remarks.get(at + 1)]));
    const old = [...this.#copy.children];
    lines.forEach((runs, at) => {
      if (drawn[at] === this.#drawn[at]) return;
      const line = drawLine(runs, this.#remarks.get(at + 1));
      if (old[at]) old[at].replaceWith(line);
      else this.#copy.append(line);
    });
    for (const line of old.slice(lines.length)) line.remove();
    this.#drawn = drawn;
    if (!isLong) this.#field.scrollTo(0, 0);
  }
}

/**
 * @param {Run[]} runs
 * @param {Problem} [problem]
 */
function drawLine(runs, problem) {
  const spans = runs.map(({ text, style }) => (style ? h("span", { class: style }, text) : text));
  const remark = problem?.severity === "error" && problem.message.replaceAll("`", "");
  return h("div", { "data-severity": problem?.severity, "data-remark": remark }, ...spans);
}
