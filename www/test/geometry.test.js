import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource, randomIntegers } from './source.js';

const { Cone } = await importSource('geometry/cone.ts');
const { Knowledge } = await importSource('geometry/knowledge.ts');
const { Candidates } = await importSource('geometry/candidates.ts');

const range = (reach) => Array.from({ length: 2 * reach + 1 }, (_, i) => i - reach);
const square = (reach) => range(reach).flatMap((x) => range(reach).map((y) => [x, y]));
const holds = (sides, [x, y]) => sides.every(({ a, b, c }) => a * x + b * y >= c);
const dot = (u, v) => u.reduce((sum, value, i) => sum + value * v[i], 0);

test('a cone holds just the points that no plane parts from its edges', () => {
  const random = randomIntegers(1);
  // With edges this short, these normals include one for each face.
  const normals = square(8).flatMap(([x, y]) => range(8).map((z) => [x, y, z]));
  for (let trial = 0; trial < 300; trial++) {
    const n = 2 + (trial % 2);
    const vector = () => Array.from({ length: n }, () => random(2));
    const apex = vector();
    const edges = Array.from({ length: 4 + random(3) }, vector);
    const cone = new Cone(apex);
    for (const edge of edges) cone.widen(apex.map((value, i) => value - edge[i]));
    const depth = random(2);
    const supporting = normals.filter((normal) => edges.every((edge) => dot(edge, normal) >= 0));
    for (const point of square(4)) {
      const offset = apex.map((value, i) => [...point, depth][i] - value);
      const expected = supporting.every((normal) => dot(offset, normal) >= 0);
      assert.equal(holds(cone.slice(depth), point), expected, JSON.stringify({ apex, edges, point, depth }));
    }
  }
});

test('answers widen a cone through transitivity', () => {
  const knowledge = new Knowledge();
  knowledge.add({ x: [0, 1], y: [1, 1], better: 'x', strict: true });
  knowledge.add({ x: [0, 1], y: [1, 0], better: 'y', strict: true });
  const cone = knowledge.newCones([1, 0]).find(({ apex }) => apex.join() === '1,1');
  assert.ok(holds(cone.slice(), [4, 7]));
  assert.ok(!holds(cone.slice(), [0, 7]));
});

test('a tie rules out nothing while its points could be the minimum', () => {
  const knowledge = new Knowledge();
  knowledge.add({ x: [0, 0], y: [1, 0], better: 'tie', strict: true });
  assert.deepEqual(knowledge.newCones([5, 5]), []);
  knowledge.add({ x: [5, 5], y: [0, 0], better: 'x', strict: true });
  assert.equal(knowledge.newCones([5, 5]).length, 2);
});

test('derived cones never rule out the minimum of a convex function', () => {
  const random = randomIntegers(2);
  for (let trial = 0; trial < 50; trial++) {
    const [cx, cy, skew] = [random(6), random(6), random(3)];
    const f = ([x, y]) => Math.abs(x - cx) + 2 * Math.abs(y - cy + skew * (x - cx));
    const knowledge = new Knowledge();
    const candidates = new Candidates({ radiusSquared: 100, sides: [] });
    const before = candidates.count();
    for (let i = 0; i < 60; i++) {
      const [x, y] = [0, 1].map(() => [random(7), random(7)]);
      knowledge.add({ x, y, better: ['x', 'tie', 'y'][Math.sign(f(x) - f(y)) + 1], strict: true });
      for (const cone of knowledge.newCones(null)) candidates.remove(cone.slice());
    }
    assert.ok(candidates.has([cx, cy]), `trial ${trial}`);
    assert.ok(candidates.count() < before, `trial ${trial}`);
  }
});

test('points are counted exactly near the focus, and closely far from it', () => {
  const small = new Candidates({ radiusSquared: 400, sides: [{ a: 1, b: 2, c: -7 }] }, 5);
  small.remove([{ a: 3, b: -1, c: 4 }]);
  const left = square(20).filter(([x, y]) => x * x + y * y <= 400 && x + 2 * y >= -7 && 3 * x - y < 4);
  assert.equal(small.count(), left.length);

  const large = new Candidates({ radiusSquared: 1e12, sides: [] }, 271828);
  assert.ok(Math.abs(large.count() / (Math.PI * 1e12) - 1) < 0.01);
});
