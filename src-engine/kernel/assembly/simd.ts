// Two neighbouring cells are worked on at once, one in each lane. The build turns `// @inline` into the decorator,
// which TypeScript's own parsers would reject on a function.

/** The bytes of one value for both lanes. */
export const PAIR: usize = 16;

// @inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

/** One instruction, unlike f64x2.max. A NaN in `b` is dropped. */
// @inline
export function larger(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

// @inline
export function smaller(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

// @inline
export function above(a: v128, b: v128): v128 {
  return f64x2.lt(b, a);
}

// @inline
export function where(mask: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, mask);
}

/** `value` in the lanes of the mask, and zero elsewhere. */
// @inline
export function only(mask: v128, value: v128): v128 {
  return v128.and(mask, value);
}

// @inline
export function any(mask: v128): bool {
  return i64x2.bitmask(mask) != 0;
}

// @inline
export function all(value: f64): v128 {
  return f64x2.splat(value);
}

/** a * b - c * d */
// @inline
export function cross(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** The length of a vector. */
// @inline
export function size(x: v128, y: v128): v128 {
  return f64x2.sqrt(add(mul(x, x), mul(y, y)));
}

/** A 32-bit slot of the parameter block. */
// @inline
export function parameter(block: usize, slot: i32): usize {
  return <usize>load<u32>(block + <usize>slot * 4);
}

// @inline
export function realParameter(block: usize, slot: i32): f64 {
  return load<f64>(block + <usize>slot * 8);
}

/** Component `k` of a pair of zones in an interleaved field. */
// @inline
export function get(pair: usize, k: i32): v128 {
  return v128.load(pair + <usize>k * PAIR);
}

// @inline
export function put(pair: usize, k: i32, value: v128): void {
  v128.store(pair + <usize>k * PAIR, value);
}

/** Leaves the lanes outside the mask as they are. */
// @inline
export function putWhere(mask: v128, pair: usize, k: i32, value: v128): void {
  put(pair, k, where(mask, value, get(pair, k)));
}
