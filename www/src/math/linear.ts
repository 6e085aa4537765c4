// The exact value of a linear formula, however it is arranged.
import Fraction from 'fraction.js';
import { Cursor } from './cursor';
import { scopeOf } from './names';
import { sum } from './parse';
import { quote, Refusal, type Span } from './refusal';
import type { Tree } from './tree';

/** The coefficient of each variable, and then the constant. */
export type Linear = Fraction[];

/** Keeps 9^(9^9) from being worked out. The largest radius has 257 bits. */
const MOST_BITS = 4096;

const bitsOf = ({ n, d }: Fraction) => (n > d ? n : d).toString(2).length;

export function linearOf(tree: Tree, n: number, text: string): Linear {
  const refuse = (fault: string) => new Refusal(tree, `${quote(text, tree)} ${fault}.`);
  const only = (index: number, value: Fraction) =>
    Array.from({ length: n + 1 }, (_, i) => (i === index ? value : new Fraction(0n)));
  const isConstant = (form: Linear) => form.slice(0, n).every((a) => a.n === 0n);
  function scaled(form: Linear, by: Fraction): Linear {
    if (form.some((a) => bitsOf(a) + bitsOf(by) > MOST_BITS)) throw refuse('has too many digits');
    return form.map((a) => a.mul(by));
  }

  if (tree.kind === 'number') return only(n, tree.value);
  if (tree.kind === 'variable') return only(tree.index, new Fraction(1n));
  if (tree.kind === 'negation') return linearOf(tree.operand, n, text).map((a) => a.neg());
  if (tree.kind !== 'operation') {
    throw refuse(tree.kind === 'constant' || n === 0 ? 'is not an exact fraction' : 'is not linear');
  }

  const [left, right] = [tree.left, tree.right].map((side) => linearOf(side, n, text));
  if (tree.op === '+') return left.map((a, i) => a.add(right[i]));
  if (tree.op === '-') return left.map((a, i) => a.sub(right[i]));
  if (tree.op === '*' && isConstant(left)) return scaled(right, left[n]);
  if (!isConstant(right) || (tree.op === '^' && !isConstant(left))) throw refuse('is not linear');
  if (tree.op === '*') return scaled(left, right[n]);
  if (tree.op === '/' ? right[n].n === 0n : left[n].n === 0n && right[n].s < 0n) throw refuse('divides by zero');
  if (tree.op === '/') return scaled(left, right[n].inverse());
  if (right[n].d !== 1n) throw refuse('is not an exact fraction');
  if (bitsOf(left[n]) * Number(right[n].n) > MOST_BITS) throw refuse('has too many digits');
  return only(n, left[n].pow(right[n]));
}

/** Reads a span of folded text that holds one number, such as 1 000 000, 2*10^6 or 1/4. */
export function readConstant(text: string, span: Span = { start: 0, end: text.length }): Fraction {
  const cursor = new Cursor(text, span, scopeOf([]));
  const tree = sum(cursor);
  cursor.finish();
  return linearOf(tree, 0, text)[0];
}
