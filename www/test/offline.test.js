import assert from 'node:assert/strict';
import { test } from 'node:test';
import { judge, steadyTaste } from './judges.js';
import { downloadCertificate, loadCertificate, OFFLINE_FILE, solve, verdict, visit, waitForText } from './site.js';

async function useAllThreeParts(page) {
  await verdict(page, 'optimal');
  await waitForText(page, '#stage', 'Proved');

  await solve(page, { objective: 'for (;;); return 0;' });
  await page.click('#stop');
  await verdict(page, 'stopped');
  await solve(page, { objective: '(x - 5)^2 + (y + 8)^2' });
  assert.match(await verdict(page, 'optimal'), /\(5, −8\)/);
  await loadCertificate(page, await downloadCertificate(page));
  await verdict(page, 'valid');

  await judge(page, steadyTaste, 3);
  await page.reload();
  await waitForText(page, '#number', 'Question 4');
  await page.click('#enough');
  assert.match(await verdict(page, 'estimated', '#oracle .verdict'), /font-size.*From 3 choices/s);
}

test('after one visit, the site works with its server gone and the network off', async (t) => {
  const { page, server, url } = await visit(t);
  await page.locator('#kept').waitFor();
  await verdict(page, 'optimal');
  server.close().closeAllConnections();
  await page.context().setOffline(true);
  await page.goto(`${url}index.html?from=bookmark`);
  await useAllThreeParts(page);
});

/** Makes the site's server redirect some names, and serve the original under its new name. */
const redirecting = (moves) => (server) => {
  const [serveFile] = server.listeners('request');
  server.removeAllListeners('request').on('request', (request, response) => {
    const [, folder, name] = /^(.*\/)(.*)$/.exec(request.url);
    if (name in moves) return response.writeHead(302, { location: folder + moves[name] }).end();
    request.url = folder + (Object.keys(moves).find((from) => moves[from] === name) ?? name);
    return serveFile(request, response);
  });
};

for (const [host, moves, names] of [
  ['drops “.html”', { 'index.html': '', 'offline.html': 'offline' }, ['', 'index.html', 'offline.html', 'offline']],
  ['adds “index.html”', { '': 'index.html' }, ['', 'index.html']],
]) {
  test(`each page opens from the kept copy, on a host that ${host}`, async (t) => {
    const { page, server, url } = await visit(t, { host: redirecting(moves) });
    await page.locator('#kept').waitFor();
    await verdict(page, 'optimal');
    server.close().closeAllConnections();
    for (const name of names) {
      const response = await page.goto(url + name);
      assert.ok(response.ok() && response.fromServiceWorker(), name);
      await verdict(page, 'optimal');
    }
  });
}

test('offline.html works from disk', async (t) => {
  const { page } = await visit(t, { address: OFFLINE_FILE });
  await useAllThreeParts(page);
});
