// Opens the built site in Chromium, from a sub-path. A console error or a stray request fails the test.
import assert from 'node:assert/strict';
import { after, before } from 'node:test';
import { serve } from '../serve.js';
import { launchChromium } from '../../jsbridge/test/chromium.js';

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
