// The library names the parts of a document in `data-tags`. The first tag says what a part is,
// and the others what it is related to.

/** @param {Element} part */
export function tagsOf(part) {
  return part.getAttribute("data-tags")?.split(" ") ?? [];
}

/** @param {Element} part */
export function identity(part) {
  return tagsOf(part)[0] ?? "";
}

/**
 * Such as 3 and 5 for the kind `aga` and the tags `aga-3 state-1 aga-5`.
 * @param {string} kind
 * @param {Iterable<string>} tags
 */
export function numbers(kind, tags) {
  const own = [...tags].filter((tag) => tag.startsWith(`${kind}-`));
  return own.map((tag) => Number(tag.slice(kind.length + 1)));
}
