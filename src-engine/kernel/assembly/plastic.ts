import * as L from '../layout';
import { markYield, returnTriangle } from './coulomb';
import { inPlaneGap, meanGap } from './mixing';
import { above, add, all, div, get, mul, only, PAIR, parameter, put, sub } from './simd';

// The plastic part of the kernel's Mohr-Coulomb law.

/** Mixed discretization of an overlay's stresses, in place. */
// @inline
function shareMeanStress(stress: usize, partA: v128, applies: v128, rings: bool): void {
  let inPlane = only(applies, inPlaneGap(stress, stress + 4 * PAIR));
  let across = only(applies, sub(get(stress, 6), get(stress, 2)));
  if (rings) inPlane = across = meanGap(inPlane, across);
  const fromB = mul(inPlane, partA);
  const toA = sub(inPlane, fromB);
  const acrossB = mul(across, partA);
  put(stress, 0, add(get(stress, 0), toA));
  put(stress, 1, add(get(stress, 1), toA));
  put(stress, 2, add(get(stress, 2), sub(across, acrossB)));
  put(stress, 4, sub(get(stress, 4), fromB));
  put(stress, 5, sub(get(stress, 5), fromB));
  put(stress, 6, sub(get(stress, 6), acrossB));
}

/** Turns "yielding" into "has yielded" along a row. */
export function ageYieldStates(block: usize, row: usize): void {
  const stride = parameter(block, L.STRIDE);
  let at = parameter(block, L.AT_YIELD_STATE) + row * stride;
  const end = at + stride;
  for (; at + 8 <= end; at += 8) store<u64>(at, load<u64>(at) & (((<u64>0xf0f0f0f0) << 32) | 0xf0f0f0f0));
  for (; at < end; at += 2) store<u16>(at, load<u16>(at) & 0xf0f0);
}

/** The plastic return for the pairs of zones listed from `next` to `end`. */
// prettier-ignore
export function returnToSurface(block: usize, next: usize, end: usize): void {
  const pressures = parameter(block, L.AT_PORE_PRESSURE);
  const rings = (parameter(block, L.SWITCHES) & L.AXISYMMETRIC) != 0;
  for (; next < end; next += 4) {
    const at = <usize>load<u32>(next);
    const stress = parameter(block, L.AT_STRESS) + at * 16;
    const shape = parameter(block, L.AT_SHAPE) + at * L.SHAPE_SIZE;
    const constants = parameter(block, L.AT_CONSTANTS) + at * L.CONSTANTS_SIZE;
    const friction = get(constants, L.FRICTION_FACTOR), dilation = get(constants, L.DILATION_FACTOR);
    let strength = get(constants, L.COMPRESSIVE_STRENGTH), tension = get(constants, L.TENSILE_STRENGTH);
    if (pressures != 0) {
      const pressure = v128.load(pressures + at);
      strength = sub(strength, mul(pressure, sub(friction, all(1))));
      tension = sub(tension, pressure);
    }
    const minusTwiceShear = mul(get(constants, L.SHEAR), all(-2));
    const common = mul(get(constants, L.LAME), sub(dilation, all(1)));
    const spread = mul(add(get(constants, L.SHEAR), get(constants, L.SHEAR)), dilation);
    const compliance = div(all(1), sub(mul(add(common, spread), friction), add(common, minusTwiceShear)));
    // A zone without stiffness here belongs to another law, and an overlay that is out of use must not yield.
    const inUse1 = above(mul(spread, get(shape, 0)), all(0)), inUse2 = above(mul(spread, get(shape, 2)), all(0));
    const compliance1 = only(inUse1, compliance), compliance2 = only(inUse2, compliance);
    const lanes =
      returnTriangle(false, stress, constants, strength, tension, minusTwiceShear, common, spread, compliance1) |
      returnTriangle(false, stress + 4 * PAIR, constants, strength, tension, minusTwiceShear, common, spread, compliance1) |
      returnTriangle(false, stress + 8 * PAIR, constants, strength, tension, minusTwiceShear, common, spread, compliance2) |
      returnTriangle(false, stress + 12 * PAIR, constants, strength, tension, minusTwiceShear, common, spread, compliance2);
    const inTension = lanes >> 2;
    markYield(block, at, lanes);
    shareMeanStress(stress, get(shape, L.PARTS), inUse1, rings);
    shareMeanStress(stress + 8 * PAIR, get(shape, L.PARTS + 1), inUse2, rings);
    for (let lane: usize = 0; inTension != 0 && lane < 2; lane++) {
      if (((inTension >> <u32>lane) & 1) == 0) continue;
      store<f64>(constants + L.TENSILE_STRENGTH * PAIR + lane * 8, 0);
      store<f64>(parameter(block, L.AT_TENSION) + at + lane * 8, 0);
    }
  }
}
