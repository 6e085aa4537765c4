// Links of version 1, whose objective was JavaScript even without a `return`. Each field is respelt so that it means
// what it meant then. What was misread then, such as 0,5*x, stays as typed, to be read afresh.
import { tokTypes } from 'acorn';
import type { Draft } from './draft';
import { readProblem } from './problem';
import { isProgram, isSoundJavaScript, plainPowers, tokensOf } from './program';

export function fromVersion1(draft: Draft): Draft {
  const rho = draft.rho.replace(/(?<=\d)[\s_]+(?=\d)/g, '').trim();
  return {
    ...draft,
    objective: respellObjective(draft),
    rho: plainNumbers(/^[1-9]\d{0,2}(,\d{3})+$/.test(rho) ? rho.replaceAll(',', '') : rho),
    constraints: plainNumbers(draft.constraints),
  };
}

/** A point was always a decimal point. Without its needless zeros, 1.500 cannot be taken for 1500. */
function plainNumbers(text: string): string {
  return text.replace(/(?<![\w.,])(\d+)(?:\.(\d+))?/g, (_, whole: string, fraction = '') => {
    const places = fraction.length === 3 ? fraction.replace(/0+$/, '') : fraction;
    return BigInt(whole) + (places && `.${places}`);
  });
}

/** A formula where it reads the same as one, and otherwise JavaScript. */
function respellObjective(draft: Draft): string {
  const { objective } = draft;
  if (isProgram(objective) || !isSoundJavaScript(objective)) return objective;
  const code = plainPowers(objective);
  const tokens = tokensOf(code);
  if (tokens.length === 0) return objective;

  // As formulas, 0x10 and x|y|z would be products.
  const foreign = tokens.some(
    ({ type, start }) => type === tokTypes.bitwiseOR || (type === tokTypes.num && /^0x/i.test(code.slice(start))),
  );
  const formula = plainNumbers(objective.replace(/(?<![\w.])log(?=\s*\()/g, 'ln').replace(/(?<=\d),(?=\d)/g, ', '));
  const { errors } = readProblem({ ...draft, objective: formula });
  if (!foreign && errors.every(({ name }) => name !== 'objective')) return formula;
  return `${code.slice(0, tokens[0].start)}return ${code.slice(tokens[0].start)}`;
}
