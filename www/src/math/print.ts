// Writes a formula for people or for JavaScript. No typed text passes through: only names of variables do.
import type { Chain, Constant, Operator, Relation, Tree } from './tree';

/** How tightly each kind of tree holds together. */
const [CHOICE, SUM, PRODUCT, NEGATION, POWER, ATOM] = [0, 1, 2, 3, 4, 5];
const BINDING: Record<Operator, number> = { '+': SUM, '-': SUM, '*': PRODUCT, '/': PRODUCT, '^': POWER };

export interface Dialect {
  variable(index: number): string;
  number(tree: Tree & { kind: 'number' }): string;
  constants: Record<Constant, string>;
  minus: string;
  operators: Record<Operator, string>;
  /** A shorter way to write a power with this exponent, if there is one. */
  superscript?(exponent: string): string | undefined;
  call(name: string, args: string[]): string;
  chain(sides: string[], relations: Relation[]): string;
}

function bindingOf(tree: Tree): number {
  if (tree.kind === 'operation') return BINDING[tree.op];
  if (tree.kind === 'negation') return NEGATION;
  return tree.kind === 'choice' ? CHOICE : ATOM;
}

export function print(tree: Tree, dialect: Dialect): string {
  const part = (inner: Tree, least: number) =>
    bindingOf(inner) < least ? `(${print(inner, dialect)})` : print(inner, dialect);
  const chain = ({ sides, relations }: Chain) =>
    dialect.chain(
      sides.map((side) => part(side, SUM)),
      relations,
    );

  switch (tree.kind) {
    case 'number':
      return dialect.number(tree);
    case 'variable':
      return dialect.variable(tree.index);
    case 'constant':
      return dialect.constants[tree.name];
    case 'negation':
      return dialect.minus + part(tree.operand, ATOM);
    case 'call':
      return dialect.call(
        tree.name,
        tree.args.map((arg) => print(arg, dialect)),
      );
    case 'choice':
      return `${chain(tree.test)} ? ${part(tree.yes, SUM)} : ${part(tree.no, SUM)}`;
    case 'operation': {
      const { op, left, right } = tree;
      if (op === '^') {
        const short = dialect.superscript?.(print(right, dialect));
        return part(left, ATOM) + (short ?? dialect.operators[op] + part(right, ATOM));
      }
      // Brackets that are not needed still show a reader that (1/2)·x is not 1/(2·x).
      const quotient = op !== '+' && op !== '-' && left.kind === 'operation' && left.op === '/';
      const second = part(right, right.kind === 'negation' ? ATOM : BINDING[op] + 1);
      return part(left, quotient ? ATOM : BINDING[op]) + dialect.operators[op] + second;
    }
  }
}

export const RELATION_SIGNS: Record<Relation, string> = {
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
  '=': '=',
  '!=': '≠',
};

export function forPeople(names: string[]): Dialect {
  return {
    variable: (index) => names[index],
    number: ({ plain }) => (plain.includes('.') ? plain.replace(/\.?0*(?=e|$)/, '') : plain),
    constants: { π: 'π', e: names.includes('e') ? 'exp(1)' : 'e', '∞': '∞' },
    minus: '−',
    operators: { '+': ' + ', '-': ' − ', '*': '·', '/': '/', '^': '^' },
    superscript: (exponent) =>
      /^−?\d+$/.test(exponent) ? exponent.replace(/./g, (sign) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)] ?? '⁻') : undefined,
    call(name, args) {
      if (name === 'abs' && !args[0].includes('|')) return `|${args[0]}|`;
      return `${{ log: 'ln', sqrt: '√' }[name] ?? name}(${args.join(', ')})`;
    },
    chain: (sides, relations) => sides.reduce((text, side, i) => `${text} ${RELATION_SIGNS[relations[i - 1]]} ${side}`),
  };
}

/** With `bigints`, the numbers must be whole, and the functions that are called must be declared. */
export function forJavaScript(names: string[], bigints: boolean): Dialect {
  const spell = (relation: Relation) => (relation === '=' || relation === '!=' ? `${relation[0]}==` : relation);
  return {
    variable: (index) => names[index],
    number: ({ plain, value }) => (bigints ? `${value.n}n` : plain),
    constants: { π: 'Math.PI', e: 'Math.E', '∞': 'Infinity' },
    minus: '-',
    operators: { '+': ' + ', '-': ' - ', '*': ' * ', '/': ' / ', '^': ' ** ' },
    call: (name, args) => `${bigints ? '' : 'Math.'}${name}(${args.join(', ')})`,
    chain: (sides, relations) => relations.map((op, i) => `${sides[i]} ${spell(op)} ${sides[i + 1]}`).join(' && '),
  };
}
