// The grammar of typed mathematics. Where readers disagree on what binds first, it refuses and offers each reading.
import Fraction from 'fraction.js';
import { startsOperand } from './bars';
import type { Cursor } from './cursor';
import { ARITIES } from './names';
import { ambiguous, quote, Refusal, spanning, type Span } from './refusal';
import type { Token } from './scan';
import { nodesOf, type Chain, type Operator, type Relation, type Tree } from './tree';

const RELATIONS: Relation[] = ['<', '<=', '>', '>=', '=', '!='];
const BRACKET_FUNCTIONS: Record<string, string> = { '|': 'abs', '⌊': 'floor', '⌈': 'ceil' };

/** A sum, or `comparisons ? this : that`. */
export function expression(c: Cursor): Tree {
  const first = c.next;
  const test = chain(c);
  if (test.relations.length === 0) return test.sides[0];
  if (!c.accept('?')) {
    const span = c.since(first);
    throw new Refusal(span, `${quote(c.text, span)} is a comparison, not a value. A choice reads x < 0 ? this : that.`);
  }
  const yes = c.nested(() => expression(c));
  if (!c.accept(':')) throw c.unexpected();
  const no = c.nested(() => expression(c));
  return { kind: 'choice', test, yes, no, ...c.since(first) };
}

export function chain(c: Cursor): Chain {
  const found: Chain = { sides: [sum(c)], relations: [] };
  for (let relation; (relation = c.accept(...RELATIONS));) {
    found.relations.push(relation);
    found.sides.push(sum(c));
  }
  return found;
}

/** Expressions parted by commas or semicolons, and the commas among those that stand between two digits. */
export function list(c: Cursor): { items: Tree[]; doubtful: Refusal[] } {
  const items = [expression(c)];
  const doubtful: Refusal[] = [];
  for (let before = c.last; c.accept(',', ';'); before = c.last) {
    const span = spanning(before, c.next);
    const typed = c.slice(span);
    if (/^[\d ]*\d,\d/.test(typed)) {
      const decimal = typed.replace(',', '.');
      const joined = /,\d{3}$/.test(typed) ? [decimal.replace(/\.?0*$/, ''), typed.replace(',', '')] : [decimal];
      doubtful.push(ambiguous(c.text, span, [typed.replace(',', ', '), ...joined]));
    }
    items.push(expression(c));
  }
  return { items, doubtful };
}

function operation(op: Operator, left: Tree, right: Tree): Tree {
  return { kind: 'operation', op, left, right, ...spanning(left, right) };
}

export function sum(c: Cursor): Tree {
  let tree = product(c);
  for (let op; (op = c.accept('+', '-'));) tree = operation(op, tree, product(c));
  return tree;
}

function product(c: Cursor): Tree {
  let tree = signed(c, power);
  for (;;) {
    const op = c.accept('*', '/');
    if (op) tree = operation(op, tree, signed(c, power));
    else if (startsOperand(c.next)) tree = operation('*', tree, adjacent(c));
    else return tree;

    if (op === '/' && startsOperand(c.next) && tree.kind === 'operation') {
      const rest = restOfProduct(c);
      const [top, bottom] = [c.slice(tree.left), c.slice(tree.right)];
      throw ambiguous(c.text, c.since(tree), [`(${top}/${bottom})${rest}`, `${top}/(${bottom}${rest})`]);
    }
  }
}

/** A factor that follows another with no sign between. */
function adjacent(c: Cursor): Tree {
  const [before, first] = [c.last, c.next];
  const factor = power(c);
  const span = spanning(before, first);
  if (first.kind === 'number' || first.kind === 'fraction') {
    const signs = before.kind === 'number' ? ['*', '+'] : ['*', '^'];
    const fixes = signs.map((sign) => before.text + sign + first.text);
    throw new Refusal(span, `A sign is missing in ${quote(c.text, span)}.`, fixes);
  }
  if (c.slice(span).includes('\n')) throw new Refusal(first, `A sign is missing before ${quote(c.text, first)}.`);
  const [index, digits] = /^[([{]\s*(\d+)\s*[)\]}]/.exec(c.slice(factor)) ?? [];
  if (before.kind === 'variable' && index) {
    const indexed = { start: before.start, end: factor.start + index.length };
    throw ambiguous(c.text, indexed, [before.text + digits, `${before.text}*${digits}`]);
  }
  return factor;
}

/** Takes the adjacent factors that follow, and gives their text. */
function restOfProduct(c: Cursor): string {
  const start = c.last.end;
  while (startsOperand(c.next)) adjacent(c);
  return c.slice({ start, end: c.last.end });
}

/** −x² is −(x²). */
function signed(c: Cursor, read: (c: Cursor) => Tree): Tree {
  const first = c.next;
  const sign = c.accept('+', '-');
  if (!sign) return read(c);
  const operand = c.nested(() => signed(c, read));
  return { ...(sign === '-' ? { kind: 'negation', operand } : operand), ...c.since(first) };
}

