// How often a function that is only nearly convic still gives its best point.
import { minimizeValue } from 'convic';
import { kinds, model } from '../models.mjs';
import { uniform } from '../random.mjs';
import { mean, table, upTo, where, whole } from '../report.mjs';

const BOXES = [
  { n: 1, top: 2000 },
  { n: 2, top: 200 },
  { n: 3, top: 35 },
  { n: 4, top: 14 },
];
const SEEDS = 10;

/**
 * @param {string} kind
 * @param {(typeof BOXES)[number]} box
 * @param {number} seed
 */
async function trial(kind, { n, top }, seed) {
  const { f, least } = model(kind, n, top, uniform(1000 * n + seed));
  const bounds = upTo(n).map(() => [0, top]);
  const { status, value, warnings, evaluations } = await minimizeValue(n, Infinity, f, { bounds });
  return { kind, n, evaluations, right: value === least, silent: value !== least && status === 'optimal' && !warnings };
}

/** @returns {Promise<import('../report.mjs').Section>} */
export async function models() {
  /** @type {Awaited<ReturnType<typeof trial>>[]} */
  const runs = [];
  for (const kind of Object.keys(kinds)) {
    for (const box of BOXES) for (const seed of upTo(SEEDS)) runs.push(await trial(kind, box, seed));
  }
  /** @param {typeof runs} some */
  function score(some) {
    const silent = where(some, { silent: true }).length;
    return `${where(some, { right: true }).length}${silent > 0 ? ` (${silent})` : ''}`;
  }
  const rows = [
    ...Object.keys(kinds).map((kind) => [kind, ...BOXES.map(({ n }) => score(where(runs, { kind, n })))]),
    [`**All, of ${runs.length / BOXES.length}**`, ...BOXES.map(({ n }) => score(where(runs, { n })))],
    ['**Evaluations, mean**', ...BOXES.map(({ n }) => whole(mean(where(runs, { n }), (run) => run.evaluations)))],
  ];
  return {
    text: `## Functions that are nearly convic

\`minimizeValue\` with its defaults, on the models of \`bench/models.mjs\`. Each cell counts the runs, of ${SEEDS}, that return
the least value that brute force finds. In brackets are those that call a worse point optimal with no warning.

${table(['Flaw', ...BOXES.map(({ n, top }) => `n = ${n}, 0 to ${top}`)], rows)}`,
  };
}
