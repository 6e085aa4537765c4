// The packed package in browsers, loaded by a bare module script.
/* global convic, distance, judge, Go */
import assert from 'node:assert/strict';
import { cp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test as testInChromium } from 'node:test';
import { pathToFileURL } from 'node:url';
import { assertNoRepeats, assertOptimal, assertStopped } from './helpers.js';
import { questionFree } from './long.js';
import { installPacked, run, temporaryFolder, writeFiles } from './packed.js';
import { browse, testInBrowsers as test, titleOf, visit } from './web.js';

const { home } = await installPacked();
const DIST = '/node_modules/convic/dist';
const TARGET = [314, -271];

const PRELUDE = `import * as convic from '${DIST}/index.js';
  const distance = ([x, y]) => (x - 314) ** 2 + 3 * (x + y - 43) ** 2;
  const oracle = (a, b) => distance(a) - distance(b);`;

await writeFiles(home, {
  'index.html': '<!doctype html><script type="module" src="page.js"></script>',
  'page.js': `${PRELUDE} Object.assign(window, { convic, distance });`,
  'empty.html': '<!doctype html>',
  'worker.js': `${PRELUDE} onmessage = async ({ data }) => postMessage(await convic.minimize(2, 1e6, oracle, data));`,
  'strict.html': '<!doctype html><script type="module" src="strict.js"></script>',
  'strict.js': `${PRELUDE} document.title = (await convic.minimize(2, 1e6, oracle, { resume: 'key' })).point;`,
});

const solve = (page, options) =>
  page.evaluate((options) => convic.minimize(2, 1e6, (a, b) => distance(a) - distance(b), options), options);

const solveInWorker = (page, options) =>
  page.evaluate((options) => {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.postMessage(options);
    return new Promise((resolve, reject) =>
      Object.assign(worker, { onmessage: (e) => resolve(e.data), onerror: reject }),
    );
  }, options);

test('a page solves, fetches nothing but the wasm, and gains no globals', async (t) => {
  const { open, origin, requests } = await visit(t, home);
  const page = await open('/empty.html');
  const { point, added } = await page.evaluate(async (url) => {
    const before = Reflect.ownKeys(window);
    const { minimizeValue } = await import(url);
    const { point } = await minimizeValue(1, 100, ([x]) => (x - 42) ** 2, { resume: 'key' });
    return { point, added: Reflect.ownKeys(window).filter((key) => !before.includes(key)) };
  }, `${DIST}/index.js`);
  assert.deepEqual([point, added], [[42], []]);
  assert.deepEqual(requests.slice(1), [`${origin}${DIST}/index.js`, `${origin}${DIST}/convic.wasm`]);
});

test('a module worker solves, and resumes what a page began', async (t) => {
  const page = await (await visit(t, home)).open('/index.html');
  const whole = await solveInWorker(page, {});
  assertOptimal(whole, TARGET);
  await solve(page, { resume: 'key', maxComparisons: 20 });
  assert.equal((await solveInWorker(page, { resume: 'key' })).comparisons, whole.comparisons - 20);
  assert.equal((await solve(page, { resume: 'key' })).comparisons, 0);
});

test('the wasm loads when served with a wrong MIME type', async (t) => {
  const { open } = await visit(t, home, ({ path, headers }) => {
    if (path.endsWith('.wasm')) headers['content-type'] = 'text/plain';
  });
  assertOptimal(await solve(await open('/index.html')), TARGET);
});

test("an HTML page at the wasm's URL is an error that names it, and init can be tried again", async (t) => {
  let broken = true;
  const { open, origin } = await visit(t, home, (reply) => {
    if (broken && reply.path.endsWith('.wasm')) {
      Object.assign(reply, { body: '\n<!doctype html><p>Not found', headers: { 'content-type': 'text/html' } });
    }
  });
  const page = await open('/index.html');
  await assert.rejects(solve(page), ({ message }) =>
    message.includes(`${origin}${DIST}/convic.wasm: it is an HTML page`),
  );
  broken = false;
  await page.evaluate(() => convic.init());
  assertOptimal(await solve(page), TARGET);
});

test('it works under a strict content security policy', async (t) => {
  const { open } = await visit(t, home, ({ headers }) => {
    headers['content-security-policy'] = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
  });
  assert.equal(await titleOf(await open('/strict.html')), String(TARGET));
});

test('it shares a page with another Go module, and with a process and fs of its own', async (t) => {
  const source = await temporaryFolder();
  await writeFiles(source, {
    'main.go': `package main
      import "syscall/js"
      func main() {
        js.Global().Set("judge", js.FuncOf(func(_ js.Value, v []js.Value) any { return v[0].Float() <= v[1].Float() }))
        select {}
      }`,
  });
  await run(source, 'env', 'GOOS=js', 'GOARCH=wasm', 'go', 'build', '-o', join(home, 'other.wasm'), 'main.go');
  await cp(join((await run(source, 'go', 'env', 'GOROOT')).trim(), 'lib/wasm/wasm_exec.js'), join(home, 'other.js'));
  const page = await (await visit(t, home)).open('/index.html');
  await page.addScriptTag({ url: 'other.js' });
  const { result, untouched } = await page.evaluate(async () => {
    const go = new Go();
    go.run((await WebAssembly.instantiateStreaming(fetch('other.wasm'), go.importObject)).instance);
    const own = { Go, process: { env: {}, versions: { node: '20' } }, fs: 'mine', path: '/home' };
    Object.assign(window, own);
    const result = await convic.minimize(2, 1e6, (a, b) => judge(distance(a), distance(b)));
    return { result, untouched: Object.entries(own).every(([name, value]) => window[name] === value) };
  });
  assertOptimal(result, TARGET);
  assert.ok(untouched);
});

