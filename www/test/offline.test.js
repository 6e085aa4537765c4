import assert from 'node:assert/strict';
import { test } from 'node:test';
import { downloadCertificate, judge, loadCertificate, OFFLINE_FILE, solve } from './site.js';
import { steadyTaste, verdict, visit, waitForText } from './site.js';

async function useAllThreeParts(page) {
  await verdict(page, 'optimal');
  await waitForText(page, '#stage', 'Proved');

  await solve(page, { objective: 'for (;;);' });
  await page.click('#stop');
  await verdict(page, 'stopped');
  await solve(page, { objective: '(x - 5)^2 + (y + 8)^2' });
  assert.match(await verdict(page, 'optimal'), /\(5, −8\)/);
  await loadCertificate(page, await downloadCertificate(page));
  await verdict(page, 'valid');

  await judge(page, steadyTaste, 3);
  await page.reload();
  await waitForText(page, '#number', 'Question 4');
  await judge(page, steadyTaste);
  assert.match(await verdict(page, 'optimal'), /20px/);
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

test('offline.html works from disk', async (t) => {
  const { page } = await visit(t, { address: OFFLINE_FILE });
  await useAllThreeParts(page);
});
