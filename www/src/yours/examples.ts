import { BLANK, type Draft } from './draft';

export const examples: Record<string, Draft> = {
  'A valley': { ...BLANK, objective: '(x - 3141.6)^2 + 40(y - x/2)^2', rho: '1 000 000' },
  'A production plan': {
    ...BLANK,
    maximise: true,
    named: true,
    objective: '31 chairs + 47 tables + 26 stools',
    variables: 'chairs, tables, stools: 0 to 250',
    constraints: '7 chairs + 11 tables + 5 stools <= 1240\n4 chairs + 5 tables + 6 stools <= 830',
  },
  'A price': {
    ...BLANK,
    maximise: true,
    named: true,
    objective: '(price - 4.2)(900 - 38 price + 4√ads) - ads',
    variables: 'price: 8 to 20 step 0.05\nads: 0 to 1000 step 10',
  },
  'Fifty digits of √2': { ...BLANK, objective: 'abs(x|x| - 2·10^100)', n: '1', rho: '10^51', exact: true },
  'Ripples (not convic)': {
    ...BLANK,
    objective: '(x² + y²)/50 + 20 sin(x/3) + 20 cos(y/3)',
    rho: '100',
    audit: true,
  },
};
