import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createSession, init, minimize, minimizeValue } from 'convic';
import { play, sleep } from './helpers.js';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

const spy = mock.method(WebAssembly, 'instantiate');
await init();
const { mem } = (await spy.mock.calls[0].result).exports;

const MiB = 2 ** 20;
const oracle = ([a], [b]) => (a - 3) ** 2 - (b - 3) ** 2;

async function usage() {
  for (let round = 0; round < 2; round++) {
    collect();
    await sleep(10);
  }
  return { wasm: mem.buffer.byteLength, heap: process.memoryUsage().heapUsed };
}

/** Does something 10,000 times. A leak of a kilobyte a time would show in the last 8,000. */
async function assertLevelsOff(work) {
  for (let i = 0; i < 2000; i++) await work(i);
  const before = await usage();
  for (let i = 2000; i < 10_000; i++) await work(i);
  const after = await usage();
  assert.ok(after.wasm - before.wasm < 6 * MiB, `the wasm memory grew from ${before.wasm} to ${after.wasm} bytes`);
  assert.ok(after.heap - before.heap < 4 * MiB, `the heap grew from ${before.heap} to ${after.heap} bytes`);
}

test('memory levels off over small solves, however they end', async () => {
  const { signal } = new AbortController();
  const solves = [
    () => minimize(1, 10, oracle, { certificate: true }),
    () => minimizeValue(1, 10, async ([x]) => x * x, { signal, timeoutMs: 1e9 }),
    () => minimize(1, 10, oracle, { maxComparisons: 1 }),
    () => assert.rejects(minimize(1, 10, () => NaN)),
  ];
  await assertLevelsOff((i) => solves[i % solves.length]());
});

test('memory levels off over sessions that are left unfinished', async () => {
  const { signal } = new AbortController();
  await assertLevelsOff(async () => play(await createSession(1, 1000, { signal, timeoutMs: 1e9 }), oracle, 1));
});
