// Pan and zoom, on top of ordinary scrolling, so that scroll bars, touch and arrow keys all work.

const [SMALLEST, LARGEST] = [0.03, 8];
/** Unless the user asks, the text of a picture stays within these shares of the page's. */
const [SMALLEST_FIT, LARGEST_FIT] = [0.5, 1.5];
/** The size of a picture's text, in pixels. */
const PICTURE_TEXT = 15;
const STEP = 1.25;
/** A pointer that moves less has clicked. */
const DRAG_PIXELS = 4;

export class Zoom {
  #viewport;
  #content;
  #scale = 1;
  #isChosen = false;
  /** Measured only when it changes, since to ask would lay out each new picture twice. */
  #room = { width: 0, height: 0, rem: PICTURE_TEXT };

  /**
   * @param {HTMLElement} viewport scrolls
   * @param {HTMLElement} content has the class `picture` while it is a lone picture
   */
  constructor(viewport, content) {
    this.#viewport = viewport;
    this.#content = content;
    new ResizeObserver(() => this.#measure()).observe(viewport, { box: "border-box" });
    viewport.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    viewport.addEventListener("pointerdown", (event) => this.#drag(event));
    viewport.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey) return;
      if (event.key === "+" || event.key === "=") this.step(1);
      if (event.key === "-") this.step(-1);
      if (event.key === "0") this.fit();
    });
  }

  get #isPicture() {
    return this.#content.classList.contains("picture");
  }

  /** Keeps a scale that the user chose, and else finds a good one. */
  settle() {
    if (!this.#isChosen)
      this.#apply(Math.max(this.#fitting(), (SMALLEST_FIT * this.#room.rem) / PICTURE_TEXT));
  }

  reset() {
    this.#isChosen = false;
    this.#viewport.scrollTo(0, 0);
  }

  fit() {
    this.#isChosen = false;
    this.#apply(this.#fitting());
  }

  /** @param {number} direction */
  step(direction) {
    const { left, top, width, height } = this.#viewport.getBoundingClientRect();
    const share = this.#isPicture ? 0.5 : 0;
    this.#zoomAt(STEP ** direction, left + width * share, top + height * share);
  }

  #measure() {
    const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
    const { offsetWidth, offsetHeight } = this.#viewport;
    this.#room = { width: offsetWidth - 2 * rem, height: offsetHeight - 2 * rem, rem };
    this.settle();
  }

  #fitting() {
    const picture = this.#isPicture && this.#content.querySelector("figure svg");
    if (!(picture instanceof SVGSVGElement) || this.#room.width <= 0) return 1;
    // The picture's own unit is the point.
    const { width, height } = picture.viewBox.baseVal;
    const room = Math.min(this.#room.width / width, this.#room.height / height);
    return Math.min(room * 0.75, (LARGEST_FIT * this.#room.rem) / PICTURE_TEXT);
  }

  /** @param {number} scale */
  #apply(scale) {
    this.#scale = Math.min(Math.max(scale, SMALLEST), LARGEST);
    this.#content.style.setProperty("--zoom", String(this.#scale));
  }

  /**
   * What is under the point stays there.
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  #zoomAt(factor, x, y) {
    const [before, old] = [this.#content.getBoundingClientRect(), this.#scale];
    this.#isChosen = true;
    this.#apply(old * factor);
    const [after, growth] = [this.#content.getBoundingClientRect(), this.#scale / old];
    this.#viewport.scrollBy(
      after.left + (x - before.left) * growth - x,
      after.top + (y - before.top) * growth - y,
    );
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (!event.ctrlKey && (!this.#isPicture || isSideways)) return;
    event.preventDefault();
    const amount = Math.min(Math.max(-event.deltaY / 60, -1), 1);
    this.#zoomAt(STEP ** amount, event.clientX, event.clientY);
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    const onPicture = down.target instanceof SVGElement || this.#isPicture;
    const viewport = this.#viewport;
    const onScrollBar =
      down.target === viewport &&
      (down.offsetX > viewport.clientWidth || down.offsetY > viewport.clientHeight);
    if (down.button !== 0 || down.pointerType === "touch" || !onPicture || onScrollBar) return;
    const { scrollLeft, scrollTop } = viewport;
    const held = new AbortController();
    const move = (/** @type {PointerEvent} */ event) => {
      const [right, lower] = [event.clientX - down.clientX, event.clientY - down.clientY];
      // With the pointer captured, the click that ends the drag hits no part of the picture.
      if (Math.hypot(right, lower) > DRAG_PIXELS) viewport.setPointerCapture(down.pointerId);
      viewport.scrollTo(scrollLeft - right, scrollTop - lower);
    };
    addEventListener("pointermove", move, { signal: held.signal });
    addEventListener("pointerup", () => held.abort(), { signal: held.signal });
  }
}
