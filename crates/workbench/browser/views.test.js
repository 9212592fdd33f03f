// The editor and the views.

import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { scenarios } from "./support.js";

const scenario = scenarios();
const EDITOR = ".spec textarea";
const AMBIGUOUS = "E -> E + E | E * E | id";

scenario("the views follow the typing, and stay while the spec is broken", async (user) => {
  await user.visit({ spec: "S -> x", view: "sets" });
  await user.type(EDITOR, "S -> a S b | ε");
  await user.find(".pane td", "{a, ε}");
  assert.deepEqual(await user.texts(".copy .terminal"), ["a", "b"]);
  await user.find(".summary", /1 nonterminal, 2 terminals, 2 productions/);

  await user.page.keyboard.sendCharacter("\n%start Nowhere");
  await user.find(".spec .problem.error", /Nowhere/);
  assert.deepEqual(await user.texts(".copy .error"), ["Nowhere"]);
  await user.find(".pane td", "{a, ε}");
  await user.click("[role=tab]", "LL(1)");
  await user.find(".pane td", "S → a S b");

  for (const item of ["json", "tokens", "The spec last edited"]) {
    await user.click("summary", "Examples");
    await user.click(".menu button", item);
  }
  await user.find(".copy", /Nowhere/);
});

scenario("a RAGA state lights up its AGA states, table row and productions", async (user) => {
  await user.visit({ spec: "S -> a S b | c", view: "raga" });
  const afterA = await user.find("[data-pane=first] g.node", /S → a • S b/);
  const [name] = await afterA.$$eval("text", (texts) => texts.map((text) => text.textContent));
  await afterA.click();
  assert.equal((await user.texts("[data-pane=second] tr.lit td"))[0], name);
  assert.equal((await user.texts(".copy .lit")).join(""), "a S b");
  const members = await user.page.$$eval("[data-pane=third] .lit", (all) =>
    all.map((node) => Number(/aga-(\d+)/.exec(node.getAttribute("data-tags") ?? "")?.[1])),
  );
  const request = { op: "show", view: "raga", spec: "S -> a S b | c", output: { format: "json" } };
  const response = await fetch(`${user.url}api`, { method: "POST", body: JSON.stringify(request) });
  /** @type {{name: string, aga: number[]}[]} */
  const states = JSON.parse((await response.json()).file.text).states;
  assert.deepEqual(new Set(members), new Set(states.find((state) => state.name === name)?.aga));
});

scenario("a conflict leads to its explanation", async (user) => {
  await user.visit({ spec: `S -> if S | if S else S | E\n${AMBIGUOUS}`, view: "lalr" });
  await user.click('td.conflict[data-tags="conflict-2"]');
  await user.find(".wanted", /^Conflict 2: /);
  await user.find(".pane p", /^LALR\(1\)/);
  await user.find(".pane p", /This sentence has two trees/);
});

scenario("the keyboard alone chooses a view and a state, and opens a conflict", async (user) => {
  await user.visit({ spec: "E -> E + E | id", view: "lr0" });
  await (await user.find(EDITOR)).focus();
  await user.press("Tab", "ArrowRight");
  await user.find("[role=tab][aria-selected=true]", "SLR(1)");
  for (let tabs = 0; !(await user.page.$(".viewport:focus")); tabs++) {
    assert.ok(tabs < 20);
    await user.press("Tab");
  }
  await user.press("p");
  await user.find("g.node.lit", /E → E \+ E •/);
  await user.press("Enter");
  await user.find(".wanted", /^Conflict 1: /);
});

scenario("a picture zooms and pans", async (user) => {
  await user.visit({ spec: AMBIGUOUS, view: "slr" });
  const picture = await user.find("[data-pane=first] svg");
  const place = async () => (await picture.boundingBox()) ?? assert.fail();
  const fitted = await place();
  await user.page.mouse.move(900, 300);
  for (let turns = 0; turns < 5; turns++) await user.page.mouse.wheel({ deltaY: -120 });
  await user.settle();
  const zoomed = await place();
  assert.ok(zoomed.width > 2 * fitted.width);
  await user.page.mouse.down();
  await user.page.mouse.move(960, 300, { steps: 3 });
  await user.page.mouse.up();
  assert.ok(Math.abs((await place()).x - zoomed.x - 60) < 2);
  assert.deepEqual(await user.texts("g.lit"), []);
  await user.click('[data-pane=first] [aria-label="Fit"]');
  assert.equal((await place()).width, fitted.width);
});

scenario("every view shows something, for a parser and for a scanner", async (user) => {
  await user.visit();
  for (const example of ["postfix", "tokens"]) {
    await user.click("summary", "Examples");
    await user.click(".menu button", example);
    for (const title of await user.texts(".views [role=tab]")) {
      await user.click(".views [role=tab]", title);
      await user.find("[data-pane=first] .raga-document", /\w/);
      const errors = await user.texts(".pane .problem.error");
      assert.equal(errors.length, 0, `${example} ${title}: ${errors}`);
    }
  }
});

