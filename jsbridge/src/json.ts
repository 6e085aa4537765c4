// Turns a certificate or a record, in any form a user may hold it, into bytes for Go's readers.
import { textCodecs } from './host.js';
import { messageOf } from './show.js';

/** No reader takes more, so no more is copied into the module. */
const MOST_BYTES = 2 ** 28;
/** More than any format uses, so that the readers are the ones to explain a small excess. */
const MOST_DEPTH = 64;

/** The bytes, or what is wrong with the value, in words that follow its name. */
export function jsonBytes(value: unknown): Uint8Array | string {
  let bytes = bytesOf(value);
  if (!bytes) {
    try {
      const text = typeof value === 'string' ? value : stringify(value);
      if (text.length <= MOST_BYTES) bytes = utf8(text);
    } catch (error) {
      return `is not JSON data: ${messageOf(error)}`;
    }
  }
  return bytes && bytes.length <= MOST_BYTES ? bytes : `is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`;
}

/** Go takes only this realm's Uint8Array, which under jsdom is not the one that TextEncoder makes. */
export function utf8(text: string): Uint8Array {
  const { TextEncoder } = textCodecs();
  return bytesOf(new TextEncoder().encode(text)) as Uint8Array;
}

/** A view of a buffer or of another view, from any realm. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  if (Object.prototype.toString.call(value) === '[object ArrayBuffer]') return new Uint8Array(value as ArrayBuffer);
  return undefined;
}

function stringify(value: unknown): string {
  leastLength(value, 0, new Map());
  const text: string | undefined = JSON.stringify(value);
  if (text === undefined) throw new Error(`it is ${value === undefined ? 'undefined' : `a ${typeof value}`}`);
  return text;
}

/** Parts whose text is longer than this are measured only once. */
const WORTH_KEEPING = 256;

/**
 * A lower bound on the length of a value's JSON text. It throws if the value is too deep or too long, which a few
 * arrays can be by holding each other many times over. `JSON.stringify` would take very long to find that out.
 */
function leastLength(value: unknown, depth: number, known: Map<object, number>): number {
  if (typeof value === 'string') return value.length + 2;
  if (typeof value !== 'object' || value === null) return 1;
  if (depth > MOST_DEPTH) throw new Error(`it holds itself, or is nested more than ${MOST_DEPTH} deep`);
  let length = known.get(value);
  if (length !== undefined) return length;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  length = 2 * parts.length + 1;
  for (let i = 0; i < parts.length && length <= MOST_BYTES; i++) length += leastLength(parts[i], depth + 1, known) - 1;
  if (length > MOST_BYTES) throw new Error(`its text would be larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`);
  if (length > WORTH_KEEPING) known.set(value, length);
  return length;
}
