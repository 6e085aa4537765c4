import type { Point } from '../geometry/cone';

/** A problem to watch. Its objective is exact, since at ρ = 10⁶ a float would make false ties. */
export interface Scenario {
  n: 2 | 3;
  value(point: bigint[]): bigint;
  /** For the contours alone: a float with the level sets of `value` that grows like a distance. */
  height(x: number, y: number, z: number): number;
  /** Each means a·x ≤ b. */
  limits?: { a: Point; b: number }[];
  audit?: number;
}

export interface Preset {
  name: string;
  about: string;
  radius: number;
  at(rho: number): Scenario;
}

const valley: Preset = {
  name: 'Skewed valley',
  about: 'A long, slanted bowl whose floor passes between the grid points. The solver never sees its formula.',
  radius: 1e6,
  at(rho) {
    // The real minimum, in tenths.
    const [cx, cy] = [Math.round(3.14159 * rho), Math.round(2.71828 * rho)].map((c) => c + 3);
    return {
      n: 2,
      value([x, y]) {
        const [u, v] = [10n * x - BigInt(cx), 10n * y - BigInt(cy)];
        return (7n * u + 4n * v) ** 2n + 12n * (4n * u - 7n * v) ** 2n;
      },
      height(x, y) {
        const [u, v] = [10 * x - cx, 10 * y - cy];
        return Math.sqrt((7 * u + 4 * v) ** 2 + 12 * (4 * u - 7 * v) ** 2);
      },
    };
  },
};

const program: Preset = {
  name: 'Integer program',
  about:
    'Maximise 13x + 17y under five linear constraints. The constraints are given to the solver, ' +
    'so they cost no questions. The objective is not.',
  radius: 1e6,
  at: (rho) => ({
    n: 2,
    value: ([x, y]) => -13n * x - 17n * y,
    height: (x, y) => -13 * x - 17 * y,
    limits: [
      { a: [5, 14], b: 8 * rho + 3 },
      { a: [11, 6], b: 7 * rho + 5 },
      { a: [-7, 3], b: 5 * rho },
      { a: [-2, -5], b: 3 * rho },
      { a: [3, -4], b: 4 * rho },
    ],
  }),
};

const cubic: Preset = {
  name: 'The paper’s cubic',
  about:
    '2ρ³y − x³ is not convex, yet on the integer points of the ball it is convic. ' +
    'From Veselov, Gribanov, Zolotykh and Chirkov, arXiv:2011.00598.',
  radius: 1e3,
  at: (rho) => ({
    n: 2,
    value: ([x, y]) => 2n * BigInt(rho) ** 3n * y - x ** 3n,
    height: (x, y) => y - (x / rho) ** 3 / 2,
  }),
};

/** The float solution in hundredths of a cycle, and its covariance in thousandths. */
const ESTIMATE = [545, 310, 297];
const COVARIANCE = [
  [6290, 5978, 544],
  [5978, 6292, 2340],
  [544, 2340, 6288],
];

/** A positive multiple of the covariance's inverse: row i is the cross product of the other two. */
const WEIGHTS = COVARIANCE.map((_, i) => {
  const [u, v] = [COVARIANCE[(i + 1) % 3], COVARIANCE[(i + 2) % 3]];
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
});

const gnss: Preset = {
  name: 'GNSS ambiguities',
  about:
    'Whole carrier cycles to three satellites, from Joosten and Tiberius, “LAMBDA: FAQs”. It has three ' +
    'dimensions: you see the slice through the answer, with questions from other slices drawn hollow.',
  radius: 1e3,
  at: () => ({
    n: 3,
    value(point) {
      const off = point.map((cycles, i) => 100n * cycles - BigInt(ESTIMATE[i]));
      const terms = WEIGHTS.flatMap((row, i) => row.map((weight, j) => BigInt(weight) * off[i] * off[j]));
      return terms.reduce((sum, term) => sum + term);
    },
    height(...point) {
      const off = point.map((cycles, i) => 100 * cycles - ESTIMATE[i]);
      const weigh = (row: number[]) => row[0] * off[0] + row[1] * off[1] + row[2] * off[2];
      return Math.sqrt(weigh(WEIGHTS.map(weigh)));
    },
  }),
};

const basins: Preset = {
  name: 'Not convic',
  about:
    'Two separate basins break the assumption, so the cones rule out points they should not. ' +
    'An audit spends extra questions to catch that, and returns a witness.',
  radius: 1e6,
  at(rho) {
    const scaled = (...shares: number[]) => shares.map((share) => Math.round(share * rho));
    const pits = [scaled(0.31, 0.17, 0.15), scaled(-0.52, -0.28, 0)];
    return {
      n: 2,
      audit: 500,
      value([x, y]) {
        const [near, far] = pits
          .map((pit) => pit.map(BigInt))
          .map(([px, py, floor]) => (x - px) ** 2n + (y - py) ** 2n + floor ** 2n);
        return near < far ? near : far;
      },
      height: (x, y) => Math.min(...pits.map(([px, py, floor]) => Math.hypot(x - px, y - py, floor))),
    };
  },
};

export const presets = { valley, program, cubic, gnss, basins };
export type PresetId = keyof typeof presets;
