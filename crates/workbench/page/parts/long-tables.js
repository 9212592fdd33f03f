// A browser needs seconds to lay out the table of a real language, so the rows of a long table
// come in as the user scrolls to them.

import { h } from "../lib/dom.js";

const CELLS_AT_ONCE = 5000;

export class LongTables {
  /** @type {Map<Element, {body: Element, waiting: Element[], batch: number}>} by the end mark */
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
      const batch = Math.ceil(CELLS_AT_ONCE / Math.max(body.rows[0]?.cells.length ?? 0, 25));
      const waiting = [...body.rows].slice(batch);
      if (waiting.length === 0) continue;
      for (const row of waiting) row.remove();
      const end = h("div", { class: "more-rows" });
      body.parentElement?.after(end);
      this.#tables.set(end, { body, waiting, batch });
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
    table.body.append(...table.waiting.splice(0, table.batch));
    // To observe it anew asks whether it is still in sight.
    this.#observer.unobserve(end);
    if (table.waiting.length > 0) this.#observer.observe(end);
    else end.remove();
  }
}
