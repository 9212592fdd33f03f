// A titled box that shows one document of the library, with pan and zoom.

import { Latest } from "../lib/api.js";
import { fill, h, parseDocument, signButton } from "../lib/dom.js";
import { LongTables } from "./long-tables.js";
import { Player } from "./player.js";
import { problemLines, prose } from "./problems.js";
import { Zoom } from "./zoom.js";

/** @import { DocumentRequest, Problem } from "../lib/protocol.js" */

export class Pane {
  /** @type {Element[]} all that have tags, also those of rows that are not yet shown */
  parts = [];
  content = h("div", { class: "content" });
  viewport = h("div", { class: "viewport", tabindex: 0, role: "group" }, this.content);
  #title = h("h2");
  #problems = h("div", { class: "problems" });
  #zoom = new Zoom(this.viewport, this.content);
  #tables = new LongTables(this.viewport);
  /** @type {HTMLElement[]} */
  #frames = [];
  #player = new Player((now) => this.#frames.forEach((frame, at) => (frame.hidden = at !== now)));
  #html = "";
  #asked = "";
  #topic = "";
  #latest;

  /** @param {string} name */
  constructor(name) {
    const enlarge = signButton("⤢", "Enlarge", () => {
      enlarge.ariaPressed = String(this.element.classList.toggle("enlarged"));
    });
    const header = h(
      "header",
      {},
      this.#title,
      this.#player.element,
      signButton("−", "Zoom out", () => this.#zoom.step(-1)),
      signButton("+", "Zoom in", () => this.#zoom.step(1)),
      signButton("▣", "Fit", () => this.#zoom.fit()),
      enlarge,
    );
    const attributes = { class: "pane", "data-pane": name };
    this.element = h("section", attributes, header, this.#problems, this.viewport);
    this.#latest = new Latest(this.element);
    this.#player.element.hidden = true;
    document.addEventListener("keydown", (event) => this.#player.press(event));
  }

  /**
   * Another topic starts afresh, and the same one keeps its zoom and its place.
   * @param {string} title
   * @param {string} [topic]
   */
  introduce(title, topic = title) {
    this.element.hidden = false;
    this.#title.textContent = this.viewport.ariaLabel = title;
    if (topic === this.#topic) return;
    this.#topic = topic;
    this.#zoom.reset();
    this.show("");
  }

  close() {
    this.#latest.cancel();
    this.introduce("");
    this.element.hidden = true;
  }

  /**
   * Tells whether the pane now shows the answer to this request.
   * @param {DocumentRequest} request
   */
  async load(request) {
    const asked = JSON.stringify(request);
    if (asked === this.#asked) return true;
    this.#asked = "";
    const reply = await this.#latest.ask(request);
    if (!reply) return false;
    this.show(reply.html ?? "", reply.problems);
    if (reply.ok) this.#asked = asked;
    return reply.ok;
  }

  /**
   * @param {string} html
   * @param {Problem[]} [problems]
   */
  show(html, problems = []) {
    this.#asked = "";
    fill(this.#problems, problemLines(problems));
    if (html === this.#html) return;
    this.#html = html;
    const content = parseDocument(html);
    this.parts = [...content.querySelectorAll("[data-tags]")];
    this.#frames = [...content.querySelectorAll("section")];
    for (const paragraph of content.querySelectorAll("p:not([class])")) {
      fill(paragraph, prose(paragraph.textContent ?? ""));
    }
    this.#tables.shorten(content);
    const blocks = [...(content.firstElementChild?.children ?? [])];
    if (blocks.length === 0) {
      content.firstElementChild?.append(h("p", { class: "note" }, "There is no figure to show."));
    }
    const isPicture = blocks.length === 1 && blocks[0]?.matches("figure:has(> svg:only-child)");
    this.content.classList.toggle("picture", Boolean(isPicture));
    this.#player.element.hidden = this.#frames.length === 0;
    this.#player.load(Math.max(this.#frames.length, 1), 0);
    this.content.replaceChildren(content);
    this.#zoom.settle();
  }

  /**
   * Scrolls only if the part is out of sight.
   * @param {Element | null | undefined} part
   * @param {ScrollLogicalPosition} [block]
   */
  reveal(part, block) {
    if (!part) return;
    this.#tables.bringIn(part);
    const [own, room] = [part.getBoundingClientRect(), this.viewport.getBoundingClientRect()];
    const isRow = part instanceof HTMLTableRowElement;
    const header = part.closest("table")?.tHead?.offsetHeight ?? 0;
    const fitsDown = own.top >= room.top + header && own.bottom <= room.bottom;
    const fitsAcross = isRow || (own.left >= room.left && own.right <= room.right);
    if (fitsDown && fitsAcross && !block) return;
    const { scrollLeft } = this.viewport;
    part.scrollIntoView({ block: block ?? "center", inline: block ? "nearest" : "center" });
    if (isRow) this.viewport.scrollLeft = scrollLeft;
  }
}
