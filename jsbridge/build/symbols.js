// Trims the symbol table in a Go program's memory, which no linker flag does. What only stack traces use goes: names,
// files, lines, inlined calls and the layout of arguments. All that the collector, the scheduler and panics read
// stays. The layout is that of pcHeader, moduledata, findfuncbucket and _func in Go's runtime package.
import { readNumber } from './binary.js';

/** The toolchains whose layout this file has been checked against. */
export const KNOWN_GO = /^go1\.26\b/;

const HEADER_START = Buffer.from([0xf1, 0xff, 0xff, 0xff, 0, 0, 1, 8]);

/** The byte offsets of fields. */
const HEADER = { nfunc: 8, funcname: 32, cu: 40, pctab: 56, pcln: 64 };
const MODULE = { findfunctab: 152, minpc: 160, maxpc: 168, gofunc: 320 };
const FUNC = {
  name: 4,
  pcsp: 16,
  pcfile: 20,
  pcln: 24,
  npcdata: 28,
  cuOffset: 32,
  startLine: 36,
  funcID: 40,
  nfuncdata: 43,
  tables: 44,
};

/** UnsafePoint, which only preemption by signals reads; InlTreeIndex; ArgLiveIndex. */
const DROPPED_PCDATA = [0, 2, 3];
/** InlTree, ArgInfo, ArgLiveInfo. */
const DROPPED_FUNCDATA = [3, 5, 6];
const NO_FUNCDATA = 0xffffffff;
/** abi.FuncIDWrapper: code that the compiler made, such as a value's method for a pointer to it. */
const FUNC_ID_WRAPPER = 23;

/**
 * The names that are read as data. The collector knows reflect's two stubs by name, and reflect finds the method that
 * was misused among its callers.
 */
const LOOKED_UP = /^reflect\.(makeFuncStub$|methodValueCall$|Value\.[A-Z])/;

/** The size of a findfuncbucket, and the span of addresses that it covers. */
const [BUCKET_BYTES, BUCKET_SPAN] = [20, 4096];
/** How many functions share a starting point in the runtime's search for one. */
const SEARCH_STRIDE = 16;

/**
 * The addresses of the symbol table's parts, and of each function's entry in it.
 *
 * @param {Buffer} memory
 */
function layoutOf(memory) {
  /** @param {number} at */
  const word = (at) => memory.readUInt32LE(at);
  const header = findOnly(memory, HEADER_START);
  const [names, units, pctab, ftab] = [HEADER.funcname, HEADER.cu, HEADER.pctab, HEADER.pcln].map(
    (field) => header + word(header + field),
  );
  const module = findOnly(memory, Buffer.from(new BigUint64Array([BigInt(header), BigInt(names)]).buffer));
  const functions = Array.from({ length: word(header + HEADER.nfunc) }, (_, i) => ftab + word(ftab + 8 * i + 4));
  return { word, names, units, pctab, ftab, module, functions };
}

/**
 * The functions' names, in the order of their code.
 *
 * @param {Buffer} memory
 */
export function functionNames(memory) {
  const { word, names, functions } = layoutOf(memory);
  return functions
    .map((func) => names + word(func + FUNC.name))
    .map((start) => memory.toString('latin1', start, memory.indexOf(0, start)));
}

/** @param {Buffer} memory */
export function trimSymbols(memory) {
  const { word, names, units, pctab, ftab, module, functions } = layoutOf(memory);
  trimNames(memory, functions, memory.subarray(names, units));
  memory.fill(0, units, pctab); // the tables of units and of files
  trimTables(memory, functions, memory.subarray(pctab, ftab));
  trimFuncdata(memory, functions, word(module + MODULE.gofunc));
  const buckets = Math.ceil((word(module + MODULE.maxpc) - word(module + MODULE.minpc)) / BUCKET_SPAN);
  coarsenIndex(memory, word(module + MODULE.findfunctab), buckets);
}

/**
 * Cuts each name down to its package, by which the runtime tells its own functions from others, unless more is read.
 *
 * @param {Buffer} memory
 * @param {number[]} functions
 * @param {Buffer} table
 */
function trimNames(memory, functions, table) {
  const offsets = new Map([['', 0]]);
  let text = '\0';
  for (const [i, name] of functionNames(memory).entries()) {
    const func = functions[i];
    // A wrapper that finds its receiver nil calls panicwrap, which parses the wrapper's name for its message.
    const mayPanicwrap = memory[func + FUNC.funcID] === FUNC_ID_WRAPPER && name.includes('.(*');
    const kept = mayPanicwrap || LOOKED_UP.test(name) ? name : name.slice(0, name.indexOf('.') + 1);
    if (!offsets.has(kept)) {
      offsets.set(kept, text.length);
      text += `${kept}\0`;
    }
    memory.writeUInt32LE(offsets.get(kept) ?? 0, func + FUNC.name);
  }
  table.fill(0).write(text, 'latin1');
}

/**
 * Packs the tables by address that are kept at the start of pctab.
 *
 * @param {Buffer} memory
 * @param {number[]} functions
 * @param {Buffer} pctab
 */
function trimTables(memory, functions, pctab) {
  const packer = new TablePacker(pctab);
  /** @param {number} at */
  const keep = (at) => memory.writeUInt32LE(packer.keep(memory.readUInt32LE(at)), at);
  for (const func of functions) {
    keep(func + FUNC.pcsp);
    for (const field of [FUNC.pcfile, FUNC.pcln, FUNC.cuOffset, FUNC.startLine]) memory.writeUInt32LE(0, func + field);
    for (let kind = 0; kind < memory.readUInt32LE(func + FUNC.npcdata); kind++) {
      const at = func + FUNC.tables + 4 * kind;
      if (DROPPED_PCDATA.includes(kind)) memory.writeUInt32LE(0, at);
      else keep(at);
    }
  }
  pctab.fill(0).set(packer.bytes);
}

/**
 * @param {Buffer} memory
 * @param {number[]} functions
 * @param {number} base the address that the offsets of funcdata count from
 */
function trimFuncdata(memory, functions, base) {
  const [all, kept] = [new Set(), new Set()];
  for (const func of functions) {
    const first = func + FUNC.tables + 4 * memory.readUInt32LE(func + FUNC.npcdata);
    for (let kind = 0; kind < memory[func + FUNC.nfuncdata]; kind++) {
      const offset = memory.readUInt32LE(first + 4 * kind);
      if (offset === NO_FUNCDATA) continue;
      all.add(offset);
      if (DROPPED_FUNCDATA.includes(kind)) memory.writeUInt32LE(NO_FUNCDATA, first + 4 * kind);
      else kept.add(offset);
    }
  }
  // A piece ends where the next begins. The end of the last is not known, so it stays.
  const offsets = [...all].sort((a, b) => a - b);
  for (let i = 1; i < offsets.length; i++) {
    if (!kept.has(offsets[i - 1])) memory.fill(0, base + offsets[i - 1], base + offsets[i]);
  }
}

/**
 * The runtime finds the function at an address by scanning forward from the one that its bucket names, so an earlier
 * one will do. Buckets that agree compress to almost nothing.
 *
 * @param {Buffer} memory
 * @param {number} start
 * @param {number} buckets
 */
function coarsenIndex(memory, start, buckets) {
  for (let at = start; at < start + buckets * BUCKET_BYTES; at += BUCKET_BYTES) {
    const index = memory.readUInt32LE(at);
    memory.writeUInt32LE(index - (index % SEARCH_STRIDE), at);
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