function exponent(c: Cursor): Tree | undefined {
  if (c.accept('^')) return signed(c, atom);
  const { next } = c;
  return next.kind === 'superscript' ? constant(next.value, c.take()) : undefined;
}

function power(c: Cursor): Tree {
  const base = atom(c);
  const raised = exponent(c);
  if (!raised) return base;
  const [low, high] = [c.slice(base), c.slice(raised)];
  const { last, next } = c;
  const superscript = last.kind === 'superscript';
  const plainHigh = superscript ? high.normalize('NFKC') : high;
  const twoWays = (rest: string) =>
    ambiguous(c.text, c.since(base), [`(${low}^${plainHigh})${rest}`, `${low}^(${plainHigh}${rest})`]);

  if (exponent(c)) throw twoWays(c.slice({ start: last.end, end: c.last.end }));
  if (last.kind === 'number' && last.text.includes(' ')) {
    throw new Refusal(last, `A sign is missing in ${quote(c.text, last)}.`);
  }
  if (high === '1' && c.accept('/')) throw twoWays(`/${c.slice(signed(c, atom))}`);
  // x^2y is a monomial, but e^2x and 2^xy are as likely to be all exponent.
  const monomial = /^\d+$/.test(high) && nodesOf(base).some(({ kind }) => kind === 'variable');
  const ended = superscript || last.kind === 'close' || next.start > last.end;
  if (startsOperand(next) && !ended && !monomial) throw twoWays(restOfProduct(c));
  return operation('^', base, raised);
}

function constant(value: Fraction, { start, end }: Span): Tree {
  const whole = (n: bigint): Tree => ({ kind: 'number', value: new Fraction(n), plain: String(n), start, end });
  if (value.s < 0n) return { kind: 'negation', operand: whole(value.n), start, end };
  return value.d === 1n ? whole(value.n) : operation('/', whole(value.n), whole(value.d));
}

function atom(c: Cursor): Tree {
  if (!startsOperand(c.next)) throw c.unexpected();
  const token = c.take();
  if (token.kind === 'number' || token.kind === 'variable' || token.kind === 'constant') return token;
  if (token.kind === 'fraction') return constant(token.value, token);
  if (token.kind === 'function') return c.nested(() => call(c, token));
  const inner = c.nested(() => expression(c));
  const span = spanning(token, c.close(token));
  const name = BRACKET_FUNCTIONS[token.text];
  return name ? { kind: 'call', name, args: [inner], ...span } : { ...inner, ...span };
}

function call(c: Cursor, token: Token & { name: string }): Tree {
  const { name } = token;
  const raised = exponent(c);
  if (raised && (raised.kind !== 'number' || c.next.text !== '(')) {
    throw new Refusal(c.since(token), `Put the power after the argument, as in ${token.text}(x)^2.`);
  }
  const args = c.next.text === '(' ? bracketedArguments(c, token) : [bareArgument(c, token)];
  const tree: Tree = { kind: 'call', name, args, ...c.since(token) };
  return raised ? { ...operation('^', tree, raised), ...c.since(token) } : tree;
}

function bracketedArguments(c: Cursor, token: Token & { name: string }): Tree[] {
  const opener = c.take();
  const { items, doubtful } = list(c);
  c.close(opener);
  // In max(0,5-x) the comma must part the arguments, as nothing else does.
  if (items.length > 2 && doubtful.length > 0) throw doubtful[0];
  const [fewest, most] = ARITIES.get(token.name) ?? [1, 1];
  if (items.length >= fewest && items.length <= most) return items;
  const count = fewest === 1 ? 'one argument' : `two arguments${most > fewest ? ' or more' : ''}`;
  throw new Refusal(c.since(token), `“${token.text}” takes ${count}.`);
}

/** sin x and √2 need no brackets, while it is plain where the argument ends. */
function bareArgument(c: Cursor, token: Token & { name: string }): Tree {
  if (ARITIES.has(token.name) || /\d$/.test(token.text) || !startsOperand(c.next)) {
    throw new Refusal(token, `“${token.text}” needs brackets after it.`);
  }
  const argument = atom(c);
  // The spacing of "ln x+1" suggests that the sum is the argument.
  const tightSum = () => argument.start > token.end && c.sees('+', '-') && c.next.start === c.last.end;
  const goesOn = () => tightSum() || c.sees('*', '/', '^') || c.next.kind === 'superscript' || startsOperand(c.next);
  if (c.next.kind === 'function' || !goesOn()) return argument;
  while (goesOn()) {
    if (c.accept('+', '-', '*', '/')) signed(c, atom);
    else if (!exponent(c)) atom(c);
  }
  const [first, rest] = [c.slice(argument), c.slice({ start: argument.end, end: c.last.end })];
  throw ambiguous(c.text, c.since(token), [`${token.text}(${first})${rest}`, `${token.text}(${first}${rest})`]);
}
