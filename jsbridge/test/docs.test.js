// Runs the manual's examples against the packed package, compares with the output they show, and follows its links.
// For one page: node --test --test-name-pattern=docs/api.md jsbridge/test/docs.test.js
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, symlink } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { anchorsOf, examplesOf, linksOf } from './markdown.js';
import { installPacked, ROOT, run, writeFiles } from './packed.js';
import { TOOLS } from './toolchains/project.js';
import { visit } from './web.js';

const docs = (await readdir(join(ROOT, 'docs'))).filter((name) => name.endsWith('.md'));
const pages = new Map();
for (const page of ['README.md', ...docs.map((name) => `docs/${name}`)]) {
  pages.set(page, await readFile(join(ROOT, page), 'utf8'));
}

let installed;

/** Writes an example to a folder of its own, with the libraries that it imports. */
async function folderOf(files) {
  const folder = await mkdtemp(join((await (installed ??= installPacked())).home, 'example-'));
  await writeFiles(folder, files);
  await mkdir(join(folder, 'node_modules'));
  const imports = [
    ...Object.values(files)
      .join('')
      .matchAll(/(?:from|import) '([\w-]+)['/]/g),
  ];
  for (const name of new Set(imports.map(([, name]) => name))) {
    const library = [join(TOOLS, name), join(ROOT, 'node_modules', name)].find((path) => existsSync(path));
    if (library) await symlink(library, join(folder, 'node_modules', name));
  }
  return folder;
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
  for (const { title, files, main, output } of examplesOf(markdown)) {
    test(`${page}: ${title}`, async (t) => {
      const folder = await folderOf(files);
      if (main.endsWith('.js')) assert.equal(await run(folder, 'node', main), output);
      else assert.equal(await shown(t, folder, title === 'A person as judge' ? judge : undefined), output.trim());
    });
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
