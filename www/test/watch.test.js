import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verdict, visit, waitForText } from './site.js';

const picture = (page) => page.$eval('#picture', (canvas) => canvas.toDataURL());
const position = async (page) => Number(await page.inputValue('#scrub'));

/** The share of the picture that has one of the theme’s colours. */
function shareOf(page, variable) {
  return page.$eval(
    '#picture',
    (canvas, name) => {
      canvas.style.color = `var(${name})`;
      const wanted = getComputedStyle(canvas).color.match(/\d+/g).map(Number);
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let count = 0;
      for (let i = 0; i < data.length; i += 4) if (wanted.every((value, k) => value === data[i + k])) count++;
      return count / (data.length / 4);
    },
    variable,
  );
}

test('it solves on opening, and plays, pauses, steps and scrubs', async (t) => {
  const { page } = await visit(t, { reducedMotion: 'no-preference' });
  assert.match(await verdict(page, 'optimal'), /\(314159, 271828\)/);
  await waitForText(page, '#stage', /question \d/);
  await page.getByRole('button', { name: 'Pause' }).click();
  const paused = await position(page);
  await page.waitForTimeout(400);
  assert.equal(await position(page), paused);

  await page.click('#forward');
  assert.equal(await position(page), paused + 1);
  await page.click('#back');
  assert.equal(await position(page), paused);

  await page.press('#scrub', 'Home');
  await waitForText(page, '#left', '3.1 trillion points left');
  const start = await picture(page);
  await page.press('#scrub', 'End');
  await waitForText(page, '#left', /^1 point left/);
  assert.notEqual(await picture(page), start);

  await page.getByRole('button', { name: 'Play' }).click();
  await waitForText(page, '#stage', /question \d/);
});

test('with reduced motion it shows the end, where the cones cover all that was open', async (t) => {
  const { page } = await visit(t);
  await waitForText(page, '#stage', 'Proved');
  assert.equal(await page.getAttribute('#play', 'aria-label'), 'Play');
  const openAtEnd = await shareOf(page, '--open');
  await page.press('#scrub', 'Home');
  await waitForText(page, '#stage', 'Start');
  assert.ok((await shareOf(page, '--open')) > Math.max(0.2, openAtEnd));
});

test('each convic preset ends at its minimum, with every other point ruled out', async (t) => {
  const { page } = await visit(t);
  const minima = { 'Integer program': 'ILP', 'The paper’s cubic': '(0, −1000)', 'GNSS ambiguities': '(5, 3, 4)' };
  for (const [name, point] of Object.entries(minima)) {
    await page.getByLabel(name).check();
    assert.ok((await verdict(page, 'optimal')).includes(point), name);
    await waitForText(page, '#step', point);
    assert.match(await page.textContent('#left'), /\b1 point left/, name);
  }
});

test('the preset that is not convic is caught, and its witness is drawn', async (t) => {
  const { page } = await visit(t);
  await waitForText(page, '#stage', 'Proved');
  assert.equal(await shareOf(page, '--alarm'), 0);
  await page.getByLabel('Not convic', { exact: true }).check();
  assert.match(await verdict(page, 'stopped'), /Not convic.*Yet C = \(/s);
  await waitForText(page, '#stage', 'Stopped');
  assert.ok((await shareOf(page, '--alarm')) > 0);
});

test('the paper’s method is stopped by the budget in a large ball, and agrees in a small one', async (t) => {
  const { page } = await visit(t);
  await page.getByLabel('The paper’s method').check();
  assert.match(await verdict(page, 'stopped'), /budget/);
  await waitForText(page, '#count-paper', 'over');

  await page.check('[name=radius][value="20"]');
  const byPaper = await verdict(page, 'optimal');
  await page.getByLabel('Default method').check();
  const byDefault = await verdict(page, 'optimal');
  assert.equal(/\(.*\)/.exec(byPaper)[0], /\(.*\)/.exec(byDefault)[0]);
  await waitForText(page, '#count-paper', 'questions');
  const count = async (method) => Number((await page.textContent(`#count-${method}`)).replace(/\D/g, ''));
  assert.ok((await count('adaptive')) < (await count('paper')));
});
