// Respells what is pasted from typeset text, or typed on another keyboard.

const PLAIN: [RegExp, string][] = [
  [/\r\n?|[\u2028\u2029]/g, '\n'],
  // Marks with no width: soft hyphens, joiners, direction marks, "function application", byte-order marks.
  [/\u00ad|[\u200b-\u200f]|[\u2060\u2061\ufeff]/g, ''],
  [/\p{Zs}/gu, ' '],
  [/[−‐‑‒–—]/g, '-'],
  [/[×·⋅∙•∗\u2062]/g, '*'],
  [/[÷∕⁄]/g, '/'],
  [/[≤⩽≦]/g, '<='],
  [/[≥⩾≧]/g, '>='],
  [/≠/g, '!='],
  [/[∣│]/g, '|'],
  [/ˆ/g, '^'],
  [/’/g, "'"],
];

/** Full-width forms and mathematical italics. Unicode's own folding goes too far: it makes x² into x2. */
const STYLED = /[\uff01-\uff5e\u{1d400}-\u{1d7ff}ℎℯⅇ]/gu;

export function fold(typed: string): string {
  const unstyled = typed.normalize('NFC').replace(STYLED, (letter) => letter.normalize('NFKC'));
  return PLAIN.reduce((text, [pattern, plain]) => text.replace(pattern, plain), unstyled);
}
