// Reads linear constraints such as "x/2 <= 1", "0 <= 2(x - y) < 9" or "x, y >= 0", with exact fractions.
import type { Constraint, Coordinate } from 'convic';
import Fraction from 'fraction.js';
import { Cursor } from '../math/cursor';
import { linearOf, type Linear } from '../math/linear';
import type { Scope } from '../math/names';
import { exactNumber } from '../math/numeral';
import { chain } from '../math/parse';
import { ambiguous, quote, Refusal, spanning } from '../math/refusal';
import { nodesOf, type Chain, type Relation, type Tree } from '../math/tree';
import { split } from './spans';
import type { Grid } from './variables';

/** `grids` has the values of each variable, or nothing where they are not evenly spaced. */
export function readConstraints(text: string, scope: Scope, grids: (Grid | undefined)[]): Constraint[] {
  return split(text, /[\n;]|&&|\band\b/g).flatMap((part) =>
    readChains(new Cursor(text, part, scope)).flatMap(({ sides, relations }) =>
      relations.map((relation, i) => rowOf(text, sides[i], relation, sides[i + 1], grids)),
    ),
  );
}

const isVariable = (tree?: Tree) => tree?.kind === 'variable';

/** Comparisons parted by commas. Variables that stand alone share the comparison after them. */
function readChains(c: Cursor): Chain[] {
  const chains: Chain[] = [];
  let waiting: Tree[] = [];
  do {
    if (chains.length > 0 && c.next.kind === 'end') break;
    const { sides, relations } = chain(c);
    const [first, ...rest] = sides;
    const previous = chains.at(-1)?.sides.at(-1);
    if (previous && isVariable(previous) && isVariable(first)) {
      const span = spanning(previous, first);
      throw new Refusal(span, `${quote(c.text, span)} could share both limits, or have one each. Use a line for each.`);
    }
    refuseRunTogether(c.text, rest.slice(0, -1));
    if (rest.length > 0 && (waiting.length === 0 || isVariable(first))) {
      chains.push(...[...waiting, first].map((subject) => ({ sides: [subject, ...rest], relations })));
      waiting = [];
    } else {
      waiting.push(first);
    }
  } while (waiting.every(isVariable) && c.accept(','));
  if (c.next.text !== ',') c.finish();
  if (waiting.length === 0) return chains;
  throw new Refusal(waiting[0], `${quote(c.text, waiting[0])} needs one of <=, >= and =.`);
}

/** x<=3,2y<=5 may be two constraints. */
function refuseRunTogether(text: string, middles: Tree[]): void {
  for (const node of middles.flatMap(nodesOf)) {
    const typed = text.slice(node.start, node.end);
    if (node.kind === 'number' && /^\d+,\d+$/.test(typed))
      throw ambiguous(text, node, [node.plain, typed.replace(',', '; ')]);
  }
}

function rowOf(text: string, left: Tree, relation: Relation, right: Tree, grids: (Grid | undefined)[]): Constraint {
  const span = spanning(left, right);
  if (relation === '!=') throw new Refusal(span, `${quote(text, span)} is not linear. Use <=, >= or =.`);
  const n = grids.length;
  const [more, less] = [left, right].map((side) => linearOf(side, n, text));
  const a = more.slice(0, n).map((value, i) => value.sub(less[i]));
  let b = less[n].sub(more[n]);
  if (a.some((value, i) => value.n !== 0n && !grids[i])) {
    throw new Refusal(span, `${quote(text, span)} has a variable whose values are not evenly spaced.`);
  }
  if (relation === '<' || relation === '>') b = nextValue(a, b, relation, grids);
  const scalars = toScalars([...a, b]);
  return {
    a: scalars.slice(0, n),
    op: ({ '<': '<=', '>': '>=' }[relation as string] ?? relation) as Constraint['op'],
    b: scalars[n],
  };
}

/** On the grids, a·x takes evenly spaced values. So a·x < b means a·x ≤ the last of those before b. */
function nextValue(a: Linear, b: Fraction, relation: '<' | '>', grids: (Grid | undefined)[]): Fraction {
  let [origin, gap] = [new Fraction(0n), new Fraction(0n)];
  grids.forEach((grid, i) => {
    if (grid) [origin, gap] = [origin.add(a[i].mul(grid.first)), gap.gcd(a[i].mul(grid.step))];
  });
  if (gap.n === 0n) gap = new Fraction(1n);
  const steps = b.sub(origin).div(gap);
  return origin.add(gap.mul(relation === '<' ? steps.ceil().sub(1n) : steps.floor().add(1n)));
}

/** Decimals stay as they were typed. A row with any other fraction is scaled to whole numbers. */
function toScalars(row: Fraction[]): Coordinate[] {
  const whole = ({ s, n }: Fraction) => (n > Number.MAX_SAFE_INTEGER ? s * n : Number(s * n));
  const plain = row.map((value) => (value.d === 1n ? whole(value) : exactNumber(value)));
  if (plain.every((value) => value !== undefined)) return plain;
  const scale = row.reduce((multiple, { d }) => multiple.lcm(d), new Fraction(1n));
  return row.map((value) => whole(value.mul(scale)));
}
