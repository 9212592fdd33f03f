// Menus, and the one that downloads a result in any format.

import { ask } from "../lib/api.js";
import { button, h } from "../lib/dom.js";
import { save } from "../lib/files.js";
import { problemLines } from "./problems.js";
import { toast } from "./toast.js";

/** @import { DocumentRequest } from "../lib/protocol.js" */

/** @type {Record<string, string>} */
const FORMAT_TITLES = { text: "Text", latex: "LaTeX", markdown: "Markdown" };

/**
 * @param {string} title
 * @param {[text: string, action: () => unknown][]} items
 */
export function menu(title, items) {
  const summary = h("summary", {}, title);
  const close = () => {
    element.open = false;
    summary.focus();
  };
  const buttons = items.map(([text, action]) => button(text, () => (close(), action())));
  const element = h("details", { class: "menu" }, summary, h("div", {}, ...buttons));
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    element.open = true;
    const at = buttons.findIndex((own) => own === document.activeElement);
    buttons.at((at + move) % buttons.length)?.focus();
  });
  for (const type of ["pointerdown", "focusin"]) {
    document.addEventListener(type, (event) => {
      if (!event.composedPath().includes(element)) element.open = false;
    });
  }
  return element;
}

/**
 * @param {string} stem
 * @param {DocumentRequest} request
 */
export async function download(stem, request) {
  document.body.classList.add("waiting");
  const { file, problems } = await ask(request);
  document.body.classList.remove("waiting");
  if (file) save(stem, file);
  if (!file || (request.op === "convert" && problems.length > 0)) toast(problemLines(problems));
}

/**
 * @param {string[]} formats
 * @param {() => [stem: string, request: DocumentRequest]} current what is on show
 */
export function downloadMenu(formats, current) {
  const start = (/** @type {string} */ format) => {
    const [stem, request] = current();
    return download(stem, { ...request, output: { ...request.output, format } });
  };
  return menu(
    "Download",
    formats.map((format) => [FORMAT_TITLES[format] ?? format.toUpperCase(), () => start(format)]),
  );
}
