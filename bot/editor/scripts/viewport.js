/** The window onto the map: zooming, panning, and turning a mouse, fingers or keys into clicks and drags. */

import { between, clamp, distance } from "./geometry.js";

/** @import { Box, Point } from "./geometry.js" */
/** @typedef {{move: (point: Point) => void, end?: () => void}} Drag */
/**
 * What a click does. Points are in the map's coordinates.
 * @typedef {object} Tool
 * @property {(point: Point) => void} click
 * @property {(point: Point) => Drag | undefined} [grab] Takes a drag that would otherwise pan.
 * @property {() => void} [cancel] Forgets what is half done.
 */

const ARROWS = new Map(
  Object.entries({ ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }),
);
const KEY_STEP = 16;
const MARGIN = 24;

export class Viewport {
  /** Screen pixels to one unit of the map. */
  scale = 1;
  /** @type {Point} The point of the map in the middle of the screen. */
  centre = [0, 0];
  /** @type {Point | undefined} Where Enter clicks, while the keyboard is in use. */
  crosshair;
  /** How near, in screen pixels, a click must be to hit something. */
  reach = 12;
  #fittedScale = 1;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  /** @type {{from: Point, hasMoved: boolean, drag?: Drag} | undefined} */
  #press;
  #isDrawPending = false;

  /** @param {HTMLCanvasElement} canvas @param {() => Tool} tool
   * @param {(context: CanvasRenderingContext2D) => void} draw */
  constructor(canvas, tool, draw) {
    this.canvas = canvas;
    this.tool = tool;
    this.draw = draw;
    new ResizeObserver(() => this.redraw()).observe(canvas);
    canvas.addEventListener("pointerdown", (event) => this.#down(event));
    canvas.addEventListener("pointermove", (event) => this.#move(event));
    canvas.addEventListener("pointerup", (event) => this.#up(event));
    canvas.addEventListener("pointercancel", (event) => this.#up(event));
    canvas.addEventListener("keydown", (event) => this.#key(event));
    canvas.addEventListener("contextmenu", (event) => event.preventDefault());
    // The focus is moved on pointerdown. A tap's mousedown comes later, and would take it back from a field.
    canvas.addEventListener("mousedown", (event) => event.preventDefault());
    canvas.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
  }

  /** @returns {Point} */
  get middle() {
    return [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2];
  }

  /** @returns {(point: Point) => Point} */
  get toScreen() {
    const { middle, centre, scale } = this;
    return ([x, y]) => [middle[0] + (x - centre[0]) * scale, middle[1] + (y - centre[1]) * scale];
  }

  /** @param {Point} point @returns {Point} */
  toMap([x, y]) {
    const { middle, centre, scale } = this;
    return [centre[0] + (x - middle[0]) / scale, centre[1] + (y - middle[1]) / scale];
  }

  /** @param {Box} box */
  fit({ left, top, right, bottom }) {
    const [width, height] = this.middle.map((half) => Math.max(MARGIN, 2 * (half - MARGIN)));
    this.scale = this.#fittedScale = Math.min(width / (right - left), height / (bottom - top));
    this.centre = between([left, top], [right, bottom], 0.5);
    this.crosshair = undefined;
    this.redraw();
  }

  /** @param {number} factor @param {Point} [about] The point of the screen that stays still. */
  zoom(factor, about = this.crosshair ? this.toScreen(this.crosshair) : this.middle) {
    const scale = clamp(this.scale * factor, this.#fittedScale / 8, this.#fittedScale * 60);
    this.centre = between(this.toMap(about), this.centre, this.scale / scale);
    this.scale = scale;
    this.redraw();
  }

  /** Puts the crosshair on a point, and pans if that is out of sight. @param {Point} point */
  aimAt(point) {
    this.crosshair = point;
    const seen = this.toScreen(point);
    if (this.middle.some((half, axis) => Math.abs(seen[axis] - half) > half - MARGIN)) this.centre = point;
    this.redraw();
  }

  redraw() {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    requestAnimationFrame(() => {
      this.#isDrawPending = false;
      const { canvas } = this;
      [canvas.width, canvas.height] = this.middle.map((half) => Math.round(2 * half * devicePixelRatio));
      const context = canvas.getContext("2d");
      context?.scale(devicePixelRatio, devicePixelRatio);
      if (context) this.draw(context);
    });
  }

  /** @param {MouseEvent} event @returns {Point} */
  #positionOf(event) {
    const { left, top } = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {Point} from @param {Point} to */
  #pan(from, to) {
    this.centre = this.toMap([this.middle[0] + from[0] - to[0], this.middle[1] + from[1] - to[1]]);
    this.redraw();
  }

  /** @param {PointerEvent} event */
  #down(event) {
    this.canvas.setPointerCapture(event.pointerId);
    this.canvas.focus({ preventScroll: true });
    this.crosshair = undefined;
    this.reach = event.pointerType === "touch" ? 20 : 12;
    this.#pointers.set(event.pointerId, this.#positionOf(event));
    this.#press?.drag?.end?.();
    const isForTool = this.#pointers.size === 1 && event.button === 0;
    this.#press = isForTool ? { from: this.#positionOf(event), hasMoved: false } : undefined;
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [before, now, press] = [this.#pointers.get(event.pointerId), this.#positionOf(event), this.#press];
    if (!before) return;
    if (press && !press.hasMoved) {
      if (distance(press.from, now) < this.reach / 2) return;
      press.hasMoved = true;
      press.drag = this.tool().grab?.(this.toMap(press.from));
    }
    this.#pointers.set(event.pointerId, now);
    const other = [...this.#pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      this.#pan(between(before, other, 0.5), between(now, other, 0.5));
      this.zoom((distance(now, other) || 1) / (distance(before, other) || 1), between(now, other, 0.5));
    } else if (press?.drag) {
      press.drag.move(this.toMap(now));
      this.redraw();
    } else {
      this.#pan(before, now);
    }
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    this.#press = undefined;
    this.#pointers.delete(event.pointerId);
    press?.drag?.end?.();
    if (press && !press.hasMoved && event.type === "pointerup") this.tool().click(this.toMap(press.from));
    this.redraw();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : event.deltaY * 30;
    // A pinch on a trackpad arrives as small turns of the wheel with Ctrl held.
    this.zoom(Math.exp(-clamp(pixels * (event.ctrlKey ? 5 : 1), -150, 150) / 500), this.#positionOf(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [x, y] = this.crosshair ?? this.centre;
    const arrow = ARROWS.get(event.key);
    const step = (event.shiftKey ? 2 : KEY_STEP) / this.scale;
    if (arrow) {
      this.aimAt([x + arrow[0] * step, y + arrow[1] * step]);
    } else if (event.key === "Enter" || event.key === " ") {
      // The first press only shows where the next will click.
      if (this.crosshair) this.tool().click([x, y]);
      else this.crosshair = [x, y];
    } else if (event.key === "Escape") {
      this.tool().cancel?.();
    } else {
      return;
    }
    event.preventDefault();
    this.redraw();
  }
}
