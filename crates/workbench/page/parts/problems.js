// Errors, warnings and notes.

import { button, capitalized, h } from "../lib/dom.js";

/** @import { Problem } from "../lib/protocol.js" */

/**
 * Sets what stands between backticks as code.
 * @param {string} text
 */
export function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, at) => (at % 2 ? h("code", {}, piece) : piece));
}

/**
 * @param {Problem} problem
 * @param {() => void} [visit] goes to its place
 */
export function problemLine({ severity, message, hint, file, line, column }, visit) {
  const place = `${line}:${column}`;
  const elsewhere = file && h("span", { class: "place" }, `${file} ${place}`);
  return h(
    "p",
    { class: `problem ${severity}` },
    h("strong", {}, capitalized(severity)),
    visit ? button(place, visit, { class: "place", title: "Go there" }) : elsewhere,
    h("span", {}, ...prose(message), hint && h("span", { class: "hint" }, ...prose(hint))),
  );
}

/** @param {Problem[]} problems */
export function problemLines(problems) {
  return problems.map((problem) => problemLine(problem));
}
