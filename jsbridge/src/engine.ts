// One instance of the wasm module.
import type { RawClaim } from './claim.js';
import type { Notation } from './notation.js';
import type { Request } from './request.js';
import type { Result, Witness } from './results.js';
import { sandbox } from './sandbox.js';
import { messageOf } from './show.js';
import type { Storage } from './storage.js';
import { Reader } from './wire.js';

/** The functions of calls.go. An address is that of a message in linear memory. */
interface Calls {
  /** Each starts a run and returns its number. */
  search(request: Request): number;
  check(certificate: Uint8Array, concurrency: number): number;
  /** It is null if the certificate could not be read. */
  claim(run: number): RawClaim | null;
  verdict(run: number): { valid: boolean; reason: string; warnings: string[] };
  result(run: number): {
    address: number;
    status: Result['status'];
    reason: Result['reason'] | '';
    certificate: string;
    warnings: string[];
    witness?: Pick<Witness, 'kind' | 'explanation'>;
  };
  progress(run: number): number;
  answerCount(run: number): number;
  answers(run: number, from: number, to: number): string;
  undo(run: number): boolean;
  giveBack(run: number, ticket: number): void;
  stop(run: number, reason: string): void;
  close(run: number): void;
}

interface Exports {
  mem: WebAssembly.Memory;
  next(run: number, answer: number): number;
  take(run: number): number;
  reply(run: number, ticket: number, answer: number): void;
  reserve(length: number): number;
}

export class Engine {
  /** Set once the instance has died, as when it runs out of memory. It then serves no more calls. */
  crash?: Error;

  readonly #sandbox = sandbox({
    ready: (version: string, calls: Record<string, (...args: unknown[]) => unknown>) => {
      if (version === VERSION) this.#calls = calls;
    },
    fail: (kind: string, message: string) => {
      this.#failure = kind === 'RangeError' ? new RangeError(message) : new Error(message);
    },
  });
  #calls!: Record<string, (...args: unknown[]) => unknown>;
  #exports!: Exports;
  #memory = new Float64Array();
  /** The error of the call in progress. */
  #failure?: Error;
  /** Rejects each storage call under way. */
  readonly #waiting = new Set<(error: Error) => void>();

  static async start(module: WebAssembly.Module): Promise<Engine> {
    const foreign = new Error(`it is not the wasm of convic ${VERSION}`);
    const names = WebAssembly.Module.exports(module).map(({ name }) => name);
    if (!names.includes('next') || !names.includes('reserve')) throw foreign;
    const engine = new Engine();
    const { go } = engine.#sandbox;
    const instance = await WebAssembly.instantiate(module, go.importObject);
    engine.#exports = instance.exports as unknown as Exports;
    // Go's main has registered its calls by the time this returns, and the promise settles only if Go dies.
    const died = (cause: unknown) => engine.#die(cause);
    go.run(instance).then(died, died);
    if (go.exited) throw engine.#die();
    if (!engine.#calls) throw foreign;
    return engine;
  }

  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): ReturnType<Calls[Name]> {
    return this.#guard(() => this.#calls[name](...args)) as ReturnType<Calls[Name]>;
  }

  storage<Name extends keyof Storage>(
    name: Name,
    ...args: Parameters<Storage[Name]>
  ): Promise<ReturnType<Storage[Name]>> {
    return new Promise((resolve, reject) => {
      const done = (failure: unknown, outcome: ReturnType<Storage[Name]>) => {
        this.#waiting.delete(reject);
        if (failure === null) resolve(outcome);
        else reject(typeof failure === 'string' ? new Error(failure) : failure);
      };
      this.#waiting.add(reject);
      this.#guard(() => this.#calls[name](done, ...args));
    });
  }

  /** Returns the address of a report. */
  next(run: number, answer: number): number {
    return this.#guard(() => this.#exports.next(run, answer));
  }

  /** Returns a ticket for the open question. */
  take(run: number): number {
    return this.#guard(() => this.#exports.take(run));
  }

  reply(run: number, ticket: number, answer: number): void {
    this.#guard(() => this.#exports.reply(run, ticket, answer));
  }

  /** Leaves a value for the next call of `next` or `reply`. */
  write(message: number[]): void {
    const address = this.#guard(() => this.#exports.reserve(message.length));
    this.#view().set(message, address >>> 3);
  }

  read(address: number, bigint: boolean, notation: Notation): Reader {
    return new Reader(this.#view(), address >>> 3, bigint, notation);
  }

  /** A view is emptied when the memory grows. */
  #view(): Float64Array {
    if (this.#memory.length === 0) this.#memory = new Float64Array(this.#exports.mem.buffer);
    return this.#memory;
  }

  /** A fatal error in Go throws nothing and returns garbage, so each call is checked. */
  #guard<T>(enter: () => T): T {
    if (this.crash) throw this.crash;
    let outcome: T;
    try {
      outcome = enter();
    } catch (cause) {
      throw this.#die(cause);
    }
    if (this.#sandbox.go.exited) throw this.#die();
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    return outcome;
  }

  #die(cause?: unknown): Error {
    const { go, output } = this.#sandbox;
    go.exited = true;
    const why = output().split('\n\n')[0].trim() || messageOf(cause);
    this.crash ??= new Error(`convic: the wasm module failed, and the next call starts a new one: ${why}`, { cause });
    for (const reject of this.#waiting) reject(this.crash);
    return this.crash;
  }
}
