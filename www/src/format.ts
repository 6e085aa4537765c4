export function formatCount(count: number | bigint): string {
  return count.toLocaleString('en');
}

/** "1 question", "2,000 questions". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Large counts in words, to two figures: "3.1 trillion". */
export function formatRoughly(count: number): string {
  if (count < 100) return String(count);
  const notation = count < 1e6 ? 'standard' : 'compact';
  return count.toLocaleString('en', { notation, compactDisplay: 'long', maximumSignificantDigits: 2 });
}

/** With a true minus sign. */
export function formatNumber(value: unknown): string {
  return String(value).replace(/^-/, '−');
}

export function formatPoint(point: readonly (number | bigint | string)[]): string {
  return `(${point.map(formatNumber).join(', ')})`;
}

export function formatPowerOfTen(exponent: number): string {
  if (exponent < 2) return String(10 ** exponent);
  return '10' + [...String(exponent)].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]).join('');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
