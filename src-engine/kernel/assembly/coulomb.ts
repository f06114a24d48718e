import * as L from '../layout';
import { above, add, all, any, div, get, larger, mul, only, parameter, put, smaller, sub, where } from './simd';

// The return mapping of materials/plasticity/coulomb-surface.ts, which explains it, for two zones at once.

// Bits of a zone's yield state, for "now" and "at any time" together.
const IN_SHEAR: u32 = 0x11;
const IN_TENSION: u32 = 0x22;

/** Moves bits 0 and 1 to a byte each. */
// @inline
function laneBytes(bits: u32): u32 {
  return (bits & 1) | ((bits & 2) << 7);
}

/** Adds what `returnTriangle` has said to the yield states of the pair of zones at byte `at` of a field. */
// @inline
export function markYield(block: usize, at: usize, lanes: u32): void {
  const states = parameter(block, L.AT_YIELD_STATE) + at / 8;
  store<u16>(states, <u16>(load<u16>(states) | (laneBytes(lanes) * IN_SHEAR) | (laneBytes(lanes >> 2) * IN_TENSION)));
}

/**
 * Returns one triangle's stress to the surface; a `compliance` of zero leaves a lane alone. Bits 0 and 1 of the
 * result say which lanes yield in shear, bits 2 and 3 which in tension. A stress that is `principal` is three values,
 * from the most tensile down. They stay, and what the return takes from each is put after them.
 */
// prettier-ignore
// @inline
export function returnTriangle(
  principal: bool, stress: usize, constants: usize, strength: v128, tension: v128,
  minusTwiceShear: v128, common: v128, spread: v128, compliance: v128,
): u32 {
  const zero = all(0), half = all(0.5);
  const friction = get(constants, L.FRICTION_FACTOR);
  const sxx = get(stress, 0), syy = get(stress, 1), szz = get(stress, 2), sxy = get(stress, 3);
  const centre = mul(add(sxx, syy), half);
  const arm = sub(sxx, centre);
  const radius = f64x2.sqrt(add(mul(arm, arm), mul(sxy, sxy)));
  const major = add(centre, radius), minor = sub(centre, radius);
  const high = principal ? get(stress, 0) : larger(major, szz), low = principal ? get(stress, 2) : smaller(minor, szz);
  const middle = principal ? get(stress, 1) : larger(minor, smaller(major, szz));
  const perRadius = only(above(radius, zero), div(half, radius));

  // The return takes `off` from all three principal stresses, and a further `offHigh` and `offLow` from the outer
  // two. All are exactly zero where nothing yields.
  let flow = mul(larger(zero, sub(mul(high, friction), add(low, strength))), compliance);
  let off = mul(flow, common), offHigh = mul(flow, spread), offLow = mul(flow, minusTwiceShear);
  const inShear = above(flow, zero);
  let state = <u32>i64x2.bitmask(inShear);

  const upperGap = sub(high, middle), lowerGap = sub(low, middle);
  const onEdge = v128.or(above(offHigh, upperGap), above(lowerGap, offLow));
  if (any(onEdge)) {
    const upper = only(onEdge, above(mul(upperGap, minusTwiceShear), mul(lowerGap, spread)));
    const lower = v128.andnot(onEdge, upper);
    const upperMerge = only(upper, mul(half, upperGap)), lowerMerge = only(lower, mul(half, lowerGap));
    const perHigh = sub(spread, only(upper, mul(half, spread)));
    const perLow = sub(minusTwiceShear, only(lower, mul(half, minusTwiceShear)));
    const excess = sub(mul(sub(high, upperMerge), friction), add(sub(low, lowerMerge), strength));
    flow = where(onEdge, div(excess, sub(mul(add(common, perHigh), friction), add(common, perLow))), flow);
    const onMiddle = add(only(upper, sub(mul(flow, perHigh), upperMerge)), only(lower, sub(mul(flow, perLow), lowerMerge)));
    off = add(mul(flow, common), onMiddle);
    offHigh = sub(add(mul(flow, perHigh), upperMerge), onMiddle);
    offLow = sub(add(mul(flow, perLow), lowerMerge), onMiddle);
  }

  const over = sub(high, tension);
  const cutOff = above(over, add(off, offHigh));
  if (any(v128.or(cutOff, above(over, zero)))) {
    const lame = get(constants, L.LAME), inUse = above(compliance, zero);
    const corner = sub(mul(tension, friction), strength);
    const oneFace = div(lame, sub(lame, minusTwiceShear)), twoFaces = div(lame, sub(add(lame, lame), minusTwiceShear));
    let relief = mul(over, oneFace);
    relief = where(above(sub(middle, relief), tension), mul(add(over, sub(middle, tension)), twoFaces), relief);
    const freeLow = smaller(sub(low, relief), tension);
    relief = where(above(corner, freeLow), mul(add(over, sub(low, corner)), twoFaces), relief);
    const newLow = larger(freeLow, corner);
    const applies = only(inUse, cutOff);
    off = where(applies, sub(middle, larger(newLow, smaller(sub(middle, relief), tension))), off);
    offHigh = where(applies, sub(over, off), offHigh);
    offLow = where(applies, sub(sub(low, newLow), off), offLow);
    const slope = add(f64x2.sqrt(add(all(1), mul(friction, friction))), friction);
    const inTension = only(only(inUse, above(over, zero)), above(add(over, mul(slope, sub(low, corner))), zero));
    state = <u32>i64x2.bitmask(v128.andnot(inShear, inTension)) | (<u32>i64x2.bitmask(inTension) << 2);
  }

  if (principal) {
    put(stress, 3, add(off, offHigh));
    put(stress, 4, off);
    put(stress, 5, add(off, offLow));
    return state;
  }
  const zHigh = only(above(szz, major), offHigh), zLow = only(above(minor, szz), offLow);
  const offMajor = sub(offHigh, zHigh), offMinor = sub(offLow, zLow);
  const shrink = mul(sub(offMajor, offMinor), perRadius);
  const offCentre = add(off, mul(add(offMajor, offMinor), half)), offArm = mul(arm, shrink);
  put(stress, 0, sub(sxx, add(offCentre, offArm)));
  put(stress, 1, sub(syy, sub(offCentre, offArm)));
  put(stress, 2, sub(sub(szz, off), add(zHigh, zLow)));
  put(stress, 3, sub(sxy, mul(sxy, shrink)));
  return state;
}
