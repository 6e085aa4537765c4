// How the form spells coordinates and signs.

const LETTERS = ['x', 'y', 'z', 'w'];

/** The index of the coordinate that `name` stands for, whether or not the problem has so many. */
export function coordinateOf(name: string): number | undefined {
  if (LETTERS.includes(name)) return LETTERS.indexOf(name);
  return /^x[1-9]\d?$/.test(name) ? Number(name.slice(1)) - 1 : undefined;
}

export function nameCoordinate(index: number, n: number): string {
  return n <= LETTERS.length ? LETTERS[index] : `x${index + 1}`;
}

export function nameCoordinates(n: number): string {
  return n <= LETTERS.length ? LETTERS.slice(0, n).join(', ') : `x1 to x${n}`;
}

const PLAIN: Record<string, string> = {
  '−': '-',
  '–': '-',
  '×': '*',
  '·': '*',
  '≤': '<=',
  '≥': '>=',
  '\u00a0': ' ',
};

/** Respells signs that are pasted from typeset text. */
export function plainSigns(text: string): string {
  return text
    .replace(/[−–×·≤≥\u00a0]/g, (sign) => PLAIN[sign])
    .replace(/[⁰¹²³⁴-⁹]+/g, (power) => '^' + power.normalize('NFKC'));
}
