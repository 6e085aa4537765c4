// Turns a typed objective into the source of a JavaScript function. Nothing is run here.
import { parse, tokenizer, tokTypes, type Token } from 'acorn';
import { messageOf } from '../format';
import { FieldError } from './field-error';
import { coordinateOf, nameCoordinates, plainSigns } from './notation';

const SYNTAX = { ecmaVersion: 'latest', allowReturnOutsideFunction: true } as const;

/** Math's functions take no bigints. */
const BIGINT_HELPERS = new Map([
  ['abs', '(a) => (a < 0n ? -a : a)'],
  ['min', '(...all) => all.reduce((a, b) => (b < a ? b : a))'],
  ['max', '(...all) => all.reduce((a, b) => (b > a ? b : a))'],
]);

/**
 * The text is an expression, or statements that `return` the value. It may use the coordinates by
 * name, the array `point`, Math's functions without their prefix, and `^` for powers. With `exact`,
 * its numbers become bigints.
 */
export function functionSource(text: string, n: number, exact: boolean): string {
  const typed = plainSigns(text).trim();
  if (!typed) throw new FieldError('objective', 'Type a formula, such as (x - 3)^2 + (y + 1)^2.');
  const { code, names } = translate(typed, exact);
  const statements = parseProgram(code).body;
  const [first] = statements;
  const lone = statements.length === 1 && first.type === 'ExpressionStatement' && first.expression;
  if (lone && lone.type.endsWith('FunctionExpression')) {
    throw new FieldError('objective', `Type the formula alone, in terms of ${nameCoordinates(n)}.`);
  }
  const body = lone ? [`return ${code.slice(lone.start, lone.end)};`] : code.split('\n');
  const declared = declarations(names, n, exact);
  // A block of its own lets typed statements declare any name, even one declared for them.
  const block = lone ? body : ['{', ...indent(body), '}'];
  return ['function f(point) {', ...indent([...declared, ...block]), '}'].join('\n');
}

function indent(lines: string[]): string[] {
  return lines.map((line) => '  ' + line);
}

function translate(typed: string, exact: boolean): { code: string; names: Set<string> } {
  const names = new Set<string>();
  let code = '';
  let previous: Token | undefined;
  for (const token of tokensOf(typed)) {
    let text = typed.slice(token.start, token.end);
    if (token.type === tokTypes.bitwiseXOR) text = '**';
    else if (token.type === tokTypes.num && exact) text = bigintLiteral(text);
    else if (token.type === tokTypes.name && previous?.type !== tokTypes.dot) names.add(text);
    code += typed.slice(previous?.end ?? 0, token.start) + text;
    previous = token;
  }
  return { code, names };
}

function bigintLiteral(text: string): string {
  const [, digits, exponent = 0] = /^([\d_]+)(?:e\+?(\d{1,3}))?n?$/i.exec(text) ?? [];
  if (!digits) throw new FieldError('objective', `${text} is not a whole number. Scale it up, or turn off BigInt.`);
  return `${digits}${'0'.repeat(Number(exponent))}n`;
}

function declarations(names: Set<string>, n: number, exact: boolean): string[] {
  const lines: string[] = [];
  const fromMath: string[] = [];
  for (const name of names) {
    const index = coordinateOf(name) ?? Infinity;
    if (index < n) lines.push(`const ${name} = point[${index}];`);
    else if (exact && BIGINT_HELPERS.has(name)) lines.push(`const ${name} = ${BIGINT_HELPERS.get(name)};`);
    else if (Object.hasOwn(Math, name)) fromMath.push(name);
  }
  return fromMath.length > 0 ? [...lines, `const { ${fromMath.join(', ')} } = Math;`] : lines;
}

function tokensOf(typed: string): Token[] {
  try {
    return [...tokenizer(typed, SYNTAX)];
  } catch (error) {
    throw syntaxError(error, typed);
  }
}

function parseProgram(code: string): ReturnType<typeof parse> {
  try {
    return parse(code, { ...SYNTAX, sourceType: 'module' });
  } catch (error) {
    throw syntaxError(error, code);
  }
}

function syntaxError(error: unknown, code: string): FieldError {
  const rest = code.slice((error as { pos?: number }).pos ?? 0);
  const reason = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
  if (!rest) return new FieldError('objective', 'The formula ends too soon. Is a bracket or a term missing?');
  let hint = '';
  if (reason.includes('directly after number')) hint = ' Write products with a star: 3*x.';
  else if (rest.startsWith('**')) hint = ' After a minus sign, put a power in brackets: -(x^2).';
  return new FieldError('objective', `${reason} at “${rest.split('\n')[0].slice(0, 30)}”.${hint}`);
}
