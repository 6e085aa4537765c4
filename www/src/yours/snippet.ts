import type { Problem } from './problem';

/** A JavaScript module that solves the problem just as this page does. */
export function snippetFor({ n, rho, source, constraints, audit }: Problem): string {
  const options: string[] = [];
  if (constraints.length > 0) {
    const rows = constraints.map(
      ({ a, op, b }) => `    { a: [${a.map(literal).join(', ')}], op: '${op}', b: ${literal(b)} },`,
    );
    options.push('  constraints: [', ...rows, '  ],');
  }
  if (audit > 0) options.push(`  audit: ${audit},`);
  const lastArgument = options.length > 0 ? `, {\n${options.join('\n')}\n}` : '';
  return [
    "import { minimizeValue } from 'convic';",
    '',
    source,
    '',
    `const result = await minimizeValue(${n}, ${literal(rho)}, f${lastArgument});`,
    'console.log(result.status, result.point);',
  ].join('\n');
}

function literal(value: number | bigint): string {
  return typeof value === 'bigint' ? `${value}n` : String(value);
}
