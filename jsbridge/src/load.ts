// Loads the wasm once, and again after a failure.
import { sourceOf } from './compile.js';
import { Engine } from './engine.js';
import { shipped } from './shipped.js';
import { messageOf } from './show.js';
import type { WasmSource } from './types.js';

interface Loaded {
  /** What was given to `init`, with a URL as a string. */
  origin: unknown;
  module: WebAssembly.Module;
  engine: Engine;
}

let loaded: Loaded | undefined;
let loading: Promise<void> | undefined;

/**
 * Loads the wasm. Without a call of this, the first use loads the file that ships with the package. A call that
 * fails changes nothing and can be tried again.
 */
export async function init(source?: WasmSource | PromiseLike<WasmSource>): Promise<void> {
  if (source === undefined) {
    await loadEngine();
    return;
  }
  const origin = source instanceof URL ? source.href : source;
  while (loading) await loading.catch(() => {});
  if (loaded?.origin !== origin) await track(load(origin, source));
}

/**
 * The instance for a new run.
 *
 * @internal
 */
export async function loadEngine(): Promise<Engine> {
  while (loading || !loaded || loaded.engine.crash) {
    await (loading ?? track(loaded ? restart(loaded) : load(undefined, shipped())));
  }
  return loaded.engine;
}

function track(work: Promise<Loaded>): Promise<void> {
  loading = work.then((outcome) => void (loaded = outcome)).finally(() => (loading = undefined));
  return loading;
}

async function load(origin: unknown, given: unknown): Promise<Loaded> {
  const source = sourceOf(await given);
  try {
    const module = await source.compile();
    return { origin, module, engine: await Engine.start(module) };
  } catch (cause) {
    const advice = 'Give init() the URL or the bytes of convic.wasm to try again';
    throw new Error(`convic: cannot load the wasm from ${source.name}: ${messageOf(cause)}. ${advice}`, { cause });
  }
}

async function restart(old: Loaded): Promise<Loaded> {
  return { ...old, engine: await Engine.start(old.module) };
}
