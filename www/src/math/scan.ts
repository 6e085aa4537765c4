// Cuts a formula into tokens. Here a comma becomes part of a number, or parts two arguments.
import Fraction from 'fraction.js';
import { ARITIES, NAME, readWord, type Meaning, type Scope } from './names';
import { readNumeral } from './numeral';
import { quote, Refusal, type Span } from './refusal';
import type { Leaf } from './tree';

export type Token = Span & { text: string } & (
    | Leaf
    | Meaning
    /** A `bar` has yet to be told as `open` or `close`. */
    | { kind: 'open' | 'close' | 'bar' | 'sign' | 'end' }
    /** A superscript, or a fraction such as ½. */
    | { kind: 'superscript' | 'fraction'; value: Fraction }
  );

/** A formula is a tree no deeper than its length, which the call stack must hold. */
const MOST_TOKENS = 2000;

const numeral = (marks: string) =>
  new RegExp(String.raw`(?:\d+(?:[${marks}]\d+|[ '_]\d{3}(?!\d))*(?:\.(?![.\d]))?|\.\d+)(?:e[+-]?\d+)?`, 'iy');
const NUMERAL = numeral('.,');
const NUMERAL_IN_LIST = numeral('.');
const WORD = new RegExp(String.raw`(?:Math\.)?${NAME}|[√∛∞]`, 'uy');
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;
const FRACTION = /[¼-¾⅐-⅞]/y;
const SIGN = /\*\*|[<>]=|=[<>]|[=!]==?|\/\/|[-+*/^<>=?:,;]/y;
const SPELLINGS: Record<string, string> = { '**': '^', '=<': '<=', '=>': '>=', '==': '=', '===': '=', '!==': '!=' };

/** A comma between digits that cannot be one of thousands. */
const DECIMAL_COMMA = /^\d+,(\d{1,2}|\d{4,})$|^0,/;

/** The tokens of a span of folded text, and then one of kind `end`. */
export function scan(whole: string, { start, end }: Span, scope: Scope): Token[] {
  const text = whole.slice(0, end);
  const first = tokensOf(text, start, scope, false);
  const commasAreDecimal = first.some((token) => DECIMAL_COMMA.test(token.text));
  return [
    ...(commasAreDecimal ? tokensOf(text, start, scope, true) : first),
    { kind: 'end', text: '', start: end, end },
  ];
}

function tokensOf(text: string, from: number, scope: Scope, commasAreDecimal: boolean): Token[] {
  const tokens: Token[] = [];
  /** For each open bracket, whether it holds a list. */
  const lists: boolean[] = [];
  let at = from;
  let span: Span & { text: string } = { start: at, end: at, text: '' };

  function take(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const [found] = pattern.exec(text) ?? [];
    if (found) span = { start: at, end: (at += found.length), text: found };
    return Boolean(found);
  }

  while (at < text.length) {
    if (take(/\s+/y)) continue;
    const last = tokens.at(-1);
    if (tokens.length === MOST_TOKENS) throw new Refusal(span, 'The formula is too long from here on.');
    if (take(lists.at(-1) ? NUMERAL_IN_LIST : NUMERAL)) {
      refuseHiddenName(span, scope);
      tokens.push({ ...span, kind: 'number', ...readNumeral(text, span, commasAreDecimal) });
    } else if (take(WORD)) {
      tokens.push(...readWord(text, span, scope).map((part) => ({ ...part, text: text.slice(part.start, part.end) })));
    } else if (take(SUPERSCRIPT) || take(FRACTION)) {
      const plain = span.text.normalize('NFKC').replace('−', '-').replace('⁄', '/');
      tokens.push({ ...span, kind: plain.includes('/') ? 'fraction' : 'superscript', value: new Fraction(plain) });
    } else if (take(/[([{⌊⌈]/y)) {
      lists.push(last ? last.kind === 'function' && ARITIES.has(last.name) : span.text === '[');
      tokens.push({ ...span, kind: 'open' });
    } else if (take(/[)\]}⌋⌉]/y)) {
      lists.pop();
      tokens.push({ ...span, kind: 'close' });
    } else if (take(/\|/y)) {
      tokens.push({ ...span, kind: 'bar' });
    } else if (take(SIGN) && span.text !== '//') {
      tokens.push({ ...span, kind: 'sign', text: SPELLINGS[span.text] ?? span.text });
    } else {
      if (span.text !== '//') take(/./suy);
      throw new Refusal(span, describeStray(span.text));
    }
  }
  return tokens;
}

/** With a variable e, 2e-3 may be a difference. */
function refuseHiddenName(span: Span & { text: string }, { indices }: Scope): void {
  const [, digits, letter, rest] = /^(.*)(e)(.*)$/i.exec(span.text) ?? [];
  if (!letter || !indices.has(/^\d/.test(rest) ? letter + rest : letter)) return;
  const readings = [`(${digits}*10^${rest})`, `${digits}*${letter}${rest}`];
  throw new Refusal(span, `${quote(span.text)} could mean ${readings.join(' or ')}.`, readings);
}

function describeStray(text: string): string {
  if (text === '\\') return 'LaTeX is not read. Write (a)/(b), sqrt(x) and the like.';
  if (text === '%')
    return '“%” could mean a hundredth or a remainder. Write /100, or JavaScript that starts with “return”.';
  if (text === '&') return '“&” needs JavaScript: start the formula with “return”.';
  if (text === '//') return '“//” could mean a comment or floor(a/b).';
  if (/\p{C}|\p{M}/u.test(text))
    return `An unseen character, U+${text.codePointAt(0)?.toString(16).toUpperCase()}, is here.`;
  return `${quote(text)} has no meaning in a formula.`;
}
