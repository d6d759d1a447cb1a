/** Drawing on the canvas. Points are the map's; widths and sizes are screen pixels, whatever the zoom. */

import { overlap } from "./geometry.js";

/** @import { Box, Outline, Point, Ring } from "./geometry.js" */
/** @import { Picture } from "./picture.js" */
/** @import { Viewport } from "./viewport.js" */
/** @typedef {{fill?: string, opacity?: number, stroke?: string, width?: number, dash?: number[]}} Ink */

export const INK = "#2b2018";
export const HIGHLIGHT = "#0b63e5";
export const PROBLEM = "#d0201a";

/** @param {number} size */
const font = (size) => `600 ${size}px system-ui, sans-serif`;

export class Pen {
  /** @type {Box[]} */
  #labels = [];

  /** @param {CanvasRenderingContext2D} context @param {Viewport} viewport */
  constructor(context, viewport) {
    this.context = context;
    this.scale = viewport.scale;
    this.toScreen = viewport.toScreen;
    context.lineJoin = context.lineCap = "round";
    context.textAlign = "center";
    context.textBaseline = "middle";
  }

  /** @param {Picture} picture */
  picture({ bitmap, width, height }) {
    this.context.imageSmoothingQuality = "medium";
    this.context.drawImage(bitmap, ...this.toScreen([0, 0]), width * this.scale, height * this.scale);
  }

  /** @param {Outline} outline @param {Ink} ink */
  shape(outline, ink) {
    this.context.beginPath();
    for (const ring of outline) {
      this.#follow(ring);
      this.context.closePath();
    }
    this.#finish(ink);
  }

  /** With a white edge, so that it shows on any picture. @param {Ring} points @param {Ink} ink */
  line(points, ink) {
    this.context.beginPath();
    this.#follow(points);
    this.#finish({ stroke: "#fffc", width: (ink.width ?? 1) + 2.5 });
    this.#finish(ink);
  }

  /** @param {Point} at @param {number} radius @param {Ink} ink */
  disc(at, radius, ink) {
    this.context.beginPath();
    this.context.arc(...this.toScreen(at), radius, 0, 2 * Math.PI);
    this.#finish(ink);
  }

  /** A regular polygon, or a star if `waist` is below 1.
   * @param {Point} at @param {number} radius @param {{corners: number, turn: number, waist?: number}} form
   * @param {Ink} ink */
  symbol(at, radius, { corners, turn, waist = 1 }, ink) {
    const ring = Array.from({ length: corners }, (_, corner) => {
      const angle = 2 * Math.PI * (corner / corners + turn);
      const reach = (corner % 2 ? radius * waist : radius) / this.scale;
      return /** @type {Point} */ ([at[0] + reach * Math.sin(angle), at[1] - reach * Math.cos(angle)]);
    });
    this.shape([ring], ink);
  }

  /** @param {Point} at @param {string} words @param {{size?: number, below?: number}} [how] */
  text(at, words, { size = 12, below = 0 } = {}) {
    const { context } = this;
    const [x, y] = this.toScreen(at);
    context.font = font(size);
    context.setLineDash([]);
    context.lineWidth = 3;
    context.strokeStyle = "#fff";
    context.strokeText(words, x, y + below);
    context.fillStyle = INK;
    context.fillText(words, x, y + below);
  }

  /** Below the point or else above it. It is left out if both would cover an earlier label.
   * @param {Point} at @param {string} words */
  label(at, words) {
    const size = 11;
    const [x, y] = this.toScreen(at);
    this.context.font = font(size);
    const half = this.context.measureText(words).width / 2;
    for (const below of [17, -15]) {
      const box = {
        left: x - half,
        right: x + half,
        top: y + below - size / 2,
        bottom: y + below + size / 2,
      };
      if (this.#labels.some((other) => overlap(box, other))) continue;
      this.#labels.push(box);
      return this.text(at, words, { size, below });
    }
  }

  /** @param {Point} at */
  crosshair([x, y]) {
    const arm = 14 / this.scale;
    // prettier-ignore
    this.line([[x - arm, y], [x + arm, y], [x, y], [x, y - arm], [x, y + arm]], { stroke: HIGHLIGHT, width: 2 });
  }

  /** @param {Ring} points */
  #follow(points) {
    points.forEach((point, index) => this.context[index ? "lineTo" : "moveTo"](...this.toScreen(point)));
  }

  /** @param {Ink} ink */
  #finish({ fill, opacity = 1, stroke, width = 1, dash = [] }) {
    const { context } = this;
    if (fill) {
      context.fillStyle = fill;
      context.globalAlpha = opacity;
      context.fill("evenodd");
      context.globalAlpha = 1;
    }
    if (stroke) {
      context.strokeStyle = stroke;
      context.lineWidth = width;
      context.setLineDash(dash);
      context.stroke();
    }
  }
}

/** Hues that follow one another differ widely. @param {number} index */
export function nthColour(index) {
  return `hsl(${(index * 137.5 + 200) % 360} 70% 50%)`;
}
