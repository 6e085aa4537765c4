// Simulated tastes and judges for `noise`. They are models, not data from people.
import { dot } from './problems.mjs';
import { uniform } from './random.mjs';

/** @typedef {(v: number[]) => number} Taste The dislike of a slanted offset from the best setting, in half-widths. */
/** @typedef {(x: number[]) => number} Dislike */
/** @typedef {{ random: () => number, normal: () => number }} Chance */

/** The settings run from −REACH to REACH, finely enough that rounding plays no part in the ranges. */
export const REACH = 500;

/** @type {Taste} */
const length = (v) => Math.hypot(...v);

/** Shapes that the model holds. @type {Record<string, Taste>} */
export const plain = {
  cone: length,
  diamond: (v) => dot(v, v.map(Math.sign)) / Math.sqrt(v.length),
  'one side twice as steep': (v) => length(v.map((t) => t * (t > 0 ? 1.4 : 0.7))),
  'levelling off': (v) => length(v) / (1 + 0.5 * length(v)),
};

/** Shapes that it does not. @type {Record<string, Taste>} */
export const awkward = {
  'A steep wall just beside the best': (v) => length(v) + 10 * Math.max(v[0] - 0.05, 0),
  'Exponential on one side': (v) => v.reduce((sum, t) => sum + (Math.expm1(3 * t) - 3 * t) / 4, 0),
  'A flat floor': (v) => Math.max(length(v) - 0.25, 0),
  'The worst setting counts': (v) => Math.max(...v.map(Math.abs)),
};

/**
 * Each turns the difference between two dislikes into an answer.
 * @type {Record<string, (chance: Chance) => (difference: number) => number>}
 */
export const judges = {
  attentive: (chance) => (difference) => difference + 0.05 * chance.normal(),
  careless: (chance) => (difference) => (chance.random() < 0.2 ? 0 : difference) + 0.1 * chance.normal(),
  hesitant: (chance) => (difference) => Math.trunc((difference + 0.03 * chance.normal()) / 0.1),
  partial: (chance) => (difference) => difference - 0.05 + 0.05 * chance.normal(),
  tiring(chance) {
    let answers = 0;
    return (difference) => difference + (0.03 + 0.003 * answers++) * chance.normal();
  },
};

/**
 * Each turns a dislike into a measurement.
 * @type {Record<string, (chance: Chance) => (dislike: number) => number>}
 */
export const meters = {
  steady: (chance) => (dislike) => 10 + dislike + 0.05 * chance.normal(),
  disturbed: (chance) => (dislike) =>
    10 + dislike + 0.05 * chance.normal() + (chance.random() < 0.1 ? 10 * chance.random() : 0),
};

/**
 * Returns a task with a random best setting, which one time in five is at an end of the first slider.
 * @param {Taste} taste
 * @param {number} n
 * @param {number} seed
 * @param {number} [used] How many of the settings matter.
 */
export function task(taste, n, seed, used = n) {
  const random = uniform(100 * seed + n);
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const best = Array.from({ length: used }, () => Math.round(REACH * (1.6 * random() - 0.8)));
  if (random() < 0.2) best[0] = REACH * Math.sign(normal());
  const rows = best.map((_, i) =>
    best.map((_, j) => (i === j ? 2 ** (0.4 * normal()) : (0.25 * normal()) / Math.sqrt(n))),
  );
  /** @type {Dislike} */
  function dislike(x) {
    const offset = best.map((b, i) => (x[i] - b) / REACH);
    return taste(rows.map((row) => dot(row, offset)));
  }
  /** @type {[number, number][]} */
  const bounds = Array.from({ length: n }, () => [-REACH, REACH]);
  return { best, bounds, dislike, chance: { random, normal } };
}
