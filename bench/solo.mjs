// Usage: node bench/solo.mjs N DIGITS [--replay]
// Solves one quadratic with the shipped wasm, and prints its figures as JSON. WebAssembly's memory never shrinks, so
// measuring it takes a process for each run. The time includes the objective's, unless the answers are replayed.
import { quadratic } from './problems.mjs';
import { timed } from './timing.mjs';

// The package keeps its instance to itself, so we watch for it to be made.
/** @type {WebAssembly.Memory} */
let memory = new WebAssembly.Memory({ initial: 0 });
WebAssembly.instantiate = new Proxy(WebAssembly.instantiate, {
  async apply(instantiate, self, args) {
    const made = await Reflect.apply(instantiate, self, args);
    memory = (made.instance ?? made).exports.mem;
    return made;
  },
});

const { init, minimize } = await import('convic');
await init();
if (memory.buffer.byteLength === 0) throw new Error('the package did not load through WebAssembly.instantiate');

const [n, digits] = process.argv.slice(2).map(Number);
const { value, exactValue } = quadratic(n, digits, 1);
const limits = { timeoutMs: 150_000 };
/** @type {boolean[]} */
const answers = [];
/** @param {boolean} answer */
const record = (answer) => answers[answers.push(answer) - 1];
const small = digits < 15;

const began = performance.now();
const result = small
  ? await minimize(n, 10 ** digits, (x, y) => record(value(x) <= value(y)), limits)
  : await minimize(n, 10n ** BigInt(digits), (x, y) => record(exactValue(x) <= exactValue(y)), limits);
const total = performance.now() - began;
const bytes = memory.buffer.byteLength;
const proved = result.status === 'optimal';

// The same answers give the same questions, so playing them back times the solver alone.
async function replay() {
  let next = 0;
  const oracle = () => answers[next++];
  await (small ? minimize(n, 10 ** digits, oracle) : minimize(n, 10n ** BigInt(digits), oracle));
}
const millis = proved && process.argv.includes('--replay') ? (await timed(replay, 1500)).millis : total;
console.log(JSON.stringify({ proved, calls: result.comparisons, millis, bytes }));
