// The type of `import wasm from 'convic/convic.wasm'`, for bundlers that are set to load such files.
import type { WasmSource } from './types.js';

/** A URL, bytes or a compiled module, as the bundler chooses. `init` takes each. */
declare const wasm: WasmSource;
export default wasm;
