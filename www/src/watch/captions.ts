// What the Watch part says in words.
import type { Result } from 'convic';
import { formatCount, formatPoint, formatRoughly, plural } from '../format';
import { showVerdict } from '../verdict';
import { viewAt } from './camera';
import type { Film, Frame } from './film';
import type { Recording } from './record';

const PHASES: Record<string, string> = { find: 'Finding', prove: 'Proving', audit: 'Auditing' };

/** Once the camera reaches no further than this, in grid steps, the cones are what there is to see. */
const CLOSE_UP = 10;

export function describeStage({ film, result }: Recording, index: number): string {
  const { asked, phase } = film.frames[index];
  if (index < film.frames.length - 1)
    return asked ? `${PHASES[phase] ?? 'Asking'} · question ${formatCount(asked)}` : 'Start';
  return `${result.status === 'optimal' ? 'Proved' : 'Stopped'} · ${plural(asked, 'question')}`;
}

/** What the picture is showing, for a visitor who reads nothing else. */
export function tellStory({ film, result }: Recording, index: number): string {
  const { frames } = film;
  const { phase, left } = frames[index];
  if (index === 0) return 'Any of them could be the best.';
  if (index === frames.length - 1) {
    if (result.witness) return 'These answers break the cone rule.';
    return result.status === 'optimal' ? 'Every other point is ruled out.' : 'The budget is spent.';
  }
  if (phase === 'audit') return 'It looks for answers that break the rule.';
  if (left === 1) return 'It gathers cones into a proof.';
  if (phase === 'find' && viewAt(film, index).reach > CLOSE_UP)
    return 'It closes in by guesses. The proof comes later.';
  return left < 0.9 * frames[0].left ? 'Rays from one point span a whole cone.' : 'Each answer rules out a ray.';
}

export function describeLeft({ film, result }: Recording, index: number): string {
  if (result.witness && index === film.frames.length - 1) return 'Nothing is ruled out';
  const { left } = film.frames[index];
  const where = film.focus.length > 2 ? ' in this slice' : '';
  const amount = left < 100 ? plural(left, 'point') : `${formatRoughly(left)} points`;
  return `${film.stride > 1 && left > 1 ? 'At most ' : ''}${amount} left${where}`;
}

export function describeStep({ frames }: Film, index: number): string {
  const { answer, apex, best }: Frame = frames[index];
  if (apex) return `The proof rules out a cone at ${formatPoint(apex)}`;
  if (!answer) return index > 0 && best ? `The best point is ${formatPoint(best)}` : 'No question yet';
  const [x, y] = [answer.x, answer.y].map(formatPoint);
  if (answer.better === 'tie') return `${x} ties with ${y}`;
  return answer.better === 'x' ? `${x} beats ${y}` : `${y} beats ${x}`;
}

export function describeCount({ status, reason, comparisons }: Result): string {
  if (status === 'optimal') return plural(comparisons, 'question');
  return reason === 'budget' ? `over ${formatCount(comparisons)}` : `caught after ${formatCount(comparisons)}`;
}

export function showOutcome(box: HTMLElement, { result, film }: Recording): void {
  const { status, point, comparisons, witness } = result;
  const cost = plural(comparisons, 'question');
  const notes =
    film.stride > 1 ? [`The picture shows one question in ${film.stride}, and only the solver’s own cones.`] : [];
  if (witness) {
    const { apex, from, point: inside } = witness;
    const story =
      apex && from && inside
        ? `${from.length > 1 ? 'Each of ' : ''}A = ${from.map(formatPoint).join(' and ')} is at least as good as B = ${formatPoint(apex)}, so nothing ` +
          `in the cone behind B may beat B. Yet C = ${formatPoint(inside)} does.`
        : witness.explanation;
    showVerdict(box, { status }, `Not convic: caught after ${cost}.`, story, ...notes);
  } else if (status === 'optimal' && point) {
    showVerdict(box, result, `${formatPoint(point)} is the minimum, in ${cost}.`, ...notes);
  } else {
    const best = point ? `The best so far is ${formatPoint(point)}. ` : '';
    showVerdict(box, result, `Stopped at the budget of ${cost}.`, `${best}Pick ρ = 20 to see it finish.`, ...notes);
  }
}
