// Finds the parts of a field's text, and keeps their places in it.
import type { Span } from '../math/refusal';

/** The parts of a span between separators, without the space around them. Blank parts are left out. */
export function split(text: string, separator: RegExp, { start, end }: Span = { start: 0, end: text.length }): Span[] {
  const parts: Span[] = [];
  let from = start;
  for (const { index, 0: found } of text.slice(start, end).matchAll(separator)) {
    parts.push({ start: from, end: start + index });
    from = start + index + found.length;
  }
  return [...parts, { start: from, end }].map((part) => trim(text, part)).filter((part) => part.start < part.end);
}

/** The groups of a pattern with the `d` flag, if it matches the span. */
export function match(text: string, pattern: RegExp, { start, end }: Span): Span[] | undefined {
  const groups = pattern.exec(text.slice(start, end))?.indices?.slice(1);
  return groups?.map(([from, to]) => trim(text, { start: start + from, end: start + to }));
}

function trim(text: string, { start, end }: Span): Span {
  const rest = text.slice(start, end).trimStart();
  return { start: end - rest.length, end: end - rest.length + rest.trimEnd().length };
}
