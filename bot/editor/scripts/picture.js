/** The GM's picture: its file, kept as it came if the bot takes that, and its pixels. */

import { Refusal } from "./text.js";

/** @import { Bytes } from "./zip.js" */
/** @typedef {{bytes: Bytes, ending: string, width: number, height: number, bitmap: ImageBitmap}} Picture */

export const PAPER = "#efe2c0";
// With the largest table, the saved file stays within Discord's limit of 10 MB.
const MOST_BYTES = 8_900_000;
const MOST_PIXELS = 25_000_000;
const MOST_WEBP_PIXELS = 10_000_000;
const SHORTEST_SIDE = 200;
// Shapes are found on a copy of at most this size.
const WORKING_SIDE = 2000;
const SIGNATURES = { png: /^.PNG/s, jpg: /^ÿØÿ/, webp: /^RIFF....WEBP/s };

/** @type {WeakMap<Picture, ImageData>} */
const pixels = new WeakMap();

/** Nothing, if the browser sees no picture in the file.
 * @param {Blob} file @param {number[] | null} [size] The size to give it. @returns {Promise<Picture | undefined>} */
export async function readPicture(file, size) {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch {
    return;
  } finally {
    URL.revokeObjectURL(image.src);
  }
  const [width, height] = size ?? [image.naturalWidth, image.naturalHeight];
  if (Math.min(width, height) < SHORTEST_SIDE) {
    throw new Refusal(`The picture must be at least ${SHORTEST_SIDE} pixels wide and high.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const start = String.fromCharCode(...bytes.subarray(0, 12));
  const ending = Object.entries(SIGNATURES).find(([, signature]) => signature.test(start))?.[0];
  const scale = Math.min(1, Math.sqrt(MOST_PIXELS / (width * height)));
  const isTaken = ending && (ending !== "webp" || width * height <= MOST_WEBP_PIXELS);
  if (isTaken && bytes.length <= MOST_BYTES && scale === 1 && width === image.naturalWidth) {
    const bitmap = await createImageBitmap(image).catch(() => {
      throw new Refusal("The picture is damaged or cut short.");
    });
    return { bytes, ending, width, height, bitmap };
  }
  return encode(drawn(image, Math.floor(width * scale), Math.floor(height * scale)).canvas);
}

/** A quarter turn clockwise. @param {Picture} picture */
export function turned({ bitmap, width, height }) {
  const context = blank(height, width);
  context.setTransform(0, 1, -1, 0, height, 0);
  context.drawImage(bitmap, 0, 0);
  return encode(context.canvas);
}

/** @param {Picture} picture */
export function pixelsOf(picture) {
  let found = pixels.get(picture);
  if (!found) {
    const scale = Math.min(1, WORKING_SIDE / Math.max(picture.width, picture.height));
    const [width, height] = [Math.round(picture.width * scale), Math.round(picture.height * scale)];
    found = drawn(picture.bitmap, width, height).getImageData(0, 0, width, height);
    pixels.set(picture, found);
  }
  return found;
}

/** @param {number} width @param {number} height */
function blank(width, height) {
  const context = Object.assign(document.createElement("canvas"), { width, height }).getContext("2d");
  if (!context) throw new Refusal("The picture is too large for this browser. Scale it down.");
  context.fillStyle = PAPER;
  context.fillRect(0, 0, width, height);
  return context;
}

/** @param {CanvasImageSource} image @param {number} width @param {number} height */
function drawn(image, width, height) {
  const context = blank(width, height);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, width, height);
  return context;
}

/** As a PNG or, failing that, the best JPEG that is small enough.
 * @param {HTMLCanvasElement} canvas @returns {Promise<Picture>} */
async function encode(canvas) {
  for (const quality of [1, 0.9, 0.75, 0.5]) {
    const [type, ending] = quality === 1 ? ["image/png", "png"] : ["image/jpeg", "jpg"];
    /** @type {Blob | null} */
    const file = await new Promise((resolve) => canvas.toBlob(resolve, type, quality));
    if (file && file.size <= MOST_BYTES) {
      const { width, height } = canvas;
      const bytes = new Uint8Array(await file.arrayBuffer());
      return { bytes, ending, width, height, bitmap: await createImageBitmap(canvas) };
    }
  }
  throw new Refusal("The picture is too large. Scale it down.");
}
