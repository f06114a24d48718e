import * as L from '../layout';
import * as S from '../soil-layout';
import { markYield, returnTriangle } from './coulomb';
import { RECORD } from './records';
import { above, add, all, any, div, get, larger, mul, only, PAIR, put, putWhere, size, smaller, sub } from './simd';
import { where } from './simd';
import * as W from './soil-work';

// The stages of a Hardening Soil step for a pair of zones. Each takes all four triangles, so that their roots and
// quotients overlap, and works on the trials, of which soil-work.ts gives the layout.

/** Writes the elastic trial stresses and their principal values. */
// prettier-ignore
// @inline
export function loadTrials(record: usize, trial: usize, work: usize, applies: v128): void {
  const lame = get(work, W.FAILURE + L.LAME), twiceShear = mul(get(work, W.FAILURE + L.SHEAR), all(2));
  for (const end = trial + 4 * W.TRIAL; trial < end; trial += W.TRIAL, record += RECORD) {
    const exx = get(record, L.RECORD_STRAIN), eyy = get(record, L.RECORD_STRAIN + 1), ezz = get(record, L.RECORD_STRAIN + 2);
    const lateral = mul(lame, add(add(exx, eyy), ezz));
    const sxx = add(add(get(record, 0), mul(twiceShear, exx)), lateral), syy = add(add(get(record, 1), mul(twiceShear, eyy)), lateral);
    const szz = add(add(get(record, 2), mul(twiceShear, ezz)), lateral), sxy = add(get(record, 3), mul(twiceShear, get(record, L.RECORD_STRAIN + 3)));
    const centre = mul(add(sxx, syy), all(0.5)), arm = sub(sxx, centre), radius = size(arm, sxy);
    const major = add(centre, radius), minor = sub(centre, radius), perDiameter = only(above(radius, all(0)), div(all(0.5), radius));
    put(trial, W.HIGH, larger(major, szz));
    put(trial, W.MIDDLE, larger(minor, smaller(major, szz)));
    put(trial, W.LOW, smaller(minor, szz));
    put(trial, W.COSINE, mul(arm, perDiameter));
    put(trial, W.SINE, mul(sxy, perDiameter));
    put(trial, W.Z_IS_HIGH, above(szz, major));
    put(trial, W.Z_IS_LOW, above(minor, szz));
    put(trial, W.SHARE, only(applies, get(record, L.RECORD_SHARE)));
  }
}

// @inline
function excessOver(surface: usize, trial: usize): v128 {
  const limit = add(get(trial, W.LOW), get(surface, L.COMPRESSIVE_STRENGTH));
  return sub(mul(get(trial, W.HIGH), get(surface, L.FRICTION_FACTOR)), limit);
}

/** Finds the drops that would take a trial to a Coulomb surface. */
// prettier-ignore
// @inline
function findDrops(surface: usize, trial: usize, lanes: v128): u32 {
  return returnTriangle(
    true, trial, surface, get(surface, L.COMPRESSIVE_STRENGTH), get(surface, L.TENSILE_STRENGTH),
    mul(get(surface, L.SHEAR), all(-2)), get(surface, W.COMMON), get(surface, W.SPREAD), only(lanes, get(surface, W.COMPLIANCE)),
  );
}

/** The plastic shear strain of the drops, from the plastic shortening that Hooke's law gives for them. */
// prettier-ignore
// @inline
function shearStrainOf(surface: usize, trial: usize, constants: usize): v128 {
  const middle = get(trial, W.DROPS + W.MIDDLE), low = get(trial, W.DROPS + W.LOW);
  const lateral = mul(add(add(get(trial, W.DROPS + W.HIGH), middle), low), get(constants, S.LATERAL_PART));
  return mul(add(larger(all(0), sub(lateral, middle)), larger(all(0), sub(lateral, low))), get(surface, W.STRAIN_FACTOR));
}

// @inline
function takeDrops(trial: usize, lanes: v128, part: v128): void {
  put(trial, W.HIGH, sub(get(trial, W.HIGH), only(lanes, mul(part, get(trial, W.DROPS + W.HIGH)))));
  put(trial, W.MIDDLE, sub(get(trial, W.MIDDLE), only(lanes, mul(part, get(trial, W.DROPS + W.MIDDLE)))));
  put(trial, W.LOW, sub(get(trial, W.LOW), only(lanes, mul(part, get(trial, W.DROPS + W.LOW)))));
}

