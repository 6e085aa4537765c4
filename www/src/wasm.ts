/** Compiles the solver, which the site serves as a file and offline.html holds as gzipped base64. */
async function compile(): Promise<WebAssembly.Module> {
  const inlined = document.getElementById('wasm')?.textContent;
  const response = inlined ? unpack(inlined) : await fetch('convic.wasm');
  if (!response.ok) throw new Error(`${response.url} could not be loaded (HTTP ${response.status})`);
  return WebAssembly.compile(await response.arrayBuffer());
}

function unpack(base64: string): Response {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip')));
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** One compiled module serves the page and all its workers. A failed load is tried again. */
export function solverModule(): Promise<WebAssembly.Module> {
  compiled ??= compile().catch((error: unknown) => {
    compiled = undefined;
    throw error;
  });
  return compiled;
}