test('the page paints during a long run, and a timer can abort it', async (t) => {
  const page = await (await visit(t, home)).open('/index.html');
  for (const [n, options] of [
    [12, {}],
    [questionFree.n, questionFree.options],
  ]) {
    const result = await page.evaluate(
      async ([n, options]) => {
        await convic.init();
        const controller = new AbortController();
        const size = (x) => Math.hypot(...x);
        const running = convic.minimize(n, 1e6, (a, b) => size(a) - size(b), { ...options, signal: controller.signal });
        for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
        setTimeout(() => controller.abort());
        return running;
      },
      [n, options],
    );
    assertStopped(result, 'aborted');
  }
});

/** Starts a run whose oracle answers after `delay` ms, and reports each question to the test once it is answered. */
function start(page, { delay, stallAfter = Infinity }) {
  return page.evaluate(
    ([delay, stallAfter]) => {
      window.asked = [];
      async function oracle(a, b) {
        if (window.asked.length === stallAfter) await new Promise(() => (document.title = 'stalled'));
        if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
        window.asked.push(`${a} | ${b}`);
        return distance(a) - distance(b);
      }
      window.running = convic.minimize(2, 1e6, oracle, { resume: 'key' });
    },
    [delay, stallAfter],
  );
}

const finish = (page) => page.evaluate(async () => ({ ...(await window.running), asked: window.asked }));

test('a reload in mid-run goes on to the same minimum, and repeats no question', async (t) => {
  const page = await (await visit(t, home)).open('/index.html');
  const whole = await solve(page);
  await start(page, { delay: 10, stallAfter: 25 });
  await titleOf(page);
  const before = await page.evaluate(() => window.asked);
  await page.reload();
  await start(page, { delay: 0 });
  const result = await finish(page);
  assertOptimal(result, TARGET);
  assertNoRepeats([...before, ...result.asked]);
  assert.equal(result.comparisons, whole.comparisons - 25);
});

test('two tabs on one key both finish, and leave it whole', async (t) => {
  const { open } = await visit(t, home);
  const tabs = [await open('/index.html'), await open('/index.html')];
  await Promise.all(tabs.map((tab) => tab.evaluate(() => convic.init())));
  await Promise.all(tabs.map((tab, i) => start(tab, { delay: 5 + i })));
  for (const result of await Promise.all(tabs.map(finish))) {
    assertOptimal(result, TARGET);
    assert.ok(result.comparisons > 0);
  }
  const again = await solve(tabs[0], { resume: 'key' });
  assert.deepEqual([again.point, again.comparisons], [TARGET, 0]);
  assert.deepEqual(await tabs[1].evaluate(() => convic.listResumeKeys()), ['key']);
  await tabs[1].evaluate(() => convic.forgetResumeKey('key'));
  assert.deepEqual(await tabs[0].evaluate(() => convic.listResumeKeys()), []);
});

test('a write that is aborted is reported, and earlier answers stay whole', async (t) => {
  const page = await (await visit(t, home)).open('/index.html');
  const whole = await solve(page);
  await solve(page, { resume: 'key', maxComparisons: 20 });
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args);
      request.addEventListener('success', () => this.transaction.abort());
      return request;
    };
  });
  await assert.rejects(solve(page, { resume: 'key' }), /cannot store answers under resume "key".*aborted/);
  await page.reload();
  assert.equal((await solve(page, { resume: 'key' })).comparisons, whole.comparisons - 20);
});

test('a session writes its answers again when another tab deletes the database', async (t) => {
  const { open } = await visit(t, home);
  const [page, other] = [await open('/index.html'), await open('/index.html')];
  const answer = () =>
    page.evaluate(async () => {
      const session = (window.session ??= await convic.createSession(2, 1e6, { resume: 'key' }));
      for (let i = 0; i < 5; i++) await session.tell(distance(session.ask().x) - distance(session.ask().y));
    });
  await answer();
  await other.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase('convic').onsuccess = () => done())));
  await answer();
  assert.equal((await solve(other, { resume: 'key' })).comparisons, (await solve(other)).comparisons - 10);
});

testInChromium("a full quota is the error's cause", async (t) => {
  const { open, context, origin } = await visit(t, home);
  const page = await open('/index.html');
  const tools = await context.newCDPSession(page);
  await tools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  const cause = await page.evaluate(() =>
    convic
      .minimize(2, 1e6, (a, b) => distance(a) - distance(b), { resume: 'key' })
      .catch(({ cause }) => [cause instanceof DOMException, cause.name]),
  );
  assert.deepEqual(cause, [true, 'QuotaExceededError']);
});

test('the single-file builds work in a page opened from disk', async (t) => {
  const folder = await temporaryFolder();
  const solving = 'minimizeValue(1, 100, ([x]) => (x - 42) ** 2).then(({ point }) => (document.title = point));';
  const inlined = await readFile(join(home, DIST, 'inline.js'), 'utf8');
  await cp(join(home, DIST, 'convic.global.js'), join(folder, 'convic.js'));
  await writeFiles(folder, {
    'beside.html': `<!doctype html><script src="convic.js"></script><script>convic.${solving}</script>`,
    'within.html': `<!doctype html><script type="module">${inlined}${solving}</script>`,
  });
  const { open } = await browse(t, pathToFileURL(folder).href);
  for (const path of ['/beside.html', '/within.html']) assert.equal(await titleOf(await open(path)), '42');
});
