import type { FishValue } from '../../src-engine/fish/host';
import { ScarpError } from '../../src-engine/text/errors';
import { counted, toDigits } from '../../src-engine/text/numbers';
import { parseNumeral, toFishValue } from '../library/values';
import type { Value } from './types';

const MOST_CASES = 100_000;

export interface Case {
  readonly labels: readonly string[];
  readonly values: readonly FishValue[];
}

/** Cases with the names of their columns. */
export interface CaseSet {
  readonly labels: readonly string[];
  readonly inputs: readonly string[];
  readonly cases: readonly Case[];
}

export function checkCaseCount(count: number): void {
  if (count > MOST_CASES) {
    throw new ScarpError(`this study has ${counted(count, 'case')}: the limit is ${counted(MOST_CASES, 'case')}`);
  }
}

/** One float makes the whole column floats, or FISH would divide 1 and 2 as integers, and 1.5 as it should. */
function ofOneType(column: readonly FishValue[]): FishValue[] {
  const hasFloat = column.some(({ type }) => type === 'float');
  return column.map((cell) => (hasFloat && cell.type === 'int' ? { ...cell, type: 'float' } : cell));
}

export function fromColumns(inputs: readonly string[], columns: readonly FishValue[][], count: number): CaseSet {
  const typed = columns.map(ofOneType);
  const cases = Array.from({ length: count }, (_, row) => ({ labels: [], values: typed.map((cells) => cells[row]) }));
  return { labels: [], inputs, cases };
}

export function fromRecords(rows: readonly Readonly<Record<string, Value>>[]): CaseSet {
  if (rows.length === 0) throw new ScarpError('the list of cases is empty');
  const names = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const columns = names.map((name) =>
    rows.map((row, k) => {
      if (!Object.hasOwn(row, name)) throw new ScarpError(`case ${k + 1} has no value for '${name}'`);
      return toFishValue(row[name], name);
    }),
  );
  return fromColumns(names, columns, rows.length);
}

function parseRange(name: string, text: string): FishValue[] {
  const parts = text.split(':').map((part) => parseNumeral(part.trim()));
  const [from, to, step] = parts.map((part) => part?.value ?? NaN);
  if (parts.length !== 3 || !Number.isFinite(from + to + step)) {
    throw new ScarpError(`the range of '${name}' must be from:to:step, as in 20:35:5, not '${text}'`);
  }
  const steps = (to - from) / step;
  if (!(steps >= 0 && steps < Infinity)) throw new ScarpError(`steps of ${step} do not take '${name}' to ${to}`);
  // MATLAB has the step in the middle, and its 20:5:35 would be refused above; its 1:2:10 would give one value.
  if (steps > 0 && steps < 1 - 1e-9) {
    throw new ScarpError(`the step of '${name}' is longer than its range: the order is from:to:step`);
  }
  const count = Math.floor(steps + 1e-9) + 1;
  checkCaseCount(count);
  const type = parts.every((part) => part?.type === 'int') ? 'int' : 'float';
  const rounded = (value: number): number => (Math.abs(value / step) < 1e-9 ? 0 : toDigits(value, 14));
  return Array.from({ length: count }, (_, k) => ({ type, value: rounded(from + k * step) }));
}

function parseList(name: string, text: string): FishValue[] {
  const items = text.split(',').map((item) => item.trim());
  if (items.includes('')) throw new ScarpError(`a value is missing from the list for '${name}'`);
  const stray = items.find((item) => !parseNumeral(item) && !/^'.*'$/.test(item));
  if (stray !== undefined && (items.some(parseNumeral) || /^[-+.\d\s]+$/.test(stray))) {
    throw new ScarpError(`'${stray}', in the list for '${name}', is not a number`);
  }
  return items.map((item) => parseNumeral(item) ?? { type: 'string', value: item.replace(/^'(.*)'$/, '$1') });
}

/** One variable of a grid. */
export function fromAxis(name: string, given: string | readonly Value[]): CaseSet {
  const values =
    typeof given === 'string'
      ? (/^[-+.\d\s][^,]*:/.test(given) ? parseRange : parseList)(name, given)
      : given.map((value) => toFishValue(value, name));
  if (values.length === 0) throw new ScarpError(`the grid has no values for '${name}'`);
  if (values.some(({ value }) => value === Infinity || value === -Infinity)) {
    throw new ScarpError(`a value for '${name}' is too large`);
  }
  return fromColumns([name], [values], values.length);
}

/** Every combination. The last set changes fastest. */
export function combine(sets: readonly CaseSet[]): CaseSet {
  checkCaseCount(sets.reduce((count, { cases }) => count * cases.length, 1));
  return sets.reduce((outer, inner) => ({
    labels: [...outer.labels, ...inner.labels],
    inputs: [...outer.inputs, ...inner.inputs],
    cases: outer.cases.flatMap((a) =>
      inner.cases.map((b) => ({ labels: [...a.labels, ...b.labels], values: [...a.values, ...b.values] })),
    ),
  }));
}
