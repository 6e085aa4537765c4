// These tests share one module and go in order. browser.test.js covers loading from a server.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { assertOptimal, bowl, by, play } from './helpers.js';

const url = new URL(import.meta.resolve('convic/convic.wasm'));
const bytes = await readFile(url);
// Node defines some globals when fetch's classes are first used.
await WebAssembly.compileStreaming(Response.error()).catch(() => {});
const globals = Reflect.ownKeys(globalThis);
const { createSession, init, minimize } = await import('convic');

const oracle = by(bowl([3, 4]));
const assertWorks = async () => assertOptimal(await minimize(2, 100, oracle), [3, 4]);

test('a load that fails names its source, and can be tried again', async () => {
  const otherVersion = Buffer.from(bytes);
  const { version } = JSON.parse(await readFile(new URL('../../package.json', import.meta.url)));
  for (let at = -1; (at = otherVersion.indexOf(version, at + 1)) >= 0;) otherVersion.write('x', at);
  const failures = [
    ['/no/such/convic.wasm', /from \/no\/such\/convic\.wasm: ENOENT/],
    [new Response('<!doctype html>'), /HTML page/],
    [new Response('', { status: 404 }), /status 404/],
    [bytes.subarray(0, 1e6), /from the given bytes/],
    [bytes.subarray(0, 8), /not the wasm of convic/],
    [otherVersion, /not the wasm of convic/],
    [42, /source must be .* is 42/],
    [10n ** 100n - 1n, /is 9{100}n$/],
    [10n ** 100n, /is a bigint of 333 bits$/],
    [[-(1n << 200_000_000n)], /is \[a negative bigint of 200000001 bits\]$/],
  ];
  for (const [source, message] of failures) await assert.rejects(init(source), message);
  await assertWorks();
  await assert.rejects(init(new Uint8Array(9)), /not WebAssembly/);
  await assertWorks();
});

test('loading leaves no globals behind', () => assert.deepEqual(Reflect.ownKeys(globalThis), globals));

test('init takes every kind of source, and loads each once', async (t) => {
  const { mock } = t.mock.method(WebAssembly, 'instantiate');
  const sources = [
    url,
    fileURLToPath(url),
    bytes,
    new Uint8Array(bytes).buffer,
    await WebAssembly.compile(bytes),
    new Response(bytes, { headers: { 'content-type': 'application/wasm' } }),
    Promise.resolve(new Response(bytes)),
  ];
  for (const [i, source] of sources.entries()) {
    await Promise.all([init(source), init(source), init(), assertWorks()]);
    assert.equal(mock.callCount(), i + 1);
  }
});

test('after a crash the next call starts a new instance, and a session goes on there', async (t) => {
  const { instantiate } = WebAssembly;
  let crashing = false;
  t.mock.method(WebAssembly, 'instantiate', async (...args) => {
    const instance = await instantiate(...args);
    const { next } = instance.exports;
    const trap = () => assert.fail(new WebAssembly.RuntimeError('unreachable'));
    const value = { ...instance.exports, next: (run, answer) => (crashing ? trap() : next(run, answer)) };
    return Object.create(instance, { exports: { value } });
  });
  await init(url);
  const session = await play(await createSession(2, 100), oracle, 5);
  crashing = true;
  await assert.rejects(assertWorks(), /the wasm module failed.*unreachable/);
  crashing = false;
  await assertWorks();
  assert.deepEqual((await play(session, oracle)).result, await minimize(2, 100, oracle));
});
