// The JavaScript end of the messages in linear memory. wire.go defines the format.
import type { Notation, Point } from './notation.js';
import type { FactOf, Phase, ProgressOf, SearchEventOf } from './results.js';
import type { Coordinate, Value } from './types.js';

/** The values of core.Step, and then the tags of notices. */
export const [DONE, COMPARE, EVALUATE, PAUSE, WAIT, PROGRESS] = [0, 1, 2, 3, 4, 5];
const [ANSWER, VALUE, CONE, BEST] = [6, 7, 8, 9];

/** What `next` can be told: a value, nothing, or a core.Answer. */
export const [VALUE_ANSWER, NO_ANSWER, BETTER, TIE, WORSE, YES, NO] = [-1, 0, 1, 2, 3, 4, 5];

const PHASES: Phase[] = ['find', 'prove', 'audit'];
const HEX_DIGITS_PER_LIMB = 8;

/** Reads one message. It must be done with before the next call into Go. */
export class Reader {
  constructor(
    private readonly memory: Float64Array,
    private at: number,
    private readonly bigint: boolean,
    private readonly notation: Notation,
  ) {}

  number(): number {
    return this.memory[this.at++];
  }

  /** Reads a count, and then that many items. */
  list<T>(read: () => T): T[] {
    return Array.from({ length: this.number() }, read);
  }

  /** Go's "no point" is an empty array. */
  coordinates(): Coordinate[] {
    const point: Coordinate[] = [];
    for (let left = this.number(); left > 0; left--) point.push(this.bigint ? this.integer() : this.number());
    return point;
  }

  point(): Point {
    return this.notation.point(this.coordinates());
  }

  pointOrNull(): Point | null {
    const coordinates = this.coordinates();
    return coordinates.length > 0 ? this.notation.point(coordinates) : null;
  }

  range(): object | null {
    const [lo, hi] = [this.coordinates(), this.coordinates()];
    return lo.length > 0 ? this.notation.range(lo, hi) : null;
  }

  value(): Value | null {
    const parts = this.number();
    if (parts === 0) return null;
    return parts < 0 ? this.scalar() : Array.from({ length: parts }, () => this.scalar());
  }

  fact(): FactOf<Point> {
    const [x, y, answer] = [this.point(), this.point(), this.number()];
    const better = answer === TIE ? 'tie' : answer === BETTER || answer === YES ? 'x' : 'y';
    return { x, y, better, strict: answer !== YES && answer !== NO };
  }

  progress(): ProgressOf<Point> {
    const [comparisons, firstHit] = [this.number(), this.number()];
    const progress = { comparisons, best: this.pointOrNull(), firstHit, phase: PHASES[this.number()] };
    const [value, range] = [this.value(), this.range()];
    return { ...progress, ...(value !== null && { value }), ...(range && { range }) };
  }

  event(tag: number): SearchEventOf<Point> {
    switch (tag) {
      case ANSWER:
        return { type: 'answer', ...this.fact() };
      case VALUE:
        return { type: 'value', x: this.point(), value: this.value() as Value };
      case CONE:
        return { type: 'cone', apex: this.point(), from: this.list(() => this.point()) };
      case BEST:
        return { type: 'best', point: this.point() };
      default:
        return { type: 'phase', phase: PHASES[this.number()] };
    }
  }

  private scalar(): number | bigint {
    return this.number() === 0 ? this.number() : this.integer();
  }

  private integer(): bigint {
    const small = this.number();
    if (!Number.isNaN(small)) return BigInt(small);
    const limbs = this.number();
    let hex = '0x';
    for (let i = Math.abs(limbs); i > 0; i--) hex += this.number().toString(16).padStart(HEX_DIGITS_PER_LIMB, '0');
    return limbs < 0 ? -BigInt(hex) : BigInt(hex);
  }
}

export function encodeValue(value: Value): number[] {
  const message = [typeof value === 'object' ? value.length : -1];
  for (const part of typeof value === 'object' ? value : [value]) {
    if (typeof part === 'number') message.push(0, part);
    else if (Number.isSafeInteger(Number(part))) message.push(1, Number(part));
    else {
      const hex = (part < 0 ? -part : part).toString(16);
      const limbs = Math.ceil(hex.length / HEX_DIGITS_PER_LIMB);
      message.push(1, NaN, part < 0 ? -limbs : limbs);
      for (let end = hex.length - (limbs - 1) * HEX_DIGITS_PER_LIMB; end <= hex.length; end += HEX_DIGITS_PER_LIMB) {
        message.push(parseInt(hex.substring(end - HEX_DIGITS_PER_LIMB, end), 16));
      }
    }
  }
  return message;
}
