// A row of tabs, of which the state names one.

import { button, h } from "../lib/dom.js";
import { state, update, watch } from "../lib/store.js";

/** @import { TextKey } from "../lib/store.js" */

/**
 * @param {TextKey} key
 * @param {string} label
 * @param {{name: string, title: string, about?: string}[]} choices
 */
export function tabs(key, label, choices) {
  const buttons = choices.map(({ name, title, about }) =>
    button(title, () => update({ [key]: name }), {
      role: "tab",
      value: name,
      title: about ?? false,
    }),
  );
  const element = h("div", { class: "tabs", role: "tablist", "aria-label": label }, ...buttons);
  element.addEventListener("keydown", (event) => {
    const move = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!move) return;
    event.preventDefault();
    const shown = buttons.filter((tab) => !tab.hidden);
    const next = shown.at((shown.findIndex((tab) => tab === event.target) + move) % shown.length);
    next?.focus();
    next?.click();
  });
  const mark = () => {
    for (const tab of buttons) {
      tab.ariaSelected = String(tab.value === state[key]);
      tab.tabIndex = tab.value === state[key] ? 0 : -1;
    }
  };
  watch([key], mark);
  mark();
  return { element, buttons };
}
