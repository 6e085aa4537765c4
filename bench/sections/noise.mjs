// How good the estimates of `noise` are, how honest their ranges, and what they cost.
import { createSession, minimize, minimizeValue } from 'convic';
import { awkward, judges, meters, plain, REACH, task } from '../judges.mjs';
import { spell, table, upTo, whole } from '../report.mjs';

/**
 * @typedef {object} Trial
 * @property {number} n
 * @property {import('../judges.mjs').Taste[]} [tastes]
 * @property {string[]} by Names of judges or of meters.
 * @property {number} runs
 * @property {number} [used]
 * @property {boolean} [unlimited]
 */

const PANEL = ['attentive', 'careless', 'hesitant', 'partial'];
/** BoTorch 0.13 by n, measured outside this repository. @type {Record<string, Record<number, number>>} */
const BOTORCH = { Choices: { 1: 0.037, 2: 0.093, 4: 0.24 }, Values: { 1: 0.016, 2: 0.035, 4: 0.071 } };

/** @param {number[]} values */
const average = (values) => values.reduce((a, b) => a + b) / values.length;

/**
 * Goes through the tastes and judges in turn.
 * @param {Trial} trial
 * @param {number} seed
 */
async function run({ n, tastes = Object.values(plain), by, used, unlimited }, seed) {
  const { best, bounds, dislike, chance } = task(tastes[seed % tastes.length], n, seed, used);
  const name = by[(seed + Math.floor(seed / 4)) % by.length];
  const options = { bounds, noise: true, confidence: 0.9, maxComparisons: unlimited ? undefined : 20 * n };
  const sense = (meters[name] ?? judges[name])(chance);
  const { point, range, comparisons } = await (name in meters
    ? minimizeValue(n, Infinity, (x) => sense(dislike(x)), options)
    : minimize(n, Infinity, (x, y) => sense(dislike(x) - dislike(y)), options));
  if (!point || !range) throw new Error('A run ended with no estimate.');
  return {
    comparisons,
    regret: dislike(point),
    held: average(best.map((b, i) => Number(range[i][0] <= b && b <= range[i][1]))),
    width: average(range.map(([lo, hi]) => (hi - lo) / (2 * REACH))),
  };
}

/** @param {Trial} trial */
async function survey(trial) {
  /** @type {Awaited<ReturnType<typeof run>>[]} */
  const runs = [];
  for (const seed of upTo(trial.runs)) runs.push(await run(trial, seed));
  /** @param {keyof (typeof runs)[number]} key */
  const of = (key) => average(runs.map((r) => r[key]));
  const percentages = [of('held'), of('width')].map((share) => `${whole(100 * share)}%`);
  return [trial.runs, whole(of('comparisons')), of('regret').toFixed(3), ...percentages];
}

const FIGURES = ['Runs', 'Questions', 'Regret', 'Range holds the best', 'Its width'];

/** @returns {Promise<import('../report.mjs').Section>} */
export async function noise() {
  const rows = [];
  for (const [kind, by, sizes] of /** @type {const} */ ([
    ['Choices', PANEL, [1, 2, 4]],
    ['Values', ['steady'], [1, 2, 4]],
  ])) {
    for (const n of sizes) {
      rows.push([kind, n, ...(await survey({ n, by: [...by], runs: 16 })), BOTORCH[kind][n]]);
    }
  }
  return {
    text: `## Noisy answers

[\`noise: true\`](noise.md) in Node, stopped after 20n questions, on sliders of 1,001 settings. The judges and tastes are
simulated (\`bench/judges.mjs\`). Regret is the dislike of the estimate, as a mean: 0.1 is about a twentieth of a slider
from the best. The four tastes are slanted cones, two of them with corners or a steeper side and one that levels off.
The four judges see differences through noise of 0.03 to 0.1. One also answers at random one time in five, one calls close
pairs a tie, and one leans to the first. Values have noise of 0.05. Ranges are for a confidence of 90%, and their
width is a share of the slider.

${table(['', 'n', ...FIGURES, "BoTorch's regret"], rows)}

The figures for BoTorch 0.13 were measured outside this repository, untuned, on like but not the same tastes and judges,
with 101 settings and 12 runs or more. It used a pairwise Gaussian process with EUBO for choices, and noisy expected
improvement for values. It does not assume one basin, as convic does.`,
  };
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function noiseOutsideTheModel() {
  /** @type {[string, Partial<Trial>][]} */
  const cases = [
    ...Object.entries(awkward).map(
      ([name, taste]) => /** @type {[string, Partial<Trial>]} */ ([name, { tastes: [taste] }]),
    ),
    ['One setting does not matter', { used: 1 }],
    ['A judge who tires', { by: ['tiring'] }],
    ['One value in ten is an outlier', { by: ['disturbed'] }],
    ['The tastes and judges above, with no limit', { by: PANEL, unlimited: true }],
  ];
  const rows = [];
  for (const [name, changes] of cases) {
    rows.push([name, ...(await survey({ n: 2, by: ['attentive', 'steady'], runs: 10, ...changes }))]);
  }
  return {
    text: `### Outside the model

The same at n = 2. Where a row names no judge, half of the runs are by choices and half by values, with noise of 0.05.
On the flat floor, the range is held to its middle. For the setting that does not matter, only the width is counted.

${table(['', ...FIGURES], rows)}`,
  };
}

/**
 * Returns how many milliseconds some work takes.
 * @param {() => Promise<unknown>} work
 */
async function millis(work) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

/** @param {number} n */
async function times(n) {
  const { bounds, dislike, chance } = task(plain.cone, n, 1);
  const [options, judge] = [{ bounds, noise: true }, judges.careless(chance)];
  const session = await createSession(n, Infinity, options);
  /** @type {number[]} */
  const turns = [];
  let answers = session.answers;
  for (let question; turns.length < 200 && (question = session.ask());) {
    const answer = judge(dislike(question.x) - dislike(question.y));
    turns.push(await millis(() => session.tell(answer)));
    if (turns.length <= 100) answers = session.answers;
  }
  const undos = [];
  while (undos.length < 5) undos.push(await millis(() => session.undo()));
  const resume = await millis(() => createSession(n, Infinity, { ...options, answers }));
  const figures = [turns.length, average(turns), Math.max(...turns), Math.max(...undos)].map(whole);
  return [n, ...figures, `${spell(resume / 1000)} s for ${Math.min(turns.length, 100)}`];
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function noiseTimes() {
  const rows = [];
  for (const n of [2, 4, 12]) rows.push(await times(n));
  return {
    text: `### The time that it takes

One session in Node for each n, with the careless judge, until it ends or has asked 200 questions. A turn takes in an answer and finds the
next question. Undo is the slowest of five in a row. Resuming starts a new session from the first answers.

${table(['n', 'Questions', 'Turn, mean ms', 'Turn, longest ms', 'Undo, ms', 'Resuming'], rows)}`,
  };
}
