import { FULLY_OPEN, LEAST_STRESS } from '../../materials/laws/hardening-soil-limits';
import * as L from '../layout';
import * as S from '../soil-layout';
import { power } from './power';
import { RECORD } from './records';
import { above, add, all, any, div, get, larger, mul, only, PAIR, parameter, put, size, smaller, sub } from './simd';
import * as W from './soil-work';

// The start of a Hardening Soil step, for two zones at once: the moduli and the three surfaces, from the mean stress
// and the hardening so far. materials/laws/hardening-soil.ts and the files beside it explain the formulas.

// @inline
function levelOf(constants: usize, stress: v128): v128 {
  return larger(all(LEAST_STRESS), add(get(constants, S.LEVEL_AT_ZERO), mul(stress, get(constants, S.LEVEL_SLOPE))));
}

/** What a reference modulus is multiplied by at a level. */
// @inline
function stiffeningAt(constants: usize, level: v128, applies: v128): v128 {
  const exponent = get(constants, S.POWER);
  return any(only(applies, f64x2.ne(exponent, all(0.5)))) ? power(level, exponent) : f64x2.sqrt(level);
}

// prettier-ignore
// @inline
function setSurface(surface: usize, applies: v128, lame: v128, shear: v128, perTwiceShear: v128, friction: v128, strength: v128, tension: v128, dilation: v128): void {
  const twiceShear = add(shear, shear), common = mul(lame, sub(dilation, all(1))), spread = mul(twiceShear, dilation);
  put(surface, L.LAME, lame);
  put(surface, L.SHEAR, shear);
  put(surface, L.FRICTION_FACTOR, friction);
  put(surface, L.COMPRESSIVE_STRENGTH, strength);
  put(surface, L.TENSILE_STRENGTH, tension);
  put(surface, W.COMMON, common);
  put(surface, W.SPREAD, spread);
  put(surface, W.COMPLIANCE, only(applies, div(all(1), add(sub(mul(add(common, spread), friction), common), twiceShear))));
  put(surface, W.STRAIN_FACTOR, mul(add(all(1), dilation), perTwiceShear));
}

/** For the pair at byte `at` of a field, whose factors for small strains are in `work`. */
// prettier-ignore
export function setSurfaces(block: usize, at: usize, records: usize, work: usize, applies: v128): void {
  const constants = parameter(block, L.AT_SOIL) + at * S.SOIL_SIZE, mean = records + L.MEAN_RECORD * RECORD, one = all(1);
  const arm = mul(sub(get(mean, 0), get(mean, 1)), all(0.5));
  const high = larger(add(sub(get(mean, 0), arm), size(arm, get(mean, 3))), get(mean, 2));
  const level = levelOf(constants, f64x2.neg(high)), capSize = v128.load(parameter(block, L.AT_CAP_PRESSURE) + at);
  const stiffening = stiffeningAt(constants, level, applies);
  const capStiffening = stiffeningAt(constants, levelOf(constants, capSize), applies);

  const unloading = mul(get(constants, S.SHEAR), stiffening), lameRatio = get(constants, S.LAME_RATIO);
  const stiffest = mul(mul(unloading, add(lameRatio, all(2))), get(work, W.STIFFEST));
  if (any(only(applies, above(stiffest, v128.load(parameter(block, L.AT_STIFFNESS_BOUND) + at)))))
    store<u8>(parameter(block, L.AT_OUTGROWN), 1);
  const shear = mul(unloading, get(work, W.STIFFER)), lame = mul(shear, lameRatio), perTwiceShear = div(all(0.5), shear);

  const flatness = get(constants, S.CAP_FLATNESS), harder = get(work, W.HARDER);
  put(work, W.CAP_SIZE, capSize);
  put(work, W.CAP_MODULUS, mul(mul(harder, get(constants, S.CAP_MODULUS)), capStiffening));
  put(work, W.BULK, add(lame, mul(shear, all(2.0 / 3.0))));
  put(work, W.CAP_STIFFNESS, mul(mul(flatness, flatness), mul(shear, all(3))));

  const friction = get(constants, S.FRICTION_FACTOR), strength = get(constants, S.COMPRESSIVE_STRENGTH), dilation = get(constants, S.DILATION_FACTOR);
  setSurface(work + W.FAILURE * PAIR, applies, lame, shear, perTwiceShear, friction, strength, get(constants, S.TENSILE_STRENGTH), dilation);

  // The hyperbola gives the mobilized part of the strength.
  const strain = mul(v128.load(parameter(block, L.AT_SHEAR_HARDENING) + at), get(constants, S.PER_TWICE_STRENGTH));
  const target = mul(strain, div(stiffening, level)), failureRatio = get(constants, S.FAILURE_RATIO), elastic = get(constants, S.ELASTIC_COMPLIANCE);
  const bent = mul(target, failureRatio), linear = add(get(constants, S.PLASTIC_COMPLIANCE), bent);
  const atFailure = add(get(constants, S.PLASTIC_COMPLIANCE), mul(failureRatio, elastic));
  const hardens = only(applies, above(mul(atFailure, all(FULLY_OPEN)), mul(target, sub(one, failureRatio))));
  if (!any(hardens)) {
    put(work, W.CONE + W.COMPLIANCE, all(0));
    return;
  }
  const mobilized = div(add(target, target), add(linear, f64x2.sqrt(add(mul(linear, linear), mul(mul(bent, elastic), all(4))))));
  const left = sub(one, mul(failureRatio, mobilized)), tangent = mul(get(constants, S.INITIAL_MODULUS), mul(left, left));
  put(work, W.CONE_MODULUS, div(mul(mul(tangent, all(0.5)), mul(stiffening, harder)), sub(one, mul(tangent, elastic))));
  const coneFriction = add(one, mul(mobilized, sub(friction, one)));
  const coneDilation = larger(smaller(dilation, one), mul(coneFriction, div(dilation, friction)));
  setSurface(work + W.CONE * PAIR, hardens, lame, shear, perTwiceShear, coneFriction, mul(mobilized, strength), get(constants, S.APEX), coneDilation);
}
