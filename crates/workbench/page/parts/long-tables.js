// A browser needs seconds to lay out the table of a real language, so the rows of a long table
// come in as the user scrolls to them.

import { h } from "../lib/dom.js";

const CELLS_AT_ONCE = 2000;
/** So many characters take about as long as a cell. */
const CHARACTERS_PER_CELL = 10;

/**
 * Takes the next rows to show out of a list.
 * @param {HTMLTableRowElement[]} rows
 */
function takeBatch(rows) {
  let cost = 0;
  const last = rows.findIndex((row) => {
    cost += row.cells.length + (row.textContent ?? "").length / CHARACTERS_PER_CELL;
    return cost > CELLS_AT_ONCE;
  });
  return rows.splice(0, last < 0 ? rows.length : last + 1);
}

export class LongTables {
  /** @type {Map<Element, {body: Element, waiting: HTMLTableRowElement[]}>} by the end mark */
  #tables = new Map();
  #observer;

  /** @param {Element} viewport */
  constructor(viewport) {
    const reached = (/** @type {IntersectionObserverEntry[]} */ entries) => {
      for (const entry of entries) if (entry.isIntersecting) this.#extend(entry.target);
    };
    this.#observer = new IntersectionObserver(reached, { root: viewport, rootMargin: "400px" });
  }

  /** @param {DocumentFragment} content is about to be shown */
  shorten(content) {
    this.#observer.disconnect();
    this.#tables.clear();
    for (const body of content.querySelectorAll("tbody")) {
      const waiting = [...body.rows];
      takeBatch(waiting);
      if (waiting.length === 0) continue;
      for (const row of waiting) row.remove();
      const end = h("div", { class: "more-rows" });
      body.parentElement?.after(end);
      this.#tables.set(end, { body, waiting });
      this.#observer.observe(end);
    }
  }

  /** @param {Element} part */
  bringIn(part) {
    const row = part.closest("tr");
    for (const [end, { waiting }] of this.#tables) {
      while (row && waiting.includes(row)) this.#extend(end);
    }
  }

  /** @param {Element} end */
  #extend(end) {
    const table = this.#tables.get(end);
    if (!table) return;
    table.body.append(...takeBatch(table.waiting));
    // To observe it anew asks whether it is still in sight.
    this.#observer.unobserve(end);
    if (table.waiting.length > 0) this.#observer.observe(end);
    else end.remove();
  }
}
