// GNSS ambiguity resolution. A receiver measures the phase of each satellite's carrier, but not how many whole cycles
// lie before it. Least squares gives real-valued estimates, and the fix needs the integers nearest to them in the
// metric of their covariance. The estimates are so correlated that rounding them gives the wrong integers.
//
// The figures are the three-dimensional example in Joosten and Tiberius, "LAMBDA: FAQs".
import { minimize, verify } from 'convic';

/** In hundredths of a cycle. */
const estimate = [545, 310, 297];

/** In thousandths of a squared cycle. */
const covariance = [
  [6290, 5978, 544],
  [5978, 6292, 2340],
  [544, 2340, 6288],
];

/** @type {(i: number, j: number) => bigint} */
const entry = (i, j) => BigInt(covariance[i % 3][j % 3]);

/**
 * The squared distance from the estimate, times a constant. The adjugate stands in for the inverse of the
 * covariance, which keeps the arithmetic exact.
 *
 * @param {number[]} cycles
 */
function misfit(cycles) {
  const error = cycles.map((whole, i) => BigInt(100 * whole - estimate[i]));
  let sum = 0n;
  for (const i of [0, 1, 2]) {
    for (const j of [0, 1, 2]) {
      const cofactor = entry(i + 1, j + 1) * entry(i + 2, j + 2) - entry(i + 1, j + 2) * entry(i + 2, j + 1);
      sum += cofactor * error[i] * error[j];
    }
  }
  return sum;
}

/** @type {import('convic').Oracle} */
const oracle = (a, b) => misfit(a) <= misfit(b);

const { point, status, comparisons, certificate } = await minimize(3, 1000, oracle, { certificate: true });

console.log('GNSS ambiguities, from Joosten and Tiberius, "LAMBDA: FAQs"');
console.log(
  'estimate:   ',
  estimate.map((hundredths) => hundredths / 100),
);
console.log('point:      ', point);
console.log('status:     ', status);
console.log('comparisons:', comparisons);
if (certificate) {
  const check = await verify(certificate, oracle);
  console.log('certificate:', check.valid ? `valid, by ${check.comparisons} comparisons` : check.reason);
}
