// Reads named variables, one to a line: "price: 5 to 20 step 0.25", "0 <= x, y <= 99" or "size: 1, 2, 4, 8".
import { parse } from 'acorn';
import type { Coordinate, Variable } from 'convic';
import Fraction from 'fraction.js';
import { readConstant } from '../math/linear';
import { NAME, plainName } from '../math/names';
import { exactNumber } from '../math/numeral';
import { ambiguous, quote, Refusal, spanning, type Span } from '../math/refusal';
import { MOST_VARIABLES } from './coordinates';
import { FieldError } from './field-error';
import { match, split } from './spans';

/** Evenly spaced values. */
export interface Grid {
  first: Fraction;
  step: Fraction;
}

export interface NamedVariable {
  name: string;
  values: Variable;
  /** Absent for levels that are not evenly spaced. */
  grid?: Grid;
}

const NAMES = String.raw`(${NAME}(?:\s*,\s*${NAME})*)`;
const SEPARATOR = new RegExp(String.raw`\n|;(?!\s*step\b)(?=\s*${NAMES}\s*:)`, 'gu');
const DECLARED = new RegExp(String.raw`^${NAMES}(?:\s*[:=∈]|\s+in\b|\s)\s*(?:from\b)?(.+)$`, 'dui');
const BETWEEN = new RegExp(String.raw`^([^<]+)<=\s*${NAMES}\s*<=(.+)$`, 'du');
const STEPPED = /^(.+?)[,;\s]+(?:(?:in )?steps?(?: of)?|by)\b\s*[:=]?(.+)$/di;
const RANGE = /^(.+?)(?:\bto\b|\.\.\.?|…)(.+)$/di;
const BRACKETED = /^[[{](.*)[\]}]$/d;
const EXAMPLE = 'Write “price: 5 to 20 step 0.25” or “size: 1, 2, 4, 8”.';

/** What the function's source uses, besides JavaScript's own words. */
const TAKEN = ['point', 'Math', 'Infinity', 'abs', 'min', 'max'];

export function readVariables(text: string, exact: boolean): NamedVariable[] {
  const variables: NamedVariable[] = [];
  for (const line of split(text, SEPARATOR)) {
    const [body, step] = match(text, STEPPED, line) ?? [line];
    const [low, between, high] = match(text, BETWEEN, body) ?? [];
    const [names = between, values] = (!between && match(text, DECLARED, body)) || [];
    if (!names) throw new Refusal(line, `${quote(text, line)} is not a variable with its values. ${EXAMPLE}`);
    const parts = between ? { ends: [low, high] } : partsOf(text, values);
    if (step && !parts.ends) throw new Refusal(step, 'A list of values takes no step.');
    const scale = parts.ends ? readRange(text, parts.ends, step, exact) : readLevels(text, parts.levels, exact);

    for (const span of split(text, /,/g, names)) {
      const name = readName(text, span);
      if (variables.some((other) => other.name === name)) throw new Refusal(span, `${quote(name)} is named twice.`);
      if (variables.length === MOST_VARIABLES)
        throw new Refusal(span, `There can be ${MOST_VARIABLES} variables at most.`);
      variables.push({ name, ...scale });
    }
  }
  if (variables.length === 0) throw new FieldError('variables', `Name a variable on each line. ${EXAMPLE}`);
  return variables;
}

/** A name that is safe to write into JavaScript. The span holds letters, digits and underscores alone. */
export function readName(text: string, span: Span): string {
  const name = plainName(text.slice(span.start, span.end));
  if (TAKEN.includes(name) || !isIdentifier(name)) {
    throw new Refusal(span, `${quote(name)} has a meaning of its own. Pick another name.`);
  }
  return name;
}

function isIdentifier(name: string): boolean {
  try {
    parse(`let ${name};`, { ecmaVersion: 'latest', sourceType: 'module' });
    return true;
  } catch {
    return false;
  }
}

function partsOf(text: string, values: Span): { ends: Span[] } | { ends?: undefined; levels: Span[] } {
  const [inside] = match(text, BRACKETED, values) ?? [values];
  const ends = match(text, RANGE, inside);
  if (ends) return { ends };
  const items = splitList(text, inside);
  if (items.length < 2) throw new Refusal(values, `${quote(text, values)} is neither a range nor a list. ${EXAMPLE}`);
  if (items.length > 2 || text[values.start] === '{') return { levels: items };
  if (text[values.start] === '[') return { ends: items };
  const [low, high] = items.map(({ start, end }) => text.slice(start, end));
  throw ambiguous(text, values, [`${low} to ${high}`, `{${low}; ${high}}`]);
}

/** Where a list has semicolons, or commas with a space after, the other commas are inside its numbers. */
function splitList(text: string, list: Span): Span[] {
  const typed = text.slice(list.start, list.end);
  if (typed.includes(';')) return split(text, /;/g, list);
  const items = split(text, /,/g, list);
  if (!/\d,\d/.test(typed)) return items;
  const numbers = items.map((item) => Number(text.slice(item.start, item.end)));
  const rising = numbers.every((number, i) => i === 0 || number > numbers[i - 1]);
  if (rising && !/,\s/.test(typed)) return items;
  const fixes = [split(text, /,\s/g, list), items]
    .filter(({ length }) => length > 1)
    .map((parts) => parts.map(({ start, end }) => text.slice(start, end)).join('; '));
  throw new Refusal(list, `Some commas in ${quote(typed)} could be inside numbers. Part the values with “;”.`, fixes);
}

function readValue(text: string, span: Span, exact: boolean): { value: Fraction; scalar: Coordinate } {
  const value = readConstant(text, span);
  if (exact && value.d !== 1n) throw new Refusal(span, `With BigInt, ${quote(text, span)} must be a whole number.`);
  const scalar = exact ? value.s * value.n : exactNumber(value);
  if (value.d === 1n && !exact && !Number.isSafeInteger(scalar)) {
    throw new Refusal(span, `Turn on BigInt for a number as large as ${quote(text, span)}.`);
  }
  if (scalar === undefined) throw new Refusal(span, `${quote(text, span)} is not a decimal of up to 15 figures.`);
  return { value, scalar };
}

function readRange(text: string, ends: Span[], stepSpan: Span | undefined, exact: boolean) {
  const [min, max] = ends.map((end) => readValue(text, end, exact));
  const span = spanning(ends[0], ends[1]);
  if (min.value.gt(max.value)) throw new Refusal(span, `${quote(text, span)} runs downwards. Put the low end first.`);
  if (!stepSpan && (min.value.d !== 1n || max.value.d !== 1n)) {
    throw new Refusal(span, `${quote(text, span)} needs a step. Add one, such as “step 0.1”.`);
  }
  const step = stepSpan && readValue(text, stepSpan, exact);
  if (step && step.scalar <= 0) throw new Refusal(stepSpan, 'A step is above 0.');
  return {
    values: { min: min.scalar, max: max.scalar, ...(step && { step: step.scalar }) } as Variable,
    grid: { first: min.value, step: step?.value ?? new Fraction(1n) },
  };
}

function readLevels(text: string, spans: Span[], exact: boolean) {
  const levels = spans.map((span) => readValue(text, span, exact));
  const values = levels.map(({ scalar }) => scalar);
  const again = spans.find((_, i) => values.indexOf(values[i]) < i);
  if (again) throw new Refusal(again, `${quote(text, again)} is listed twice.`);
  const gaps = levels.slice(1).map(({ value }, i) => value.sub(levels[i].value));
  const even = gaps.every((gap) => gap.equals(gaps[0]));
  return { values, grid: even ? { first: levels[0].value, step: gaps[0].abs() } : undefined };
}
