// The spec that the views and the run are about: its editor, examples and files.

import { button, h } from "../lib/dom.js";
import { chooseFiles, readAll, save, splitName } from "../lib/files.js";
import { state, update, watch } from "../lib/store.js";
import { Editor } from "../parts/editor.js";
import { download, menu } from "../parts/menu.js";
import { toast } from "../parts/toast.js";

/** @import { Catalog, Range, Source } from "../lib/protocol.js" */

const FIRST_EXAMPLE = "postfix.raga";
const BLANK = { name: "spec.raga", text: "S -> a S b | ε\n" };

/** @param {Source} spec */
export function replaceSpec(spec) {
  const before = { spec: state.spec, good: state.good, input: state.input };
  update({ spec, good: null, input: null });
  toast([`Opened ${spec.name}.`], () => update(before));
}

/**
 * The spec is the first file that no other one names, and the others are there to be included.
 * @param {Source[]} sources
 */
function open(sources) {
  const isNamed = (/** @type {Source} */ one) =>
    sources.some((other) => other !== one && other.text.includes(one.name));
  const main = sources.find((one) => !isNamed(one)) ?? sources[0];
  const others = sources.filter((one) => one !== main).map(({ name, text }) => [name, text]);
  if (main) replaceSpec({ ...main, files: Object.fromEntries(others) });
}

/** What downloads are named after. */
export function specStem() {
  return splitName(state.spec?.name ?? "").stem;
}

/** @param {Catalog} catalog */
export function specColumn({ examples, exports }) {
  const current = () => state.spec ?? BLANK;
  const editor = new Editor("Spec", (text) => {
    const spec = { ...current(), text };
    update({ spec, edited: spec });
  });
  const title = h("h2");
  /** @type {(Range | null)[]} */
  let productions = [];

  async function read() {
    const spec = current();
    title.textContent = spec.name;
    editor.text = spec.text;
    productions = [];
    const reply = await editor.read(spec);
    if (!reply) return;
    document.body.classList.toggle("broken", !reply.ok);
    if (!reply.ok) return;
    productions = reply.productions;
    update({ good: spec, parts: reply.parts });
  }

  /** @type {[string, () => unknown][]} */
  const starts = examples.map((one) => [one.name.replace(/\.raga$/, ""), () => replaceSpec(one)]);
  const picker = menu("Examples", [
    ["A new spec", () => replaceSpec(BLANK)],
    ["The spec last edited", () => replaceSpec(state.edited ?? current())],
    ...starts,
  ]);

  const choose = async () => open(await chooseFiles());
  const saveAsItIs = () => save(specStem(), { ...splitName(current().name), text: editor.text });
  /** @type {[string, () => unknown][]} */
  const conversions = exports.map((to) => [
    `Convert to ${to}`,
    () => download(specStem(), { op: "convert", spec: current(), to }),
  ]);
  const saveMenu = menu("Save", [["As it is", saveAsItIs], ...conversions]);
  const bar = h("div", { class: "bar" }, title, picker, button("Open", choose), saveMenu);
  const element = h("aside", { class: "spec", "aria-label": "Spec" }, bar, editor.element);

  element.addEventListener("dragover", (event) => event.preventDefault());
  element.addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void readAll(event.dataTransfer.files).then(open);
  });
  document.addEventListener("keydown", (event) => {
    const action = { s: saveAsItIs, o: choose }[event.key];
    if (!action || !(event.ctrlKey || event.metaKey) || element.hidden) return;
    event.preventDefault();
    void action();
  });

  if (!state.spec) update({ spec: examples.find(({ name }) => name === FIRST_EXAMPLE) ?? BLANK });
  watch(["spec"], read);
  void read();

  /** @param {number[]} numbers */
  const light = (numbers) =>
    editor.light(numbers.map((number) => productions[number]).filter((range) => !!range));
  return { element, light };
}
