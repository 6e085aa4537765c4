// The framing of a wasm module: its sections, and its numbers.

const HEADER_BYTES = 8;

/** @typedef {{ bytes: Buffer, at: number }} Cursor */

/**
 * Returns the module with the body of each section replaced by what `edit` makes of it.
 *
 * @param {Buffer} wasm
 * @param {(id: number, body: Buffer) => Buffer} edit
 */
export function rewriteSections(wasm, edit) {
  const cursor = { bytes: wasm, at: HEADER_BYTES };
  const parts = [wasm.subarray(0, HEADER_BYTES)];
  while (cursor.at < wasm.length) {
    const id = wasm[cursor.at++];
    const body = edit(id, readSized(cursor));
    parts.push(Buffer.from([id, ...encodeNumber(body.length)]), body);
  }
  return Buffer.concat(parts);
}

/**
 * Reads a count, and then that many items.
 *
 * @template T
 * @param {Cursor} cursor
 * @param {(index: number) => T} read
 */
export function readList(cursor, read) {
  return Array.from({ length: readNumber(cursor) }, (_, i) => read(i));
}

/**
 * Reads a length, and then that many bytes.
 *
 * @param {Cursor} cursor
 */
export function readSized(cursor) {
  const size = readNumber(cursor);
  return cursor.bytes.subarray(cursor.at, (cursor.at += size));
}

/**
 * Reads a LEB128 number that is not negative.
 *
 * @param {Cursor} cursor
 */
export function readNumber(cursor) {
  let number = 0;
  for (let scale = 1, byte = 128; byte >= 128; scale *= 128) {
    byte = cursor.bytes[cursor.at++];
    number += (byte % 128) * scale;
  }
  return number;
}

/**
 * Writes a number in LEB128, so that it reads the same signed or unsigned.
 *
 * @param {number} number
 * @returns {number[]}
 */
export function encodeNumber(number) {
  return number < 64 ? [number] : [128 + (number % 128), ...encodeNumber(Math.floor(number / 128))];
}
