// Writes the levels of a list as JSON data, for certificates and for the label of a record. A level can be any value.
import { isOversized, isRecord } from './read.js';
import { show } from './show.js';
import type { StatedLevel } from './types.js';

/** At six bytes a character, the longest escape, text of this length stays within the limit of Go's readers. */
export const MOST_CHARACTERS = 1000;

export function stateLevel(level: unknown): StatedLevel {
  if (level === null || typeof level === 'boolean') return level;
  if (typeof level === 'number') return Number.isFinite(level) ? level : { number: String(level) };
  if (typeof level === 'bigint') return { bigint: String(level) };
  if (typeof level === 'string' && level.length <= MOST_CHARACTERS && isWellFormed(level)) return level;
  const outline = new Outline(level);
  return outline.whole ? { json: outline.text } : { opaque: outline.text };
}

/** The level that was stated, which must not be opaque. */
export function reviveLevel(stated: unknown): unknown {
  if (!isRecord(stated)) return stated;
  const { number, bigint, json } = stated;
  if (typeof number === 'string') return Number(number);
  if (typeof bigint === 'string' && bigint.length <= MOST_CHARACTERS) return BigInt(bigint);
  if (typeof json === 'string') return JSON.parse(json);
  throw new TypeError('convic: a level is not plain data, so the problem option must supply the variables');
}

/** A lone surrogate would not survive the trip through Go, and two texts could merge. */
export const isWellFormed = (text: string): boolean => !/\p{Surrogate}/u.test(text);

/** The start of a value's text. It takes a bounded time, whatever the value's size, and even if it holds itself. */
class Outline {
  text = '';
  /** Whether the text is JSON that gives the value back. */
  whole = true;

  constructor(value: unknown) {
    this.#write(value);
    if (this.#full()) {
      this.whole = false;
      this.text = this.text.slice(0, MOST_CHARACTERS).replace(/\p{Surrogate}$/u, '');
    }
  }

  #full(): boolean {
    return this.text.length > MOST_CHARACTERS;
  }

  #write(value: unknown): void {
    if (typeof value === 'string') this.text += JSON.stringify(value.slice(0, MOST_CHARACTERS));
    else if (value === null || typeof value === 'boolean' || Number.isFinite(value)) this.text += value;
    else if (Array.isArray(value)) this.#each('[', value, (item) => this.#write(item), ']');
    else if (isRecord(value)) this.#object(value);
    else {
      this.whole = false;
      if (typeof value === 'function') this.#write(`function ${value.name || Function.prototype.toString.call(value)}`);
      else if (ArrayBuffer.isView(value)) this.#write(show(value));
      else if (value instanceof Map || value instanceof Set) this.#each('{', value, (item) => this.#write(item), '}');
      else if (value instanceof Date) this.#write(value.toJSON());
      else this.#write(isOversized(value) ? 'a bigint' : String(value));
    }
  }

  #object(value: Record<string, unknown>): void {
    const prototype = Object.getPrototypeOf(value);
    if (prototype && Object.getPrototypeOf(prototype)) {
      this.whole = false;
      this.#write(prototype.constructor?.name);
    }
    const member = (key: string) => {
      this.#write(key);
      this.text += ':';
      this.#write(value[key]);
    };
    this.#each('{', Object.keys(value), member, '}');
  }

  #each<T>(open: string, items: Iterable<T>, write: (item: T) => void, close: string): void {
    this.text += open;
    let separator = '';
    for (const item of items) {
      if (this.#full()) return;
      this.text += separator;
      write(item);
      separator = ',';
    }
    this.text += close;
  }
}
