// Opens the built site in Chromium, from a sub-path. A console error or a stray request fails the test.
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { serve } from '../serve.js';
import { launchChromium } from '../../jsbridge/test/chromium.js';
import { randomIntegers } from './source.js';

export const OFFLINE_FILE = new URL('../dist/offline.html', import.meta.url).href;

let browser;
before(async () => {
  browser = await launchChromium();
});
after(() => browser.close());

/** Gives `{ page, url, server }` for one test. The options are Playwright's, for a browser context,
 * but for `address`, to open in place of the site, and `host`, which changes the server before the visit. */
export async function visit(t, { address, host, ...options } = {}) {
  const { server, url } = await serve(0, '/some/sub-path/');
  host?.(server);
  const context = await browser.newContext({
    reducedMotion: 'reduce',
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  const complaints = [];
  context.setDefaultTimeout(60_000);
  context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  context.on('weberror', (error) => complaints.push(String(error.error())));
  context.on('request', (request) => {
    const allowed = [address ?? url, 'blob:', 'data:'].some((start) => request.url().startsWith(start));
    if (!allowed) complaints.push(`a request for ${request.url()}`);
  });
  t.after(async () => {
    await context.close();
    server.close().closeAllConnections();
    assert.deepEqual(complaints, []);
  });
  const page = await context.newPage();
  await page.goto(address ?? url);
  return { page, url, server };
}

/** Waits until a verdict is in, checks its status and returns its text. */
export async function verdict(page, status, selector = '#result') {
  const box = page.locator(`${selector}[data-status]:not([data-status=running])`);
  const text = await box.innerText();
  assert.equal(await box.getAttribute('data-status'), status, text);
  return text;
}

export function waitForText(page, selector, hasText) {
  return page.locator(selector, { hasText }).waitFor();
}

/** A text is typed into its field, and `true` ticks a box. */
export async function fill(page, fields) {
  for (const [id, value] of Object.entries(fields)) {
    await (value === true ? page.check(`#${id}`) : page.fill(`#${id}`, value));
  }
}

/** Fills in "Your function" and presses Solve. */
export async function solve(page, fields) {
  await fill(page, fields);
  await page.click('#solve');
}

export async function downloadCertificate(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#save-certificate')]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}

export async function loadCertificate(page, contents, name = 'certificate.json') {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.click('#load-certificate')]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(contents) });
  await waitForText(page, '#result', name);
}

/** The two settings on offer: [font size, line height] of a paragraph, or [lightness, chroma, hue] of a colour. */
export function offered(page) {
  return page.$$eval('#asking .sample > *', (samples) =>
    samples.map(({ ariaLabel, style }) => (ariaLabel ?? style.cssText).match(/[\d.]+/g).map(Number)),
  );
}

/** Answers by keyboard, as `compare` says, until the questions end or `limit` are answered. */
export async function judge(page, compare, limit = Infinity) {
  await page.locator('#best-sample > *').waitFor();
  await page.focus('#judging');
  for (let count = 0; count < limit && (await page.isVisible('#asking')); count++) {
    const number = await page.textContent('#number');
    await page.keyboard.press(['ArrowLeft', 's', 'ArrowRight'][Math.sign(compare(...(await offered(page)))) + 1]);
    await page.waitForFunction(
      (old) => document.getElementById('asking').hidden || document.getElementById('number').textContent !== old,
      number,
    );
  }
}

/** A judge who likes 20px type with a line height of 1.4. */
export function steadyTaste(left, right) {
  const dislike = ([size, height]) => (size - 20) ** 2 + (Math.round(10 * height) - 14) ** 2;
  return dislike(left) - dislike(right);
}

/** Answers the oracle's questions at random, starting again until some answers clash. */
export async function clash(page) {
  const random = randomIntegers(7);
  for (let attempt = 0; attempt < 20; attempt++) {
    await judge(page, () => random(1));
    if ((await page.getAttribute('#result', 'data-status')) === 'stopped') return;
    await page.click('#restart');
    await waitForText(page, '#number', /^Question 1$/);
  }
  assert.fail('random answers never clashed');
}
