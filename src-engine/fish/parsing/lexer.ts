import { ScarpError, type Location, type SourceLine } from '../../text/errors';
import { SYNTAX_LIMITS } from '../limits';
import { quoted } from '../values';
import { NAME_PATTERN } from '../../text/names';

export interface Token {
  readonly kind: 'name' | 'number' | 'string' | 'mark';
  /** Lower case for a name; without quotes and escapes for a string. */
  readonly text: string;
  readonly at: Location;
}

const NAME = new RegExp(NAME_PATTERN, 'uy');
/** Takes in trailing letters and points too, so that `2x` and `1.2.3` are each refused as one bad number. */
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?[\p{L}\d$_.]*/iuy;
const MARK = /\*\*|[=!<>]=|<>|=[<>]|&&|[-+*/^(),=#<>&]/y;
const BLANKS = /\s*/y;

/** Other languages' operators, with FISH's spelling. */
const FOREIGN_MARKS = new Map([
  ['**', "write '^'"],
  ['==', "write '='"],
  ['!=', "write '#'"],
  ['<>', "write '#'"],
  ['=<', "write '<='"],
  ['=>', "write '>='"],
  ['&&', 'put one IF inside another'],
]);

const ESCAPES = new Map(Object.entries({ "'": "'", '"': '"', '\\': '\\', b: '\b', t: '\t', r: '\r', n: '\n' }));

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

export function isName(text: string): boolean {
  return matchAt(NAME, text, 0) === text;
}

/** The string that opens at `start`, and the index after its closing quote. */
function readString(text: string, start: number): [string, number] | undefined {
  const quote = text[start];
  let value = '';
  for (let k = start + 1; k < text.length; k++) {
    if (text[k] === quote) return [value, k + 1];
    let escaped = text[k] === '\\' ? ESCAPES.get(text[k + 1]) : undefined;
    // The backslash that ends a folder's name, as in 'results\', does not hide the last quote.
    if (escaped === quote && !text.includes(quote, k + 2)) escaped = undefined;
    value += escaped ?? text[k];
    if (escaped) k++;
  }
  return undefined;
}

function readToken({ file, line, text }: SourceLine, start: number): Token {
  const span = (length: number): Location => ({ file, line, text, column: start + 1, length });
  if (text[start] === "'" || text[start] === '"') {
    const string = readString(text, start);
    if (!string) throw new ScarpError('this string has no closing quote', span(text.length - start));
    return { kind: 'string', text: string[0], at: span(string[1] - start) };
  }
  const name = matchAt(NAME, text, start);
  if (name && name.length > SYNTAX_LIMITS.nameLength) {
    throw new ScarpError(`a name may have at most ${SYNTAX_LIMITS.nameLength} characters`, span(name.length));
  }
  if (name) return { kind: 'name', text: name.toLowerCase(), at: span(name.length) };
  const number = matchAt(NUMBER, text, start);
  if (number) return { kind: 'number', text: number, at: span(number.length) };
  const mark = matchAt(MARK, text, start);
  if (!mark) {
    const character = String.fromCodePoint(text.codePointAt(start)!);
    const shown = /\p{C}/u.test(character) ? `character ${character.codePointAt(0)}` : quoted(character);
    throw new ScarpError(`${shown} has no meaning in FISH`, span(character.length));
  }
  const advice = FOREIGN_MARKS.get(mark);
  if (advice) throw new ScarpError(`FISH has no '${mark}'; ${advice}`, span(mark.length));
  return { kind: 'mark', text: mark, at: span(mark.length) };
}

/** The tokens of one physical line, without its comment. */
export function tokenize(source: SourceLine): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let start = matchAt(BLANKS, text, 0)!.length;
  if (text[start] === '*') return tokens;
  while (start < text.length && text[start] !== ';') {
    const token = readToken(source, start);
    tokens.push(token);
    start += token.at.length;
    start += matchAt(BLANKS, text, start)!.length;
  }
  return tokens;
}
