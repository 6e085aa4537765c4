// The card beside the questions: the best setting so far, its range and the map.
import { keepFresh } from '../canvas';
import { byId, element } from '../dom';
import { formatCount } from '../format';
import { CONFIDENCE, type Interview } from './interview';
import { drawMap } from './map';
import { countIn, settingsLeft } from './outlook';
import { boundsOf, describeInterval, type Axis, type Interval } from './tasks';

export class StandingView {
  private map = byId<HTMLCanvasElement>('map');
  private redraw?: () => void;

  constructor() {
    keepFresh(this.map, () => this.redraw?.());
  }

  show(interview: Interview, asking: boolean): void {
    const { task, session, certain, range } = interview;
    const pair = asking ? session.ask() : null;
    const leader = session.best ?? pair?.x;
    byId('best-sample').replaceChildren(...(leader ? [task.sample(leader)] : []));
    byId('best-setting').textContent = leader ? task.describe(leader) : '';
    byId('settings-left').textContent = describeOpen(interview);
    byId('ranges').replaceChildren(...(certain ? [] : task.axes.map((axis, i) => rangeBar(axis, range[i]))));
    byId('map-key').textContent = certain
      ? 'Bold dots could still win. The ring is the best so far.'
      : `Your favourite is in each range with about ${100 * CONFIDENCE}% confidence. Solid dots are what you picked.`;
    this.redraw = () => drawMap(this.map, interview, pair);
    this.redraw();
  }
}

function describeOpen({ task, session, certain, choices, range }: Interview): string {
  if (session.result?.witness) return 'Where the choices clash';
  const all = formatCount(countIn(boundsOf(task)));
  if (!certain) return `${formatCount(countIn(range))} of ${all} settings in range`;
  const left = settingsLeft(task, choices, session.best).length;
  return `${left} of ${all} settings left${!session.result && left === 1 ? ', double-checking' : ''}`;
}

function rangeBar(axis: Axis, interval: Interval): HTMLElement {
  const [low, high] = axis.bounds;
  const percent = (steps: number) => `${(100 * steps) / (high - low + 1)}%`;
  const bar = element('span');
  Object.assign(bar.style, { marginLeft: percent(interval[0] - low), width: percent(countIn([interval])) });
  const track = element('span', { className: 'track' }, bar);
  return element('li', {}, `${axis.name} `, element('b', {}, describeInterval(axis, interval)), track);
}
