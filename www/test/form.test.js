import assert from 'node:assert/strict';
import { test } from 'node:test';
import { casesOf, draftOf, FORMULAS, READINGS, REFUSALS } from './form-cases.js';
import { fill, solve, verdict, visit, waitForText } from './site.js';

/** Puts each draft in the form, and gives what the page then says below its field. */
function notesOn(page, cases) {
  const drafts = cases.map(([field, typed]) => [field, draftOf(field, typed)]);
  return page.evaluate((all) => {
    const byId = (id) => document.getElementById(id);
    return all.map(([field, draft]) => {
      for (const [id, value] of Object.entries(draft))
        byId(id)[typeof value === 'string' ? 'value' : 'checked'] = value;
      byId(field).dispatchEvent(new Event('input', { bubbles: true }));
      const error = byId(`${field}-error`);
      return {
        reading: byId(`${field}-reading`).textContent,
        message: error.firstChild?.textContent,
        marked: error.querySelector('mark')?.textContent,
        fixes: [...error.querySelectorAll('button code')].map(({ textContent }) => textContent),
      };
    });
  }, drafts);
}

test('the page shows how it read each case, or marks the place that it refuses', async (t) => {
  const { page } = await visit(t);
  const read = casesOf({ objective: FORMULAS, ...READINGS });
  assert.deepEqual(
    (await notesOn(page, read)).map(({ reading }) => reading),
    read.map(([, , shown]) => shown),
  );

  const refused = casesOf(REFUSALS);
  (await notesOn(page, refused)).forEach(({ reading, message, marked, fixes }, i) => {
    const [, , wrong, cause, offered = []] = refused[i];
    assert.deepEqual([reading, marked, fixes], ['', wrong, offered]);
    assert.match(message, cause);
  });
});

test('the function that is solved is the one that was meant', async (t) => {
  const { page } = await visit(t);
  const cases = [
    [{ objective: '0,5*(x-3)^2 + |Y + 2| + 1' }, /\(3, −2\).*f = 1 there/s],
    [{ objective: 'f(x,y) = x² + xy + y² − 3×3x', rho: '1 000 000' }, /\(6, −3\).*f = −27 there/s],
    [{ objective: '2(x+1) - 9ln(x) + |y - pi|', constraints: 'x >= 1; x/2 <= 1' }, /\(2, 3\)/],
    [{ objective: '(x - 4)² + 2(y - 4)²', constraints: '2(x+y) <= 3' }, /\(−1, 2\)/],
  ];
  for (const [fields, outcome] of cases) {
    await solve(page, { rho: '100', ...fields });
    assert.match(await verdict(page, 'optimal'), outcome);
  }
});

test('an ambiguous formula is not solved until a reading is picked', async (t) => {
  const { page } = await visit(t);
  await fill(page, { n: '1' });
  await solve(page, { objective: '(x-1,500)^2' });
  await verdict(page, 'error');
  await page.getByRole('button', { name: 'Use 1500' }).click();
  await waitForText(page, '#objective-reading', 'f(x) = (x − 1500)²');
  await page.click('#solve');
  assert.match(await verdict(page, 'optimal'), /^Proved \(1500\)/);
});
