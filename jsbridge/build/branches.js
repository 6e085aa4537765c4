// Replaces two roundabout branches of Go's compiler by direct ones.
//
// Go compiles a function to a loop around nested blocks, with a br_table on local 0 at its start. Each jump sets that
// local and starts the loop again. A forward jump can leave the blocks by itself.
//
// After each call, a br_if goes to an outermost block if the stack is being unwound, and the function then returns 1.
// The depth of that branch differs from call to call, while a `return` is always the same bytes.
import { encodeNumber } from './binary.js';
import {
  BLOCK,
  BR,
  BR_IF,
  BR_TABLE,
  END,
  I32_CONST,
  IF,
  LOCAL_GET,
  LOCAL_SET,
  LOOP,
  RETURN,
  VOID,
} from './instructions.js';

/** @typedef {import('./instructions.js').Instruction} Instruction */
/** @typedef {import('./instructions.js').Edit} Edit */

/**
 * @param {Instruction | undefined} instruction
 * @param {number} op
 * @param {number} operand
 */
const is = (instruction, op, operand) => instruction?.op === op && instruction.operand === operand;

/**
 * @param {Instruction[]} code
 * @returns {Generator<Edit>}
 */
export function* directReturns(code) {
  const last = code.length - 1;
  if (!is(code[last - 1], I32_CONST, 1)) return;
  for (const [i, { op, targets }] of code.entries()) {
    if (op === BR_IF && targets[0].op === BLOCK && targets[0].end === last - 2) {
      yield { from: i, to: i + 1, bytes: [IF, VOID, I32_CONST, 1, RETURN, END] };
    }
  }
}

/**
 * @param {Instruction[]} code
 * @returns {Generator<Edit>}
 */
export function* directJumps(code) {
  const table = code.findIndex(({ op }) => op === BR_TABLE);
  if (!is(code[table - 1], LOCAL_GET, 0)) return;
  let start = table - 2;
  while (is(code[start], BLOCK, VOID)) start--;
  // An earlier loop could come back to the table with any value.
  if (!is(code[start], LOOP, VOID) || code.findIndex(({ op }) => op === LOOP) < start) return;
  const loop = code[start + 1].within;
  if (!isSetBeforeEachUse(code, loop, table)) return;

  for (const [i, { op, targets, within }] of code.entries()) {
    if (op !== BR || targets[0] !== loop || code[i - 2].op !== I32_CONST) continue;
    const target = code[table].targets[code[i - 2].operand];
    if (target?.op !== BLOCK || target.end < i) continue;
    const depth = within.depth - target.depth;
    if (is(code[i - 3], IF, VOID) && code[i + 1].op === END) {
      yield { from: i - 3, to: i + 2, bytes: [BR_IF, ...encodeNumber(depth - 1)] };
    } else yield { from: i - 2, to: i + 1, bytes: [BR, ...encodeNumber(depth)] };
  }
}

/**
 * Whether local 0 is set just before each branch to the loop, and just before each read but the table's. If so, nothing
 * misses the value that a direct jump no longer gives it.
 *
 * @param {Instruction[]} code
 * @param {import('./instructions.js').Label} loop
 * @param {number} table the index of the br_table
 */
function isSetBeforeEachUse(code, loop, table) {
  return code.every((instruction, i) => {
    if (instruction.targets.includes(loop)) return is(code[i - 1], LOCAL_SET, 0);
    if (i === table - 1 || !is(instruction, LOCAL_GET, 0)) return true;
    return is(code[i - 2], LOCAL_SET, 0) && code[i - 1].op === I32_CONST;
  });
}
