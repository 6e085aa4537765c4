// The build makes this module from the wasm_exec.js of the Go toolchain that compiles the wasm.
declare module 'go:runtime' {
  export interface Go {
    importObject: WebAssembly.Imports;
    exited: boolean;
    exit(code: number): void;
    run(instance: WebAssembly.Instance): Promise<void>;
  }

  type Hidden = 'fs' | 'TextEncoder' | 'TextDecoder' | 'Date' | 'performance' | 'setTimeout' | 'clearTimeout';

  /** Runs wasm_exec.js with these in place of the globals of the same names. It sets `Go` on the first. */
  export default function define(globalThis: object, globals: Record<Hidden, unknown>): void;
}

/** The package's version, which the build puts in both halves. */
declare const VERSION: string;
