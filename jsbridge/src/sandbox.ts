// Gives Go's runtime a global object of its own. So it adds nothing to the page, and neither sees nor upsets the
// page's `process`, `fs` or other Go modules.
import define, { type Go } from 'go:runtime';

/** Go writes only to report trouble, and the end of what it wrote says the least. */
const MOST_OUTPUT = 2000;

export interface Sandbox {
  go: Go;
  /** What Go has written to its standard streams. */
  output(): string;
}

/** `host` is what Go finds as the global `convic`. */
export function sandbox(host: object): Sandbox {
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
  define(scope, fs, (wake: () => void, delay: number) => {
    const timer = setTimeout(() => go.exited || wake(), delay);
    // Go's timers serve only its collector, which is no reason for Node to stay alive.
    timer.unref?.();
    return timer;
  });
  const go = new scope.Go();
  go.exit = () => {};
  return { go, output: () => output };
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
