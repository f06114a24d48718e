import { STATEMENTS } from '../../src-engine/fish/parsing/statements';
import { NAME_PATTERN } from '../../src-engine/text/names';

export interface Span {
  readonly text: string;
  readonly style?: 'command' | 'statement' | 'number' | 'string' | 'comment';
}

/** What a line means depends on those before it. */
export interface SyntaxState {
  /** The definitions and COMMAND sections that are open: FISH is being read when it is odd. */
  readonly depth: number;
  readonly continued: boolean;
}

export const START: SyntaxState = { depth: 0, continued: false };
export const inFish = ({ depth }: SyntaxState): boolean => depth % 2 === 1;

const plain = (word: string): string => word.toLowerCase().replaceAll('_', '');
const FISH_WORDS = new Set([...STATEMENTS.map(({ name }) => plain(name)), 'then', 'while']);
const LEXEME = new RegExp(
  String.raw`(;.*)|('[^']*'?|"[^"]*"?)|((?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?)|(${NAME_PATTERN})|\s+|.`,
  'gisu',
);

/** Splits a line for colouring. It never fails: the engine is the judge of what is right. */
export function colourLine(line: string, state: SyntaxState): { spans: Span[]; next: SyntaxState } {
  if (/^\s*[*;]/.test(line)) return { spans: [{ text: line, style: 'comment' }], next: state };
  const spans: Span[] = [];
  let { depth } = state;
  let first = !state.continued;
  let last = '';
  for (const [text, comment, string, number, word] of line.matchAll(LEXEME)) {
    let style: Span['style'] = comment ? 'comment' : string ? 'string' : number ? 'number' : undefined;
    const name = word ? plain(word) : '';
    if (word && inFish(state)) {
      if (FISH_WORDS.has(name)) style = 'statement';
      if (first) depth += name === 'command' ? 1 : name === 'end' ? -1 : 0;
    } else if (word && first) {
      const change = /^def(i|in|ine)?$/.test(name) ? 1 : name === 'endcommand' && depth > 0 ? -1 : 0;
      style = change ? 'statement' : 'command';
      depth += change;
    }
    if (!comment && text.trim()) [first, last] = [false, text];
    const previous = spans.at(-1);
    if (!style && previous && !previous.style) spans[spans.length - 1] = { text: previous.text + text };
    else spans.push({ text, style });
  }
  return { spans, next: { depth, continued: last === '&' } };
}
