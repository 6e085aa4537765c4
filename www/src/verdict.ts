import { element } from './dom';

const BADGES = {
  running: 'Working',
  optimal: 'Proved',
  empty: 'No point',
  stopped: 'Not proved',
  error: 'Failed',
  valid: 'Valid',
  invalid: 'Not valid',
};

export type Status = keyof typeof BADGES;

/** Shows how a run stands: a badge, a headline and any further paragraphs. */
export function showVerdict(box: HTMLElement, status: Status, headline: string, ...details: (Node | string)[]): void {
  box.dataset.status = status;
  box.replaceChildren(
    element(
      'p',
      { className: 'headline' },
      element('span', { className: 'badge' }, BADGES[status]),
      ' ',
      element('strong', {}, headline),
    ),
    ...details.map((detail) => (typeof detail === 'string' ? element('p', {}, detail) : detail)),
  );
}

export function clearVerdict(box: HTMLElement): void {
  delete box.dataset.status;
  box.replaceChildren();
}

/** Each part of the page has a verdict. The one the visitor used last is `#result`. */
export function makeCurrent(box: HTMLElement): void {
  document.getElementById('result')?.removeAttribute('id');
  box.id = 'result';
}
