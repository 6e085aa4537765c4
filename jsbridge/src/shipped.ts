import { type Source, sourceOf } from './compile.js';

/** The package's own wasm. Bundlers know this very expression, and copy the file. */
export function shipped(): Source {
  return sourceOf(new URL('./convic.wasm', import.meta.url));
}
