// Ranges of a text that have a colour or an underline.

/** @typedef {{start: number, end: number, style: string}} Mark */
/** @typedef {{text: string, style: string}} Run */

/**
 * Moves marks along with an edit, so that colours stay in place until new ones arrive.
 * @param {Mark[]} marks
 * @param {string} before
 * @param {string} after
 */
export function shifted(marks, before, after) {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [oldEnd, growth] = [before.length - tail, after.length - before.length];
  const move = (/** @type {number} */ at) => (at >= oldEnd ? at + growth : Math.min(at, head));
  const moved = marks.map((mark) => ({ ...mark, start: move(mark.start), end: move(mark.end) }));
  return moved.filter((mark) => mark.start < mark.end);
}

/**
 * Cuts a text into lines, and those into runs of one style. Marks may overlap.
 * @param {string} text
 * @param {Mark[]} marks
 * @returns {Run[][]}
 */
export function styledLines(text, marks) {
  /** @type {string[]} */
  const styles = new Array(text.length).fill("");
  for (const { start, end, style } of marks) {
    for (let at = start; at < Math.min(end, text.length); at++) {
      const old = styles[at];
      styles[at] = old ? `${old} ${style}` : style;
    }
  }
  let offset = 0;
  return text.split("\n").map((line) => {
    const runs = [];
    for (let start = 0, end = 1; end <= line.length; end++) {
      const style = styles[offset + start] ?? "";
      if (end < line.length && styles[offset + end] === style) continue;
      runs.push({ text: line.slice(start, end), style });
      start = end;
    }
    offset += line.length + 1;
    return runs;
  });
}
