import { tokenizer, tokTypes, type TokenType } from 'acorn';
import { element } from './dom';

/** Shows JavaScript in `target`, with its keywords, literals and comments coloured. */
export function showCode(target: HTMLElement, code: string): void {
  const parts: (Node | string)[] = [];
  let shown = 0;
  function colour(className: string | undefined, start: number, end: number): void {
    if (!className) return;
    parts.push(code.slice(shown, start), element('span', { className }, code.slice(start, end)));
    shown = end;
  }
  const tokens = tokenizer(code, {
    ecmaVersion: 'latest',
    onComment: (_block, _text, start, end) => colour('comment', start, end),
  });
  for (const { type, start, end } of tokens) colour(kindOf(type, code.slice(start, end)), start, end);
  target.replaceChildren(...parts, code.slice(shown));
}

function kindOf(type: TokenType, text: string): string | undefined {
  if (type === tokTypes.num || type === tokTypes.string) return 'literal';
  return type.keyword || ['await', 'from', 'let'].includes(text) ? 'keyword' : undefined;
}
