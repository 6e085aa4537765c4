// Shortens the addresses that Go's compiler writes.
import { encodeNumber } from './binary.js';
import { I32_CONST, I64_CONST, LOCAL_GET, LOCAL_SET } from './instructions.js';

/** @typedef {import('./instructions.js').Instruction} Instruction */
/** @typedef {import('./instructions.js').Edit} Edit */

const [I64_STORE, I32_ADD, I64_ADD, I32_WRAP, I64_EXTEND] = [0x37, 0x6a, 0x7c, 0xa7, 0xad];

/** Go's return addresses are its function's number, from 4,096 up, times this, plus a place in the function. */
const SPAN = 2 ** 16;
const [LEAST_ADDRESS, MOST_ADDRESS] = [4096 * SPAN, 2 ** 31 - 1];

/**
 * Each call stores a return address, and those of one function differ only in their low bits. With the rest in a local,
 * a call is the same bytes in every function. An optimising engine folds the sums back into constants.
 *
 * @param {Instruction[]} code
 * @param {number} local the index of an i64 local that nothing uses
 * @returns {Edit[]}
 */
export function sharedBase(code, local) {
  /** @type {Edit[]} */
  const edits = [];
  let base = 0;
  for (const [i, { op, operand }] of code.entries()) {
    if (op !== I64_CONST || operand < LEAST_ADDRESS || operand > MOST_ADDRESS || code[i + 1].op !== I64_STORE) continue;
    base ||= operand - (operand % SPAN);
    if (operand < base || operand >= base + SPAN) continue;
    const bytes = [LOCAL_GET, ...encodeNumber(local), I64_CONST, ...encodeNumber(operand - base), I64_ADD];
    edits.push({ from: i, to: i + 1, bytes });
  }
  const setting = [I64_CONST, ...encodeNumber(base), LOCAL_SET, ...encodeNumber(local)];
  return edits.length === 0 ? [] : [{ from: 0, to: 0, bytes: setting }, ...edits];
}

/**
 * Widening an i32, adding a constant and narrowing again is an i32 sum.
 *
 * @param {Instruction[]} code
 * @returns {Generator<Edit>}
 */
export function* narrowedSums(code) {
  for (const [i, { op, operand }] of code.entries()) {
    if (op !== I64_CONST || operand < 0 || operand > MOST_ADDRESS) continue;
    if (code[i - 1]?.op === I64_EXTEND && code[i + 1].op === I64_ADD && code[i + 2].op === I32_WRAP) {
      yield { from: i - 1, to: i + 3, bytes: [I32_CONST, ...encodeNumber(operand), I32_ADD] };
    }
  }
}
