import type { Field } from './field-error';

export const FLAGS = ['maximise', 'named', 'exact', 'audit'] as const;

/** The form as it was filled in. With `named`, the field `variables` stands in for `n` and `rho`. */
export type Draft = Record<Field, string> & Record<(typeof FLAGS)[number], boolean>;

export const BLANK: Draft = {
  objective: '',
  n: '2',
  rho: '1e6',
  variables: '',
  constraints: '',
  maximise: false,
  named: false,
  exact: false,
  audit: false,
};
