/** Fortran's E format: `1.7500E+02`. */
export function scientific(value: number, decimals = 4, exponentDigits = 2): string {
  if (!Number.isFinite(value)) return String(value);
  const [mantissa, exponent] = value.toExponential(decimals).split('e');
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(exponentDigits, '0')}`;
}

/** Rounds to significant digits. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** A number as a sentence would have it: `0.25`, `1800`, `2.5e+8`. */
export function brief(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = toDigits(value, digits);
  const size = Math.abs(rounded);
  return size !== 0 && (size >= 1e6 || size < 1e-3) ? rounded.toExponential() : String(rounded);
}

/** `1 zone`, `1,200 zones`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  const digits = Number.isInteger(count) ? String(count).replace(/\B(?=(\d{3})+$)/g, ',') : count;
  return `${digits} ${count === 1 ? singular : plural}`;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;

/** Reads `.3e8`, `10.`, `1E+003` or Fortran's `1.0D+03`. Overflow gives an infinity. */
export function parseNumber(text: string): number | undefined {
  return NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : undefined;
}
