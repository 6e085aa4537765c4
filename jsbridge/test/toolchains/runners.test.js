// The packed package in its users' tests: under each runner, with jsdom and with fake timers.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { run, writeFiles } from '../packed.js';
import { project, TOOLS } from './project.js';

const home = await project();

/**
 * The tests that a user might write. `head` defines `test`, `fake()` and `advance(ms)`, and `load` is an expression
 * for the package. The fake clock starts at 0, which Go's runtime takes for a fault.
 */
function suite(head, load, when) {
  return `${head}
    ${when === 'before' ? 'fake();' : ''}
    test('solves', async () => {
      const { createSession, minimize, minimizeValue, verify } = ${load};
      ${when === 'after' ? 'fake();' : ''}
      const f = ([x, y]) => (x - 42) ** 2 + (x + y) ** 2;
      const oracle = (a, b) => f(a) - f(b);
      const { point, certificate } = await minimize(2, 1e6, oracle, { certificate: true, timeoutMs: 1e6 });
      assert.equal(String(point), '42,-42');
      assert.equal((await verify(certificate, oracle)).valid, true);

      const session = await createSession(2, 100);
      for (let pair; (pair = session.ask()); ) await session.tell(oracle(pair.x, pair.y));
      assert.equal((await minimize(2, 100, oracle, { answers: session.answers })).comparisons, 0);
      ${when ? withFakeTimers : ''}
    }${head.includes('node:test') ? '' : ', 120000'});`;
}

/** A long run leaves the test its turn, and a timer that the test fires stops it. */
const withFakeTimers = `
  const controller = new AbortController();
  setTimeout(() => controller.abort(), 5000);
  let started;
  const onProgress = () => started();
  const running = minimizeValue(12, 1e6, (x) => Math.hypot(...x), { signal: controller.signal, onProgress });
  await new Promise((resolve) => (started = resolve));
  advance(5000);
  assert.equal((await running).reason, 'aborted');

  const stop = new AbortController();
  const stuck = () => new Promise(() => stop.abort());
  assert.equal((await minimizeValue(1, 9, stuck, { signal: stop.signal })).reason, 'aborted');`;

const ASSERT = "import assert from 'node:assert';";
const IMPORT = "await import('convic')";
const JEST = 'const fake = () => jest.useFakeTimers({ now: 0 }), advance = (ms) => jest.advanceTimersByTime(ms);';
const VITEST = `${ASSERT} import { test, vi } from 'vitest';
  const fake = () => vi.useFakeTimers({ now: 0 }), advance = (ms) => vi.advanceTimersByTime(ms);`;
const NODE = `${ASSERT} import { mock, test } from 'node:test';
  const fake = () => mock.timers.enable(), advance = (ms) => mock.timers.tick(ms);`;

/** Writes the suite with real timers under jsdom, with fake ones after the import, and with both from before it. */
function writeSuites(folder, extension, jsdom, head, load) {
  return writeFiles(home, {
    [`${folder}/real.test.${extension}`]: jsdom + suite(head, load),
    [`${folder}/after.test.${extension}`]: suite(head, load, 'after'),
    [`${folder}/before.test.${extension}`]: jsdom + suite(head, load, 'before'),
  });
}

const JEST_JSDOM = '/** @jest-environment jsdom */\n';
const jest = [join(TOOLS, 'jest/bin/jest.js'), '--runInBand', '--json', '--no-cache', '--roots'];

async function assertPasses(...args) {
  assert.equal(JSON.parse(await run(home, 'node', ...args)).numPassedTests, 3);
}

test('Jest', async () => {
  await writeSuites('jest', 'cjs', JEST_JSDOM, `const assert = require('node:assert'); ${JEST}`, "require('convic')");
  await assertPasses(...jest, 'jest');
});

test('Jest with ES modules', async () => {
  await writeSuites('modules', 'js', JEST_JSDOM, `${ASSERT} import { jest } from '@jest/globals'; ${JEST}`, IMPORT);
  await assertPasses('--experimental-vm-modules', ...jest, 'modules');
});

test('Vitest', async () => {
  await writeSuites('vitest', 'js', '// @vitest-environment jsdom\n', VITEST, IMPORT);
  await assertPasses(join(TOOLS, 'vitest/vitest.mjs'), 'run', '--dir=vitest', '--reporter=json', '--maxWorkers=1');
});

test('node:test', async () => {
  for (const when of ['before', 'after']) {
    await writeFiles(home, { 'mocked.js': suite(NODE, IMPORT, when) });
    assert.match(await run(home, 'node', '--test-reporter=tap', 'mocked.js'), /^# pass 1$/m);
  }
});
