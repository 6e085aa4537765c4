// Runs the README's example and the recipes against the packed package, and compares with the output they show.
import assert from 'node:assert/strict';
import { mkdtemp, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { test } from 'node:test';
import { build } from 'vite';
import { installPacked, ROOT, run, writeFiles } from './packed.js';
import { visit } from './web.js';

const { home } = await installPacked();
const recipes = (await readFile(join(ROOT, 'docs/recipes.md'), 'utf8')).split(/^## /m).slice(1);
assert.ok(recipes.length >= 4);

function blocksOf(markdown) {
  return [...markdown.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));
}

async function assertPrints(program, output) {
  await writeFiles(home, { 'example.js': program.text });
  assert.equal(await run(home, 'node', 'example.js'), output.text);
}

/** Builds the files of a recipe, each named in its first line, and waits for the page to show the output. */
async function assertShows(t, files, output, use) {
  const root = await mkdtemp(join(home, 'recipe-'));
  await writeFiles(root, Object.fromEntries(files.map(({ text }) => [text.match(/\w+\.\w+/)[0], text])));
  await build({ root, configFile: false, logLevel: 'error' });
  const page = await (await visit(t, join(root, 'dist'))).open('/index.html');
  await use?.(page);
  assert.equal(await page.locator('output', { hasText: /^(optimal|stopped)/ }).textContent(), output.text.trim());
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

test("the README's example", async () => {
  const blocks = blocksOf(await readFile(join(ROOT, 'README.md'), 'utf8'));
  const first = blocks.findIndex(({ language }) => language === 'js');
  await assertPrints(blocks[first], blocks[first + 1]);
});

for (const recipe of recipes) {
  const [title] = recipe.split('\n');
  test(`the recipe: ${title}`, (t) => {
    const files = blocksOf(recipe);
    const output = files.pop();
    return files.some(({ language }) => language === 'html')
      ? assertShows(t, files, output, title === 'A person as judge' ? judge : undefined)
      : assertPrints(files[0], output);
  });
}
