// The one way to the library. To run on WebAssembly, only `send` would change.

/** @import { Reply, Results } from "./protocol.js" */

/**
 * @param {string} request
 * @param {AbortSignal} [signal]
 */
async function send(request, signal) {
  const headers = { "Content-Type": "application/json" };
  return (await fetch("api", { method: "POST", headers, body: request, signal })).text();
}

/**
 * Never fails: trouble on the way comes back as a problem.
 * @template {keyof Results} Op
 * @param {{op: Op} & Record<string, unknown>} request
 * @param {AbortSignal} [signal]
 * @returns {Promise<Reply<Op>>}
 */
export async function ask(request, signal) {
  try {
    return JSON.parse(await send(JSON.stringify({ version: 1, ...request }), signal));
  } catch {
    const message = "the server does not answer";
    const hint = "start `raga serve` again; your work is kept in this browser";
    const problems = [{ severity: "error", message, hint }];
    return /** @type {Reply<Op>} */ ({ ok: false, problems });
  }
}

/** A reply that took longer makes the next request wait for a pause in the typing. */
const SLOW_MS = 200;

/** Requests of which only the newest matters. The server stops work on one that is dropped. */
export class Latest {
  #controller = new AbortController();
  #wasSlow = false;
  #busy;

  /** @param {Element} busy is marked while a reply is awaited */
  constructor(busy) {
    this.#busy = busy;
  }

  cancel() {
    this.#controller.abort();
    this.#busy.removeAttribute("aria-busy");
  }

  /**
   * Gives nothing if a newer request has taken the place of this one.
   * @template {keyof Results} Op
   * @param {{op: Op} & Record<string, unknown>} request
   * @returns {Promise<Reply<Op> | undefined>}
   */
  async ask(request) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    this.#busy.setAttribute("aria-busy", "true");
    if (this.#wasSlow) await new Promise((resolve) => setTimeout(resolve, SLOW_MS));
    const start = performance.now();
    const reply = await ask(request, signal);
    if (signal.aborted) return undefined;
    this.#wasSlow = performance.now() - start > SLOW_MS;
    this.#busy.removeAttribute("aria-busy");
    return reply;
  }
}
