// Makes a Go program's wasm smaller, for the toolchains in KNOWN_GO.
import { rewriteCode } from './code.js';
import { rewriteData } from './data.js';
import { functionNames, trimSymbols } from './symbols.js';

/**
 * Functions that Go's linker keeps and that cannot run here. Each becomes a trap, so one that is called after all ends
 * the run with an error. To find which, build with CONVIC_DEBUG.
 */
const UNUSED = [
  // The execution tracer, behind a test, `ok`, that fails unless the package runtime/trace has started it.
  /^runtime\.(\(\*)?(trace(Locker|Writer|EventWriter|Buf|Map|RegionAlloc|(Stack|String|Type)Table)|profBuf)\)?\.(?!ok$)/,
  /^runtime\.(trace(Advance|ReadCPU|Stack|SyncBatch)|dump(Stacks|Types)Rec|makeTraceFrames?|fpunwindExpand)(\.|$)/,
  // What only GODEBUG turns on. The module gets no environment.
  /^runtime\.(initMetrics|schedtrace|checkFinalizersAndCleanups)(\.|$)/,
  /^internal\/bisect\./,
  // Only plugins bring a second set of types.
  /^runtime\.typesEqual$/,
  // Nothing prints a time.
  /^time\.(Time\.((Go)?String|(A|a)ppendFormat.*|Format)|nextStdChunk|quote|appendNano)$/,
];

/** @param {Buffer} wasm */
export function shrink(wasm) {
  /** @type {string[]} */
  let names = [];
  const trimmed = rewriteData(wasm, (memory) => {
    names = functionNames(memory);
    trimSymbols(memory);
  });
  const unused = names.map((name) => UNUSED.some((pattern) => pattern.test(name)));
  return rewriteCode(trimmed, unused);
}
