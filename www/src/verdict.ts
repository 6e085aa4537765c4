import { element } from './dom';

const BADGES = {
  running: 'Working',
  optimal: 'Proved',
  confirmed: 'Confirmed',
  estimated: 'Estimate',
  empty: 'No point',
  stopped: 'Not proved',
  error: 'Failed',
  valid: 'Valid',
  invalid: 'Not valid',
};

export interface Standing {
  status: keyof typeof BADGES;
  warnings?: string[];
}

/** Shows how a run stands: a badge, a headline and any further paragraphs. A warning takes away a proof's badge. */
export function showVerdict(
  box: HTMLElement,
  { status, warnings = [] }: Standing,
  headline: string,
  ...details: (Node | string)[]
): void {
  const doubtful = warnings.length > 0 && ['optimal', 'confirmed', 'valid'].includes(status);
  box.dataset.status = status;
  box.toggleAttribute('data-doubtful', doubtful);
  box.replaceChildren(
    element(
      'p',
      { className: 'headline' },
      element('span', { className: 'badge' }, doubtful ? 'In doubt' : BADGES[status]),
      ' ',
      element('strong', {}, headline),
    ),
    ...details.map((detail) => (typeof detail === 'string' ? element('p', {}, detail) : detail)),
    ...warnings.map((warning) => element('p', { className: 'warning' }, warning)),
  );
}

export function clearVerdict(box: HTMLElement): void {
  delete box.dataset.status;
  delete box.dataset.doubtful;
  box.replaceChildren();
}

/** Each part of the page has a verdict. The one the visitor used last is `#result`. */
export function makeCurrent(box: HTMLElement): void {
  document.getElementById('result')?.removeAttribute('id');
  box.id = 'result';
}
