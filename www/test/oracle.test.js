import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { clash, erring, judge, offered, paragraphDislike, settled, steadyTaste } from './judges.js';
import { verdict, visit, waitForText } from './site.js';

const settingsLeft = async (page) => parseInt((await page.textContent('#settings-left')).replace(',', ''));
const rangesShown = (page) =>
  page.$$eval('#ranges b', (all) => all.map(({ textContent }) => textContent.match(/[\d.]+/g).map(Number)));

/** Whether the paragraph's ranges come within a step of 20px and 1.4. One in twenty may miss the setting itself. */
async function rangesAreNear(page) {
  const [sizes, heights] = await rangesShown(page);
  return sizes[0] <= 21 && sizes.at(-1) >= 19 && heights[0] <= 1.5 && heights.at(-1) >= 1.3;
}

/** The share of the map that is amber. */
function amber(page) {
  return page.$eval('#map', (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((red, i) => i % 4 === 0 && red > data[i + 2] + 70).length / (data.length / 4);
  });
}

test('a judge who errs ends with a setting and a range to copy, across an undo and a reload', async (t) => {
  const { page } = await visit(t);
  const [left, right] = await offered(page);
  assert.ok(Math.hypot(left[0] - right[0], 10 * (left[1] - right[1])) >= 5, 'the first pair is plainly different');
  const open = await amber(page);

  const taste = erring(paragraphDislike, 2, 5);
  await judge(page, taste, 5);
  const [sixth, ranges] = [await offered(page), await rangesShown(page)];
  await judge(page, taste, 1);
  const seventh = await offered(page);
  await page.reload();
  assert.deepEqual(await offered(page), seventh);
  await page.press('#judging', 'u');
  assert.deepEqual([await offered(page), await rangesShown(page)], [sixth, ranges]);

  await judge(page, taste);
  const report = await verdict(page, 'estimated');
  assert.ok(taste.mistakes > 0);
  assert.doesNotMatch(report, /Proved/);
  assert.ok(await rangesAreNear(page), report);
  assert.ok((await settingsLeft(page)) < 195 / 4, report);
  assert.ok((await amber(page)) < open / 2);

  await page.click('#copy-setting');
  const css = await page.evaluate(() => navigator.clipboard.readText());
  const [, size, height] = /^font-size: (\d+)px; line-height: ([\d.]+); \/\* .*95%.* size \d+px.* \*\/$/.exec(css);
  assert.ok(paragraphDislike([size, height]) <= 2, css);
  await page.click('#restart');
  await waitForText(page, '#number', /^Question 1$/);
});

test('a colour is found in three dimensions, and the visitor may stop early and go on', async (t) => {
  const { page } = await visit(t);
  await page.getByLabel('Find your colour').check();
  const favourite = [200, 90, 60];
  const dislike = (colour) => Math.hypot(...colour.map((value, i) => value - favourite[i]));
  await judge(page, erring(dislike, 25, 3), 40);
  await page.click('#enough');
  const [, ...parts] = /color: #(..)(..)(..)/.exec(await verdict(page, 'estimated'));
  assert.ok(dislike(parts.map((part) => parseInt(part, 16))) < 45, parts.join(''));
  assert.ok((await settingsLeft(page)) < 52 ** 3 / 5);

  await page.click('#go-on');
  await page.locator('#asking', { hasText: 'Question 41' }).waitFor();
  await page.getByLabel('Shape a card').check();
  await waitForText(page, '#number', /^Question 1$/);
  await page.getByLabel('Find your colour').check();
  await waitForText(page, '#number', 'Question 41');
});

test('a judge who sees no difference comes to an end, with a wide range', async (t) => {
  const { page } = await visit(t);
  await judge(page, () => 0);
  await verdict(page, 'estimated');
  assert.ok((await settingsLeft(page)) > 195 / 2);
});

test('a second press while the solver thinks answers nothing', async (t) => {
  const { page } = await visit(t);
  await settled(page);
  await page.$eval('#pick-x', (button) => [button.click(), button.click()]);
  await settled(page);
  assert.equal(await page.textContent('#number'), 'Question 2');
});

test('a steady judge gets a proof, which takes up the choices made before', async (t) => {
  const { page } = await visit(t);
  await page.getByLabel('Match a colour').check();
  const mismatch = ([lightness, , hue]) => ((lightness - 62) / 2) ** 2 + ((hue - 233) / 11) ** 2;
  const steady = (a, b) => mismatch(a) - mismatch(b);
  await judge(page, steady, 4);
  await page.check('#certain');
  await waitForText(page, '#settings-left', 'left');
  assert.equal(await page.textContent('#number'), 'Question 5');
  await judge(page, steady);
  assert.match(await verdict(page, 'optimal'), /exact match/);
  assert.equal(await settingsLeft(page), 1);
  await page.reload();
  await waitForText(page, '#judged', 'exact match');
});

test('choices that clash with a proof are shown, outlast a reload, and can be changed or allowed for', async (t) => {
  const { page } = await visit(t);
  await clash(page);
  const rows = await page.locator('#clash li').count();
  assert.ok(rows >= 2);
  assert.equal(await page.locator('#clash [aria-pressed=true]').count(), rows);

  await page.uncheck('#certain');
  assert.equal((await offered(page)).length, 2);
  await page.check('#certain');
  await settled(page);
  const before = await page.innerText('#clash');
  await page.reload();
  await waitForText(page, '#judged', 'clash');
  assert.equal(await page.innerText('#clash'), before);
  await page.locator('#clash .option[aria-pressed=false]').first().click();
  await settled(page);
  assert.notEqual(await page.innerText('#clash'), before);
});

test('choices saved in version 1 all count, and damaged ones are passed over', async (t) => {
  const { page } = await visit(t);
  async function reloadWith(saved) {
    await page.evaluate((text) => localStorage.setItem('convic-demo:choices:paragraph', text), saved);
    await page.reload();
    await settled(page);
  }
  const read = (name) => readFile(new URL(name, import.meta.url), 'utf8');
  const fixture = await read('choices-v1.json');
  await reloadWith(fixture);
  assert.equal(await page.textContent('#number'), 'Question 3');
  await judge(page, steadyTaste, 1);
  const kept = await page.evaluate(() => JSON.parse(localStorage.getItem('convic-demo:choices:paragraph')));
  assert.deepEqual(kept.choices.slice(0, -1), JSON.parse(fixture).choices);

  // A whole interview by the released page, which proved 20px and 1.4.
  await reloadWith(await read('choices-v1-proved.json'));
  assert.ok(await rangesAreNear(page));
  assert.ok((await settingsLeft(page)) < 195);
  await page.check('#certain');
  await judge(page, steadyTaste);
  assert.match(await verdict(page, 'optimal'), /font-size: 20px; line-height: 1.4/);

  const outside = '{"version":1,"choices":[null,{"x":1},{"x":[99,0],"y":[0,0],"better":"x"}]}';
  for (const damaged of [fixture.slice(0, 40), outside]) {
    await reloadWith(damaged);
    assert.equal(await page.textContent('#number'), 'Question 1');
  }
});
