import { pairBars } from './bars';
import type { Scope } from './names';
import { quote, Refusal, type Span } from './refusal';
import { scan, type Token } from './scan';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '⌊': '⌋', '⌈': '⌉', '|': '|' };

/** Each level costs the parser a few calls, which the stack must hold. */
const DEEPEST = 100;

/** A place in the tokens of a span of folded text. */
export class Cursor {
  private tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(
    readonly text: string,
    span: Span,
    scope: Scope,
  ) {
    this.tokens = pairBars(text, scan(text, span, scope));
  }

  get next(): Token {
    return this.tokens[this.at];
  }

  get last(): Token {
    return this.tokens[this.at - 1];
  }

  take(): Token {
    if (this.next.kind === 'end') throw this.unexpected();
    return this.tokens[this.at++];
  }

  /** Takes the next token if it is one of these signs. */
  accept<Sign extends string>(...signs: Sign[]): Sign | undefined {
    return this.sees(...signs) ? (this.take().text as Sign) : undefined;
  }

  sees(...signs: string[]): boolean {
    return this.next.kind === 'sign' && signs.includes(this.next.text);
  }

  /** Takes the bracket that closes `opener`. */
  close(opener: Token): Token {
    if (this.next.kind === 'close' && this.next.text === CLOSERS[opener.text]) return this.take();
    if (this.next.kind !== 'close' && this.next.kind !== 'end') throw this.unexpected();
    throw new Refusal(opener, `This “${opener.text}” has no “${CLOSERS[opener.text]}” to close it.`);
  }

  finish(): void {
    if (this.next.kind !== 'end') throw this.unexpected();
  }

  nested<T>(read: () => T): T {
    if (++this.depth > DEEPEST) throw new Refusal(this.next, 'The formula is nested too deeply here.');
    const result = read();
    this.depth--;
    return result;
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The span from `first` to the last token taken. */
  since(first: Span): Span {
    return { start: first.start, end: this.last.end };
  }

  unexpected(): Refusal {
    const { next, last, text } = this;
    if (next.kind === 'end') {
      return new Refusal(
        last ?? next,
        last ? `It ends too soon, after ${quote(text, last)}.` : 'Something is missing here.',
      );
    }
    const hint = next.text === ',' ? ' A decimal comma has a digit on each side, and no space.' : '';
    return new Refusal(next, `${quote(text, next)} does not fit here.${hint}`);
  }
}
