// Removes from a Go program's memory what only its stack traces use: files, lines, inlined calls and the layout of
// arguments. No linker flag does this. Function names stay, and so does all that the collector, the scheduler and
// panics read. The layout is that of pcHeader, moduledata and _func in Go's runtime/symtab.go and runtime2.go.
import { readNumber } from './data.js';

/** The toolchains whose layout this file has been checked against. */
export const KNOWN_GO = /^go1\.26\b/;

const HEADER_START = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);

/** The byte offsets of fields. */
const HEADER = { nfunc: 8, funcname: 32, cu: 40, pctab: 56, pcln: 64 };
const MODULE = { funcnametab: 8, gofunc: 320 };
const FUNC = { pcsp: 16, pcfile: 20, pcln: 24, npcdata: 28, cuOffset: 32, startLine: 36, nfuncdata: 43, tables: 44 };

/** UnsafePoint, which only preemption by signals reads; InlTreeIndex; ArgLiveIndex. */
const DROPPED_PCDATA = [0, 2, 3];
/** InlTree, ArgInfo, ArgLiveInfo. */
const DROPPED_FUNCDATA = [3, 5, 6];
const NO_FUNCDATA = 0xffffffff;

/** @param {Buffer} memory */
export function stripLines(memory) {
  /** @param {number} at */
  const word = (at) => memory.readUInt32LE(at);
  const header = findOnly(memory, HEADER_START);
  const [names, units, pctab, functions] = [HEADER.funcname, HEADER.cu, HEADER.pctab, HEADER.pcln].map(
    (field) => header + word(header + field),
  );
  const module = findOnly(memory, Buffer.from(new BigUint64Array([BigInt(header), BigInt(names)]).buffer));
  const gofunc = word(module + MODULE.gofunc);

  const tables = new TablePacker(memory.subarray(pctab, functions));
  /** Whether each piece of funcdata, by its offset, is still in use. @type {Map<number, boolean>} */
  const pieces = new Map();
  for (let i = 0; i < word(header + HEADER.nfunc); i++) {
    const func = functions + word(functions + 8 * i + 4);
    /** @param {number} at */
    const keepTable = (at) => memory.writeUInt32LE(tables.keep(word(at)), at);
    keepTable(func + FUNC.pcsp);
    for (const field of [FUNC.pcfile, FUNC.pcln, FUNC.cuOffset, FUNC.startLine]) memory.writeUInt32LE(0, func + field);
    let at = func + FUNC.tables;
    for (let kind = 0; kind < word(func + FUNC.npcdata); kind++, at += 4) {
      if (DROPPED_PCDATA.includes(kind)) memory.writeUInt32LE(0, at);
      else keepTable(at);
    }
    for (let kind = 0; kind < memory[func + FUNC.nfuncdata]; kind++, at += 4) {
      if (word(at) === NO_FUNCDATA) continue;
      const kept = !DROPPED_FUNCDATA.includes(kind);
      pieces.set(word(at), kept || pieces.get(word(at)) === true);
      if (!kept) memory.writeUInt32LE(NO_FUNCDATA, at);
    }
  }

  // The tables of units and of files lie just before pctab.
  memory.fill(0, units, functions).set(tables.bytes, pctab);
  // A piece ends where the next begins. The end of the last is not known, so it stays.
  const offsets = [...pieces.keys()].sort((a, b) => a - b);
  for (let i = 1; i < offsets.length; i++) {
    if (!pieces.get(offsets[i - 1])) memory.fill(0, gofunc + offsets[i - 1], gofunc + offsets[i]);
  }
}

/** Copies the tables that are kept into a new pctab. */
class TablePacker {
  /** Offset 0 means no table. */
  bytes = [0];
  #offsets = new Map([[0, 0]]);
  #old;

  /** @param {Buffer} old */
  constructor(old) {
    this.#old = old;
  }

  /**
   * Returns a table's new offset. A table is pairs of varints, up to a zero that begins a pair after the first.
   *
   * @param {number} offset
   */
  keep(offset) {
    let moved = this.#offsets.get(offset);
    if (moved === undefined) {
      const cursor = { bytes: this.#old, at: offset };
      do {
        readNumber(cursor);
        readNumber(cursor);
      } while (this.#old[cursor.at] > 0);
      this.#offsets.set(offset, (moved = this.bytes.length));
      this.bytes.push(...this.#old.subarray(offset, cursor.at + 1));
    }
    return moved;
  }
}

/**
 * @param {Buffer} memory
 * @param {Buffer} pattern
 */
function findOnly(memory, pattern) {
  const at = memory.indexOf(pattern);
  if (at < 0 || memory.includes(pattern, at + 1)) throw new Error("Go's symbol table is not laid out as expected");
  return at;
}
