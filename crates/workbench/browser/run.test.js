// Stepping through a run.

import assert from "node:assert/strict";
import { scenarios } from "./support.js";

/** @import { User } from "./support.js" */

const scenario = scenarios();
const SUMS = `%parser
E -> T R
R -> + T R :: { print("+") } | ε
T -> x :: { print("x") }`;

/** @param {User} user */
async function stage(user) {
  const parts = {
    ahead: ".tape li:not(.read)",
    stack: ".stack li",
    action: ".action output",
    tree: "[data-pane=tree] text",
    output: ".output pre",
    state: "[data-pane=machine] .node.lit text:first-of-type",
  };
  const read = async (/** @type {string[]} */ [name, selector]) => [
    name,
    (await user.texts(selector ?? "")).join(" "),
  ];
  return Object.fromEntries(await Promise.all(Object.entries(parts).map(read)));
}

scenario("a run steps forwards and back, with everything in step", async (user) => {
  await user.visit({ page: "run", spec: SUMS, input: "x + x", method: "slr" });
  await user.click('.run [aria-label="First step"]');
  const first = await stage(user);
  assert.deepEqual([first.ahead, first.stack, first.tree, first.output], ["x + x $", "0", "", ""]);
  assert.match(first.action, /^shift/);

  await user.press("ArrowRight");
  const second = await stage(user);
  assert.deepEqual([second.ahead, second.tree, second.output], ["+ x $", "x", ""]);
  assert.equal(second.action, "reduce T → x");

  await user.press("ArrowRight");
  const third = await stage(user);
  assert.deepEqual([third.tree, third.output], ["T x", "x\n"]);
  assert.equal(third.stack, `0 T ${third.state.slice(1)}`);

  await user.press("End");
  assert.equal((await stage(user)).output, "x\nx\n+\n");
  await user.press("Home", "PageDown", "PageDown", "ArrowLeft");
  assert.deepEqual(await stage(user), second);
});

scenario("every method grows the same tree", async (user) => {
  await user.visit({ page: "run", spec: SUMS, input: "x + x" });
  for (const method of ["raga", "ll1", "lr0", "slr", "lalr", "lr1", "earley", "cyk"]) {
    await user.choose("[name=method]", method);
    const end = await stage(user);
    assert.equal(end.action, "accepted");
    assert.deepEqual(end.tree.split(" ").sort(), [..."+ERRTTxxε"], method);
    await user.click('.run [aria-label="First step"]');
    assert.ok((await stage(user)).tree.length < 5, method);
  }
});

scenario("a rejected input says where, and a suggested one is accepted", async (user) => {
  await user.visit({ page: "run", spec: SUMS, input: "x + + x" });
  await user.find(".bar .verdict", "rejected");
  await user.find(".run .problem .place", "1:5");
  assert.equal((await stage(user)).ahead, "+ x $");
  await user.click("button", "Suggest");
  await user.find(".bar .verdict", "accepted");
  await user.choose("[name=aspect]", "leftmost");
  await user.find("[data-pane=aspect]", /⇒ T R/);
});

scenario("an endless scheme ends in an error, and the page goes on", async (user) => {
  await user.visit({ page: "run", spec: "%parser\nS -> a :: { while true { } }", input: "a" });
  await user.find(".run .problem.error", /steps/);
  await user.type(".spec textarea", "S -> a");
  await user.find(".bar .verdict", "accepted");
});
