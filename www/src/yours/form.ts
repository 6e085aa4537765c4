// Reads and writes the fields of "Your function".
import { byId, element } from '../dom';
import { shorten } from '../math/refusal';
import { BLANK, FLAGS, type Draft } from './draft';
import { FieldError, FIELDS, type Field, type Place } from './field-error';
import type { Reading } from './problem';

/** How many characters are shown on each side of a mistake. */
const CONTEXT = 24;

const input = (id: string) => byId<HTMLInputElement>(id);

export function readDraft(): Draft {
  const draft = { ...BLANK };
  for (const field of FIELDS) draft[field] = input(field).value;
  for (const flag of FLAGS) draft[flag] = input(flag).checked;
  return draft;
}

export function writeDraft(draft: Draft): void {
  for (const field of FIELDS) input(field).value = draft[field];
  // Two of the flags are radio buttons, each with a partner that stands for "off".
  input('minimise').checked = input('ball').checked = true;
  for (const flag of FLAGS) input(flag).checked = draft[flag];
}

/** Shows below each field how it was understood, or what is wrong with it. */
export function showReading({ understood, errors }: Reading): void {
  byId('ball-fields').hidden = input('named').checked;
  byId('named-fields').hidden = !input('named').checked;
  for (const field of FIELDS) byId(`${field}-reading`).textContent = understood[field] ?? '';
  showErrors(errors);
}

/** Shows each error beside the field that it is named after, and clears the other fields' errors. */
export function showErrors(errors: Error[]): void {
  for (const field of FIELDS) {
    const error = errors.find(({ name }) => name === field);
    const place = error instanceof FieldError && error.place;
    byId(`${field}-error`).replaceChildren(error?.message ?? '', ...(place ? showPlace(field, place) : []));
    input(field).ariaInvalid = String(Boolean(error));
  }
}

/** The line with its mistake marked, and a button for each way to mend it. */
function showPlace(field: Field, { before, wrong, after, fixes }: Place): HTMLElement[] {
  const lead = before.slice(before.lastIndexOf('\n') + 1);
  const excerpt = element(
    'code',
    { className: 'excerpt', ariaHidden: 'true' },
    lead.length > CONTEXT ? `…${lead.slice(-CONTEXT)}` : lead,
    element('mark', {}, shorten(wrong)),
    after.split('\n')[0].replace(new RegExp(`(?<=^.{${CONTEXT}}).+`), '…'),
  );
  const buttons = fixes.map((fix) => {
    const onclick = () => {
      const box = input(field);
      box.value = before + fix + after;
      box.focus();
      box.setSelectionRange(before.length + fix.length, before.length + fix.length);
      box.dispatchEvent(new Event('input', { bubbles: true }));
    };
    return element('button', { type: 'button', onclick }, 'Use ', element('code', {}, shorten(fix)));
  });
  return [excerpt, element('span', { className: 'fixes' }, ...buttons)];
}

export function isAboutField(error: unknown): error is Error {
  return error instanceof Error && FIELDS.some((field) => field === error.name);
}
