// The controls that step through something, forwards and back.

import { h, isTaken, signButton } from "../lib/dom.js";

const PACE_MS = 900;

export class Player {
  #slider = h("input", { type: "range", min: 0, max: 0, value: 0, "aria-label": "Step" });
  #counter = h("span", { class: "counter" });
  #play = signButton("▶", "Play", () => this.#toggle());
  #timer = 0;
  #show;

  /** @param {(step: number) => void} show */
  constructor(show) {
    this.#show = show;
    this.element = h(
      "div",
      { class: "player", role: "group", "aria-label": "Steps" },
      signButton("⇤", "First step", () => this.go(0)),
      signButton("←", "Step back", () => this.go(this.#now - 1)),
      this.#play,
      signButton("→", "Step forward", () => this.go(this.#now + 1)),
      signButton("⇥", "Last step", () => this.go(Infinity)),
      this.#slider,
      this.#counter,
    );
    this.#slider.addEventListener("input", () => this.go(this.#now));
  }

  get #now() {
    return this.#slider.valueAsNumber;
  }

  get #last() {
    return Number(this.#slider.max);
  }

  /**
   * @param {number} count
   * @param {number} step
   */
  load(count, step) {
    this.#slider.max = String(count - 1);
    this.go(step);
  }

  /** @param {number} step */
  go(step) {
    this.pause();
    this.#move(step);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = 0;
    this.#name("▶", "Play");
  }

  /**
   * A presenter's remote control sends Page Up and Page Down.
   * @param {KeyboardEvent} event
   */
  press(event) {
    const [back, on] = [this.#now - 1, this.#now + 1];
    const keys = { ArrowLeft: back, PageUp: back, ArrowRight: on, PageDown: on };
    const step = { ...keys, Home: 0, End: Infinity }[event.key];
    if (step === undefined || isTaken(event) || !this.element.checkVisibility()) return;
    event.preventDefault();
    this.go(step);
  }

  /** @param {number} step */
  #move(step) {
    this.#slider.valueAsNumber = Math.min(Math.max(step, 0), this.#last);
    this.#counter.textContent = `${this.#now + 1} / ${this.#last + 1}`;
    this.#show(this.#now);
  }

  #toggle() {
    if (this.#timer) return this.pause();
    this.#move(this.#now === this.#last ? 0 : this.#now + 1);
    this.#name("❚❚", "Pause");
    const tick = () => (this.#now < this.#last ? this.#move(this.#now + 1) : this.pause());
    this.#timer = setInterval(tick, PACE_MS);
  }

  /**
   * @param {string} sign
   * @param {string} name
   */
  #name(sign, name) {
    this.#play.textContent = sign;
    this.#play.title = this.#play.ariaLabel = name;
  }
}
