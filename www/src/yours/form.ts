// Reads and writes the fields of "Your function".
import { byId } from '../dom';
import { FIELDS, type Field } from './field-error';
import type { Draft } from './problem';

const input = (id: string) => byId<HTMLInputElement>(id);

export function readDraft(): Draft {
  const texts = Object.fromEntries(FIELDS.map((field) => [field, input(field).value])) as Record<Field, string>;
  return { ...texts, exact: input('exact').checked, audit: input('audit').checked };
}

export function writeDraft(draft: Draft): void {
  for (const field of FIELDS) input(field).value = draft[field];
  input('exact').checked = draft.exact;
  input('audit').checked = draft.audit;
}

/** Shows each error beside the field that it is named after, and clears the other fields' errors. */
export function showErrors(errors: Error[]): void {
  for (const field of FIELDS) {
    const error = errors.find(({ name }) => name === field);
    byId(`${field}-error`).textContent = error?.message ?? '';
    input(field).ariaInvalid = String(Boolean(error));
  }
}

export function isAboutField(error: unknown): error is Error {
  return error instanceof Error && FIELDS.some((field) => field === error.name);
}
