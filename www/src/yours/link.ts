// A problem in a link. It sits in the fragment, which the browser sends to no server.
import type { Draft } from './problem';

export function linkTo({ exact, audit, ...texts }: Draft): string {
  const fields = new URLSearchParams(texts);
  if (exact) fields.set('exact', '1');
  if (audit) fields.set('audit', '1');
  return new URL(`#${fields}`, location.href).href;
}

export function draftInLink(): Draft | null {
  const fields = new URLSearchParams(location.hash.slice(1));
  const objective = fields.get('objective');
  if (objective === null) return null;
  return {
    objective,
    n: fields.get('n') ?? '2',
    rho: fields.get('rho') ?? '1e6',
    constraints: fields.get('constraints') ?? '',
    exact: fields.has('exact'),
    audit: fields.has('audit'),
  };
}
