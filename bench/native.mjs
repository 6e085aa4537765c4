// Builds bench/native, and hands it jobs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/**
 * One solver on one problem of radius 10^digits. bench/native/main.go explains the fields.
 * @typedef {{ solver: string, family: string, n: number, digits: number, seed: number,
 *   budget?: number, seconds?: number, warm?: boolean }} Job
 * @typedef {Job & { proved: boolean, hit: boolean, calls: number, firstHit: number, millis: number,
 *   bytes: number, checkCalls: number, checkMillis: number }} Run
 */

/** @type {string | undefined} */
let binary;

function build() {
  const folder = mkdtempSync(join(tmpdir(), 'convic-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true }));
  const path = join(folder, 'native.exe');
  execFileSync('go', ['build', '-o', path, './native'], { cwd: fileURLToPath(new URL('.', import.meta.url)) });
  return path;
}

/**
 * @param {string[]} flags
 * @param {unknown} [input]
 */
function call(flags, input = null) {
  binary ??= build();
  const output = execFileSync(binary, flags, { input: input ? JSON.stringify(input) : undefined, maxBuffer: Infinity });
  return JSON.parse(output.toString());
}

/** Returns the names of the families in internal/problems, and of the smooth ones. */
export function families() {
  const list = /** @type {{ Name: string, Smooth: boolean }[]} */ (call(['-families']));
  return { all: list.map((f) => f.Name), smooth: list.filter((f) => f.Smooth).map((f) => f.Name) };
}

/**
 * Returns a job for each combination of the values.
 * @param {{ [K in keyof Job]: Job[K][] }} choices
 * @returns {Job[]}
 */
export function grid(choices) {
  const jobs = Object.entries(choices).reduce(
    (partial, [key, values]) => partial.flatMap((job) => values.map((value) => ({ ...job, [key]: value }))),
    [{}],
  );
  return /** @type {Job[]} */ (jobs);
}

/**
 * Runs the jobs one at a time if their times or memory matter, and otherwise on every core.
 * @param {Job[]} jobs
 * @param {{ timed: boolean }} options
 * @returns {Run[]}
 */
export function measure(jobs, { timed }) {
  const limited = jobs.map((job) => ({ budget: 2e6, seconds: 20, ...job }));
  const outcomes = call([`-workers=${timed ? 1 : availableParallelism()}`], limited);
  return limited.map((job, i) => ({ ...job, ...outcomes[i] }));
}
