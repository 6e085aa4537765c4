// Reads and rewrites the data section of a wasm module made by Go's linker.
import { encodeNumber, readList, readNumber, readSized, rewriteSections } from './binary.js';
import { END, I32_CONST } from './instructions.js';

const [DATA_SECTION, DATA_COUNT_SECTION] = [11, 12];

/**
 * Zeros are left out only in runs this long. Go's linker leaves out every run of 8, and the addresses of the
 * 50,000 segments that this makes compress far worse than the zeros would.
 */
const LEAST_GAP = 4096;

/**
 * Lets `edit` change the module's initial memory, and returns the module with that memory in a few long segments.
 *
 * @param {Buffer} wasm
 * @param {(memory: Buffer) => void} edit
 */
export function rewriteData(wasm, edit) {
  return rewriteSections(wasm, (id, section) => {
    if (id === DATA_COUNT_SECTION) throw new Error('the module counts its data segments, so they cannot be merged');
    if (id !== DATA_SECTION) return section;
    const memory = memoryOf(section);
    edit(memory);
    return sectionOf(memory);
  });
}

/** @param {Buffer} section */
function memoryOf(section) {
  const cursor = { bytes: section, at: 0 };
  /** @param {number} byte */
  function expect(byte) {
    if (section[cursor.at++] !== byte) throw new Error('a data segment is not at a constant address in memory 0');
  }
  const segments = readList(cursor, () => {
    expect(0);
    expect(I32_CONST);
    const address = readNumber(cursor);
    expect(END);
    return { address, bytes: readSized(cursor) };
  });
  const memory = Buffer.alloc(segments.reduce((end, { address, bytes }) => Math.max(end, address + bytes.length), 0));
  for (const { address, bytes } of segments) memory.set(bytes, address);
  return memory;
}

/** @param {Buffer} memory */
function sectionOf(memory) {
  /** @type {{ start: number, end: number }[]} */
  const segments = [];
  for (let at = 0; at < memory.length; at++) {
    if (memory[at] === 0) continue;
    const last = segments.at(-1);
    if (last && at - last.end < LEAST_GAP) last.end = at + 1;
    else segments.push({ start: at, end: at + 1 });
  }
  return Buffer.concat([
    Buffer.from(encodeNumber(segments.length)),
    ...segments.flatMap(({ start, end }) => [
      Buffer.from([0, I32_CONST, ...encodeNumber(start), END, ...encodeNumber(end - start)]),
      memory.subarray(start, end),
    ]),
  ]);
}
