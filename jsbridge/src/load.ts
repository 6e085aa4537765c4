// Loads the wasm once, and again after a failure.
import { type Source, sourceOf } from './compile.js';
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
  if (loaded?.origin !== origin) await track(load(origin, async () => sourceOf(await source)));
}

/**
 * The instance for a new run.
 *
 * @internal
 */
export async function loadEngine(): Promise<Engine> {
  while (loading || !loaded || loaded.engine.crash) {
    await (loading ?? track(loaded ? restart(loaded) : load(undefined, shipped)));
  }
  return loaded.engine;
}

function track(work: Promise<Loaded>): Promise<void> {
  loading = work.then((outcome) => void (loaded = outcome)).finally(() => (loading = undefined));
  return loading;
}

async function load(origin: unknown, find: () => Source | Promise<Source>): Promise<Loaded> {
  const source = await find();
  try {
    const module = await source.compile();
    return { origin, module, engine: await Engine.start(module) };
  } catch (cause) {
    const advice = 'Give init() the URL or the bytes of convic.wasm to try again, or import convic/inline';
    throw new Error(`convic: cannot load the wasm from ${source.name}: ${messageOf(cause)}. ${advice}`, { cause });
  }
}

async function restart(old: Loaded): Promise<Loaded> {
  return { ...old, engine: await Engine.start(old.module) };
}
