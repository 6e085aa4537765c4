// Runs the manual's examples against the packed package, compares with the output they show, and follows its links.
// For one page: node --test --test-name-pattern=docs/api.md jsbridge/test/docs.test.js
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { startServers, writeExample } from './examples.js';
import { anchorsOf, examplesOf, linksOf } from './markdown.js';
import { installPacked, ROOT, run } from './packed.js';
import { visit } from './web.js';

const docs = (await readdir(join(ROOT, 'docs'))).filter((name) => name.endsWith('.md'));
const pages = new Map();
for (const page of ['README.md', ...docs.map((name) => `docs/${name}`)]) {
  pages.set(page, await readFile(join(ROOT, page), 'utf8'));
}

let installed;

/** Runs an example beside the packed package, and returns its output. */
async function outputOf(t, { title, files, main }) {
  const folder = await mkdtemp(join((await (installed ??= installPacked())).home, 'example-'));
  await writeExample(folder, files);
  if (main.endsWith('.html')) return `${await shown(t, folder, title === 'A person as judge' ? judge : undefined)}\n`;
  const servers = await startServers(folder, title === 'Over HTTP' ? 2 : 0);
  return run(folder, 'node', main, ...servers.urls).finally(servers.stop);
}

/** Builds a page with Vite, and waits for its `<output>` to show an outcome. */
async function shown(t, root, use) {
  const { build } = await import('vite');
  await build({ root, configFile: false, logLevel: 'error' });
  const page = await (await visit(t, join(root, 'dist'))).open('/index.html');
  await use?.(page);
  return page.locator('output', { hasText: /^(optimal|estimated|confirmed|stopped)/ }).textContent();
}

/** Chooses as someone who likes 17 pixels, but makes a slip and undoes it, and reloads. */
async function judge(page) {
  async function pair() {
    await page.waitForSelector('#undo:enabled + output', { state: 'attached' });
    await page.waitForSelector('#left[style]');
    return page.$$eval('#left:enabled, #right:enabled', (all) => all.map(({ style }) => parseFloat(style.fontSize)));
  }
  const choose = ([left, right], sign) =>
    page.click(sign * (Math.abs(left - 17.1) - Math.abs(right - 17.1)) < 0 ? '#left' : '#right');
  await choose(await pair(), -1);
  await page.click('#undo');
  await choose(await pair(), 1);
  const second = await pair();
  await page.reload();
  assert.deepEqual(await pair(), second);
  for (let sizes; (sizes = await pair()).length > 0;) await choose(sizes, 1);
}

test('the examples are found', () => {
  assert.ok(examplesOf(pages.get('README.md')).length >= 1);
  const recipes = pages.get('docs/recipes.md');
  assert.equal(examplesOf(recipes).length, recipes.match(/^```text$/gm).length);
});

for (const [page, markdown] of pages) {
  for (const example of examplesOf(markdown)) {
    test(`${page}: ${example.title}`, async (t) => assert.equal(await outputOf(t, example), example.output));
  }

  test(`${page}: its links lead somewhere`, async () => {
    const broken = [];
    for (const link of linksOf(markdown)) {
      const [path, anchor] = decodeURI(link).split('#');
      const file = join(ROOT, path ? join(dirname(page), path) : page);
      if (!existsSync(file) || (anchor && !anchorsOf(await readFile(file, 'utf8')).includes(anchor))) broken.push(link);
    }
    assert.deepEqual(broken, []);
  });
}

// Each waits for its threads, workers or servers to end, which an endless call allows only by being aborted.
for (const title of ['Over threads in Node', 'Over Web Workers', 'Over HTTP']) {
  test(`docs/recipes.md: ${title}, a stop ends the calls under way`, { timeout: 300_000 }, async (t) => {
    const { files, main } = examplesOf(pages.get('docs/recipes.md')).find((example) => example.title === title);
    const endless = {
      'simulate.js': files['simulate.js'].replace('return cost;', 'for (;;);'),
      [main]: files[main].replace('600_000', '1000'),
    };
    assert.match(await outputOf(t, { title, main, files: { ...files, ...endless } }), /^stopped/);
  });
}
