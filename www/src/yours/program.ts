// Turns an objective that is typed as JavaScript into the source of a function. Nothing is run here.
import { parse, tokenizer, tokTypes, type AnyNode, type Program, type Token } from 'acorn';
import { messageOf } from '../format';
import { fold } from '../math/fold';
import { ARITIES, type Scope } from '../math/names';
import { quote } from '../math/refusal';
import { FieldError } from './field-error';

const SYNTAX = { ecmaVersion: 'latest', allowReturnOutsideFunction: true } as const;

/** Math's functions take no bigints. */
export const BIGINT_HELPERS = new Map([
  ['abs', '(a) => (a < 0n ? -a : a)'],
  ['min', '(...all) => all.reduce((a, b) => (b < a ? b : a))'],
  ['max', '(...all) => all.reduce((a, b) => (b > a ? b : a))'],
]);

/** These words start statements, and no formula has them. */
export function isProgram(typed: string): boolean {
  return /(?<![\p{L}\d_])(return|const|let|var|for|while|throw)(?![\p{L}\d_])/u.test(fold(typed));
}

/**
 * The statements may use the variables by name, `point`, Math's functions without their prefix, and `^` for powers.
 * With `exact`, their numbers become bigints.
 */
export function programSource(typed: string, scope: Scope, named: boolean, exact: boolean): string {
  const { code, names } = translate(plainPowers(typed).trim(), exact);
  const program = parseProgram(code);
  const trap = findTrap(program, code);
  if (trap) throw new FieldError('objective', trap);
  const [first] = program.body;
  const lone = program.body.length === 1 && first.type === 'ExpressionStatement' && first.expression;
  if (program.body.length === 1 && /Function/.test((lone || first).type)) {
    throw new FieldError('objective', `Type the function’s body alone, in terms of ${scope.names.join(', ')}.`);
  }
  const body = lone ? [`return ${code.slice(lone.start, lone.end)};`] : code.split('\n');
  // A block of its own lets typed statements declare any name, even one declared for them.
  const lines = [...declarations(names, scope, named, exact), '{', ...indent(body), '}'];
  return ['function f(point) {', ...indent(lines), '}'].join('\n');
}

/** Whether this is JavaScript, and means there what it seems to mean. */
export function isSoundJavaScript(typed: string): boolean {
  try {
    const { code } = translate(plainPowers(typed), false);
    return !findTrap(parseProgram(code), code);
  } catch {
    return false;
  }
}

export function plainPowers(typed: string): string {
  return fold(typed).replace(/([⁰¹²³⁴-⁹]+)(\d?)/g, (_, power: string, digit: string) =>
    `^${power.normalize('NFKC')} ${digit}`.trim(),
  );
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
  return { code: code + typed.slice(previous?.end ?? 0), names };
}

function bigintLiteral(text: string): string {
  const [, digits, exponent = 0] = /^([\d_]+)(?:e\+?(\d{1,3}))?n?$/i.exec(text) ?? [];
  if (!digits) throw new FieldError('objective', `${text} is not a whole number. Scale it up, or turn off BigInt.`);
  return `${digits}${'0'.repeat(Number(exponent))}n`;
}

function declarations(names: Set<string>, { indices }: Scope, named: boolean, exact: boolean): string[] {
  const lines: string[] = [];
  const fromMath: string[] = [];
  for (const name of names) {
    if (indices.has(name)) lines.push(`const ${name} = point${named ? `.${name}` : `[${indices.get(name)}]`};`);
    else if (exact && BIGINT_HELPERS.has(name)) lines.push(`const ${name} = ${BIGINT_HELPERS.get(name)};`);
    else if (Object.hasOwn(Math, name)) fromMath.push(name);
  }
  return fromMath.length > 0 ? [...lines, `const { ${fromMath.join(', ')} } = Math;`] : lines;
}

/** Mathematics that JavaScript would accept, and read as something else. */
function findTrap(program: Program, code: string): string | undefined {
  const nodes: AnyNode[] = [program];
  for (const node of nodes) {
    const trap = trapAt(node, code);
    if (trap) return `In ${quote(code, node)}, ${trap}`;
    const parts = Object.values(node).flat() as (AnyNode | null)[];
    nodes.push(...parts.filter((part): part is AnyNode => typeof part?.type === 'string'));
  }
}

function trapAt(node: AnyNode, code: string): string | undefined {
  if (node.type === 'SequenceExpression' && node.expressions.slice(0, -1).some((part) => !hasEffect(part))) {
    return 'JavaScript drops what stands before the comma. Write decimals with a point.';
  }
  if (node.type === 'CallExpression') {
    const name = code.slice(node.callee.start, node.callee.end).replace(/^Math\./, '');
    const most = ARITIES.get(name)?.[1] ?? Object.getOwnPropertyDescriptor(Math, name)?.value.length;
    if (node.arguments.length > most) return 'JavaScript drops the last argument. Write decimals with a point.';
  }
  if (node.type === 'BinaryExpression' && node.left.type === 'BinaryExpression' && node.left.start === node.start) {
    const signs = `${node.left.operator} ${node.operator}`;
    if (/^[<>]=? [<>]=?$/.test(signs))
      return 'JavaScript compares true or false with a number. Join two comparisons with &&.';
    if (signs === '| |' && /^\|\s*[-+]/.test(code.slice(node.left.end).trim()))
      return 'the bars join bits. Write abs(…).';
  }
  if (node.type.endsWith('Statement') && /^ *\/\/ *[\d(]/.test(code.slice(node.end)) && code[node.end - 1] !== ';') {
    return 'the “//” that follows starts a comment. To divide, write floor(a / b).';
  }
}

/** Steps such as those of `i++, j--` are meant to be parted by commas. */
function hasEffect(node: AnyNode): boolean {
  if (node.type === 'CallExpression') return node.callee.type === 'MemberExpression';
  return node.type === 'AssignmentExpression' || node.type === 'UpdateExpression';
}

export function tokensOf(typed: string): Token[] {
  try {
    return [...tokenizer(typed, SYNTAX)];
  } catch (error) {
    throw syntaxError(error, typed);
  }
}

function parseProgram(code: string): Program {
  try {
    return parse(code, { ...SYNTAX, sourceType: 'module' });
  } catch (error) {
    throw syntaxError(error, code);
  }
}

function syntaxError(error: unknown, code: string): FieldError {
  const rest = code.slice((error as { pos?: number }).pos ?? 0);
  const reason = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
  if (!rest) return new FieldError('objective', 'The JavaScript ends too soon. Is a bracket or a term missing?');
  let hint = '';
  if (reason.includes('directly after number')) hint = ' In JavaScript, write products with a star: 3*x.';
  else if (rest.startsWith('**')) hint = ' In JavaScript, a power after a minus sign needs brackets: -(x^2).';
  return new FieldError('objective', `${reason} at ${quote(rest.split('\n')[0])}.${hint}`);
}
