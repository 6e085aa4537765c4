import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { downloadCertificate, fill, loadCertificate, solve, verdict, visit, waitForText } from './site.js';

const PROBLEM = { objective: '(x - 7)^2 + abs(y - 9)', n: '2', rho: '1e6', constraints: 'x + y <= 10' };
const MARKUP = '<img src=x onerror=console.error(1)></script><!--';

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

function run(code) {
  const options = { input: code, cwd: new URL('.', import.meta.url), encoding: 'utf8', env: { NO_COLOR: '1' } };
  return execFileSync(process.execPath, ['--input-type=module'], options).trim();
}

test('a typed problem is solved, and its snippet gives the same answer', async (t) => {
  const { page } = await visit(t);
  await solve(page, { ...PROBLEM, objective: '2 * (x - 7)^2 + abs(y - 9)' });
  assert.match(await verdict(page, 'optimal'), /\(7, 3\).*f = 6 there/s);
  await page.click('#copy-snippet');
  assert.equal(run(await clipboard(page)), 'optimal [ 7, 3 ]');

  await solve(page, { constraints: 'x - y >= 0.8\nx - y <= 0.9' });
  assert.match(await verdict(page, 'empty'), /x − y ≥ 0.8; x − y ≤ 0.9/);
});

test('named variables are maximised, with a snippet and a certificate that agree', async (t) => {
  const { page } = await visit(t);
  await solve(page, {
    maximise: true,
    named: true,
    variables: 'price: 5 to 20 step 0,25\nsize: 1, 2, 4, 8',
    objective: 'price(30 - price) - (size - 2)²',
    constraints: 'price/3 < 4',
  });
  assert.match(
    await verdict(page, 'optimal'),
    /^Proved price = 11.75, size = 2.*f = 214.4375 there.*no point is higher/s,
  );
  await page.click('#copy-snippet');
  assert.equal(run(await clipboard(page)), 'optimal { price: 11.75, size: 2 }');

  const certificate = await downloadCertificate(page);
  await loadCertificate(page, certificate);
  assert.match(await verdict(page, 'valid'), /price = 11.75, size = 2 is a maximum.*with 4·price ≤ 47/s);
  await page.check('#minimise');
  assert.ok(await page.isVisible('#stale'));
  await loadCertificate(page, certificate, 'opposite.json');
  await verdict(page, 'invalid');
});

test('a result with a warning is not called proved', async (t) => {
  const { page } = await visit(t);
  await solve(page, { objective: '(x - 3)^2 + (y - 5)^2 + 1e20', rho: '1000' });
  await page.locator('#result .warning').first().waitFor();
  assert.doesNotMatch(await page.innerText('#result'), /Proved|The proof took/);
  assert.ok(await page.isDisabled('#save-certificate'));
});

test('the first example on the page prints what it says', async (t) => {
  const { page } = await visit(t);
  await page.click('#copy-example');
  const code = await clipboard(page);
  assert.equal(run(code), code.split('// ').at(-1));
});

test('the examples end as their names promise', async (t) => {
  const { page } = await visit(t);
  const outcomes = [
    ['A valley', 'optimal', '(3142, 1571)'],
    ['A production plan', 'optimal', 'f = 5638'],
    ['A price', 'optimal', 'price = 15.1, ads = 480'],
    ['Fifty digits of √2', 'optimal', '(141421356237309504880168872420969807856967187537695)'],
    ['Ripples (not convic)', 'stopped', 'not convic'],
  ];
  for (const [name, status, text] of outcomes) {
    await page.getByRole('button', { name }).click();
    await page.click('#solve');
    assert.ok((await verdict(page, status)).includes(text), name);
  }
});

test('progress shows, and Stop ends an endless loop', async (t) => {
  const { page } = await visit(t);
  const slowThenEndless = `globalThis.calls = (globalThis.calls ?? 0) + 1;
    if (calls > 8) for (console.log('looping'); ; );
    for (const start = Date.now(); Date.now() < start + 60; );
    return (x - 12345)^2 + (y + 54321)^2;`;
  await Promise.all([page.waitForEvent('console'), solve(page, { objective: slowThenEndless })]);
  await waitForText(page, '#result', /\d evaluations?, and the best so far/);
  await page.click('#stop');
  assert.match(await verdict(page, 'stopped'), /best so far/);

  await solve(page, PROBLEM);
  await verdict(page, 'optimal');
});

test('errors appear beside their fields', async (t) => {
  const { page } = await visit(t);
  const cases = [
    ['objective', 'x +', /ends too soon/],
    ['objective', 'return x + q', /q is not defined/],
    ['objective', 'sqrt(-1)', /NaN/],
    ['n', 'two', /whole number/],
    ['rho', 'big', /“big” is not a name/],
    ['constraints', 'x <= y^2', /Column 6/],
  ];
  for (const [field, text, cause] of cases) {
    await solve(page, { ...PROBLEM, [field]: text });
    await verdict(page, 'error');
    assert.match(await page.innerText(`#${field}-error`), cause);
    assert.equal(await page.locator('[aria-invalid=true]').getAttribute('id'), field);
  }
});

