import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verdict, visit, waitForText } from './site.js';

const picture = (page) => page.$eval('#picture', (canvas) => canvas.toDataURL());
const position = async (page) => Number(await page.inputValue('#scrub'));

/** The share of the picture that is amber, and the share that is red. */
function tints(page) {
  return page.$eval('#picture', (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const shares = { amber: 0, red: 0 };
    for (let i = 0; i < data.length; i += 4) {
      const [r, g, b, alpha] = data.subarray(i, i + 4);
      if (alpha === 255 && r > b + 40) shares[g > b ? 'amber' : 'red'] += 4 / data.length;
    }
    return shares;
  });
}

/** Plays a few steps, pauses, lets 30 animation frames pass, and returns where it paused. */
function playAndPause(page) {
  return page.evaluate(async () => {
    const [play, scrub] = ['play', 'scrub'].map((id) => document.getElementById(id));
    play.click();
    while (scrub.valueAsNumber < 6) await new Promise(requestAnimationFrame);
    play.click();
    const paused = scrub.valueAsNumber;
    for (let i = 0; i < 30; i++) await new Promise(requestAnimationFrame);
    return paused;
  });
}

test('it solves on opening, and plays, pauses, steps and scrubs', async (t) => {
  const { page } = await visit(t, { reducedMotion: 'no-preference' });
  assert.match(await verdict(page, 'optimal'), /\(314159, 271828\)/);
  await page.waitForFunction(() => document.getElementById('scrub').valueAsNumber > 0);

  await page.press('#scrub', 'Home');
  const paused = await playAndPause(page);
  assert.equal(await page.getAttribute('#play', 'aria-label'), 'Play');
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

  const end = await position(page);
  assert.ok((await playAndPause(page)) < end, 'Play starts again from the end');
});

test('with reduced motion it shows the end, where the cones cover all that was open', async (t) => {
  const { page } = await visit(t);
  await waitForText(page, '#stage', 'Proved');
  assert.equal(await page.getAttribute('#play', 'aria-label'), 'Play');
  assert.ok((await tints(page)).amber < 0.01);
  await page.press('#scrub', 'Home');
  await waitForText(page, '#stage', 'Start');
  assert.ok((await tints(page)).amber > 0.2);
});

test('each convic preset ends at its minimum, with every other point ruled out', async (t) => {
  const { page } = await visit(t);
  const minima = {
    'Integer program': '(403226, 427419)',
    'The paper’s cubic': '(0, −1000)',
    'GNSS ambiguities': '(5, 3, 4)',
  };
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
  assert.equal((await tints(page)).red, 0);
  await page.getByLabel('Not convic', { exact: true }).check();
  assert.match(await verdict(page, 'stopped'), /Not convic.*Yet C = \(/s);
  await waitForText(page, '#stage', 'Stopped');
  assert.ok((await tints(page)).red > 0);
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
