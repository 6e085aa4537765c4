import type { Constraint, Coordinate, Variable } from 'convic';
import type { Problem } from './problem';

/** A JavaScript module that solves the problem just as this page does. */
export function snippetFor({ names, domain, source, constraints, maximise, audit }: Problem): string {
  const call = maximise ? 'maximizeValue' : 'minimizeValue';
  const { variables } = domain;
  function row({ a, op, b }: Constraint): string {
    const left = variables ? object(Object.fromEntries(termsOf(a, names))) : array(a);
    return `    { a: ${left}, op: '${op}', b: ${literal(b)} },`;
  }
  const options = [
    ...(constraints.length > 0 ? ['  constraints: [', ...constraints.map(row), '  ],'] : []),
    ...(audit ? [`  audit: ${audit},`] : []),
  ];
  const lastArgument = options.length > 0 ? `, {\n${options.join('\n')}\n}` : '';
  const firstArguments = variables ? 'variables' : `${names.length}, ${literal(domain.rho)}`;
  return [
    `import { ${call} } from 'convic';`,
    '',
    ...(variables
      ? ['const variables = {', ...names.map((name) => `  ${name}: ${values(variables[name])},`), '};', '']
      : []),
    source,
    '',
    `const result = await ${call}(${firstArguments}, f${lastArgument});`,
    'console.log(result.status, result.point);',
  ].join('\n');
}

/** The coefficients that are not 0, each with its variable's name. */
export function termsOf(a: Constraint['a'], names: string[]): [string, Coordinate][] {
  return names.map((name, i): [string, Coordinate] => [name, a[i]]).filter(([, value]) => value !== 0);
}

const values = (variable: Variable) => ('min' in variable ? object(variable) : array(variable));

const array = (items: ArrayLike<unknown>) => `[${Array.from(items, literal).join(', ')}]`;

function object(members: object): string {
  const entries = Object.entries(members).map(([key, value]) => `${key}: ${literal(value)}`);
  return `{ ${entries.join(', ')} }`;
}

function literal(value: unknown): string {
  return typeof value === 'bigint' ? `${value}n` : String(value);
}
