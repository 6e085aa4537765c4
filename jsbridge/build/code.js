// Rewrites the functions of a wasm module into ones that mean the same and compress better.
//
// No rewrite rests on what Go's code is for. Each looks for a pattern that Go's compiler happens to make, checks the
// conditions under which the replacement means the same in any wasm function, and leaves all else alone.
import { narrowedSums, sharedBase } from './addresses.js';
import { encodeNumber, readList, readNumber, readSized, rewriteSections } from './binary.js';
import { directJumps, directReturns } from './branches.js';
import { decode, END, I64, LOCAL_GET, LOCAL_TEE } from './instructions.js';

const [TYPE_SECTION, FUNCTION_SECTION, CODE_SECTION] = [1, 3, 10];
/** The largest number that LEB128 writes in one byte. Go has a local for each of its 50 or so registers. */
const MOST_IN_A_BYTE = 127;

/** No locals, and `unreachable`. */
const TRAP = Buffer.from([0, 0x00, END]);

/**
 * @param {Buffer} wasm
 * @param {boolean[]} unused for each function, whether to put a trap in its place
 */
export function rewriteCode(wasm, unused) {
  /** @type {number[]} how many parameters each type has, and then each function */
  let parameters = [];
  return rewriteSections(wasm, (id, section) => {
    const cursor = { bytes: section, at: 0 };
    if (id === TYPE_SECTION) parameters = readList(cursor, () => readParameterCount(cursor));
    if (id === FUNCTION_SECTION) parameters = readList(cursor, () => parameters[readNumber(cursor)]);
    if (id !== CODE_SECTION) return section;
    if (unused.length !== parameters.length) throw new Error('the symbol table does not list every function');
    const bodies = readList(cursor, () => Buffer.from(readSized(cursor))).map((body, i) =>
      unused[i] ? TRAP : rewrite(body, parameters[i]),
    );
    const sized = bodies.flatMap((body) => [Buffer.from(encodeNumber(body.length)), body]);
    return Buffer.concat([Buffer.from(encodeNumber(bodies.length)), ...sized]);
  });
}

/**
 * A function's type is a tag, its parameters and its results, at a byte each.
 *
 * @param {import('./binary.js').Cursor} cursor
 */
function readParameterCount(cursor) {
  cursor.at++;
  const [parameters] = [readSized(cursor), readSized(cursor)];
  return parameters.length;
}

/**
 * @param {Buffer} body which is changed
 * @param {number} parameters
 */
function rewrite(body, parameters) {
  const cursor = { bytes: body, at: 0 };
  const groups = readNumber(cursor);
  const localsStart = cursor.at;
  for (let numbers = 2 * groups; numbers > 0; numbers--) readNumber(cursor);
  const code = decode(cursor);

  // Every function gets the new local, and as its first, so that its index and the others' are the same everywhere.
  /** @type {Buffer[]} */
  const parts = [Buffer.from([...encodeNumber(groups + 1), 1, I64])];
  for (const instruction of code) {
    if (instruction.op < LOCAL_GET || instruction.op > LOCAL_TEE || instruction.operand < parameters) continue;
    if (instruction.operand >= MOST_IN_A_BYTE) throw new Error('a function has too many locals to renumber');
    body[instruction.start + 1] = ++instruction.operand;
  }
  const edits = [...sharedBase(code, parameters), ...narrowedSums(code), ...directJumps(code), ...directReturns(code)];
  let copied = localsStart;
  for (const { from, to, bytes } of edits.sort((a, b) => a.from - b.from)) {
    parts.push(body.subarray(copied, code[from].start), Buffer.from(bytes));
    copied = code[to].start;
  }
  return Buffer.concat([...parts, body.subarray(copied)]);
}
