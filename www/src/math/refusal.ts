/** A stretch of a text, from `start` up to `end`. */
export interface Span {
  start: number;
  end: number;
}

/** Text that cannot be read, or can be read in several ways. Each of `fixes` could take the span's place. */
export class Refusal extends Error {
  readonly span: Span;

  constructor(
    { start, end }: Span,
    message: string,
    readonly fixes: string[] = [],
  ) {
    super(message);
    this.span = { start, end };
  }
}

const LONGEST_QUOTE = 40;

export function shorten(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

export function quote(text: string, { start, end }: Span = { start: 0, end: text.length }): string {
  return `“${shorten(text.slice(start, end))}”`;
}

export function ambiguous(text: string, span: Span, readings: string[]): Refusal {
  return new Refusal(span, `${quote(text, span)} could mean ${readings.map(shorten).join(' or ')}.`, readings);
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}
