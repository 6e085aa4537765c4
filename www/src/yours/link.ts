// A problem in a link. It sits in the fragment, which the browser sends to no server.
import { BLANK, FLAGS, type Draft } from './draft';
import { FIELDS } from './field-error';
import { fromVersion1 } from './released-link';

/** Links of version 1 state none. */
const VERSION = '2';

export function fragmentOf(draft: Draft): string {
  const unused = draft.named ? ['n', 'rho'] : ['variables'];
  const fields = new URLSearchParams({ v: VERSION });
  for (const field of FIELDS) if (!unused.includes(field)) fields.set(field, draft[field]);
  for (const flag of FLAGS) if (draft[flag]) fields.set(flag, '1');
  return `#${fields}`;
}

/** Gives null for a fragment that is no problem, and 'unknown' for one of a version that this page cannot read. */
export function draftIn(fragment: string): Draft | 'unknown' | null {
  const fields = new URLSearchParams(fragment.slice(1));
  const version = fields.get('v') ?? '1';
  if (version !== '1' && version !== VERSION) return 'unknown';
  if (!fields.has('objective')) return null;
  const draft = { ...BLANK };
  for (const field of FIELDS) draft[field] = fields.get(field) ?? BLANK[field];
  for (const flag of FLAGS) draft[flag] = fields.has(flag);
  return version === VERSION ? draft : fromVersion1(draft);
}
