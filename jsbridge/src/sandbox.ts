// Gives Go's runtime a global object of its own. So it adds nothing to the page, and neither sees nor upsets the
// page's `process`, `fs` or other Go modules.
import define, { type Go } from 'go:runtime';
import { textCodecs } from './host.js';

/** Go writes only to report trouble, and the end of what it wrote says the least. */
const MOST_OUTPUT = 2000;

export interface Sandbox {
  go: Go;
  /** What Go has written to its standard streams. */
  output(): string;
}

/** `host` is what Go finds as the global `convic`. */
export function sandbox(host: object): Sandbox {
  const { TextEncoder, TextDecoder } = textCodecs();
  const { Date, performance } = steadyClock();
  let output = '';
  const fs = {
    constants: { O_WRONLY: -1, O_RDWR: -1, O_CREAT: -1, O_TRUNC: -1, O_APPEND: -1, O_EXCL: -1, O_DIRECTORY: -1 },
    writeSync(_stream: number, bytes: Uint8Array) {
      if (output.length < MOST_OUTPUT) output += new TextDecoder().decode(bytes);
    },
    // The only ordinary write is the IndexedDB library's note that it has closed a connection.
    write(_stream: number, _bytes: Uint8Array, _offset: number, length: number, _at: null, done: Written) {
      done(null, length);
    },
  };
  const scope = {
    convic: host,
    Go: undefined as unknown as new () => Go,
    ...{ fs, crypto, performance, TextEncoder, TextDecoder, Object, Array, Uint8Array, Date, Reflect },
    get indexedDB() {
      return globalThis.indexedDB;
    },
    IDBRequest: lateClass('IDBRequest'),
  };
  // Go's timers serve only to hand memory back, which wasm cannot do. So none is set, to keep Node alive or to turn
  // up among a test's fake timers.
  const never = () => {};
  define(scope, { fs, TextEncoder, TextDecoder, Date, performance, setTimeout: never, clearTimeout: never });
  const go = new scope.Go();
  go.exit = () => {};
  return { go, output: () => output };
}

/** Go dies if its monotonic clock reads zero, and trusts it never to go back. A test's fake clock does both. */
function steadyClock() {
  let [last, elapsed] = [performance.now(), 0];
  function now(): number {
    const reading = performance.now();
    elapsed += Math.max(reading - last, 0);
    last = reading;
    return elapsed;
  }
  // wasm_exec.js starts that clock at Date.now().
  class Origin extends Date {
    static now = () => 1;
  }
  return { Date: Origin, performance: { now } };
}

type Written = (error: null, length: number) => void;

/** go-indexeddb looks the class up when Go starts, which may be before a polyfill brings it. */
function lateClass(name: 'IDBRequest'): object {
  return class {
    static [Symbol.hasInstance](value: unknown) {
      return value instanceof globalThis[name];
    }
  };
}
