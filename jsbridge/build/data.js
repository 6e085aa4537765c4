// Reads and rewrites the data section of a wasm module made by Go's linker.

const HEADER_BYTES = 8;
const [DATA_SECTION, DATA_COUNT_SECTION] = [11, 12];
const [I32_CONST, END] = [0x41, 0x0b];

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
  const cursor = { bytes: wasm, at: HEADER_BYTES };
  const parts = [wasm.subarray(0, HEADER_BYTES)];
  while (cursor.at < wasm.length) {
    const id = wasm[cursor.at++];
    const size = readNumber(cursor);
    let body = wasm.subarray(cursor.at, (cursor.at += size));
    if (id === DATA_COUNT_SECTION) throw new Error('the module counts its data segments, so they cannot be merged');
    if (id === DATA_SECTION) {
      const memory = memoryOf(body);
      edit(memory);
      body = sectionOf(memory);
    }
    parts.push(Buffer.from([id, ...encodeNumber(body.length)]), body);
  }
  return Buffer.concat(parts);
}

/** @param {Buffer} section */
function memoryOf(section) {
  const cursor = { bytes: section, at: 0 };
  /** @param {number} byte */
  function expect(byte) {
    if (section[cursor.at++] !== byte) throw new Error('a data segment is not at a constant address in memory 0');
  }
  const segments = Array.from({ length: readNumber(cursor) }, () => {
    expect(0);
    expect(I32_CONST);
    const address = readNumber(cursor);
    expect(END);
    const size = readNumber(cursor);
    return { address, bytes: section.subarray(cursor.at, (cursor.at += size)) };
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

/**
 * Reads a LEB128 number that is not negative.
 *
 * @param {{ bytes: Buffer, at: number }} cursor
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
function encodeNumber(number) {
  return number < 64 ? [number] : [128 + (number % 128), ...encodeNumber(Math.floor(number / 128))];
}
