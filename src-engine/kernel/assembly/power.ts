import { add, all, div, larger, mul, smaller, sub } from './simd';

/** The bits of 1, and of the root of a half. */
const ONE: i64 = (<i64>1023) << 52;
const ROOT_HALF: i64 = reinterpret<i64>(Math.SQRT1_2);
/** Added to a small whole number, this leaves it in the low bits, with the bias of an exponent. */
const WHOLE: f64 = 4503599627370496.0 + 1023;

/** a + b x */
// @inline
function line(a: f64, b: f64, x: v128): v128 {
  return add(all(a), mul(all(b), x));
}

/** For a positive, normal x: its exponent, and the series of 2 atanh((f - 1) / (f + 1)) for the fraction f near 1. */
// prettier-ignore
// @inline
function log2(x: v128): v128 {
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.splat(ONE - ROOT_HALF)), 52);
  const fraction = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), i64x2.splat(ONE));
  const s = div(sub(fraction, all(1)), add(fraction, all(1)));
  const z = mul(s, s), z2 = mul(z, z);
  const low = add(line(1, 1.0 / 3, z), mul(z2, line(1.0 / 5, 1.0 / 7, z)));
  const high = add(line(1.0 / 9, 1.0 / 11, z), mul(z2, line(1.0 / 13, 1.0 / 15, z)));
  const exponent = sub(v128.or(biased, all(WHOLE - 1023)), all(WHOLE));
  return add(exponent, mul(mul(s, all(2 * Math.LOG2E)), add(low, mul(mul(z2, z2), high))));
}

/** A whole power of two, times Taylor's series for the rest. */
// prettier-ignore
// @inline
function exp2(y: v128): v128 {
  const whole = f64x2.nearest(y);
  const r = mul(sub(y, whole), all(Math.LN2)), r2 = mul(r, r), r4 = mul(r2, r2);
  const low = add(add(all(1), r), mul(r2, line(1.0 / 2, 1.0 / 6, r)));
  const middle = add(line(1.0 / 24, 1.0 / 120, r), mul(r2, line(1.0 / 720, 1.0 / 5040, r)));
  const high = add(line(1.0 / 40320, 1.0 / 362880, r), mul(r2, line(1.0 / 3628800, 1.0 / 39916800, r)));
  return mul(add(low, mul(r4, add(middle, mul(r4, high)))), i64x2.shl(add(whole, all(WHOLE)), 52));
}

/** A positive base to a power, to about 13 digits. The result stays between 2^-1000 and 2^1000. */
export function power(base: v128, exponent: v128): v128 {
  return exp2(larger(smaller(mul(exponent, log2(base)), all(1000)), all(-1000)));
}
