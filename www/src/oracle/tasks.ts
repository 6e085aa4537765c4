import { element } from '../dom';
import type { Point } from '../geometry/cone';

/** Something to tune by eye. A point's two coordinates count steps away from the middle setting. */
export interface Task {
  name: string;
  question: string;
  /** What the map's axes stand for. */
  axes: string;
  /** How many steps each coordinate may go, either way. */
  steps: [number, number];
  sample(point: Point): HTMLElement;
  describe(point: Point): string;
  /** The right answer, if the task has one. */
  target?: Point;
}

const TEXT =
  'The ferry left at six, before the gulls were up. From the stern we watched the town shrink to a row of ' +
  'lamps, then to one, and then to a guess about where one had been.';

const type = ([x, y]: Point) => ({ fontSize: `${18 + x}px`, lineHeight: ((15 + y) / 10).toFixed(1) });

const paragraph: Task = {
  name: 'Tune a paragraph',
  question: 'Which is easier to read?',
  axes: 'Size runs across, line spacing up.',
  steps: [7, 6],
  sample(point) {
    const sample = element('span', { className: 'prose' }, TEXT);
    Object.assign(sample.style, type(point));
    return sample;
  },
  describe: (point) => `font-size: ${type(point).fontSize}; line-height: ${type(point).lineHeight}`,
};

const TARGET = [3, -2];
const shade = ([x, y]: Point) => `oklch(${66 + 2 * y}% 0.1 ${200 + 11 * x})`;

const colour: Task = {
  name: 'Match a colour',
  question: 'Which circle is closer to its background?',
  axes: 'Hue runs across, lightness up.',
  steps: [7, 6],
  sample(point) {
    const sample = element('span', { className: 'swatch', role: 'img', ariaLabel: shade(point) });
    sample.style.background = `radial-gradient(circle closest-side, ${shade(point)} 66%, ${shade(TARGET)} 67%)`;
    return sample;
  },
  describe: shade,
  target: TARGET,
};

export const tasks = { paragraph, colour };
export type TaskId = keyof typeof tasks;

export function boundsOf({ steps }: Task): [number, number][] {
  return steps.map((reach) => [-reach, reach]);
}