scenario("a construction plays step by step", async (user) => {
  await user.visit({ spec: "S -> a S b | c", view: "lr0" });
  await user.click("label", "Step by step");
  await user.find(".frame h3", /^Step 1 of/);
  await user.click('.views [aria-label="Step forward"]');
  assert.match((await user.texts(".frame h3")).join(), /^Step 2 of[^,]*/);
});

scenario("the rows of a long table come in as they are needed", async (user) => {
  const words = Array.from({ length: 300 }, (_, at) => `t${at}`);
  await user.visit({ spec: `S -> ${words.join(" ")}`, view: "tables" });
  const rows = "[data-pane=first] tbody tr";
  assert.ok((await user.page.$$(rows)).length < 100);
  await user.page.$eval("[data-pane=first] .viewport", (viewport) => viewport.scrollTo(0, 1e6));
  await user.find(`${rows} td`, "q25");
});

scenario("a view downloads in every format", async (user) => {
  await user.visit({ name: "g.raga", spec: "S -> a S b | c", view: "slr" });
  /** @type {[item: string, extension: string, start: RegExp][]} */
  const formats = [
    ["Text", "txt", /S → a • S b/],
    ["DOT", "dot", /digraph/],
    ["SVG", "svg", /^<\?xml/],
    ["PDF", "pdf", /^%PDF-/],
    ["PNG", "png", /^.PNG/],
    ["LaTeX", "tex", /\\documentclass/],
    ["Markdown", "md", /\| --/],
    ["HTML", "html", /^<!DOCTYPE html>/],
    ["CSV", "csv", /State,/],
    ["JSON", "json", /"states"/],
  ];
  for (const [item, extension, start] of formats) {
    assert.match(String(await user.download("Download", item, `g-slr.${extension}`)), start);
  }
});

scenario("files open with their includes, and save again", async (user) => {
  await user.visit({ view: "grammar" });
  const files = { "more.raga": "A -> a\r\n", "main.raga": 'S -> A é\n%include "more.raga"\n' };
  for (const [name, text] of Object.entries(files)) {
    await writeFile(join(user.folder, name), text, "latin1");
  }
  const [chooser] = await Promise.all([
    user.page.waitForFileChooser(),
    user.click(".spec button", "Open"),
  ]);
  await chooser.accept(Object.keys(files).map((name) => join(user.folder, name)));
  await user.find(".pane", /A é.*A → a/);
  assert.match(String(await user.download("Save", "Convert to yacc", "main.y")), /%%/);
  await user.click(".toast button", "Undo");
  assert.match(String(await user.download("Save", "As it is", "postfix.raga")), /^# Translates/);
});

scenario("work survives a reload, and a link carries it to someone else", async (user) => {
  await user.visit({ page: "run", spec: "S -> x", input: "x" });
  await user.type(EDITOR, "S -> ü & S | + % ; ");
  await user.type("[name=input]", "ü & + % ;");
  const values = () =>
    user.page.$$eval("textarea", (all) => all.slice(0, 2).map(({ value }) => value));
  const typed = await values();
  await user.page.reload();
  await user.find(".run .verdict");
  assert.deepEqual(await values(), typed);

  await user.page
    .browserContext()
    .overridePermissions(user.url, ["clipboard-read", "clipboard-sanitized-write"]);
  await user.click("button", "Copy link");
  await user.find(".toast", /copied/);
  const link = await user.page.evaluate(() => navigator.clipboard.readText());
  await user.page.evaluate(() => localStorage.clear());
  await user.page.reload();
  await user.find(".copy", /Translates infix/);
  await user.page.goto(link);
  await user.find(".run .verdict");
  assert.deepEqual(await values(), typed);
});

scenario("symbols that look like markup stay text", async (user) => {
  const symbols = ["<script>alert(1)</script>", "<img src=x onerror=alert(1)>"];
  const spec = `S -> ${symbols.map((symbol) => JSON.stringify(symbol)).join(" S | ")}`;
  user.page.on("dialog", () => user.complaints.push("a script ran"));
  const check = async () => {
    assert.ok((await user.texts(".page")).join().includes(symbols[0] ?? ""));
    assert.equal((await user.page.$$("main :is(script, img)")).length, 0);
  };
  for (const view of ["raga", "all"]) await user.visit({ spec, view }).then(check);
  await user.visit({ page: "run", spec, input: symbols.join(" ") }).then(check);
  await user
    .visit({ page: "compare", solution: spec, attempt: `S -> "${symbols[1]}"` })
    .then(check);
  await user.visit({ page: "tutor", domain: "first-follow", problem: spec }).then(check);
});

scenario("the colours follow the system, unless the user chooses", async (user) => {
  const paper = () => user.page.$eval(".top", (top) => getComputedStyle(top).backgroundColor);
  await user.page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
  await user.visit();
  assert.equal(await paper(), "rgb(22, 24, 29)");
  await user.choose("[name=theme]", "light");
  assert.equal(await paper(), "rgb(255, 255, 255)");
});
