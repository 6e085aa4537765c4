// Serves a folder to Chromium. A console error, or a request to anywhere else, fails the test.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { after } from 'node:test';
import { launchChromium } from './chromium.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.wasm': 'application/wasm' };

let launched;
after(async () => (await launched)?.close());

/** A browser context for one test. `requests` lists the URLs that its pages and workers have asked for. */
export async function browse(t, origin) {
  const context = await (await (launched ??= launchChromium())).newContext();
  const [complaints, requests] = [[], []];
  context.setDefaultTimeout(120_000);
  context.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  context.on('weberror', (error) => complaints.push(String(error.error())));
  context.on('request', (request) => requests.push(request.url()));
  t.after(async () => {
    await context.close();
    assert.deepEqual([...complaints, ...requests.filter((url) => !url.startsWith(origin))], []);
  });
  async function open(path) {
    const page = await context.newPage();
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
