// For tests/bench/workbench.py: `delay.js FILE VIEW PANE EDITS` prints the milliseconds from each
// edit of the spec to the frame that shows it in that pane, as a JSON list.

import { readFile } from "node:fs/promises";
import { launch } from "./support.js";

const [file = "", view = "", pane = "", edits = ""] = process.argv.slice(2);

/**
 * Runs in the page.
 * @param {string} selector
 * @param {string} terminal that the next edit brings in
 */
function arm(selector, terminal) {
  const content = document.querySelector(selector);
  const field = document.querySelector(".spec textarea");
  if (!content || !(field instanceof HTMLTextAreaElement)) throw new Error("no such pane");
  const at = field.value.lastIndexOf("edit") + "edit".length;
  field.focus();
  field.setSelectionRange(at, at + 3);
  let start = 0;
  field.addEventListener("beforeinput", (event) => (start = event.timeStamp), { once: true });
  const delay = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!content.textContent?.includes(terminal)) return;
      observer.disconnect();
      // A task that an animation frame starts runs when that frame is painted.
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(content, { childList: true });
  });
  return { delay };
}

const bench = await launch();
try {
  const user = await bench.newUser();
  await user.visit({ spec: await readFile(file, "utf8"), view });
  const delays = [];
  for (let edit = 101; edit <= 100 + Number(edits); edit++) {
    const armed = await user.page.evaluateHandle(
      arm,
      `[data-pane=${pane}] .content`,
      `edit${edit}`,
    );
    await user.page.keyboard.sendCharacter(String(edit));
    delays.push(await armed.evaluate(({ delay }) => delay));
    await user.settle();
  }
  console.log(JSON.stringify(delays));
} finally {
  await bench.close();
}
