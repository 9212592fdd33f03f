// Takes a picture of each page, light and dark, into target/screenshots. With names as arguments
// it takes only those. `readme` is the one in docs/gallery.

import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { launch, REPOSITORY } from "./support.js";

/** @import { User } from "./support.js" */

const AMBIGUOUS = "E -> E + E | E * E | ( E ) | id\n";
const EXPRESSION = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n";

/**
 * @param {User} user
 * @param {number} step
 */
async function goToStep(user, step) {
  await user.click('[aria-label="First step"]');
  await user.press(...Array(step - 1).fill("ArrowRight"));
}

/**
 * @param {string} method
 * @param {string} spec
 * @param {string} input
 * @param {number} step
 */
const run = (method, spec, input, step) => async (/** @type {User} */ user) => {
  await user.visit({ page: "run", method, spec, input });
  await goToStep(user, step);
};

/** @type {Record<string, (user: User) => Promise<unknown>>} */
const SCENES = {
  async readme(user) {
    await user.page.setViewport({ width: 1500, height: 760 });
    await user.visit({ page: "run" });
    await user.type("[name=input]", "a + 2 * b");
    await goToStep(user, 13);
    await user.click(".gauges h2");
  },
  async views(user) {
    await user.visit();
    await user.click("g.node text", "q3");
  },
  lalr: (user) => user.visit({ spec: AMBIGUOUS, view: "lalr" }),
  conflicts: (user) => user.visit({ spec: AMBIGUOUS, view: "conflicts" }),
  async broken(user) {
    await user.visit({ spec: EXPRESSION, view: "sets" });
    await user.type(".spec textarea", 'E -> E + T | T\n%left\nT -> "id\n');
  },
  async construction(user) {
    await user.visit({ spec: EXPRESSION, view: "lr0" });
    await user.click("label", "Step by step");
    await user.click('.views [aria-label="Step forward"]');
    await user.press("PageDown", "PageDown", "PageDown");
  },
  scanner: run("raga", '%scanner\nword -> [a-z]+\nnumber -> [0-9]+ ("." [0-9]+)?\n', "pi3.14x", 6),
  ll1: run("ll1", "S -> ( S ) S | ε\n", "( ( ) ) ( )", 6),
  earley: run("earley", AMBIGUOUS, "id + id * id", 22),
  cyk: run("cyk", "S -> A B | B A\nA -> A A | a\nB -> A B | b\n", "a a b a", 7),
  async projector(user) {
    await user.page.setViewport({ width: 1920, height: 1080 });
    await run("slr", EXPRESSION, "id * ( id + id )", 10)(user);
    await user.click("button", "Projector");
    await user.click("button", "Hide editor");
  },
  compare: (user) => user.visit({ page: "compare", attempt: "S -> a S b b | a S b | ε\n" }),
  async tutor(user) {
    await user.visit({ page: "tutor" });
    await user.type(".board input", "A\n");
    await user.find(".history li");
    await user.type(".board input", "B\n");
    await user.find(".feedback .rejected");
  },
  async table(user) {
    await user.visit({ page: "tutor", domain: "raga" });
    await user.click("button", "Hint");
    await user.find(".feedback .hint");
  },
  exercises: (user) => user.visit({ page: "exercises" }),
};

const folder = join(REPOSITORY, "target/screenshots");
await mkdir(folder, { recursive: true });
const wanted = process.argv.slice(2);
const bench = await launch();
try {
  for (const [name, play] of Object.entries(SCENES)) {
    if (wanted.length > 0 && !wanted.includes(name)) continue;
    const user = await bench.newUser();
    await play(user);
    for (const value of ["light", "dark"]) {
      await user.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
      await user.page.screenshot({ path: `${join(folder, name)}-${value}.png` });
    }
    console.log(name, ...user.complaints);
    await user.page.browserContext().close();
  }
} finally {
  await bench.close();
}
