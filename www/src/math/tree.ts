// A formula as it was understood.
import type { Numeral } from './numeral';
import type { Span } from './refusal';

export type Operator = '+' | '-' | '*' | '/' | '^';
export type Relation = '<' | '<=' | '>' | '>=' | '=' | '!=';
export type Constant = 'π' | 'e' | '∞';

export type Leaf =
  ({ kind: 'number' } & Numeral) | { kind: 'variable'; index: number } | { kind: 'constant'; name: Constant };

export type Tree = Span &
  (
    | Leaf
    | { kind: 'negation'; operand: Tree }
    | { kind: 'operation'; op: Operator; left: Tree; right: Tree }
    /** `name` is that of a function of JavaScript's Math. */
    | { kind: 'call'; name: string; args: Tree[] }
    | { kind: 'choice'; test: Chain; yes: Tree; no: Tree }
  );

/** `a <= b < c` has three sides and two relations. */
export interface Chain {
  sides: Tree[];
  relations: Relation[];
}

function partsOf(tree: Tree): Tree[] {
  if (tree.kind === 'negation') return [tree.operand];
  if (tree.kind === 'operation') return [tree.left, tree.right];
  if (tree.kind === 'call') return tree.args;
  return tree.kind === 'choice' ? [...tree.test.sides, tree.yes, tree.no] : [];
}

/** The tree and all that is in it. */
export function nodesOf(tree: Tree): Tree[] {
  const nodes = [tree];
  for (const node of nodes) nodes.push(...partsOf(node));
  return nodes;
}
