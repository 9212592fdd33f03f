// Starts `raga serve` and Chromium, and works the page as a user would.
//
//   RAGA            the program (default: target/debug/raga)
//   CHROMIUM        the browser (default: /usr/bin/chromium)
//   PATIENCE_MS     how long to wait for anything to appear
//   RAGA_LIVE_PAGE  if set, the page's files come from the working tree, so no build is needed

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { extname, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { after, before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";

/** @import { Page } from "puppeteer-core" */

const CRATE = fileURLToPath(new URL("..", import.meta.url));
export const REPOSITORY = resolve(CRATE, "../..");
const PATIENCE_MS = Number(process.env.PATIENCE_MS ?? 60_000);
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** @param {Page} page */
async function serveFromDisk(page) {
  await page.setRequestInterception(true);
  page.on("request", async (request) => {
    const file = join(CRATE, "page", new URL(request.url()).pathname.replace(/\/$/, "/index.html"));
    const contentType = TYPES[extname(file)];
    if (!contentType || !existsSync(file)) return request.continue();
    return request.respond({ contentType, body: await readFile(file) });
  });
}

export class User {
  /** @type {string[]} script errors, breaches of the page's policy, and outside requests */
  complaints = [];

  /**
   * @param {Page} page
   * @param {string} url
   * @param {string} folder gets the downloads
   */
  constructor(page, url, folder) {
    this.page = page;
    this.url = url;
    this.folder = folder;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => this.complaints.push(String(error)));
    page.on("console", (line) => line.type() === "error" && this.complaints.push(line.text()));
    page.on("request", (request) => {
      if (!request.url().replace("blob:", "").startsWith(url)) this.complaints.push(request.url());
    });
  }

  /** @param {Record<string, string>} [link] */
  async visit(link = {}) {
    await this.page.goto(`${this.url}#${new URLSearchParams(link)}`);
    await this.settle();
  }

  /** Waits until no reply is awaited. */
  async settle() {
    await this.page.waitForFunction(async () => {
      await new Promise((done) => setTimeout(done, 30));
      return document.querySelector("main") && !document.querySelector("[aria-busy]");
    });
  }

  /**
   * The first visible element that has this text, once there is one.
   * @param {string} selector
   * @param {string | RegExp} [text] all of its text, or a pattern
   */
  async find(selector, text = /^/) {
    const look = (
      /** @type {string} */ query,
      /** @type {string} */ own,
      /** @type {boolean} */ isPattern,
    ) =>
      [...document.querySelectorAll(query)].find((element) => {
        const shown = element.textContent ?? "";
        const fits = isPattern ? new RegExp(own, "s").test(shown) : shown === own;
        return fits && element.checkVisibility({ visibilityProperty: true });
      });
    const wanted = text instanceof RegExp ? text.source : text;
    const found = await this.page
      .waitForFunction(look, { polling: 30 }, selector, wanted, text instanceof RegExp)
      .catch(() => assert.fail(`no ${selector} with ${text}\n${this.complaints.join("\n")}`));
    return /** @type {import("puppeteer-core").ElementHandle} */ (found);
  }

  /**
   * The texts of the visible elements, as they are now.
   * @param {string} selector
   */
  texts(selector) {
    return this.page.$$eval(selector, (all) =>
      all
        .filter((one) => one.checkVisibility({ visibilityProperty: true }))
        .map((one) => one.textContent ?? ""),
    );
  }

  /**
   * @param {string} selector
   * @param {string | RegExp} [text]
   */
  async click(selector, text) {
    await (await this.find(selector, text)).click();
    await this.settle();
  }

  /**
   * Replaces the text of a field, key by key.
   * @param {string} selector
   * @param {string} text
   */
  async type(selector, text) {
    const field = await this.find(selector);
    await field.evaluate((own) => /** @type {HTMLInputElement} */ (own).select());
    await field.focus();
    await this.page.keyboard.type(text);
    await this.settle();
  }

  /** @param {import("puppeteer-core").KeyInput[]} keys */
  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  /**
   * @param {string} selector
   * @param {string} value
   */
  async choose(selector, value) {
    await (await this.find(selector)).select(value);
    await this.settle();
  }

  /**
   * @param {string} menu
   * @param {string} item
   * @param {string} name that the file must get
   */
  async download(menu, item, name) {
    await this.click("summary", menu);
    await this.click(".menu button", item);
    const path = join(this.folder, name);
    for (let waited = 0; !existsSync(path) && waited < PATIENCE_MS; waited += 50) await sleep(50);
    return readFile(path);
  }
}

export async function launch() {
  const program = process.env.RAGA ?? join(REPOSITORY, "target/debug/raga");
  const browser = await puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    // As root, which CI is, Chromium cannot start its sandbox.
    args: [...(process.getuid?.() === 0 ? ["--no-sandbox"] : []), "--disable-gpu"],
    defaultViewport: { width: 1366, height: 768 },
    timeout: 2 * PATIENCE_MS,
  });
  const server = spawn(program, ["serve", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const [url] = await once(createInterface(server.stdout), "line");
  const scratch = await mkdtemp(join(tmpdir(), "raga-browser-"));
  return {
    /** Each has a profile of their own. */
    async newUser() {
      const downloadPath = await mkdtemp(join(scratch, "user-"));
      const downloadBehavior = /** @type {const} */ ({ policy: "allow", downloadPath });
      const page = await (await browser.createBrowserContext({ downloadBehavior })).newPage();
      if (process.env.RAGA_LIVE_PAGE) await serveFromDisk(page);
      return new User(page, url, downloadPath);
    },
    async close() {
      await browser.close();
      server.kill();
      await rm(scratch, { recursive: true });
    },
  };
}

/** Gives a function that declares tests. Each also fails if the page had any complaint. */
export function scenarios() {
  /** @type {Awaited<ReturnType<typeof launch>>} */
  let bench;
  before(async () => (bench = await launch()));
  after(() => bench.close());
  /**
   * @param {string} name
   * @param {(user: User) => Promise<void>} play
   */
  const scenario = (name, play) =>
    test(name, async () => {
      const user = await bench.newUser();
      try {
        await play(user);
        assert.deepEqual(user.complaints, []);
      } finally {
        await user.page.browserContext().close();
      }
    });
  return scenario;
}
