export const FIELDS = ['objective', 'n', 'rho', 'constraints'] as const;

export type Field = (typeof FIELDS)[number];

/** An error to show beside a field. The field is its name, which survives the trip from a worker. */
export class FieldError extends Error {
  constructor(
    override name: Field,
    message: string,
  ) {
    super(message);
  }
}
