// The page of a spec's views.

import { ask } from "../lib/api.js";
import { button, capitalized, fill, h, labelled, options } from "../lib/dom.js";
import { bound, state, update, watch } from "../lib/store.js";
import { identity } from "../lib/tags.js";
import { downloadMenu } from "../parts/menu.js";
import { Pane } from "../parts/pane.js";
import { problemLines } from "../parts/problems.js";
import { tabs } from "../parts/tabs.js";
import { toast } from "../parts/toast.js";
import { LAYOUTS } from "./layouts.js";
import { Selection } from "./selection.js";
import { replaceSpec, specStem } from "./spec.js";

/** @import { Catalog, DocumentRequest } from "../lib/protocol.js" */
/** @import { Choice, Layout, Slot } from "./layouts.js" */

const TRANSFORM = { name: "transform", about: "The grammar in another form", parts: ["parser"] };

/** @param {string} view */
function layoutOf(view) {
  /** @type {Layout} */
  const plain = { title: view, choices: [] };
  return LAYOUTS[view] ?? plain;
}

/**
 * @param {Catalog} catalog
 * @param {(productions: number[]) => void} light
 */
export function viewsPage(catalog, light) {
  const order = Object.keys(LAYOUTS);
  const views = [...catalog.views, TRANSFORM]
    .map((view) => ({ ...view, title: layoutOf(view.name).title }))
    .sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const viewTabs = tabs("view", "Views", views);
  const panes = ["first", "second", "third"].map((name) => new Pane(name));
  /** @type {number | undefined} the conflict to scroll to when its explanation arrives */
  let wanted;
  const selection = new Selection(panes, light, (conflict) => {
    wanted = conflict;
    update({ view: "conflicts", conflictMethod: layoutOf(state.view).method ?? "raga" });
  });

  const box = (/** @type {string} */ name) => h("input", { type: "checkbox", name });
  const [why, steps, blank] = [box("why"), box("steps"), box("blank")];
  const focus = h("input", { name: "focus", size: 9, placeholder: "q3 or E" });
  const length = h("input", { type: "number", min: 0, placeholder: "any" });
  const random = box("random");
  const fields = [why, steps, blank, focus, length, random];
  for (const field of fields) field.addEventListener("change", () => void refresh());
  const select = (/** @type {string[][]} */ choices) => h("select", {}, ...options(choices));
  const tableMethods = catalog.methods.filter(({ name }) => LAYOUTS[name]?.method);
  const methods = select(tableMethods.map(({ name, title }) => [name, title]));
  const transformations = select(catalog.transformations.map(({ name }) => [name]));
  /** @type {Record<Choice, HTMLElement[]>} */
  const controls = {
    part: [labelled("Section", bound("part", select([["parser"], ["scanner"]])))],
    method: [labelled("Method", bound("conflictMethod", methods))],
    why: [labelled("Say why", why)],
    steps: [labelled("Step by step", steps)],
    blank: [labelled("Worksheet", blank)],
    focus: [labelled("Focus", focus)],
    words: [labelled("Length", length), labelled("At random", random)],
    transformation: [
      labelled("Transformation", bound("transformation", transformations)),
      button("Put into the editor", adopt),
    ],
  };
  const controlBar = h("div", { class: "controls" });
  let controlsShown = "";

  /** @param {Choice} choice */
  const offers = (choice) =>
    layoutOf(state.view).choices.includes(choice) && (choice !== "part" || state.parts.length > 1);

  /**
   * @param {Omit<Slot, "title">} slot
   * @returns {DocumentRequest}
   */
  function request({ view, only }) {
    const common = { spec: state.good, steps: steps.checked };
    if (view === "transform") return { op: "transform", name: state.transformation, ...common };
    const isOwn = view === state.view;
    const targets = isOwn && !steps.checked ? focus.value.split(/[\s,]+/).filter(Boolean) : [];
    return {
      op: "show",
      view,
      ...common,
      part: offers("part") ? state.part : undefined,
      method: offers("method") ? state.conflictMethod : undefined,
      why: why.checked,
      length: length.value ? length.valueAsNumber : undefined,
      seed: random.checked ? 1 : undefined,
      output: { only, focus: targets, blank: blank.checked && !steps.checked },
    };
  }

  async function adopt() {
    const asked = { ...request({ view: "transform" }), steps: false, output: { format: "text" } };
    const { file, problems } = await ask(asked);
    if (file?.text) replaceSpec({ name: `${specStem()}.raga`, text: file.text });
    else toast(problemLines(problems));
  }

  function showChoices() {
    const fits = (/** @type {{parts: string[]}} */ { parts }) =>
      parts.length === 0 || parts.some((part) => state.parts.includes(part));
    views.forEach((view, at) => viewTabs.buttons[at]?.toggleAttribute("hidden", !fits(view)));
    const offered = layoutOf(state.view).choices.filter(offers);
    if (controlsShown !== [state.view, offered].join()) {
      controlsShown = [state.view, offered].join();
      for (const field of fields) [field.checked, field.value] = [false, ""];
      fill(
        controlBar,
        offered.flatMap((choice) => controls[choice]),
      );
    }
    return views.find((view) => view.name === state.view && fits(view));
  }

  async function refresh() {
    if (state.page !== "views") return panes.forEach((pane) => pane.close());
    const view = showChoices();
    if (!view) return update({ view: "raga" });
    const spread = steps.checked || blank.checked ? undefined : layoutOf(view.name).slots;
    const slots = spread ?? [{ title: capitalized(view.about), view: view.name }];
    grid.dataset.panes = String(slots.length);
    const loads = panes.map(async (pane, at) => {
      const slot = slots[at];
      if (!slot || !state.good) return pane.close();
      pane.introduce(slot.title, JSON.stringify([slot, state.part, focus.value, state.good.name]));
      await pane.load(request(slot));
      selection.refresh();
    });
    await Promise.all(loads);
    showWanted();
  }

  function showWanted() {
    const [pane] = panes;
    const row = pane?.parts.find((part) => identity(part) === `conflict-${wanted}`);
    const heading = row?.closest("figure")?.previousElementSibling;
    if (state.view !== "conflicts" || !pane || !heading) return;
    wanted = undefined;
    heading.classList.add("wanted");
    pane.reveal(heading, "start");
    pane.viewport.focus();
  }

  const menu = downloadMenu(catalog.formats, () => [
    `${specStem()}-${state.view}`,
    request({ view: state.view }),
  ]);
  const grid = h("div", { class: "panes of-spec" }, ...panes.map((pane) => pane.element));
  const bar = h("div", { class: "bar" }, controlBar, selection.element, menu);
  watch(["page", "good", "view", "part", "conflictMethod", "transformation"], refresh);
  return h("div", { class: "page views" }, viewTabs.element, bar, grid);
}
