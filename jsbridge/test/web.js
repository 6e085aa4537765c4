// Serves a folder to a browser. A console error, or a request to anywhere else, fails the test.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { after, test } from 'node:test';
import { launchChromium } from './chromium.js';
import { firefoxPath, launchFirefox } from './toolchains/firefox.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

const PATIENCE_MS = 120_000;

/** Each makes a context whose pages tell `seen` what they do. The two libraries' pages are alike enough. */
const BROWSERS = {
  async Chromium(seen) {
    const context = await (await (launched.Chromium ??= launchChromium())).newContext();
    context.on('console', seen.message).on('request', seen.request);
    context.on('weberror', (error) => seen.error(error.error()));
    return { context, newPage: () => context.newPage() };
  },
  async Firefox(seen) {
    const context = await (await (launched.Firefox ??= launchFirefox())).createBrowserContext();
    const watch = (page) => page.on('console', seen.message).on('request', seen.request).on('pageerror', seen.error);
    return { context, newPage: () => context.newPage().then(watch) };
  },
};

const launched = {};
after(() => Promise.all(Object.values(launched).map(async (browser) => (await browser).close())));

/** The browser of each test that does not use Chromium. */
const chosen = new WeakMap();

/** Runs a test in Chromium, and in Firefox where one is installed. */
export function testInBrowsers(name, body) {
  for (const browser of Object.keys(BROWSERS)) {
    const skip = browser === 'Firefox' && !firefoxPath && 'it is not installed';
    test(`${browser}: ${name}`, { skip }, (t) => (chosen.set(t, browser), body(t)));
  }
}

/** A browser context for one test. `requests` lists the URLs that its pages and workers have asked for. */
export async function browse(t, origin) {
  const [complaints, requests] = [[], []];
  const { context, newPage } = await BROWSERS[chosen.get(t) ?? 'Chromium']({
    message: (message) => message.type() === 'error' && complaints.push(message.text()),
    error: (error) => complaints.push(String(error)),
    // Firefox asks for an icon, and tells of data: URLs.
    request: (request) => /^data:|favicon/.test(request.url()) || requests.push(request.url()),
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual([...complaints, ...requests.filter((url) => !url.startsWith(origin))], []);
  });
  async function open(path) {
    const page = await newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(origin + path);
    return page;
  }
  return { context, origin, requests, open };
}

/** Serves a folder, and browses it. `alter` may change each `{ path, headers, body }` before it is sent. */
export async function visit(t, folder, alter = () => {}) {
  const server = createServer(async (request, response) => {
    const { pathname: path } = new URL(request.url, 'http://localhost');
    const body = await readFile(join(folder, path)).catch(() => null);
    if (!body) return response.writeHead(path === '/favicon.ico' ? 204 : 404).end();
    const reply = { path, body, headers: { 'content-type': TYPES[extname(path)], 'cache-control': 'no-store' } };
    alter(reply);
    return response.writeHead(200, reply.headers).end(reply.body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  t.after(() => server.close().closeAllConnections());
  return browse(t, `http://127.0.0.1:${server.address().port}`);
}

/** Waits for a page to put its outcome in its title. */
export async function titleOf(page) {
  await page.waitForSelector('title', { state: 'attached' });
  return page.title();
}
