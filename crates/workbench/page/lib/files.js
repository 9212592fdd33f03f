// Files on the user's computer. The browser reads and writes them, and the server never does.

import { h } from "./dom.js";

/** @import { FileContent, Source } from "./protocol.js" */

/**
 * @param {string} stem
 * @param {FileContent} file
 */
export function save(stem, { extension, text, base64 }) {
  const content = text ?? Uint8Array.from(atob(base64 ?? ""), (byte) => byte.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  h("a", { href, download: `${stem}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * A name without its folder, in two parts.
 * @param {string} name
 */
export function splitName(name) {
  const [, stem, extension] = /([^/]*?)(?:\.([^./]+))?$/.exec(name) ?? [];
  return { stem: stem || "spec", extension: extension ?? "raga" };
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const utf16 = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(utf16 ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {Iterable<File>} files
 * @returns {Promise<Source[]>}
 */
export function readAll(files) {
  const read = async (/** @type {File} */ file) => {
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    return { name: file.name, text: text.replace(/\r\n?/g, "\n") };
  };
  return Promise.all([...files].map(read));
}

/**
 * Asks for files. It never ends if none is chosen.
 * @returns {Promise<Source[]>}
 */
export function chooseFiles() {
  const chooser = h("input", { type: "file", multiple: true });
  return new Promise((resolve) => {
    chooser.addEventListener("change", () => resolve(readAll(chooser.files ?? [])));
    chooser.click();
  });
}
