// What the words of a formula stand for.
import { ambiguous, quote, Refusal, type Span } from './refusal';
import type { Leaf } from './tree';

/** A problem's variables: what each is called, and the index of each name, which may include second names. */
export interface Scope {
  names: string[];
  indices: Map<string, number>;
}

export type Meaning = Exclude<Leaf, { kind: 'number' }> | { kind: 'function'; name: string };

export const NAME = String.raw`\p{L}[\p{L}\d_₀-₉]*`;

/** The fewest and the most arguments of the functions that take more than one. */
export const ARITIES = new Map([
  ['min', [2, Infinity]],
  ['max', [2, Infinity]],
  ['hypot', [2, Infinity]],
  ['pow', [2, 2]],
  ['atan2', [2, 2]],
]);

const CIRCULAR = ['sin', 'cos', 'tan', 'sinh', 'cosh', 'tanh'];
const FUNCTIONS = [
  ...'abs sqrt cbrt exp expm1 log10 log2 log1p floor ceil round trunc sign'.split(' '),
  ...CIRCULAR.flatMap((name) => [name, `a${name}`]),
  ...ARITIES.keys(),
];

const call = (name: string): Meaning => ({ kind: 'function', name });
const BUILT_IN = new Map<string, Meaning>([
  ...FUNCTIONS.map((name) => [name, call(name)] as const),
  ...CIRCULAR.map((name) => [`arc${name}`, call(`a${name}`)] as const),
  ...Object.entries({ ln: 'log', log: 'log', sgn: 'sign', '√': 'sqrt', '∛': 'cbrt' }).map(
    ([word, name]) => [word, call(name)] as const,
  ),
  ...Object.entries({ pi: 'π', π: 'π', e: 'e', inf: '∞', infinity: '∞', '∞': '∞' } as const).map(
    ([word, name]) => [word, { kind: 'constant', name }] as const,
  ),
]);

/** No formula runs more letters than this together, and the ways to split a word grow with its length. */
const LONGEST_PRODUCT = 24;

export function scopeOf(names: string[]): Scope {
  return { names, indices: new Map(names.map((name, i) => [name, i])) };
}

/** x_1 and x₁ are x1. */
export function plainName(word: string): string {
  return word.replace(/[₀-₉]/g, (digit) => digit.normalize('NFKC')).replace(/_(?=\d+$)/, '');
}

/** A variable hides a built-in name. Case counts only where it tells two variables apart. */
function meaningOf(word: string, { indices }: Scope): Meaning | undefined {
  const name = plainName(word);
  const index = indices.get(name);
  if (index !== undefined) return { kind: 'variable', index };
  const alike = [...indices].filter(([other]) => other.toLowerCase() === name.toLowerCase());
  const builtIn = BUILT_IN.get(name.toLowerCase());
  if (alike.length === 0 || BUILT_IN.has(name)) return builtIn;
  return alike.length === 1 ? { kind: 'variable', index: alike[0][1] } : undefined;
}

/** Up to two ways to write `word` as known names, one after another. */
function splits(word: string, scope: Scope, known = new Map<string, string[][]>([['', [[]]]])): string[][] {
  let ways = known.get(word);
  if (!ways) {
    const heads = Array.from({ length: word.length }, (_, i) => word.slice(0, word.length - i));
    ways = heads
      .filter((head) => meaningOf(head, scope))
      .flatMap((head) => splits(word.slice(head.length), scope, known).map((rest) => [head, ...rest]))
      .slice(0, 2);
    known.set(word, ways);
  }
  return ways;
}

/** Reads a word as one name, or as several that are run together: xy, 2pix, sinx. */
export function readWord(text: string, span: Span, scope: Scope): (Meaning & Span)[] {
  const word = text.slice(span.start, span.end);
  if (word.startsWith('Math.') || word === 'point') {
    const meaning = BUILT_IN.get(word.replace('Math.', '').toLowerCase());
    if (meaning) return [{ ...meaning, ...span }];
    throw new Refusal(span, `${quote(word)} needs JavaScript: start the formula with “return”.`);
  }

  const whole = meaningOf(word, scope);
  const ways = word.length > LONGEST_PRODUCT ? [] : splits(word, scope);
  const isProduct = (way: string[]) => way.every((part) => meaningOf(part, scope)?.kind === 'variable');
  if (whole?.kind === 'constant' && ways[1] && isProduct(ways[1])) {
    throw ambiguous(text, span, [whole.name, ways[1].join('*')]);
  }
  if (!whole && ways.length > 1) {
    const readings = ways.map((way) => way.join(' '));
    throw ambiguous(text, span, readings);
  }
  const parts = whole ? [word] : ways[0];
  if (!parts) {
    const variables =
      scope.names.length > 0 ? `The variables are ${scope.names.join(', ')}.` : 'Only a number fits here.';
    throw new Refusal(span, `${quote(word)} is not a name that is known here. ${variables}`);
  }

  let end = span.start;
  return parts.map((part) => {
    const place = { start: end, end: (end += part.length) };
    if (part.toLowerCase() === 'log' && meaningOf(part, scope)?.kind === 'function') {
      throw ambiguous(text, place, ['ln', 'log10']);
    }
    return { ...(meaningOf(part, scope) as Meaning), ...place };
  });
}
