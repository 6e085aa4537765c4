// Simulated visitors for "You are the oracle". They see only what the page shows.
import assert from 'node:assert/strict';
import { randomIntegers } from './source.js';

/** Waits until the solver has dealt with all that was pressed. */
export function settled(page) {
  return page.waitForFunction(() => document.getElementById('judging').ariaBusy === 'false');
}

/** The numbers in the two samples on offer, such as [font size, line height], or nothing if the questions have ended. */
export async function offered(page) {
  await settled(page);
  return page.$$eval('#asking:not([hidden]) .sample > *', (samples) =>
    samples.map(({ ariaLabel, style }) => (ariaLabel ?? style.cssText).match(/[\d.]+/g).map(Number)),
  );
}

/** Answers by keyboard, as `compare` says, until the questions end or `limit` are answered. */
export async function judge(page, compare, limit = Infinity) {
  await page.locator('#judging').scrollIntoViewIfNeeded();
  await page.focus('#judging');
  for (let count = 0, pair; (pair = await offered(page)).length > 0 && count < limit; count++) {
    await page.keyboard.press(['ArrowLeft', 's', 'ArrowRight'][Math.sign(compare(...pair)) + 1]);
  }
}

/** How far a paragraph is from 20px type with a line height of 1.4, in steps. */
export const paragraphDislike = ([size, height]) => Math.hypot(size - 20, Math.round(10 * height) - 14);

export const steadyTaste = (left, right) => paragraphDislike(left) - paragraphDislike(right);

/** Misjudges each difference by up to `blur`, cannot tell small ones, and presses the wrong key one time in 12. */
export function erring(dislike, blur, seed) {
  const random = randomIntegers(seed);
  let asked = 0;
  const compare = (left, right) => {
    const truth = dislike(left) - dislike(right);
    const seen = (++asked % 12 === 0 ? -1 : 1) * (truth + (blur * (random(50) + random(50))) / 100);
    const answer = Math.abs(seen) < blur / 5 ? 0 : seen;
    if (answer * truth < 0) compare.mistakes++;
    return answer;
  };
  return Object.assign(compare, { mistakes: 0 });
}

/** Asks for a proof, and answers at random, starting again until some answers clash. */
export async function clash(page) {
  const random = randomIntegers(7);
  await page.check('#certain');
  for (let attempt = 0; attempt < 20; attempt++) {
    await judge(page, () => random(1));
    if ((await page.getAttribute('#result', 'data-status')) === 'stopped') return;
    await page.click('#restart');
  }
  assert.fail('random answers never clashed');
}
