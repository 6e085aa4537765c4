// What the package needs from its surroundings. A test environment such as jsdom hides some of Node's globals, and
// Node's modules still have them.

interface Builtins {
  buffer: typeof import('node:buffer');
  'fs/promises': typeof import('node:fs/promises');
  util: typeof import('node:util');
  worker_threads: typeof import('node:worker_threads');
  zlib: typeof import('node:zlib');
}

/** One of Node's modules, from Node 20.16 on. No bundler sees an import here, so none looks for a polyfill. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Builtins[Name] | undefined;
}

export function textCodecs(): Pick<typeof globalThis, 'TextEncoder' | 'TextDecoder'> {
  const { TextEncoder, TextDecoder } = globalThis;
  const home = (TextEncoder && TextDecoder ? undefined : builtin('util')) as typeof globalThis | undefined;
  return { TextEncoder: TextEncoder ?? home?.TextEncoder, TextDecoder: TextDecoder ?? home?.TextDecoder };
}
