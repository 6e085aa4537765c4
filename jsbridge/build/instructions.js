// Decodes the instructions of a wasm function.
import { readNumber } from './binary.js';

export const [BLOCK, LOOP, IF, END, BR, BR_IF, BR_TABLE, RETURN] = [0x02, 0x03, 0x04, 0x0b, 0x0c, 0x0d, 0x0e, 0x0f];
export const [LOCAL_GET, LOCAL_SET, LOCAL_TEE, I32_CONST, I64_CONST] = [0x20, 0x21, 0x22, 0x41, 0x42];
/** The type of a block that takes and leaves nothing. */
export const VOID = 0x40;
export const I64 = 0x7e;

const [CALL, CALL_INDIRECT, F32_CONST, F64_CONST, PREFIX] = [0x10, 0x11, 0x43, 0x44, 0xfc];
const SIGN_BIT = 0x40;
/** By the number that follows PREFIX: eight conversions, memory.init, data.drop, memory.copy and memory.fill. */
const PREFIXED_OPERANDS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

/**
 * A block, a loop, an `if`, or the function itself.
 *
 * @typedef {object} Label
 * @property {number} op
 * @property {number} depth how many labels enclose it
 * @property {number} end the index of its `end`
 */

/**
 * @typedef {object} Instruction
 * @property {number} op
 * @property {number} start its offset in the body
 * @property {number} operand its last integer operand, with -1 for any negative constant, and rounded beyond 2⁵³
 * @property {Label} within the innermost label around it
 * @property {Label[]} targets the labels that it may branch to
 */

/** @typedef {{ from: number, to: number, bytes: number[] }} Edit replaces the instructions from `from` up to `to` */

/** @type {Label[]} */
const NONE = [];

/** @param {import('./binary.js').Cursor} cursor in a function's body, after its locals */
export function decode(cursor) {
  const body = cursor.bytes;
  /** @type {Instruction[]} */
  const code = [];
  const open = [{ op: END, depth: 0, end: 0 }];
  while (cursor.at < body.length) {
    const start = cursor.at++;
    const op = body[start];
    const within = open[open.length - 1];
    const branches = op >= BR && op <= BR_TABLE;
    const targets = branches ? [] : NONE;
    let operand = 0;
    for (let left = operandCount(op, cursor); left > 0; left--) {
      operand = readNumber(cursor);
      if (branches) targets.push(open[within.depth - operand]);
    }
    if ((op === I32_CONST || op === I64_CONST) && body[cursor.at - 1] & SIGN_BIT) operand = -1;
    if (op === F32_CONST || op === F64_CONST) cursor.at += op === F32_CONST ? 4 : 8;
    else if (op >= BLOCK && op <= IF) open.push({ op, depth: open.length, end: 0 });
    else if (op === END) [within.end, open.length] = [code.length, within.depth];
    code.push({ op, start, operand, within, targets });
  }
  if (open.length > 0) throw new Error('a function has a block with no end');
  return code;
}

/**
 * How many LEB128 numbers are left in an instruction. Opcodes that Go does not emit are refused.
 *
 * @param {number} op
 * @param {import('./binary.js').Cursor} cursor
 */
function operandCount(op, cursor) {
  /** @param {number} first @param {number} last */
  const among = (first, last) => op >= first && op <= last;
  if (among(LOCAL_GET, 0x24) || among(0x3f, 0x42) || among(BLOCK, IF) || among(BR, BR_IF) || op === CALL) return 1;
  if (among(0x28, 0x3e) || op === CALL_INDIRECT) return 2; // loads and stores have an alignment and an offset
  if (among(F32_CONST, 0xc4) || [0x00, 0x01, 0x05, END, RETURN, 0x1a, 0x1b].includes(op)) return 0;
  if (op === BR_TABLE) return readNumber(cursor) + 1;
  const count = op === PREFIX ? PREFIXED_OPERANDS[readNumber(cursor)] : undefined;
  if (count === undefined) throw new Error(`the opcode 0x${op.toString(16)} is not known`);
  return count;
}
