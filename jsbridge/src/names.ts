// Named variables: the problem that they stand for in indexes, and the way back.
import { constraint, type Domain, type DomainReaders, type NumberReaders, type Row } from './domain.js';
import { isWellFormed, MOST_CHARACTERS } from './level.js';
import type { Notation, Point } from './notation.js';
import { exactOf, minus, over, plus, rational, reduced, textOf, times } from './rational.js';
import { checkLength, fail, isRecord, list, type Read } from './read.js';
import { show } from './show.js';
import type { Coordinate, Exact, NamedConstraint, StatedVariable } from './types.js';
import { type Line, readScale, type Scale } from './variable.js';

/** What Go's messages can hold: a point, between the marks of request.go, or a part of the problem by its index. */
const MENTION = /⟦([^⟧]*)⟧|bounds\[(\d+)\]|\.a\[(\d+)\]|\bcoordinate (\d+)/g;

export class Names implements Notation {
  readonly names: string[];
  readonly scales: Scale[];
  /** It has each name as its own key, so assigning to a copy is safe even for `__proto__`. */
  readonly #template: Record<string, unknown>;

  /** `path` is what the variables are called in messages. */
  constructor(
    variables: unknown,
    private readonly path = 'variables',
  ) {
    if (!isRecord(variables)) fail(TypeError, path, 'an object', variables);
    this.names = Object.keys(variables);
    if (this.names.length === 0) throw new RangeError(`convic: ${path} must name at least one variable`);
    checkLength(this.names.length, path);
    this.scales = this.names.map((name) => {
      if (name.length > MOST_CHARACTERS || !isWellFormed(name)) {
        fail(RangeError, `a name in ${path}`, `well-formed text of ${MOST_CHARACTERS} characters at most`, name);
      }
      return readScale(variables[name], path + member(name));
    });
    this.#template = Object.fromEntries(this.names.map((name) => [name, undefined]));
  }

  point(coordinates: Coordinate[]): Point {
    const { names, scales } = this;
    const point = { ...this.#template };
    for (let i = 0; i < names.length; i++) point[names[i]] = scales[i].value(coordinates[i]);
    return point;
  }

  range(lo: Coordinate[], hi: Coordinate[]): object {
    return Object.fromEntries(this.scales.map(({ value }, i) => [this.names[i], [value(lo[i]), value(hi[i])]]));
  }

  spell(coordinates: Coordinate[]): string {
    return `{ ${this.scales.map(({ value }, i) => `${key(this.names[i])}: ${show(value(coordinates[i]))}`).join(', ')} }`;
  }

  reword(message: string): string {
    // This one quotes the user's own text.
    if (message.startsWith('convic: answers belong')) return message.replace(': the label is', ': variables is');
    return message.replace(/^convic: n is/, 'convic: the number of variables is').replace(MENTION, (_, ...found) => {
      const [point, bound, coefficient, coordinate] = found;
      if (point !== undefined) return this.spell(point.split(', ').map(BigInt));
      const name = this.names[bound ?? coefficient ?? coordinate];
      return coefficient ? `.a${member(name)}` : bound ? `the range of ${key(name)}` : key(name);
    });
  }

  /** The domain before any constraint. */
  box(): Domain {
    return { n: this.names.length, rho: 'Infinity', bounds: this.scales.map(({ last }) => `0 ${last}`) };
  }

  /** Whether an index can be too large for a number. */
  needsBigints(): boolean {
    return this.scales.some(({ last }) => last > Number.MAX_SAFE_INTEGER);
  }

  stated(): StatedVariable[] {
    return this.scales.map(({ stated }, i) => ({ name: this.names[i], ...stated }));
  }

  /** A variable that the guess leaves out starts in the middle. */
  readonly start: Read<string> = (value, name) => {
    const guesses = this.#entries(value, name);
    const indexes = this.scales.map(({ last, nearest }, i) =>
      guesses[i] === undefined ? last / 2n : nearest(guesses[i], name + member(this.names[i])),
    );
    return indexes.join(' ');
  };

  domainReaders(numbers: NumberReaders): DomainReaders {
    return {
      center: refuse('there is no ball, and start takes a guess'),
      bounds: refuse('each variable has its own min and max'),
      constraints: list((value, name) => this.#row(value, name, numbers)),
      lattice: refuse('each variable has its own step'),
    };
  }

  /** With x = first + i·step, the term a·x is a·step times the index i, and a·first moves to the right. */
  #row(value: unknown, name: string, numbers: NumberReaders): Row {
    const { a, op, b } = constraint((entries, path) => this.#entries(entries, path), numbers)(value, name);
    let rest = reduced(rational(b));
    const row = a.map((given, i) => {
      const path = `${name}.a${member(this.names[i])}`;
      const coefficient = given === undefined ? undefined : rational(numbers.finite(given, path));
      if (!coefficient?.num) return '0';
      const { first, step } = this.line(i, `${path} cannot be in a constraint, which must be linear`);
      rest = minus(rest, times(coefficient, first));
      return textOf(times(coefficient, step));
    });
    return { a: row.join(' '), op, b: textOf(rest) };
  }

  /** The constraint that a row stands for. */
  constraintOf({ a, op, b }: Row): NamedConstraint<string, Exact> {
    let rest = reduced(rational(b));
    const terms = a.split(' ').flatMap((text, i) => {
      if (text === '0') return [];
      const { first, step } = this.line(i, 'a constraint is not linear');
      const coefficient = over(rational(text), step);
      rest = plus(rest, times(coefficient, first));
      return [[this.names[i], exactOf(coefficient)] as const];
    });
    return { a: Object.fromEntries(terms), op, b: exactOf(rest) };
  }

  /** The line of a variable, or an error that opens with `trouble`. */
  line(i: number, trouble: string): Line {
    const { line } = this.scales[i];
    if (line) return line;
    throw new RangeError(
      `convic: ${trouble}: the levels of ${key(this.names[i])} are not evenly spaced numbers. ` +
        'Let a variable { min, max } stand for their position',
    );
  }

  /** The members of an object, in the order of the variables. */
  #entries(value: unknown, name: string): unknown[] {
    if (!isRecord(value)) fail(TypeError, name, `an object with the names of ${this.path} as keys`, value);
    const unknown = Object.keys(value).find((given) => !Object.hasOwn(this.#template, given));
    if (unknown !== undefined) {
      throw new TypeError(`convic: ${name} names ${show(unknown)}, but the variables are ${show(this.names)}`);
    }
    return this.names.map((known) => (Object.hasOwn(value, known) ? value[known] : undefined));
  }
}

const isPlain = (name: string) => /^[\p{ID_Start}_$][\p{ID_Continue}$]{0,99}$/u.test(name);

/** A name as it is written in an object, and as it is written after one. */
export const key = (name: string): string => (isPlain(name) ? name : show(name));
const member = (name: string) => (isPlain(name) ? `.${name}` : `[${show(name)}]`);

function refuse(why: string): Read<never> {
  return (_, name) => {
    throw new TypeError(`convic: ${name} cannot be used with named variables: ${why}`);
  };
}
