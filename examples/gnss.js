// GNSS ambiguity resolution. A receiver measures the phase of each satellite's carrier to millimetres, but not how many
// whole cycles lie before it. The code gives the range only to decimetres. A fix needs the whole numbers that let one
// position explain all measurements best, and is trusted only if the runner-up is much worse.
//
// The measurements are simulated: one instant, two receivers close together, seven satellites and two frequencies.
// Cycles are counted against the first satellite, which leaves twelve unknowns.
import { minimizeValue } from 'convic';

/** Azimuth and elevation, in degrees. */
const satellites = [
  [20, 78],
  [65, 31],
  [130, 52],
  [175, 18],
  [220, 44],
  [280, 24],
  [325, 57],
];
/** Of GPS L1 and L2, in metres. */
const wavelengths = [299_792_458 / 1575.42e6, 299_792_458 / 1227.6e6];
/** Standard deviations, in metres. */
const [codeNoise, phaseNoise] = [0.6, 0.005];

// What the receiver does not know.
const baseline = [412.31, -87.66, 5.48];
const trueCycles = [1204, -377, 56, 2981, -1460, 733, -912, 148, 2210, -65, 1873, -2504];

/** @type {(u: number[], v: number[]) => number} */
const dot = (u, v) => u.reduce((sum, x, i) => sum + x * v[i], 0);

/** @type {(cycles: readonly number[], band: number, satellite: number) => number} */
const metres = (cycles, band, satellite) => (satellite ? wavelengths[band] * cycles[6 * band + satellite - 1] : 0);

let seed = 1;
const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

const measurements = [0, 1].flatMap((band) =>
  satellites.flatMap((angles, satellite) => {
    const [azimuth, elevation] = angles.map((degrees) => (degrees * Math.PI) / 180);
    const level = Math.cos(elevation);
    const sight = [level * Math.sin(azimuth), level * Math.cos(azimuth), Math.sin(elevation)];
    return [false, true].map((isPhase) => {
      const noise = isPhase ? phaseNoise : codeNoise;
      const range = -dot(sight, baseline) + (isPhase ? metres(trueCycles, band, satellite) : 0) + noise * normal();
      return { band, satellite, isPhase, sight, noise, range };
    });
  }),
);

/**
 * Returns what is left of a vector when its parts along some orthogonal vectors are removed.
 * @type {(vector: number[], axes: number[][]) => number[]}
 */
const remainder = (vector, axes) =>
  axes.reduce((rest, axis) => {
    const share = dot(axis, axis) && dot(rest, axis) / dot(axis, axis);
    return rest.map((x, i) => x - share * axis[i]);
  }, vector);

/**
 * Returns the weighted sum of squares that some measurements leave, given the cycles, when the position and a clock
 * offset for each signal are fitted to them.
 * @type {(used: typeof measurements, cycles: readonly number[]) => number}
 */
function misfit(used, cycles) {
  const unknowns = [
    ...[0, 1, 2].map((axis) => used.map((m) => m.sight[axis] / m.noise)),
    ...[0, 1, 2, 3].map((signal) => used.map((m) => Number(2 * m.band + Number(m.isPhase) === signal) / m.noise)),
  ];
  /** @type {number[][]} */
  const axes = [];
  for (const column of unknowns) axes.push(remainder(column, axes));
  const ranges = used.map((m) => (m.range - (m.isPhase ? metres(cycles, m.band, m.satellite) : 0)) / m.noise);
  const left = remainder(ranges, axes);
  return dot(left, left);
}

// Fractions of cycles could explain any phases, so the codes' own misfit is the floor. The ratio test counts from it.
const floor = misfit(
  measurements.filter((m) => !m.isPhase),
  [],
);
const result = await minimizeValue(12, 1e6, (cycles) => misfit(measurements, cycles) - floor, {
  shape: 'quadratic',
  top: 2,
});
const [best, second] = (result.top ?? []).map(({ point, value }) => ({
  cycles: point.join(' '),
  value: Number(value),
}));

console.log('GNSS ambiguities: seven simulated satellites on two frequencies');
console.log(`true cycles: ${trueCycles.join(' ')}`);
console.log(`best:        ${best.cycles}  (misfit ${best.value.toFixed(2)})`);
console.log(`runner-up:   ${second.cycles}  (misfit ${second.value.toFixed(2)})`);
console.log(`ratio:       ${(second.value / best.value).toFixed(2)}`);
console.log(`status:      ${result.status}, after ${result.comparisons} calls`);
