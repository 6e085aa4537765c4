// Takes the place of shipped.ts in the single-file builds.
import type { Source } from './compile.js';
import { builtin } from './host.js';

/** The wasm, gzipped and in base64, which the build puts here. */
declare const PACKED_WASM: string;

export function shipped(): Source {
  return { name: "the package's own copy", compile: async () => WebAssembly.compile(await unpack(PACKED_WASM)) };
}

async function unpack(base64: string): Promise<BufferSource> {
  const [zlib, buffer] = [builtin('zlib'), builtin('buffer')];
  if (zlib && buffer) return zlib.gunzipSync(buffer.Buffer.from(base64, 'base64'), { chunkSize: 2 ** 23 });
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream('gzip'))).arrayBuffer();
}
