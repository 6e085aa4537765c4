// Compiles the wasm from any source that `init` takes.
import { builtin, textCodecs } from './host.js';
import { bytesOf } from './json.js';
import { mustBe } from './show.js';

const MAGIC = [0x00, 0x61, 0x73, 0x6d];

/** A source, told apart and named for messages. */
export interface Source {
  name: string;
  compile(): Promise<WebAssembly.Module>;
}

export function sourceOf(source: unknown): Source {
  if (source instanceof WebAssembly.Module) return { name: 'the given module', compile: async () => source };
  const bytes = bytesOf(source);
  if (bytes) return { name: 'the given bytes', compile: () => fromBytes(bytes) };
  // Under jsdom there are two classes of URL.
  const tag = Object.prototype.toString.call(source);
  if (typeof source === 'string' || source instanceof URL || tag === '[object URL]') {
    const url = String(source);
    return { name: url.startsWith('data:') ? 'a data: URL' : url, compile: () => fromUrl(url) };
  }
  if (tag === '[object Response]') {
    const response = source as Response;
    return { name: response.url || 'the given Response', compile: () => fromResponse(response) };
  }
  throw new TypeError(mustBe('source', 'a URL, a Response, bytes or a WebAssembly.Module', source));
}

async function fromUrl(url: string): Promise<WebAssembly.Module> {
  const isFile = url.startsWith('file:');
  // A scheme has two letters or more, which tells it from a Windows drive.
  const isPath = !/^[a-z][a-z\d+.-]+:/i.test(url) && (typeof location === 'undefined' || !globalThis.fetch);
  if (!isFile && !isPath) return fromResponse(await fetch(url));
  const files = builtin('fs/promises') ?? (await importFiles());
  return fromBytes(await files.readFile(isFile ? new URL(url) : url));
}

/** For Node before 20.16. The name is kept from bundlers, which would look for the module in a build for browsers. */
function importFiles(): Promise<typeof import('node:fs/promises')> {
  const name = ['node', 'fs/promises'].join(':');
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name).catch(() => {
    throw new Error('a page opened from disk cannot fetch files, so use the single-file build');
  });
}

async function fromResponse(response: Response): Promise<WebAssembly.Module> {
  if (!response.ok) throw new Error(`the server answered with status ${response.status}`);
  // Streaming starts sooner and lets browsers cache the compiled code, but insists on this type.
  return response.headers.get('content-type') === 'application/wasm' && 'compileStreaming' in WebAssembly
    ? WebAssembly.compileStreaming(response)
    : fromBytes(new Uint8Array(await response.arrayBuffer()));
}

async function fromBytes(bytes: Uint8Array): Promise<WebAssembly.Module> {
  if (MAGIC.every((byte, i) => bytes[i] === byte)) return WebAssembly.compile(bytes as BufferSource);
  const { TextDecoder } = textCodecs();
  const isHtml = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart().startsWith('<');
  throw new Error(isHtml ? 'it is an HTML page, not WebAssembly' : 'it is not WebAssembly');
}
