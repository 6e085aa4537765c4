// Tells which bars of absolute values open and which close.
import { quote, Refusal, spanning } from './refusal';
import type { Token } from './scan';

const OPERAND_STARTS = ['number', 'fraction', 'variable', 'constant', 'function', 'open'];
const OPERAND_ENDS = ['number', 'fraction', 'variable', 'constant', 'superscript', 'close'];

/** Nobody nests bars deeper, and the readings to keep grow with the depth. */
const DEEPEST = 6;

export const startsOperand = ({ kind }: Token) => OPERAND_STARTS.includes(kind);

/** A way to read the bars so far. `rival` is another that is as good, and leaves the same bars open. */
interface Reading {
  opens: boolean[];
  depth: number;
  strain: number;
  rival?: boolean[];
}

/** Bars pair up inside one pair of brackets, so each pair's are settled apart. */
export function pairBars(text: string, tokens: Token[]): Token[] {
  const levels: number[][] = [[]];
  const open = [levels[0]];
  tokens.forEach(({ kind }, i) => {
    if (kind === 'open') open.push(levels[levels.push([]) - 1]);
    else if (kind === 'close' && open.length > 1) open.pop();
    else if (kind === 'bar') open[open.length - 1].push(i);
  });
  const paired = [...tokens];
  for (const bars of levels.filter(({ length }) => length > 0)) {
    const opens = bestReading(text, tokens, bars);
    bars.forEach((at, i) => (paired[at] = { ...tokens[at], kind: opens[i] ? 'open' : 'close' }));
  }
  return paired;
}

/**
 * The grammar alone would let |x| - 2|y| be |x·|-2|·y|. Nobody means that: a reading is strained by each bar that
 * opens straight after an operand and before a sign. The least strained is taken, if it is the only one.
 */
function bestReading(text: string, tokens: Token[], bars: number[]): boolean[] {
  let readings: Reading[] = [{ opens: [], depth: 0, strain: 0 }];
  for (const at of bars) {
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const beforeSign = after.text === '-' || after.text === '+';
    const canOpen = beforeSign || after.kind === 'bar' || startsOperand(after);
    const best = new Map<string, Reading>();
    for (const { opens, depth, strain, rival } of readings) {
      const afterOperand = before?.kind === 'bar' ? !opens.at(-1) : OPERAND_ENDS.includes(before?.kind);
      for (const opening of [false, true]) {
        if (opening ? !canOpen || depth === DEEPEST : !afterOperand || depth === 0) continue;
        const next = {
          opens: [...opens, opening],
          depth: depth + (opening ? 1 : -1),
          strain: strain + Number(opening && afterOperand && beforeSign),
          rival: rival && [...rival, opening],
        };
        const key = `${next.depth} ${opening}`;
        const other = best.get(key);
        if (!other || next.strain < other.strain) best.set(key, next);
        else if (next.strain === other.strain) other.rival = next.opens;
      }
    }
    readings = [...best.values()];
  }

  const span = spanning(tokens[bars[0]], tokens[bars[bars.length - 1]]);
  const found = readings.find(({ depth }) => depth === 0);
  if (!found) throw new Refusal(span, `The bars in ${quote(text, span)} do not pair up.`);
  if (!found.rival) return found.opens;
  const spelt = [found.opens, found.rival].map((opens) => {
    let i = 0;
    const places = new Set(bars.map((at) => tokens[at].start - span.start));
    return text
      .slice(span.start, span.end)
      .replace(/\|/g, (bar, place: number) => (places.has(place) ? (opens[i++] ? ' abs(' : ')') : bar))
      .replace(/^ | (?= )|(?<=\() /g, '');
  });
  throw new Refusal(span, `The bars in ${quote(text, span)} can pair up in two ways.`, spelt);
}
