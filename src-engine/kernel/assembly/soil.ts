import * as L from '../layout';
import * as S from '../soil-layout';
import { stiffenPair } from './bricks';
import { markYield, returnTriangle } from './coulomb';
import { lanesOf, RECORD, RECORDS } from './records';
import { above, add, all, any, div, get, larger, mul, only, PAIR, parameter, put, putWhere, size } from './simd';
import { smaller, sub, where } from './simd';
import { setSurfaces } from './soil-surfaces';
import * as W from './soil-work';

// The law of materials/laws/hardening-soil.ts, which explains it, on the records of two zones at once.

/** Finds what a return to a Coulomb surface takes from the three stresses at `principal`, and puts it after them. */
// prettier-ignore
// @inline
function returnTo(surface: usize, principal: usize, inUse: v128): u32 {
  return returnTriangle(
    true, principal, surface, get(surface, L.COMPRESSIVE_STRENGTH), get(surface, L.TENSILE_STRENGTH),
    mul(get(surface, L.SHEAR), all(-2)), get(surface, W.COMMON), get(surface, W.SPREAD), only(inUse, get(surface, W.COMPLIANCE)),
  );
}

/** The plastic shear strain of that return, from the plastic shortening that Hooke's law gives for it. */
// prettier-ignore
// @inline
function shearStrainOf(surface: usize, principal: usize, constants: usize): v128 {
  const middle = get(principal, 4), low = get(principal, 5);
  const lateral = mul(add(add(get(principal, 3), middle), low), get(constants, S.LATERAL_PART));
  return mul(add(larger(all(0), sub(lateral, middle)), larger(all(0), sub(lateral, low))), get(surface, W.STRAIN_FACTOR));
}

