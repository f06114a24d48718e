import { toDigits } from '../text/numbers';

/** Numbers as a figure shows them: a true minus sign, and powers of ten in multiples of three. */

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** `×10⁻³`, or nothing for an exponent of zero. */
export function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]).join('');
  return exponent === 0 ? '' : `×10${exponent < 0 ? '⁻' : ''}${digits}`;
}

function exponentFor(size: number, plainBelow: number): number {
  if (size === 0 || (size >= 0.01 && size < plainBelow)) return 0;
  return 3 * Math.floor(Math.log10(size) / 3 + 1e-12);
}

const signed = (text: string): string => (Number(text) === 0 ? text.replace('-', '') : text.replace('-', '−'));

/** `0.1318`, `−41.25×10³`. */
export function numeral(value: number, digits = 4): string {
  const rounded = toDigits(value, digits);
  const exponent = exponentFor(Math.abs(rounded), 1e4);
  return signed(String(toDigits(rounded / 10 ** exponent, digits))) + powerOfTen(exponent);
}

/** How a row of tick values is written: one power of ten for all, and the same number of decimals. */
export interface TickFormat {
  format(value: number): string;
  /** `×10³`, or empty. */
  readonly power: string;
  /** Adds the power of ten to the name of the quantity: `Y displacement (×10⁻³)`, `Settlement (×10⁻³ m)`. */
  name(quantity: string): string;
}

export function tickFormat(ticks: readonly number[], plainBelow = 1e4): TickFormat {
  const finite = ticks.filter(Number.isFinite);
  const exponent = exponentFor(Math.max(0, ...finite.map(Math.abs)), plainBelow);
  const scaled = finite.map((tick) => tick / 10 ** exponent);
  const gaps = scaled.slice(1).map((tick, k) => Math.abs(tick - scaled[k]));
  const tolerance = 1e-3 * Math.min(...gaps, Math.max(...scaled.map(Math.abs)));
  let decimals = 0;
  while (decimals < 14 && scaled.some((tick) => Math.abs(Number(tick.toFixed(decimals)) - tick) > tolerance))
    decimals++;
  return {
    format: (value) => signed((value / 10 ** exponent).toFixed(decimals)),
    power: powerOfTen(exponent),
    name(quantity) {
      if (exponent === 0) return quantity;
      const [, subject = quantity, unit] = /^(.*) \((\p{L}[^()]{0,7})\)$/u.exec(quantity) ?? [];
      return `${subject} (${powerOfTen(exponent)}${unit ? ` ${unit}` : ''})`;
    },
  };
}

/** A whole multiple of a step, free of the rounding error of the product. */
export const multiple = (count: number, step: number): number => toDigits(count * step, 14);

/** The largest of 1, 2 and 5 times a power of ten that does not exceed a positive value. */
export function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-12);
  return multiple([5, 2].find((factor) => factor * power <= value * (1 + 1e-12)) ?? 1, power);
}

export function rangeFacts(min: number, max: number): [string, string][] {
  // Extremes that differ must not read alike.
  const digits = [4, 6, 9].find((count) => numeral(min, count) !== numeral(max, count)) ?? 4;
  return [
    ['Max', numeral(max, digits)],
    ['Min', numeral(min, digits)],
  ];
}
