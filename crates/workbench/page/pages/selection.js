// Choosing a state, a row or a production lights up what belongs to it in every pane.

import { button, fill, h, isTaken } from "../lib/dom.js";
import { identity, numbers, tagsOf } from "../lib/tags.js";

/** @import { Pane } from "../parts/pane.js" */

const CHOOSABLE = "g.node[data-tags], tr[data-tags], td.conflict[data-tags]";
const MOST_BUTTONS = 4;

export class Selection {
  /** Names what is chosen, and leads to the explanations of conflicts. */
  element = h("div", { class: "selection", role: "status" });
  /** @type {Element | undefined} */
  #chosen;
  #panes;
  #light;
  #explain;

  /**
   * @param {Pane[]} panes
   * @param {(productions: number[]) => void} light
   * @param {(conflict: number) => void} explain
   */
  constructor(panes, light, explain) {
    this.#panes = panes;
    this.#light = light;
    this.#explain = explain;
    for (const pane of panes) {
      pane.viewport.addEventListener("click", ({ target }) => {
        const part = target instanceof Element ? target.closest(CHOOSABLE) : null;
        if (!part) return;
        if (part.matches("td")) this.#open(part);
        else this.choose(part === this.#chosen ? undefined : part);
      });
      pane.viewport.addEventListener("keydown", (event) => this.#press(event, pane));
    }
  }

  /** Brings the panes into line after one of them has changed. */
  refresh() {
    const isThere = this.#panes.some(({ parts }) => this.#chosen && parts.includes(this.#chosen));
    this.choose(isThere ? this.#chosen : undefined);
  }

  /** @param {Element | undefined} chosen */
  choose(chosen) {
    const hadOne = this.#chosen !== undefined;
    this.#chosen = chosen;
    const all = this.#panes.flatMap(({ parts }) => parts);
    const tag = chosen && identity(chosen);
    // A row of a table may know less about its state than the state's box does.
    const related = new Set((tag ? all.filter((p) => identity(p) === tag) : []).flatMap(tagsOf));
    const belongs = (/** @type {Element} */ part) => {
      const tags = tagsOf(part);
      const isMember = tags[0]?.startsWith("aga-") && related.has(tags[0]);
      return Boolean(tag && (tags.includes(tag) || isMember));
    };
    for (const pane of chosen || hadOne ? this.#panes : []) {
      for (const part of pane.parts) part.classList.toggle("lit", belongs(part));
      const isHere = chosen && pane.parts.includes(chosen);
      pane.reveal(isHere ? chosen : pane.parts.find((part) => part.matches(".lit")));
    }
    this.#light(numbers("production", related));

    const tags = chosen ? related : all.filter((part) => part.matches(".conflict")).flatMap(tagsOf);
    const conflicts = [...new Set(numbers("conflict", tags))].sort((a, b) => a - b);
    const buttons = conflicts
      .slice(0, MOST_BUTTONS)
      .map((number) => button(`Conflict ${number}`, () => this.#explain(number)));
    const more = conflicts.length - buttons.length;
    const rest =
      more > 0 && button(`${more} more`, () => this.#explain(conflicts[MOST_BUTTONS] ?? 1));
    const name = chosen?.querySelector("text, td")?.textContent ?? chosen?.textContent;
    fill(this.element, [name && h("span", { class: "chosen" }, name), ...buttons, rest]);
  }

  /** @param {Element} part */
  #open(part) {
    const [conflict] = numbers("conflict", tagsOf(part));
    if (conflict !== undefined) this.#explain(conflict);
  }

  /**
   * @param {KeyboardEvent} event
   * @param {Pane} pane
   */
  #press(event, pane) {
    if (isTaken(event)) return;
    if (event.key === "Escape") this.choose(undefined);
    if (event.key === "Enter" && this.#chosen) this.#open(this.#chosen);
    const move = { n: 1, p: -1 }[event.key];
    if (!move) return;
    const parts = pane.parts.filter((part) => part.matches(CHOOSABLE));
    const at = parts.findIndex((part) => part === this.#chosen);
    this.choose(parts.at((at < 0 ? Math.min(move, 0) : at + move) % parts.length));
  }
}
