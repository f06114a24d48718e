import { parseNumber, toDigits } from '../../../../src-engine/text/numbers';

export type Objection = (value: number) => string | undefined;

/** Reads `2.5`, `2,5` or `1,2e8`. A comma is always the decimal mark, never a separator of thousands. */
export function readDecimal(text: string): number | undefined {
  const value = parseNumber(text.trim().replace('−', '-').replace(',', '.'));
  return value !== undefined && Number.isFinite(value) ? value : undefined;
}

/** A number as a command spells it, without the noise of binary fractions. */
export function spell(value: number): string {
  const rounded = toDigits(value, 12);
  const size = Math.abs(rounded);
  return size !== 0 && (size >= 1e6 || size < 1e-4) ? rounded.toExponential().replace('+', '') : String(rounded);
}

export const positive: Objection = (value) => (value > 0 ? undefined : 'must be greater than 0');

export const whole =
  (least: number, most = 1e9): Objection =>
  (value) =>
    !Number.isInteger(value)
      ? 'must be a whole number'
      : value < least
        ? `must be at least ${least}`
        : value > most
          ? `must be at most ${most}`
          : undefined;

export interface Pasted {
  readonly pairs: [number, number][];
  readonly fault?: string;
}

/** Where tabs, semicolons or spaces part the columns, a comma within a number is its decimal mark. */
function cellsOf(line: string): string[] {
  const text = line.replace(/[()"]/g, '').trim();
  return text.split(/[\t;]/.test(text) ? /\s*[\t;]\s*/ : /\s/.test(text) ? /\s*,\s+|\s+,?/ : ',');
}

/** Two columns of numbers, typed or pasted from a spreadsheet. A first row without any number is a heading. */
export function readPairs(text: string): Pasted {
  const pairs: [number, number][] = [];
  let isFirst = true;
  for (const [k, line] of text.split(/\r\n?|\n/).entries()) {
    if (line.trim() === '') continue;
    const values = cellsOf(line).map(readDecimal);
    const [x, y] = values;
    const isHeading = isFirst && /^\W*\p{L}/u.test(line) && values.every((value) => value === undefined);
    isFirst = false;
    if (isHeading) continue;
    if (values.length !== 2 || x === undefined || y === undefined) {
      return { pairs, fault: `row ${k + 1} is not a pair of numbers` };
    }
    pairs.push([x, y]);
  }
  return { pairs };
}
