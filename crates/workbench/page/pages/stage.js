// One step of a run: the tape, the stack, the state, the machine, the tree, the trace and the
// output, all together.

import { fill, h } from "../lib/dom.js";
import { identity, numbers, tagsOf } from "../lib/tags.js";
import { Pane } from "../parts/pane.js";
import { Player } from "../parts/player.js";

/** @import { Film, Source, Step } from "../lib/protocol.js" */
/** @typedef {{part: Element, due: number, joined: number}} Timed */

/**
 * @param {Pane} pane
 * @returns {Timed[]}
 */
function timed(pane) {
  return pane.parts.flatMap((part) => {
    const [[due], [joined]] = [numbers("step", tagsOf(part)), numbers("joined", tagsOf(part))];
    return due === undefined ? [] : [{ part, due, joined: joined ?? due }];
  });
}

/**
 * @param {string} name
 * @param {Node | string} title
 * @param {Node} content
 */
function gauge(name, title, content) {
  return h("div", { class: `gauge ${name}` }, h("h2", {}, title), content);
}

export class Stage {
  player = new Player((now) => this.#show(now));
  #machine = new Pane("machine");
  #tree = new Pane("tree");
  #trace = new Pane("trace");
  #tape = h("ol", { class: "cells" });
  #stack = h("ol", { class: "cells" });
  #stackTitle = h("span");
  #state = h("output");
  #action = h("output", { "aria-live": "polite" });
  #output = h("pre", { tabindex: 0, "aria-label": "Output" });
  #stackGauge = gauge("stack", this.#stackTitle, this.#stack);
  #stateGauge = gauge("state", "State", this.#state);
  #outputBox = h("section", { class: "pane output" }, h("header", {}, h("h2", {}, "Output")));
  /** @type {Film | undefined} */
  #film;
  /** @type {[Pane, Timed[]][]} */
  #growing = [];
  #now = 0;

  constructor() {
    this.#outputBox.append(this.#output);
    const gauges = h(
      "div",
      { class: "gauges" },
      gauge("tape", "Input", this.#tape),
      this.#stackGauge,
      this.#stateGauge,
      gauge("action", "Action", this.#action),
    );
    const boxes = [this.#machine, this.#tree, this.#trace].map((pane) => pane.element);
    const panes = h("div", { class: "panes of-spec" }, ...boxes, this.#outputBox);
    this.element = h("div", { class: "stage" }, gauges, panes);
    new ResizeObserver(() => this.#show(this.#now)).observe(this.element);
    document.addEventListener("keydown", (event) => {
      // In a pane the arrow keys pan.
      const inPane = event.target instanceof Element && event.target.matches(".viewport");
      if (!inPane || !event.key.startsWith("Arrow")) this.player.press(event);
    });
  }

  /**
   * Shows the end of the run, which is what someone wants to see who is typing its input.
   * @param {Film} film
   * @param {{spec: Source, part?: string, title: string}} machine
   */
  async load(film, { spec, part, title }) {
    this.#film = film;
    const cells = film.tape.map(({ text, kind }) =>
      h("li", {}, text.replace(/\s/g, "␣"), kind !== text && kind && h("small", {}, kind)),
    );
    fill(this.#tape, cells);
    this.#stackTitle.textContent = film.stack;
    this.#stackGauge.hidden = film.stack === null;
    this.#stateGauge.hidden = film.steps.every((step) => step.state === null);
    this.#outputBox.hidden = film.output === "";
    this.#trace.introduce("Trace");
    this.#trace.show(film.trace);
    if (film.tree) this.#tree.introduce("Tree");
    else this.#tree.close();
    this.#tree.show(film.tree ?? "");
    this.#growing = [this.#tree, this.#trace].map((pane) => [pane, timed(pane)]);
    if (film.machine) this.#machine.introduce(title, title + spec.name);
    else this.#machine.close();
    this.player.load(film.steps.length, Infinity);
    if (!film.machine) return;
    const output = film.machine === "ll1" ? {} : { only: "pictures" };
    await this.#machine.load({ op: "show", spec, part, view: film.machine, output });
    this.#show(this.#now);
  }

  /** @param {number} now */
  #show(now) {
    const [film, step] = [this.#film, this.#film?.steps[now]];
    if (!film || !step) return;
    this.#now = now;
    this.#showGauges(step);
    const isEnd = now === film.steps.length - 1;
    this.#action.className = isEnd ? `verdict ${film.verdict}` : step.conflict ? "conflict" : "";

    const before = film.steps[now - 1]?.written ?? 0;
    const fresh = film.output.slice(before, step.written);
    fill(this.#output, [film.output.slice(0, before), fresh && h("mark", {}, fresh)]);
    this.#output.scrollTop = this.#output.scrollHeight;

    for (const [pane, parts] of this.#growing) {
      for (const { part, due, joined } of parts) {
        part.classList.toggle("later", due > now);
        part.classList.toggle("loose", joined > now);
        part.classList.toggle("lit", due === now);
      }
      pane.reveal(parts.findLast(({ due }) => due === Math.min(now, film.steps.length - 2))?.part);
    }
    const isLit = (/** @type {Element} */ part) =>
      part.matches(".edge, .label")
        ? tagsOf(part).some((tag) => step.lit.includes(tag))
        : step.lit.includes(identity(part));
    for (const part of this.#machine.parts) part.classList.toggle("lit", isLit(part));
    this.#machine.reveal(this.#machine.parts.find((part) => part.matches(".node.lit, tr.lit")));
  }

  /** @param {Step} step */
  #showGauges({ cells: [first, end], stack, state, action }) {
    [...this.#tape.children].forEach((cell, at) => {
      cell.className = at < first ? "read" : at < end ? "lit" : "";
    });
    this.#tape.children[first]?.scrollIntoView({ block: "nearest", inline: "center" });
    const slots = (stack ?? []).map((text) => h("li", {}, text));
    fill(this.#stack, slots);
    this.#stack.scrollLeft = this.#stack.scrollWidth;
    this.#state.value = state ?? "";
    this.#action.value = action;
  }
}
