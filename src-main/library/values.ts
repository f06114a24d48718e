import type { FishValue } from '../../src-engine/fish/host';
import { isName } from '../../src-engine/fish/parsing/lexer';
import { ScarpError } from '../../src-engine/text/errors';
import { parseNumber } from '../../src-engine/text/numbers';
import type { Value } from '../studies/types';

/** A number with the type that FISH would give it; undefined for any other text. */
export function parseNumeral(text: string): (FishValue & { value: number }) | undefined {
  const value = parseNumber(text);
  return value === undefined ? undefined : { type: /^[+-]?\d+$/.test(text) ? 'int' : 'float', value };
}

export function toFishValue(given: Value, name: string): FishValue {
  if (!isName(name)) throw new ScarpError(`'${name}' is not a FISH name`);
  if (typeof given === 'string') return { type: 'string', value: given };
  const value = typeof given === 'number' ? given : given?.float;
  if (!Number.isFinite(value)) throw new ScarpError(`the value of '${name}' must be text or a finite number`);
  return { type: Number.isInteger(given) ? 'int' : 'float', value };
}

export function toFishValues(given: Readonly<Record<string, Value>> = {}): Record<string, FishValue> {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [name.toLowerCase(), toFishValue(value, name)]),
  );
}

/** One value to read from a model: a name, with constant arguments if it takes any. */
export interface Reading {
  /** In lower case and without blanks, as a heading has it. */
  readonly text: string;
  readonly name: string;
  readonly parameters: readonly (number | string)[];
}

export function parseReading(given: string): Reading {
  const text = given
    .replace(/\s*([(),])\s*/g, '$1')
    .trim()
    .toLowerCase();
  const [, name, list] = /^([^(]+)(?:\((.+)\))?$/.exec(text) ?? [];
  const parameters = (list?.split(',') ?? []).map((part) => parseNumber(part) ?? /^'([^']*)'$/.exec(part)?.[1]);
  if (name && isName(name) && parameters.every((parameter) => parameter !== undefined))
    return { text, name, parameters };
  throw new ScarpError(
    `cannot read '${given.trim()}': give a name such as fos or ydisp(1,21), and put any formula in a FISH function`,
  );
}

/** Splits `fos,ydisp(1,21)` at the commas that are outside brackets. */
export const splitReadings = (text: string): string[] => text.split(/,(?![^()]*\))/).filter((part) => part.trim());
