import { element } from '../dom';
import type { Point } from '../geometry/cone';

/** The lowest and the highest of a coordinate. */
export type Interval = [number, number];

export interface Axis {
  name: string;
  bounds: Interval;
  /** A coordinate in the visitor's units. */
  spell(value: number): string;
}

/** Something to tune by eye. Saved choices hold coordinates, so a task's axes must keep their meaning. */
export interface Task {
  name: string;
  question: string;
  axes: Axis[];
  sample(point: Point): HTMLElement;
  /** The setting as CSS. */
  describe(point: Point): string;
  /** The colour of a setting on the map, if it has one. */
  tint?(point: Point): string;
  /** The right answer, if the task has one. */
  target?: Point;
}

const TEXT =
  'The ferry left at six, before the gulls were up. From the stern we watched the town shrink to a row of ' +
  'lamps, then to one, and then to a guess about where one had been.';

const size: Axis = { name: 'Size', bounds: [-7, 7], spell: (x) => `${18 + x}px` };
const spacing: Axis = { name: 'Line spacing', bounds: [-6, 6], spell: (y) => ((15 + y) / 10).toFixed(1) };

const paragraph: Task = {
  name: 'Tune a paragraph',
  question: 'Which is easier to read?',
  axes: [size, spacing],
  sample(point) {
    const sample = element('span', { className: 'prose' }, TEXT);
    sample.style.cssText = this.describe(point);
    return sample;
  },
  describe: ([x, y]) => `font-size: ${size.spell(x)}; line-height: ${spacing.spell(y)}`,
};

function swatch(label: string, background: string): HTMLElement {
  const sample = element('span', { className: 'swatch', role: 'img', ariaLabel: label });
  sample.style.background = background;
  return sample;
}

/** Steps of 5 in 255 are about as fine as an eye can tell. */
const channel = (name: string): Axis => ({ name, bounds: [0, 51], spell: (value) => String(5 * value) });
const hex = (point: Point) => `#${point.map((value) => (5 * value).toString(16).padStart(2, '0')).join('')}`;

const remembered: Task = {
  name: 'Find your colour',
  question: 'Picture a colour. Which is closer to it?',
  axes: ['Red', 'Green', 'Blue'].map(channel),
  sample: (point) => swatch(`rgb(${point.map((value) => 5 * value).join(' ')})`, hex(point)),
  describe: (point) => `color: ${hex(point)}`,
  tint: hex,
};

const corners: Axis = { name: 'Corners', bounds: [0, 20], spell: (x) => `${2 * x}px` };
const shadow: Axis = { name: 'Shadow', bounds: [0, 16], spell: (y) => `${2 * y}px` };

const card: Task = {
  name: 'Shape a card',
  question: 'Which would you put on your site?',
  axes: [corners, shadow],
  sample(point) {
    const face = element('span', {}, element('b', {}, 'Night ferry'), 'Sails at six. Two seats left.');
    face.style.cssText = this.describe(point);
    return element('span', { className: 'backdrop' }, face);
  },
  describe: ([x, y]) => `border-radius: ${corners.spell(x)}; box-shadow: 0 ${y}px ${shadow.spell(y)} #0005`,
};

const TARGET = [3, -2];
const hue: Axis = { name: 'Hue', bounds: [-7, 7], spell: (x) => String(200 + 11 * x) };
const lightness: Axis = { name: 'Lightness', bounds: [-6, 6], spell: (y) => `${66 + 2 * y}%` };
const shade = ([x, y]: Point) => `oklch(${lightness.spell(y)} 0.1 ${hue.spell(x)})`;

const colour: Task = {
  name: 'Match a colour',
  question: 'Which circle is closer to its background?',
  axes: [hue, lightness],
  sample: (point) =>
    swatch(shade(point), `radial-gradient(circle closest-side, ${shade(point)} 66%, ${shade(TARGET)} 67%)`),
  describe: (point) => `color: ${shade(point)}`,
  tint: shade,
  target: TARGET,
};

export const tasks = { paragraph, remembered, card, colour };
export type TaskId = keyof typeof tasks;

export function boundsOf({ axes }: Task): Interval[] {
  return axes.map(({ bounds }) => bounds);
}

/** A proof needs a sure answer about neighbouring settings, which only the coarse grids of two dimensions allow. */
export function isProvable({ axes }: Task): boolean {
  return axes.length === 2;
}

export function describeInterval({ spell }: Axis, [low, high]: Interval): string {
  return low === high ? spell(low) : `${spell(low)} to ${spell(high)}`;
}
