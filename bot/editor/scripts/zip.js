/** ZIP files: the saved map is one, and so is a workbook. */

import { Refusal } from "./text.js";

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

const [LOCAL_HEADER, DIRECTORY_ENTRY, DIRECTORY_END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [STORED, DEFLATED] = [0, 8];
const VERSION = 20;
const FIRST_OF_JANUARY_1980 = 0x21;
const MOST_UNPACKED_BYTES = 50_000_000;
const DAMAGED = "This file is damaged or cut short.";

const CRC_TABLE = Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

/** @param {Bytes} bytes */
function crc32(bytes) {
  return ~bytes.reduce((crc, byte) => CRC_TABLE[(crc ^ byte) & 255] ^ (crc >>> 8), -1) >>> 0;
}

/** @param {number} number */
const twoBytes = (number) => [number & 255, (number >>> 8) & 255];
/** @param {number} number */
const fourBytes = (number) => [...twoBytes(number), ...twoBytes(number >>> 16)];

/** Nothing is compressed, as a picture is already. @param {Map<string, Bytes>} files */
export function writeZip(files) {
  const [parts, directory] = [[], []].map(() => /** @type {Bytes[]} */ ([]));
  /** @param {Bytes[]} list */
  const lengthOf = (list) => list.reduce((sum, part) => sum + part.length, 0);
  for (const [path, bytes] of files) {
    const name = new TextEncoder().encode(path);
    const facts = [
      ...[VERSION, 0, STORED, 0, FIRST_OF_JANUARY_1980].flatMap(twoBytes),
      ...[crc32(bytes), bytes.length, bytes.length].flatMap(fourBytes),
      ...[name.length, 0].flatMap(twoBytes),
    ];
    const commentAndAttributes = new Array(10).fill(0);
    const place = [...commentAndAttributes, ...fourBytes(lengthOf(parts))];
    directory.push(
      Uint8Array.of(...fourBytes(DIRECTORY_ENTRY), ...twoBytes(VERSION), ...facts, ...place, ...name),
    );
    parts.push(Uint8Array.of(...fourBytes(LOCAL_HEADER), ...facts, ...name), bytes);
  }
  const end = Uint8Array.of(
    ...fourBytes(DIRECTORY_END),
    ...[0, 0, files.size, files.size].flatMap(twoBytes),
    ...[lengthOf(directory), lengthOf(parts)].flatMap(fourBytes),
    ...twoBytes(0),
  );
  return new Blob([...parts, ...directory, end], { type: "application/octet-stream" });
}

/** @param {Bytes} bytes */
export function isZip(bytes) {
  return fourBytes(LOCAL_HEADER).every((byte, index) => bytes[index] === byte);
}

/** For each path in the file, the way to unpack it.
 * @param {Bytes} bytes @returns {Map<string, () => Promise<Bytes>>} */
export function readZip(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  /** @param {number} at */
  const short = (at) => view.getUint16(at, true);
  /** @param {number} at */
  const long = (at) => view.getUint32(at, true);
  const files = new Map();
  try {
    let end = bytes.length - 22;
    while (long(end) !== DIRECTORY_END) end--;
    let entry = long(end + 16);
    while (long(entry) === DIRECTORY_ENTRY) {
      const [method, crc, size, header] = [
        short(entry + 10),
        long(entry + 16),
        long(entry + 20),
        long(entry + 42),
      ];
      const start = header + 30 + short(header + 26) + short(header + 28);
      const path = new TextDecoder().decode(bytes.subarray(entry + 46, entry + 46 + short(entry + 28)));
      files.set(path, () => unpack(bytes.slice(start, start + size), method, crc));
      entry += 46 + short(entry + 28) + short(entry + 30) + short(entry + 32);
    }
  } catch {
    throw new Refusal(DAMAGED);
  }
  return files;
}

/** @param {Bytes} packed @param {number} method @param {number} crc */
async function unpack(packed, method, crc) {
  const bytes = method === DEFLATED ? await inflate(packed) : packed;
  if (crc32(bytes) !== crc) throw new Refusal(DAMAGED);
  return bytes;
}

/** @param {Bytes} packed */
async function inflate(packed) {
  let length = 0;
  const limit = new TransformStream({
    transform(chunk, controller) {
      length += chunk.length;
      if (length > MOST_UNPACKED_BYTES) controller.error();
      else controller.enqueue(chunk);
    },
  });
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  try {
    return new Uint8Array(await new Response(stream.pipeThrough(limit)).arrayBuffer());
  } catch {
    throw new Refusal(length > MOST_UNPACKED_BYTES ? "This file is too large once unpacked." : DAMAGED);
  }
}
