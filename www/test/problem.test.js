import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { casesOf, draftOf, FORMULAS, READINGS, REFUSALS } from './form-cases.js';
import { importSource, randomIntegers, valueAt } from './source.js';

const { readProblem } = await importSource('yours/problem.ts');

const read = (field, typed) => readProblem(draftOf(field, typed));

test('formulas mean what a person means, and say so', () => {
  for (const [typed, shown, value] of FORMULAS) {
    const { problem, understood, errors } = read('objective', typed);
    assert.equal(errors[0]?.message ?? understood.objective, shown);
    assert.deepEqual(valueAt(problem, [3, 5]), value, shown);
  }
});

test('radii, variables and constraints are read in the usual spellings', () => {
  for (const [field, typed, shown] of casesOf(READINGS)) {
    const { understood, errors } = read(field, typed);
    assert.equal(errors[0]?.message ?? understood[field], shown);
  }
});

test('what is unclear is refused at its place, and each offered fix settles it', () => {
  for (const [field, typed, wrong, cause, fixes = []] of casesOf(REFUSALS)) {
    const { problem, errors } = read(field, typed);
    assert.equal(problem, undefined, JSON.stringify(typed));
    const [{ name, message, place }] = errors;
    assert.deepEqual([name, place.wrong, place.fixes], [field, wrong, fixes], message);
    assert.match(message, cause);
    for (const fix of fixes) {
      const mended = readProblem({ ...draftOf(field, typed), [field]: place.before + fix + place.after });
      for (const error of mended.errors) assert.match(error.message, /not linear/);
    }
  }
});

test('the manual’s examples are read or refused, as it says', async () => {
  const manual = await readFile(new URL('../../docs/demo.md', import.meta.url), 'utf8');
  const codeIn = (cell) => [...cell.matchAll(/`(.+?)`/g)].map(([, code]) => code.replaceAll('\\|', '|'));
  const cells = (row) => row.split(/(?<!\\)\|/).map(codeIn);
  const rows = /\| Numbers .*?\n\n/s.exec(manual)[0].trim().split('\n').map(cells);
  assert.ok(rows.length > 5);
  for (const [, , accepted, refused] of rows) {
    for (const text of accepted) assert.ok(read('objective', text).problem, text);
    for (const text of refused) assert.ok(read('objective', text).errors[0].place, text);
  }
  for (const [field, label] of [
    ['variables', 'Named variables'],
    ['constraints', 'Constraints'],
  ]) {
    const examples = cells(new RegExp(`^\\| ${label} .*`, 'm').exec(manual)[0])[2].filter(({ length }) => length > 1);
    for (const text of examples) assert.ok(read(field, text).problem, text);
  }
});

test('the solver gets exact numbers', () => {
  assert.deepEqual(read('constraints', '0.1x + 0.2*x ≤ 0.3 - y\r\n\nx/3 <= 1; y <= 1e20').problem.constraints, [
    { a: [0.3, 1], op: '<=', b: 0.3 },
    { a: [1, 0], op: '<=', b: 3 },
    { a: [0, 1], op: '<=', b: 10n ** 20n },
  ]);
  assert.equal(read('rho', { text: '2^256', exact: true }).problem.domain.rho, 2n ** 256n);
  assert.deepEqual(read('variables', { text: 'a: 0 to 10^30 step 5\nb: 1, 2, 4', exact: true }).problem.domain, {
    variables: { a: { min: 0n, max: 10n ** 30n, step: 5n }, b: [1n, 2n, 4n] },
  });
  const { problem } = read('objective', { text: '1e30 + |x| - min(y, 2)', exact: true });
  assert.equal(valueAt(problem, [-3n, 9n]), 10n ** 30n + 1n);
});

test('with a “return”, the objective is JavaScript', () => {
  const cases = [
    ['let x = 7;\nreturn x + point[1];', 12],
    ['return max(abs(x1), Math.abs(y)) % 4 + x²; // a comment', 10],
    ['let s = 0;\nfor (let i = 0, j = 2; i < j; i++, s++);\nreturn s;', 2],
    [{ text: 'return a - point.b', named: true, variables: 'a, b: 0 to 9' }, -2],
  ];
  for (const [typed, value] of cases) assert.equal(valueAt(read('objective', typed).problem, [3, 5]), value);
});

test('mistakes that have no one place are blamed on their field, with the cause', () => {
  const cases = [
    ['objective', ' ', /Type a formula/],
    ['objective', 'return 0,5*x', /drops what stands before the comma/],
    ['objective', 'return (x-1,500)^2', /drops what stands before the comma/],
    ['objective', 'return abs(x-0,5)', /drops the last argument/],
    ['objective', 'return 0 < x < 5 ? 0 : 1', /&&/],
    ['objective', 'return 2|x|+1', /abs/],
    ['objective', 'return x // 2', /comment/],
    ['objective', 'function f(x, y) { return x; }', /body alone/],
    ['objective', 'return 3x', /3\*x/],
    ['objective', 'return -x^2', /-\(x\^2\)/],
    ['objective', 'return } alert(1); {', /Unexpected token/],
    ['objective', '('.repeat(500) + 'x', /nested too deeply/],
    ['objective', 'x+'.repeat(50_000), /too long/],
    ['n', '13', /1 to 12/],
    ['rho', '-1', /0 or more/],
    ['rho', '1e30', /BigInt/],
    ['rho', { text: '1e99', exact: true }, /2\^256/],
    ['variables', '\n', /Name a variable/],
  ];
  for (const [field, typed, cause] of cases) {
    const { errors } = read(field, typed);
    assert.equal(errors.map(({ name }) => name).join(), field, String(cause));
    assert.match(errors[0].message, cause);
  }
});

test('any text is refused, or is shown as a formula that reads back the same and can only compute', () => {
  const operands = 'x y 2 15 0,5 e pi ½ |x| (x-y) √y sinx max(x,2) | ( -'.split(' ');
  const others = [...'++--**//^^²|),.<=`";', ' ', '', '', '', '<2?x:'];
  const random = randomIntegers(11);
  const pick = (pieces) => pieces[Math.abs(random(1000)) % pieces.length];
  let accepted = 0;
  for (let i = 0; i < 2000; i++) {
    const text = Array.from({ length: 5 + 2 * random(1) }, (_, k) => pick(k % 2 ? others : operands)).join('');
    const { problem, understood } = read('objective', text);
    if (!problem) continue;
    accepted++;
    assert.match(
      problem.source,
      /^function f\(\[\w+, \w+\]\) \{\n {2}return (Math\.\w+|[xye\d\s.,+*/()<>=&?:[\]-])+;\n\}$/,
      text,
    );
    const again = read('objective', understood.objective);
    assert.ok(again.problem, `${text} is shown as ${understood.objective}`);
    assert.deepEqual(valueAt(again.problem, [3, 5]), valueAt(problem, [3, 5]), text);
  }
  assert.ok(accepted > 200);
});
