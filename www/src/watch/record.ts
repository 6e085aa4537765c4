// Runs in the worker: solves a preset and records what the solver did.
import { minimize, type Result, type SearchEvent } from 'convic';
import type { Point } from '../geometry/cone';
import { makeFilm, type Film } from './film';
import { presets, type PresetId } from './presets';

export type Method = 'adaptive' | 'paper';

export interface Take {
  preset: PresetId;
  rho: number;
  method: Method;
}

export interface Recording {
  result: Result;
  film: Film;
}

/** Both methods get the same budget. At ρ = 10⁶ the paper's method would need millions. */
export const BUDGET = 50_000;

export async function record({ preset, rho, method }: Take): Promise<Recording> {
  const { n, value, limits = [], audit } = presets[preset].at(rho);
  const steps: SearchEvent[] = [];
  const compare = (x: Point, y: Point) => value(x.map(BigInt)) - value(y.map(BigInt));
  const result = await minimize(n, rho, compare, {
    method,
    audit,
    constraints: limits.map(({ a, b }) => ({ a, op: '<=', b })),
    maxComparisons: BUDGET,
    onEvent: (event) => steps.push(event),
  });
  const sides = limits.map(({ a, b }) => ({ a: -a[0], b: -a[1], c: -b }));
  return { result, film: makeFilm(steps, result, rho, sides) };
}
