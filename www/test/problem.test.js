import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource } from './source.js';

const { readProblem } = await importSource('yours/problem.ts');

const read = (fields) =>
  readProblem({ objective: 'x', n: '2', rho: '10', constraints: '', exact: false, audit: false, ...fields });

test('formulas mean what a person means', () => {
  const cases = [
    [{ objective: '2 * x^2 + y' }, [3, 1], 19],
    [{ objective: '(x − 1)² + 2×y' }, [4, 1], 11],
    [{ objective: 'max(abs(x1), Math.abs(x2)); // a comment' }, [3, -5], 5],
    [{ objective: 'let x = 7;\nreturn x + point[1];' }, [0, 1], 8],
    [{ objective: 'x12 + w', n: '12' }, [0, 0, 0, 4, 0, 0, 0, 0, 0, 0, 0, 5], 9],
    [{ objective: '[max(0, x), y]' }, [-1, 2], [0, 2]],
    [{ objective: '1e30 + abs(x) - min(y, 2)', exact: true }, [-3n, 9n], 10n ** 30n + 1n],
  ];
  for (const [fields, point, value] of cases) {
    assert.deepEqual(new Function(`return ${read(fields).source}`)()(point), value, fields.objective);
  }
});

test('a radius may be spelled in the usual ways', () => {
  for (const rho of ['1000000', '1,000,000', '1 000 000', '1e6', '1E+6', '10^6', '10**6', '10⁶']) {
    assert.equal(read({ rho }).rho, 1e6, rho);
  }
  assert.equal(read({ rho: '1.5' }).rho, 1.5);
  assert.equal(read({ rho: '2^256', exact: true }).rho, 2n ** 256n);
});

test('constraints are read exactly', () => {
  const constraints = '0.1x + 0.2*x ≤ 0.3 - y\r\n\n-2 <= x2 <= 1e20; y == x';
  assert.deepEqual(read({ constraints }).constraints, [
    { a: [0.3, 1], op: '<=', b: 0.3 },
    { a: [0, -1], op: '<=', b: 2 },
    { a: [0, 1], op: '<=', b: 10n ** 20n },
    { a: [-1, 1], op: '=', b: 0 },
  ]);
});

test('each mistake is blamed on its field, with its cause', () => {
  const cases = [
    [{ objective: ' ' }, /Type a formula/],
    [{ objective: '(x + 1' }, /ends too soon/],
    [{ objective: '3x' }, /3\*x/],
    [{ objective: '-x^2' }, /-\(x\^2\)/],
    [{ objective: '([x]) => x' }, /formula alone/],
    [{ objective: '} alert(1); {' }, /Unexpected token/],
    [{ objective: '0.5 * x', exact: true }, /0.5 is not a whole number/],
    [{ n: '13' }, /1 to 12/],
    [{ rho: '-1' }, /not a radius/],
    [{ rho: '1,5' }, /not a radius/],
    [{ rho: '1e30' }, /BigInt/],
    [{ rho: '1e99', exact: true }, /2\^256/],
    [{ constraints: 'x <= 1\nx*y <= 2' }, /Line 2: .*linear/],
    [{ constraints: 'x < 1' }, /needs one of/],
    [{ constraints: 'z >= 1' }, /“z” is not one of x, y/],
    [{ constraints: 'x >=' }, /empty/],
    [{ constraints: 'x <= 0.12345678901234567' }, /15 figures/],
  ];
  for (const [fields, cause] of cases) {
    const errors = read(fields);
    assert.deepEqual(
      errors.map(({ name }) => name),
      [Object.keys(fields)[0]],
    );
    assert.match(errors[0].message, cause);
  }
});
