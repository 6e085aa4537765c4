// Takes the place of shipped.ts in the single-file builds.
import type { WasmSource } from './types.js';

/** The wasm, gzipped and in base64, which the build puts here. */
declare const PACKED_WASM: string;

export function shipped(): Promise<WasmSource> {
  const text = atob(PACKED_WASM);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
