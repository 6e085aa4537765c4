import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { draftOf } from './form-cases.js';
import { importSource, valueAt } from './source.js';

const { draftIn, fragmentOf } = await importSource('yours/link.ts');
const { readProblem } = await importSource('yours/problem.ts');

for (const version of [1, 2]) {
  test(`links of version ${version} mean what they meant when they were made`, async () => {
    const links = JSON.parse(await readFile(new URL(`links-v${version}.json`, import.meta.url), 'utf8'));
    for (const { link, at, ...meant } of links) {
      const { problem, errors } = readProblem(draftIn(link));
      assert.deepEqual(errors, [], link);
      const { domain, constraints, audit = 0, exact, maximise } = problem;
      const means = {
        ...(domain.variables ? domain : { rho: String(domain.rho) }),
        ...(maximise && { maximise }),
        constraints: constraints.map(({ a, op, b }) => [...a, op, b].join(' ')),
        audit,
        value: String(valueAt(problem, exact ? at.map(BigInt) : at)),
      };
      assert.deepEqual(means, meant, link);
    }
  });
}

test('what version 1 misread is read afresh, or refused', () => {
  const reading = (objective) => {
    const { understood, errors } = readProblem(draftIn(`#${new URLSearchParams({ objective })}`));
    return errors[0]?.message ?? understood.objective;
  };
  assert.equal(reading('0,5*(x-3)^2'), 'f(x, y) = 0.5·(x − 3)²');
  assert.equal(reading('abs(x-0,5)'), 'f(x, y) = |x − 0.5|');
  assert.equal(reading('2|x|+1'), 'f(x, y) = 2·|x| + 1');
  assert.match(reading('(x-1,500)^2'), /could mean 1.5 or 1500/);
  assert.match(reading('x // 2'), /comment or floor/);
});

test('a link holds the form as it was typed', () => {
  const draft = { ...draftOf('objective', 'x² & #1,500 + log(y)\n'), maximise: true, audit: true };
  assert.deepEqual(draftIn(fragmentOf(draft)), draft);
  assert.equal(draftIn('#oracle'), null);
  assert.equal(draftIn('#v=3&objective=x'), 'unknown');
});