/** Gives the zones' plastic shear strain. */
// prettier-ignore
// @inline
export function returnToCone(trial: usize, work: usize, constants: usize): v128 {
  const cone = work + W.CONE * PAIR, hardens = above(get(cone, W.COMPLIANCE), all(0));
  let sheared = all(0);
  for (const end = trial + 4 * W.TRIAL; trial < end; trial += W.TRIAL) {
    const excess = excessOver(cone, trial), share = get(trial, W.SHARE);
    const opens = only(hardens, above(mul(excess, share), all(0)));
    if (!any(opens)) continue;
    findDrops(cone, trial, opens);
    const strain = shearStrainOf(cone, trial, constants);
    const part = div(excess, add(excess, mul(get(work, W.CONE_MODULUS), strain)));
    takeDrops(trial, opens, part);
    sheared = add(sheared, only(opens, mul(share, mul(part, strain))));
  }
  return sheared;
}

/** Gives the zones' compaction. */
// prettier-ignore
// @inline
export function returnToCap(trial: usize, work: usize, constants: usize): v128 {
  const capSize = get(work, W.CAP_SIZE), stiffness = get(work, W.CAP_STIFFNESS);
  let compacted = all(0);
  for (const end = trial + 4 * W.TRIAL; trial < end; trial += W.TRIAL) {
    const high = get(trial, W.HIGH), middle = get(trial, W.MIDDLE), low = get(trial, W.LOW), share = get(trial, W.SHARE);
    const pressure = mul(add(add(high, middle), low), all(-1.0 / 3.0)), p = larger(all(0), pressure);
    const height = mul(add(sub(middle, low), mul(get(constants, S.LODE_WEIGHT), sub(high, middle))), get(constants, S.CAP_FLATNESS));
    const squared = add(mul(p, p), mul(height, height)), crushes = only(above(share, all(0)), above(squared, mul(capSize, capSize)));
    if (!any(crushes)) continue;
    const reach = f64x2.sqrt(squared), bulk = mul(get(work, W.BULK), p);
    const resistance = add(add(mul(bulk, p), mul(stiffness, mul(height, height))), mul(mul(get(work, W.CAP_MODULUS), p), reach));
    const flow = only(crushes, div(sub(squared, mul(capSize, reach)), resistance));
    const lost = smaller(mul(stiffness, flow), all(1)), relief = mul(bulk, flow);
    put(trial, W.HIGH, add(high, sub(relief, mul(lost, add(high, pressure)))));
    put(trial, W.MIDDLE, add(middle, sub(relief, mul(lost, add(middle, pressure)))));
    put(trial, W.LOW, add(low, sub(relief, mul(lost, add(low, pressure)))));
    compacted = add(compacted, mul(share, mul(flow, p)));
  }
  return compacted;
}

/** Gives the plastic shear strain of the zones at byte `at` of a field, and marks their yield. */
// prettier-ignore
// @inline
export function returnToFailure(block: usize, at: usize, trial: usize, work: usize, constants: usize): v128 {
  const failure = work + W.FAILURE * PAIR;
  let sheared = all(0);
  for (const end = trial + 4 * W.TRIAL; trial < end; trial += W.TRIAL) {
    const excess = larger(excessOver(failure, trial), sub(get(trial, W.HIGH), get(failure, L.TENSILE_STRENGTH)));
    const share = get(trial, W.SHARE), fails = above(mul(excess, share), all(0));
    if (!any(fails)) continue;
    markYield(block, at, findDrops(failure, trial, fails));
    sheared = add(sheared, only(fails, mul(share, shearStrainOf(failure, trial, constants))));
    takeDrops(trial, fails, all(1));
  }
  return sheared;
}

/** Gives the records the principal stresses as they now are, in the directions of the trials. */
// prettier-ignore
// @inline
export function writeStresses(record: usize, trial: usize): void {
  for (const end = trial + 4 * W.TRIAL; trial < end; trial += W.TRIAL, record += RECORD) {
    const high = get(trial, W.HIGH), middle = get(trial, W.MIDDLE), low = get(trial, W.LOW);
    const zIsHigh = get(trial, W.Z_IS_HIGH), zIsLow = get(trial, W.Z_IS_LOW), inUse = above(get(trial, W.SHARE), all(0));
    const major = where(zIsHigh, middle, high), minor = where(zIsLow, middle, low);
    const centre = mul(add(major, minor), all(0.5)), diameter = sub(major, minor), arm = mul(diameter, get(trial, W.COSINE));
    putWhere(inUse, record, 0, add(centre, arm));
    putWhere(inUse, record, 1, sub(centre, arm));
    putWhere(inUse, record, 2, where(zIsHigh, high, where(zIsLow, low, middle)));
    putWhere(inUse, record, 3, mul(diameter, get(trial, W.SINE)));
  }
}