test('a certificate verifies however it was saved, and says what it proves', async (t) => {
  const { page } = await visit(t);
  await solve(page, PROBLEM);
  await verdict(page, 'optimal');
  const text = JSON.stringify(JSON.parse(await downloadCertificate(page)), null, 2);
  const files = {
    plain: text,
    bom: '\ufeff' + text,
    crlf: text.replaceAll('\n', '\r\n'),
    'utf-16le': Buffer.from('\ufeff' + text, 'utf16le'),
    'utf-16be': Buffer.from('\ufeff' + text, 'utf16le').swap16(),
    'unmarked-le': Buffer.from(text, 'utf16le'),
    'unmarked-be': Buffer.from(text, 'utf16le').swap16(),
  };
  await page.fill('#rho', '5');
  for (const [name, contents] of Object.entries(files)) {
    await loadCertificate(page, contents, `${name}.json`);
    const report = await verdict(page, 'valid');
    assert.ok(report.includes('within 1000000 of the origin, with x + y ≤ 10'), report);
    assert.ok(report.includes('against f(x, y) = (x − 7)² + |y − 9|'), report);
  }
});

test('a certificate is refused if damaged, or if it is about another function', async (t) => {
  const { page } = await visit(t);
  await solve(page, PROBLEM);
  await verdict(page, 'optimal');
  const text = await downloadCertificate(page);
  const files = {
    'cut.json': text.slice(0, -20),
    'empty.json': '',
    'null.json': 'null',
    'moved.json': JSON.stringify({ ...JSON.parse(text), point: [0, 0] }),
    'deep.json': `{"problem":{"n":2},"steps":${'['.repeat(100_000)}${']'.repeat(100_000)}}`,
  };
  for (const [name, contents] of Object.entries(files)) {
    await loadCertificate(page, contents, name);
    await verdict(page, 'invalid');
  }
  await page.fill('#n', '3');
  await page.setInputFiles('#certificate', { name: 'plane.json', mimeType: 'text/plain', buffer: Buffer.from(text) });
  await waitForText(page, '#n-error', 'about n = 2');

  await page.fill('#n', '2');
  await page.fill('#objective', 'x^2 + y^2');
  await loadCertificate(page, text, 'other.json');
  assert.match(await verdict(page, 'invalid'), /against f\(x, y\) = x² \+ y²/);
});

test('markup in a formula or a file shows as text', async (t) => {
  const { page } = await visit(t);
  await solve(page, { objective: `throw new Error('${MARKUP}')` });
  await verdict(page, 'error');
  assert.ok((await page.innerText('#objective-error')).includes(MARKUP));
  assert.ok((await page.innerText('#snippet')).includes(MARKUP));

  await solve(page, { objective: `return x^2 + y^2 + '${MARKUP}'.length` });
  await verdict(page, 'optimal');
  const text = await downloadCertificate(page);
  await loadCertificate(page, text, '<img src=x>.json');
  assert.ok((await verdict(page, 'valid')).includes(MARKUP));
  await loadCertificate(page, JSON.stringify({ '<img src=x>': 1, ...JSON.parse(text) }));
  assert.ok((await verdict(page, 'invalid')).includes('<img src=x>'));
  assert.equal(await page.locator('img').count(), 0);
});

async function openSharedLink(page) {
  await page.click('#copy-link');
  const guest = await page.context().newPage();
  await guest.goto(await clipboard(page));
  await waitForText(guest, '#shared', 'came from a link');
  return guest;
}

test('a shared link fills the whole form', async (t) => {
  const { page } = await visit(t);
  await fill(page, {
    maximise: true,
    named: true,
    variables: 'a, b: 0 to 9',
    objective: '2a + b',
    constraints: 'a+b <= 12',
  });
  const guest = await openSharedLink(page);
  await guest.click('#solve');
  assert.match(await verdict(guest, 'optimal'), /a = 9, b = 3/);

  await guest.evaluate(() => (location.hash = '#v=99&objective=x'));
  await waitForText(guest, '#shared', 'later version');
  assert.equal(await guest.inputValue('#objective'), '2a + b');
});

test('JavaScript from a link runs only once the visitor allows it', async (t) => {
  const { page } = await visit(t);
  const objective = `console.log('ran'); return ${PROBLEM.objective};`;
  await solve(page, { ...PROBLEM, objective });
  await verdict(page, 'optimal');
  const certificate = await downloadCertificate(page);
  const said = [];
  page.context().on('console', (message) => message.page() !== page && said.push(message.text()));
  const guest = await openSharedLink(page);
  assert.equal(await guest.inputValue('#objective'), objective);

  await solve(guest, { rho: '100' });
  assert.match(await verdict(guest, 'error'), /has not been run/);
  await guest.setInputFiles('#certificate', {
    name: 'a.json',
    mimeType: 'text/plain',
    buffer: Buffer.from(certificate),
  });
  assert.match(await verdict(guest, 'error'), /has not been run/);
  assert.deepEqual(said, []);

  await solve(guest, { consent: true });
  await verdict(guest, 'optimal');
  assert.ok(said.includes('ran'));

  await guest.evaluate(() => (location.hash = '#objective=return+x'));
  await guest.locator('#consent:not(:checked)').waitFor();
});