// prettier-ignore
function updatePair(block: usize, at: usize, record: usize, work: usize, applies: v128): void {
  const constants = parameter(block, L.AT_SOIL) + at * S.SOIL_SIZE;
  const cone = work + W.CONE * PAIR, failure = work + W.FAILURE * PAIR, principal = work + W.PRINCIPAL * PAIR;
  const zero = all(0), half = all(0.5);
  let sheared = zero, compacted = zero, lanes: u32 = 0;
  for (const end = record + 4 * RECORD; record < end; record += RECORD) {
    const share = get(record, L.RECORD_SHARE), inUse = only(applies, above(share, zero));
    const exx = get(record, L.RECORD_STRAIN), eyy = get(record, L.RECORD_STRAIN + 1), ezz = get(record, L.RECORD_STRAIN + 2);
    const twiceShear = add(get(failure, L.SHEAR), get(failure, L.SHEAR)), lateral = mul(get(failure, L.LAME), add(add(exx, eyy), ezz));
    const sxx = add(add(get(record, 0), mul(twiceShear, exx)), lateral), syy = add(add(get(record, 1), mul(twiceShear, eyy)), lateral);
    const szz = add(add(get(record, 2), mul(twiceShear, ezz)), lateral), sxy = add(get(record, 3), mul(twiceShear, get(record, L.RECORD_STRAIN + 3)));
    const centre = mul(add(sxx, syy), half), arm = sub(sxx, centre), radius = size(arm, sxy);
    const major = add(centre, radius), minor = sub(centre, radius);
    let high = larger(major, szz), low = smaller(minor, szz), middle = larger(minor, smaller(major, szz));

    const excess = sub(mul(high, get(cone, L.FRICTION_FACTOR)), add(low, get(cone, L.COMPRESSIVE_STRENGTH)));
    const opens = only(only(inUse, above(get(cone, W.COMPLIANCE), zero)), above(excess, zero));
    if (any(opens)) {
      put(principal, 0, high); put(principal, 1, middle); put(principal, 2, low);
      returnTo(cone, principal, opens);
      const strain = shearStrainOf(cone, principal, constants);
      const part = div(excess, add(excess, mul(get(work, W.CONE_MODULUS), strain)));
      high = sub(high, only(opens, mul(part, get(principal, 3))));
      middle = sub(middle, only(opens, mul(part, get(principal, 4))));
      low = sub(low, only(opens, mul(part, get(principal, 5))));
      sheared = add(sheared, only(opens, mul(share, mul(part, strain))));
    }

    const pressure = mul(add(add(high, middle), low), all(-1.0 / 3.0)), p = larger(zero, pressure), capSize = get(work, W.CAP_SIZE);
    const height = mul(add(sub(middle, low), mul(get(constants, S.LODE_WEIGHT), sub(high, middle))), get(constants, S.CAP_FLATNESS));
    const squared = add(mul(p, p), mul(height, height)), crushes = only(inUse, above(squared, mul(capSize, capSize)));
    if (any(crushes)) {
      const reach = f64x2.sqrt(squared), bulk = mul(get(work, W.BULK), p), stiffness = get(work, W.CAP_STIFFNESS);
      const resistance = add(add(mul(bulk, p), mul(stiffness, mul(height, height))), mul(mul(get(work, W.CAP_MODULUS), p), reach));
      const flow = only(crushes, div(sub(squared, mul(capSize, reach)), resistance));
      const lost = smaller(mul(stiffness, flow), all(1)), relief = mul(bulk, flow);
      high = add(high, sub(relief, mul(lost, add(high, pressure))));
      middle = add(middle, sub(relief, mul(lost, add(middle, pressure))));
      low = add(low, sub(relief, mul(lost, add(low, pressure))));
      compacted = add(compacted, mul(share, mul(flow, p)));
    }

    const outside = larger(sub(mul(high, get(failure, L.FRICTION_FACTOR)), add(low, get(failure, L.COMPRESSIVE_STRENGTH))), sub(high, get(failure, L.TENSILE_STRENGTH)));
    const fails = only(inUse, above(outside, zero));
    if (any(fails)) {
      put(principal, 0, high); put(principal, 1, middle); put(principal, 2, low);
      lanes |= returnTo(failure, principal, fails);
      high = sub(high, only(fails, get(principal, 3)));
      middle = sub(middle, only(fails, get(principal, 4)));
      low = sub(low, only(fails, get(principal, 5)));
      sheared = add(sheared, only(fails, mul(share, shearStrainOf(failure, principal, constants))));
    }

    const zHigh = above(szz, major), zLow = above(minor, szz);
    const offMajor = sub(major, where(zHigh, middle, high)), offMinor = sub(minor, where(zLow, middle, low));
    const shrink = mul(sub(offMajor, offMinor), only(above(radius, zero), div(half, radius)));
    const offCentre = mul(add(offMajor, offMinor), half), offArm = mul(arm, shrink);
    putWhere(inUse, record, 0, sub(sxx, add(offCentre, offArm)));
    putWhere(inUse, record, 1, sub(syy, sub(offCentre, offArm)));
    putWhere(inUse, record, 2, where(zHigh, high, where(zLow, low, middle)));
    putWhere(inUse, record, 3, sub(sxy, mul(sxy, shrink)));
  }
  const strains = parameter(block, L.AT_SHEAR_HARDENING) + at, compactions = parameter(block, L.AT_COMPACTION) + at;
  putWhere(applies, strains, 0, add(get(strains, 0), mul(get(work, W.HARDER), sheared)));
  putWhere(applies, compactions, 0, add(get(compactions, 0), compacted));
  putWhere(applies, parameter(block, L.AT_CAP_PRESSURE) + at, 0, add(get(work, W.CAP_SIZE), mul(get(work, W.CAP_MODULUS), compacted)));
  markYield(block, at, lanes);
}

/** Runs the law on the records of the zones from byte `first` of a field to byte `end`. */
// prettier-ignore
export function updateSoil(block: usize, first: usize, end: usize, records: usize, smallStrain: bool): void {
  const works = records + L.RECORDS_SIZE * 8;
  // Each stage is a long chain of roots and quotients. In a loop of its own, the chains of several pairs overlap.
  for (let at = first, record = records, work = works; at < end; at += PAIR, record += RECORDS, work += W.WORK) {
    put(work, W.STIFFER, all(1));
    put(work, W.STIFFEST, all(1));
    put(work, W.HARDER, all(1));
    if (smallStrain) stiffenPair(block, at, record, work);
  }
  for (let at = first, record = records, work = works; at < end; at += PAIR, record += RECORDS, work += W.WORK) {
    const applies = lanesOf(block, at, L.HARDENING);
    if (any(applies)) setSurfaces(block, at, record, work, applies);
  }
  for (let at = first, record = records, work = works; at < end; at += PAIR, record += RECORDS, work += W.WORK) {
    const applies = lanesOf(block, at, L.HARDENING);
    if (any(applies)) updatePair(block, at, record, work, applies);
  }
}
