// Reads an objective that is typed as mathematics. Its JavaScript is written from the tree, so it can only compute.
import { Cursor } from '../math/cursor';
import { NAME, plainName, scopeOf, type Scope } from '../math/names';
import { exactNumber } from '../math/numeral';
import { expression, list } from '../math/parse';
import { forJavaScript, forPeople, print } from '../math/print';
import { quote, Refusal, type Span } from '../math/refusal';
import { nodesOf, type Tree } from '../math/tree';
import { coordinateScope } from './coordinates';
import type { Draft } from './draft';
import { BIGINT_HELPERS } from './program';
import { match, split } from './spans';
import { readName } from './variables';

export type Settings = Pick<Draft, 'maximise' | 'named' | 'exact'>;

const GOAL = /^(m(?:in|ax)(?:imi[sz]e\b:?|:|(?=\s+[^\s(])))(.*)$/dis;
const HEADING = new RegExp(String.raw`^(${NAME})\s*\(?((?<=\()[^()]*(?=\))|(?<!\())\)?\s*:?=(?![=<>])([^]*)$`, 'du');
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');

/** Takes "minimise" and "f(a, b) =" off a formula. In a ball, a heading may give the coordinates their names. */
export function readHeading(text: string, given: Scope, settings: Settings): { body: Span; scope: Scope } {
  const [whole] = split(text, /;\s*$/g);
  const [goal, stated = whole] = match(text, GOAL, whole) ?? [];
  if (goal && /^max/i.test(text.slice(goal.start)) !== settings.maximise) {
    throw new Refusal(
      goal,
      `This says ${quote(text, goal)}, but the form is set to ${settings.maximise ? 'maximise' : 'minimise'}.`,
    );
  }
  const scope = settings.named ? given : coordinateScope(given.names.length, /x_?[1-9₁-₉]/i.test(text));
  const [title, inside, body] = match(text, HEADING, stated) ?? [];
  // In "x = 0 ? a : b", that is no heading.
  if (!title || (scope.indices.has(text.slice(title.start, title.end)) && text.includes('?')))
    return { body: stated, scope };
  if (scope.indices.has(text.slice(title.start, title.end))) {
    throw new Refusal(title, `${quote(text, title)} is one of the variables, so it cannot name the function too.`);
  }

  const spans = split(text, /[,;]/g, inside);
  const names = spans.map((span) => {
    if (WHOLE_NAME.test(text.slice(span.start, span.end))) return readName(text, span);
    throw new Refusal(span, `${quote(text, span)} is not a name.`);
  });
  const again = spans.find((_, i) => names.indexOf(names[i]) < i);
  if (again) throw new Refusal(again, `${quote(text, again)} is named twice.`);
  if (!settings.named && names.length === scope.names.length) return { body, scope: renamed(scope, names) };
  if (names.every((name) => scope.indices.has(plainName(name)))) return { body, scope };
  const fault = settings.named ? `the variables are ${scope.names.join(', ')}` : `n is ${scope.names.length}`;
  throw new Refusal(inside, `The function takes ${quote(text, inside)}, but ${fault}.`);
}

function renamed(scope: Scope, names: string[]): Scope {
  return names.every((name, i) => scope.indices.get(name) === i) ? { ...scope, names } : scopeOf(names);
}

/** The formula as it was understood, and source that declares it as `function f`. */
export function readFormula(text: string, body: Span, scope: Scope, { named, exact }: Settings) {
  const { parts, listed } = readParts(text, body, scope);
  const nodes = parts.flatMap(nodesOf);
  for (const node of nodes) (exact ? checkWhole : checkFloat)(text, node);
  refuseLostPower(text, nodes, scope);

  const { names } = scope;
  const [understood, code] = [forPeople(names), forJavaScript(names, exact)].map((dialect) => {
    const printed = parts.map((part) => print(part, dialect)).join(', ');
    return listed ? `[${printed}]` : printed;
  });
  const helpers = [...BIGINT_HELPERS]
    .filter(([name]) => exact && nodes.some((node) => node.kind === 'call' && node.name === name))
    .map(([name, helper]) => `  const ${name} = ${helper};`);
  const parameter = named ? `{ ${names.join(', ')} }` : `[${names.join(', ')}]`;
  return {
    understood: `f(${names.join(', ')}) = ${understood}`,
    source: [`function f(${parameter}) {`, ...helpers, `  return ${code};`, '}'].join('\n'),
  };
}

/** One expression, or a list of them in square brackets, which are compared in order. */
function readParts(text: string, body: Span, scope: Scope): { parts: Tree[]; listed: boolean } {
  let c = new Cursor(text, body, scope);
  if (c.next.text === '[') {
    const opener = c.take();
    const { items, doubtful } = list(c);
    c.close(opener);
    if (doubtful.length > 0) throw doubtful[0];
    if (items.length > 1) {
      c.finish();
      return { parts: items, listed: true };
    }
    c = new Cursor(text, body, scope);
  }
  const tree = expression(c);
  c.finish();
  return { parts: [tree], listed: false };
}

function checkFloat(text: string, node: Tree): void {
  if (node.kind !== 'number') return;
  const float = Number(node.plain);
  const lost = /^\d+$/.test(node.plain)
    ? exactNumber(node.value) === undefined
    : (float === 0) !== (node.value.n === 0n);
  if (lost || float === Infinity)
    throw new Refusal(node, `A float cannot hold ${quote(text, node)}. BigInt holds any whole number.`);
}

function checkWhole(text: string, node: Tree): void {
  const fractional =
    (node.kind === 'number' && node.value.d !== 1n) ||
    (node.kind === 'constant' && node.name !== '∞') ||
    (node.kind === 'call' && !BIGINT_HELPERS.has(node.name)) ||
    (node.kind === 'operation' && (node.op === '/' || (node.op === '^' && node.right.kind === 'negation')));
  if (!fractional) return;
  const verb = node.kind === 'number' || node.kind === 'constant' ? 'is not' : 'need not be';
  throw new Refusal(node, `${quote(text, node)} ${verb} a whole number. Scale it up, or turn off BigInt.`);
}

/** Pasted as plain text, x² becomes x2. Beside x or y, that is likelier than the second coordinate. */
function refuseLostPower(text: string, nodes: Tree[], { indices }: Scope): void {
  const spelt = (pattern: RegExp) =>
    nodes.find((node) => node.kind === 'variable' && pattern.test(text.slice(node.start, node.end)));
  const numbered = spelt(/^x[23]$/i);
  if (!numbered || !spelt(/^\W*[xyzw]\W*$/i)) return;
  const digit = text[numbered.end - 1];
  const letter = digit === '2' ? 'y' : 'z';
  if (!indices.has(letter) || indices.get(letter) !== indices.get(`x${digit}`)) return;
  throw new Refusal(numbered, `${quote(text, numbered)} could mean x^${digit} or ${letter}.`, [`x^${digit}`, letter]);
}
