// A short message at the foot of the window.

import { button, fill, h } from "../lib/dom.js";

/** @import { Child } from "../lib/dom.js" */

const SHOWN_MS = 12_000;

export const toastArea = h("div", { class: "toast", role: "status" });
let timer = 0;

const dismiss = () => toastArea.replaceChildren();

/**
 * @param {Child[]} content
 * @param {() => void} [undo]
 */
export function toast(content, undo) {
  const undoButton = undo && button("Undo", () => (dismiss(), undo()));
  const close = button("×", dismiss, { class: "sign", "aria-label": "Dismiss" });
  fill(toastArea, [h("div", {}, ...content), undoButton, close]);
  clearTimeout(timer);
  timer = setTimeout(dismiss, SHOWN_MS);
}
