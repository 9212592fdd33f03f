// Builds elements. Strings always become text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined>} [attributes]
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) continue;
    element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, children);
  return element;
}

/**
 * @param {Element} element
 * @param {Child[]} children
 */
export function fill(element, children) {
  const fragment = document.createDocumentFragment();
  for (const child of children) if (child) fragment.append(child);
  element.replaceChildren(fragment);
}

/**
 * @param {string} text
 * @param {() => unknown} action
 * @param {Record<string, string | boolean>} [attributes]
 */
export function button(text, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", () => void action());
  return element;
}

/**
 * A button that shows only a sign.
 * @param {string} sign
 * @param {string} name
 * @param {() => unknown} action
 */
export function signButton(sign, name, action) {
  return button(sign, action, { class: "sign", title: name, "aria-label": name });
}

/**
 * @param {string} text
 * @param {HTMLElement} control
 */
export function labelled(text, control) {
  const name = h("span", {}, text);
  const isBox = control instanceof HTMLInputElement && control.type === "checkbox";
  return h("label", {}, ...(isBox ? [control, name] : [name, control]));
}

/** @param {string[][]} choices each a value, and its text if that differs */
export function options(choices) {
  return choices.map(([value, text]) => h("option", { value }, text ?? value));
}

/**
 * The only place where markup is parsed. It must come from the library, which escapes users' text.
 * @param {string} html
 */
export function parseDocument(html) {
  const template = document.createElement("template");
  // eslint-disable-next-line no-restricted-properties
  template.innerHTML = html;
  return template.content;
}

/** @param {string} text */
export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Whether a key press is meant for a field, or is a shortcut of the browser.
 * @param {KeyboardEvent} event
 */
export function isTaken(event) {
  const inField = event.target instanceof Element && event.target.matches("input,textarea,select");
  return inField || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey;
}
