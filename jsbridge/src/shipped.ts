import type { WasmSource } from './types.js';

/** The package's own wasm. Bundlers know this very expression, and copy the file. */
export function shipped(): WasmSource | Promise<WasmSource> {
  return new URL('./convic.wasm', import.meta.url);
}
