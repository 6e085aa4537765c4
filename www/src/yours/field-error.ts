import { fold } from '../math/fold';
import { Refusal } from '../math/refusal';

export const FIELDS = ['objective', 'n', 'rho', 'variables', 'constraints'] as const;

export type Field = (typeof FIELDS)[number];

/** A field's text, cut around the part that is wrong, and what could stand in that part's place. */
export interface Place {
  before: string;
  wrong: string;
  after: string;
  fixes: string[];
}

/** An error to show beside a field. The field is its name, which survives the trip from a worker. */
export class FieldError extends Error {
  constructor(
    override name: Field,
    message: string,
    readonly place?: Place,
  ) {
    super(message);
  }
}

/** Reads what was typed in a field, and turns a refusal into an error that says where. */
export function readField<T>(field: Field, typed: string, read: (text: string) => T): T {
  const text = fold(typed);
  try {
    return read(text);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { span, message, fixes } = error;
    const before = text.slice(0, span.start);
    const lines = before.split('\n');
    const column = lines[lines.length - 1].length + 1;
    const where = text.trimEnd().includes('\n') ? `Line ${lines.length}, column ${column}` : `Column ${column}`;
    const place = { before, wrong: text.slice(span.start, span.end), after: text.slice(span.end), fixes };
    throw new FieldError(field, `${where}: ${message}`, place);
  }
}
