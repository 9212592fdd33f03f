// Comparing grammars, the tutor, and exercises.

import assert from "node:assert/strict";
import { scenarios } from "./support.js";

const scenario = scenarios();

scenario("a wrong attempt gets a counterexample, and a right one a proof", async (user) => {
  await user.visit({ page: "compare", solution: "S -> a S b | ε" });
  await user.type('[aria-label="Attempt"]', "S -> a S b | a S | ε");
  await user.find(".compare .verdict", "different");
  await user.find("[data-pane=comparison] pre", /⇒ a\s*$/);
  await user.type('[aria-label="Attempt"]', "S -> a T | ε\nT -> S b");
  await user.find(".compare .verdict", "equivalent");
});

scenario("a student fills in a pyramid, with a mistake and a reload on the way", async (user) => {
  const problem = "S -> A B\nA -> a\nB -> b";
  await user.visit({ page: "tutor", domain: "cyk", problem, word: "a b" });
  await user.type(".board input", "B\n");
  await user.find(".feedback .rejected");
  await user.find('.board input[aria-invalid="true"]');
  await user.type(".board input", "A\n");
  await user.find(".history li");
  await user.settle();
  // The next cell has the focus.
  await user.page.keyboard.type("B\n");
  await user.find(".history li:nth-child(2)");
  await user.page.reload();
  await user.type(".board input", "S\n");
  await user.find(".desk header output", "Finished");
});

scenario("a student fills in a table, and takes a step back", async (user) => {
  await user.visit({ page: "tutor", domain: "first-follow", problem: "S -> a S b | ε" });
  await user.type('.board input[title^="FIRST(S)"]', "a, eps\n");
  await user.find(".history li");
  await user.click(".desk button", "Undo");
  assert.deepEqual(await user.texts(".history li"), []);
  await user.type('.board input[title^="FIRST(S)"]', "a, eps");
  await user.press("Tab");
  await user.find(".history li");
  await user.type('.board input[title^="FOLLOW(S)"]', "b, $\n");
  await user.find(".desk header output", "Finished");
});

scenario("hints lead to the next step in every domain", async (user) => {
  await user.visit({ page: "tutor" });
  const domains = await user.page.$$eval("[name=domain] option", (all) => all.map((o) => o.value));
  assert.ok(domains.length > 5);
  for (const domain of domains) {
    await user.choose("[name=domain]", domain);
    for (let hints = 1; (await user.texts(".feedback button")).length === 0; hints++) {
      await user.click(".desk button", "Hint");
      await user.find(`.feedback > .hint:nth-child(${hints})`);
    }
    await user.click(".feedback button", "Do this step");
    await user.find(".feedback .accepted");
    await user.find(".history li");
  }
});

scenario("staff generate exercises, edit one and download the sheets", async (user) => {
  await user.visit({ page: "exercises" });
  await user.type("[name=count]", "3");
  await user.type('[name="cyk.length"]', "6");
  await user.click("button", "Generate");
  const words = await user.texts('.cards [data-fact="Word"] dd');
  assert.deepEqual(
    words.map((word) => word.split(" ").length),
    [6, 6, 6],
  );
  assert.equal((await user.texts('.cards [data-fact="Score"] dd')).length, 3);

  await user.click(".cards button", "No. 2");
  await user.type('[aria-label="Exercise"]', "# word: x y\nS -> X Y\nX -> x\nY -> y");
  await user.find('.cards li[aria-current] [data-fact="Word"] dd', "x y");
  await user.find("[data-pane=sheet]", /S → X Y/);
  await user.click("#use-0");

  const questions = String(await user.download("Download", "Text", "exercises-question.txt"));
  assert.match(questions, /Variant 1.*S → X Y.*Variant 2/s);
  assert.doesNotMatch(questions, /Variant 3|Solution/);
  await user.choose("[name=sheet]", "solution");
  assert.match(String(await user.download("Download", "PDF", "exercises-solution.pdf")), /^%PDF-/);

  await user.choose("[name=task]", "first-follow");
  await user.click("button", "Generate");
  await user.find("[data-pane=sheet]", /FIRST and FOLLOW/);
});
