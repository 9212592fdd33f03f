// The bar at the top: the pages, the link, and the choices of appearance.

import { button, h, options } from "../lib/dom.js";
import { makeLink } from "../lib/link.js";
import { bound, state, update, watch } from "../lib/store.js";
import { tabs } from "./tabs.js";
import { toast } from "./toast.js";

const THEMES = [
  ["auto", "System colours"],
  ["light", "Light"],
  ["dark", "Dark"],
];

const KEYS = [
  ["Tab", "Go to the next control, also out of an editor"],
  ["Alt 1 to 5", "Go to a page"],
  ["Ctrl O, Ctrl S", "Open or save the spec"],
  ["← → Page Up, Page Down", "Step back or forward"],
  ["Home, End", "Go to the first or the last step"],
  ["+ − 0", "In a pane: zoom in, zoom out, fit"],
  ["← ↑ → ↓", "In a pane: pan"],
  ["n, p, Escape", "In a pane: choose the next or the previous state or row, or none"],
  ["Enter", "In a pane: explain the chosen conflict. In the tutor: hand in a cell"],
];

async function share() {
  const link = makeLink();
  try {
    await navigator.clipboard.writeText(link);
    toast(["The link is copied. It carries the work on this page."]);
  } catch {
    const field = h("input", { value: link, readonly: true, "aria-label": "Link" });
    toast(["Copy this link: ", field]);
    field.select();
  }
}

/**
 * @param {"projector" | "editorHidden"} key
 * @param {string} text
 */
function toggle(key, text) {
  const element = button(text, () => update({ [key]: !state[key] }), { name: key });
  const show = () => (element.ariaPressed = String(state[key]));
  watch([key], show);
  show();
  return element;
}

function keyHelp() {
  const rows = KEYS.map(([keys, job]) => h("tr", {}, h("th", {}, keys), h("td", {}, job)));
  const close = button("Close", () => dialog.close());
  const dialog = h("dialog", { "aria-label": "Keys" }, h("table", {}, ...rows), close);
  return [button("Keys", () => dialog.showModal()), dialog];
}

/** @param {{name: string, title: string}[]} pages */
export function header(pages) {
  const root = document.documentElement;
  const dress = () => {
    root.dataset.theme = state.theme;
    root.classList.toggle("projector", state.projector);
  };
  watch(["theme", "projector"], dress);
  dress();
  document.addEventListener("keydown", (event) => {
    const page = pages.find((_, at) => event.code === `Digit${at + 1}`);
    // On some keyboards Alt and a digit make a bracket or a bar.
    if (!page || !event.altKey || event.ctrlKey || /[[\]{}|#]/.test(event.key)) return;
    event.preventDefault();
    update({ page: page.name });
  });
  return h(
    "header",
    { class: "top" },
    h("h1", {}, h("img", { src: "icon.svg", alt: "" }), "Raga"),
    h("nav", {}, tabs("page", "Pages", pages).element),
    h("p", { class: "unsaved problem warning" }, "This browser cannot keep your work."),
    button("Copy link", share),
    toggle("editorHidden", "Hide editor"),
    toggle("projector", "Projector"),
    bound("theme", h("select", { "aria-label": "Colours" }, ...options(THEMES))),
    ...keyHelp(),
  );
}
