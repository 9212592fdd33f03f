// The student's work so far: a table or a pyramid to fill in, or lines of text.

import { fill, h } from "../lib/dom.js";

/** @import { Grid, GridCell, Lesson } from "../lib/protocol.js" */
/** @typedef {(step: string, field: HTMLInputElement) => void} Submit */

/**
 * @param {GridCell} cell
 * @param {Submit} submit
 */
function drawCell({ text, prefix }, submit) {
  if (prefix === null) return h("span", {}, text);
  const name = prefix.trim();
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const field = h("input", {
    size: 12,
    placeholder: text,
    title: name,
    "aria-label": name,
    ...plain,
  });
  field.addEventListener("keydown", (event) => {
    if (event.key === "Enter") submit(prefix + field.value, field);
  });
  // To leave a field that was changed hands it in too.
  field.addEventListener("change", () => {
    if (field.value && !field.closest("[inert]")) submit(prefix + field.value, field);
  });
  return field;
}

/**
 * @param {Grid} grid
 * @param {Submit} submit
 */
function drawGrid({ shape, columns, rows }, submit) {
  if (shape === "pyramid") {
    const word = h("div", { class: "word" }, ...columns.map((letter) => h("span", {}, letter)));
    const levels = rows.map(({ cells }) =>
      h("div", {}, ...cells.map((one) => drawCell(one, submit))),
    );
    const style = `--columns: ${columns.length}`;
    return h("div", { class: "grid pyramid", style }, word, ...levels);
  }
  const lacksCorner = rows.some(({ cells }) => cells.length === columns.length);
  const headers = [...(lacksCorner ? [""] : []), ...columns].map((text) =>
    h("th", { scope: "col" }, text),
  );
  const lines = rows.map(({ header, cells }) =>
    h(
      "tr",
      {},
      h("th", { scope: "row" }, header),
      ...cells.map((one) => h("td", {}, drawCell(one, submit))),
    ),
  );
  return h(
    "table",
    { class: "grid" },
    h("thead", {}, h("tr", {}, ...headers)),
    h("tbody", {}, ...lines),
  );
}

/**
 * @param {HTMLElement} board
 * @param {Lesson} lesson
 * @param {boolean} keepsDrafts whether what is being typed in other cells stays
 * @param {Submit} submit
 */
export function drawBoard(board, { grid, state }, keepsDrafts, submit) {
  const old = [...board.querySelectorAll("input")];
  const active = old.findIndex((field) => field === document.activeElement);
  // A field that is taken away has not been handed in.
  board.inert = true;
  fill(board, [grid ? drawGrid(grid, submit) : h("pre", {}, state.join("\n"))]);
  board.inert = false;
  const fields = [...board.querySelectorAll("input")];
  const successors = old.map((before) => {
    const field = fields.find(({ title }) => title === before.title);
    if (field && keepsDrafts && before.ariaInvalid !== "false") {
      [field.value, field.ariaInvalid] = [before.value, before.ariaInvalid];
    }
    return field;
  });
  if (active >= 0) (successors.slice(active).find(Boolean) ?? fields[0])?.focus();
}
