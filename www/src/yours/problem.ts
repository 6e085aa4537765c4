import type { Constraint } from 'convic';
import { readConstraints } from './constraints';
import { FieldError, type Field } from './field-error';
import { functionSource } from './formula';
import { plainSigns } from './notation';

/** The form as it was typed. */
export type Draft = Record<Field, string> & { exact: boolean; audit: boolean };

export interface Problem {
  n: number;
  /** A bigint when the arithmetic is exact. The coordinates follow it. */
  rho: number | bigint;
  /** Declares `function f(point)`. */
  source: string;
  constraints: Constraint[];
  audit: number;
}

const MOST_DIMENSIONS = 12;
const AUDIT_QUESTIONS = 500;

/** Reads the whole form, or says what is wrong with each field. */
export function readProblem(draft: Draft): Problem | FieldError[] {
  const errors: FieldError[] = [];
  function attempt<T>(read: () => T, fallback: T): T {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      errors.push(error);
      return fallback;
    }
  }
  const n = attempt(() => readDimension(draft.n), MOST_DIMENSIONS);
  const problem = {
    n,
    source: attempt(() => functionSource(draft.objective, n, draft.exact), ''),
    rho: attempt(() => readRadius(draft.rho, draft.exact), 0),
    constraints: attempt(() => readConstraints(draft.constraints, n), []),
    audit: draft.audit ? AUDIT_QUESTIONS : 0,
  };
  return errors.length > 0 ? errors : problem;
}

function readDimension(text: string): number {
  const n = Number(text);
  if (Number.isInteger(n) && n >= 1 && n <= MOST_DIMENSIONS) return n;
  throw new FieldError('n', `“${text}” is not a whole number from 1 to ${MOST_DIMENSIONS}.`);
}

/** Takes 1000000, 1,000,000, 1e6 and 10^6, and fractions unless the arithmetic is exact. */
function readRadius(typed: string, exact: boolean): number | bigint {
  let text = plainSigns(typed).replace(/[\s_]/g, '');
  if (/^[1-9]\d{0,2}(,\d{3})+$/.test(text)) text = text.replaceAll(',', '');
  const [, digits, operator, exponent = '0'] = /^(\d+\.?\d*|\.\d+)(?:(e\+?|\^|\*\*)(\d{1,3}))?$/i.exec(text) ?? [];
  if (!digits) throw new FieldError('rho', `“${typed}” is not a radius. Try 2.5, 1000, 1e6 or 10^6.`);

  const [whole, fraction = ''] = digits.split('.');
  let [top, bottom] = [BigInt(whole + fraction), 10n ** BigInt(fraction.length)];
  const power = BigInt(exponent);
  if (operator === '^' || operator === '**') [top, bottom] = [top ** power, bottom ** power];
  else top *= 10n ** power;

  if (top > bottom << 256n) throw new FieldError('rho', 'The radius can be 2^256 at most.');
  if (exact && top % bottom !== 0n) throw new FieldError('rho', 'With BigInt, the radius is a whole number.');
  if (exact) return top / bottom;
  if (top / bottom > Number.MAX_SAFE_INTEGER) throw new FieldError('rho', 'Turn on BigInt for a radius this large.');
  return Number(`${top}e-${String(bottom).length - 1}`);
}
