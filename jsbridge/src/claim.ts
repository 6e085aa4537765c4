// What a certificate claims, in the user's terms.
import type { Domain } from './domain.js';
import {
  another,
  difference,
  essentials,
  type Expected,
  fields,
  FRACTION,
  namedEssentials,
  state,
} from './expected.js';
import { reviveLevel } from './level.js';
import { key, Names } from './names.js';
import { ARRAYS, type Notation, type Point } from './notation.js';
import { reduced } from './rational.js';
import { isRecord } from './read.js';
import type { Verification } from './results.js';
import { messageOf } from './show.js';
import type { Shape, StatedValues, StatedVariable, Variables } from './types.js';
import type { Scale } from './variable.js';

/** A claim as claim.go writes it. Its fractions are reduced. */
export interface RawClaim extends Domain {
  bigint: boolean;
  point: string | null;
  shape: Shape | '';
  /** JSON text that Go has not checked, or else empty. */
  variables: string;
}

export interface Claim {
  notation: Notation;
  stated: Pick<Verification<Point>, 'problem' | 'point' | 'shape'>;
  /** Why the certificate is not valid, if that is known already. */
  fault?: string;
}

export function claimOf(raw: RawClaim, expected?: Expected): Claim {
  let claim: Claim;
  try {
    claim = raw.variables ? namedClaim(raw, expected) : plainClaim(raw, expected);
  } catch (error) {
    return { notation: ARRAYS, stated: {}, fault: `variables: ${messageOf(error).replace(/^convic: /, '')}` };
  }
  if (raw.shape) claim.stated.shape = raw.shape;
  if (raw.shape && expected && expected.shape !== raw.shape) {
    claim.fault ??= `the proof rests on the promise shape: '${raw.shape}', which the expected problem does not make`;
  }
  return claim;
}

function plainClaim(raw: RawClaim, expected?: Expected): Claim {
  const problem = state(raw, (fraction) => fraction);
  const coordinate = (text: string) =>
    raw.bigint || !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
  const point = raw.point === null ? null : fields(raw.point).map(coordinate);
  const fault = expected?.names
    ? another('it has no named variables')
    : expected && difference(essentials(problem), essentials(state(expected.domain, reduced)));
  return { notation: ARRAYS, stated: { problem: raw.bigint ? { ...problem, bigint: true } : problem, point }, fault };
}

/** Go checks a proof about indexes. That says something of the variables only if its box is exactly theirs. */
function namedClaim(raw: RawClaim, expected?: Expected): Claim {
  const variables = variablesOf(JSON.parse(raw.variables), expected);
  const names = new Names(variables);
  const rows = raw.constraints ?? [];
  const fits = ({ a, b }: (typeof rows)[0]) =>
    fields(a).length === raw.n && fields(`${a} ${b}`).every((text) => FRACTION.test(text));
  const box = (domain: Domain) => essentials(state({ ...domain, constraints: [] }, (fraction) => fraction));
  if (difference(box(raw), box(names.box())) || !rows.every(fits)) throw new Error('they do not fit the problem');
  const indexes = raw.point === null ? null : fields(raw.point).map(BigInt);
  if (indexes && (indexes.length !== raw.n || indexes.some((index, i) => index < 0 || index > names.scales[i].last))) {
    throw new Error('the point lies outside them');
  }
  const constraints = rows.map((row) => names.constraintOf(row));
  const problem = { variables: variables as Variables, ...(rows.length > 0 && { constraints }) };
  const fault = expected?.names
    ? difference(namedEssentials(names, raw), namedEssentials(expected.names, expected.domain))
    : expected && another('it has named variables');
  return { notation: names, stated: { problem, point: indexes && names.point(indexes) }, fault };
}

function variablesOf(stated: StatedVariable[], expected?: Expected): Record<string, unknown> {
  if (!Array.isArray(stated) || !stated.every((entry) => isRecord(entry) && typeof entry.name === 'string')) {
    throw new Error('expected a list of objects, each with a name');
  }
  const scales = new Map(expected?.names?.scales.map((scale, i) => [expected.names?.names[i], scale]));
  const entries = stated.map(({ name, ...values }) => [name, variableOf(name, values, scales.get(name))]);
  const variables = Object.fromEntries(entries);
  // An object puts names such as "2" first, and merges those that repeat.
  if (
    Object.keys(variables).some((name, i) => name !== stated[i].name) ||
    Object.keys(variables).length < stated.length
  ) {
    throw new Error('a name is repeated or out of order');
  }
  return variables;
}

/** The expected levels are used where they match, since a certificate holds only copies of data. */
function variableOf(name: string, values: StatedValues, expected?: Scale): unknown {
  if (!('levels' in values)) {
    const revive = (part: unknown) => (typeof part === 'string' && FRACTION.test(part) ? BigInt(part) : part);
    return Object.fromEntries(Object.entries(values).map(([part, number]) => [part, revive(number)]));
  }
  if (!Array.isArray(values.levels)) throw new Error(`the levels of ${key(name)} are not a list`);
  return expected && JSON.stringify(expected.stated) === JSON.stringify(values)
    ? values.levels.map((_, i) => expected.value(i))
    : values.levels.map(reviveLevel);
}
