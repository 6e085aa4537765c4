import type { Draft } from './problem';

const plain = { constraints: '', exact: false, audit: false };

export const examples: Record<string, Draft> = {
  'A valley': { ...plain, objective: '(x - 3141.6)^2 + 40 * (y - 0.5 * x)^2', n: '2', rho: '1e6' },
  'A production plan': {
    ...plain,
    objective: '-(31 * x + 47 * y + 26 * z)',
    n: '3',
    rho: '1000',
    constraints: '7x + 11y + 5z <= 1240\n4x + 5y + 6z <= 830\nx >= 0; y >= 0; z >= 0',
  },
  'Fifty digits of √2': {
    ...plain,
    objective: 'const square = x * abs(x);\nreturn abs(square - 2 * 10^100);',
    n: '1',
    rho: '10^51',
    exact: true,
  },
  'Ripples (not convic)': {
    ...plain,
    objective: '(x^2 + y^2) / 50 + 20 * sin(x / 3) + 20 * cos(y / 3)',
    n: '2',
    rho: '100',
    audit: true,
  },
};
