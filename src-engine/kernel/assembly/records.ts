import * as L from '../layout';
import { inPlaneGap, meanGap } from './mixing';
import { above, add, all, get, mul, only, PAIR, parameter, put, putWhere, sub } from './simd';

// The sweep's side of the records that laws work on. Each function takes the zones from byte `first` of a
// field to byte `end`.

/** The bytes of one record, and of all, for a pair of zones. */
export const RECORD: usize = L.RECORD_SIZE * PAIR;
export const RECORDS: usize = L.ZONE_RECORDS * RECORD;

/** The lanes of the pair at byte `at` of a field whose zones have any of the bits of `kinds`. */
// @inline
export function lanesOf(block: usize, at: usize, kinds: i32): v128 {
  const both = v128.load16_splat(parameter(block, L.AT_ZONE_KINDS) + at / 8);
  return i64x2.ne(v128.and(both, i64x2(kinds, kinds << 8)), i64x2.splat(0));
}

// prettier-ignore
// @inline
function putMean(records: usize, k: i32, share0: v128, share1: v128, share2: v128, share3: v128): void {
  const first = add(mul(share0, get(records, k)), mul(share1, get(records + RECORD, k)));
  const second = add(mul(share2, get(records + 2 * RECORD, k)), mul(share3, get(records + 3 * RECORD, k)));
  put(records + L.MEAN_RECORD * RECORD, k, add(first, second));
}

/** Adds the triangles' shares to their records and, if asked, writes each zone's record of means. */
// prettier-ignore
export function completeRecords(block: usize, first: usize, end: usize, records: usize, averaged: bool): void {
  for (let at = first; at < end; at += PAIR, records += RECORDS) {
    const shape = parameter(block, L.AT_SHAPE) + at * L.SHAPE_SIZE;
    const share0 = mul(get(shape, L.SHARES), get(shape, L.PARTS)), share1 = sub(get(shape, L.SHARES), share0);
    const share2 = mul(get(shape, L.SHARES + 1), get(shape, L.PARTS + 1)), share3 = sub(get(shape, L.SHARES + 1), share2);
    put(records, L.RECORD_SHARE, share0);
    put(records + RECORD, L.RECORD_SHARE, share1);
    put(records + 2 * RECORD, L.RECORD_SHARE, share2);
    put(records + 3 * RECORD, L.RECORD_SHARE, share3);
    if (averaged) for (let k = 0; k < L.RECORD_SHARE; k++) putMean(records, k, share0, share1, share2, share3);
  }
}

/** Thermal strain brings no stress, so it is taken from the strain that the laws see. */
export function takeFreeStrains(block: usize, first: usize, end: usize, records: usize): void {
  for (let at = first; at < end; at += PAIR) {
    const pending = parameter(block, L.AT_FREE_STRAIN) + at;
    const strain = only(lanesOf(block, at, L.RECORDED), get(pending, 0));
    for (const next = records + RECORDS; records < next; records += RECORD)
      for (let k = L.RECORD_STRAIN; k < L.RECORD_STRAIN + 3; k++) put(records, k, sub(get(records, k), strain));
    put(pending, 0, sub(get(pending, 0), strain));
  }
}

/** With the mixed discretization of the overlay's stresses, which plane stress does without. */
// prettier-ignore
// @inline
function takeOverlay(stress: usize, a: usize, partA: v128, switches: usize, pressure: v128, applies: v128): void {
  const b = a + RECORD;
  let inPlane = inPlaneGap(a, b), across = sub(get(b, 2), get(a, 2));
  if (switches & L.AXISYMMETRIC) inPlane = across = meanGap(inPlane, across);
  else if (switches & L.PLANE_STRESS) inPlane = across = all(0);
  const fromB = add(mul(inPlane, partA), pressure), fromA = sub(fromB, inPlane);
  const acrossB = add(mul(across, partA), pressure), acrossA = sub(acrossB, across);
  putWhere(applies, stress, 0, sub(get(a, 0), fromA));
  putWhere(applies, stress, 1, sub(get(a, 1), fromA));
  putWhere(applies, stress, 2, sub(get(a, 2), acrossA));
  putWhere(applies, stress, 3, get(a, 3));
  putWhere(applies, stress, 4, sub(get(b, 0), fromB));
  putWhere(applies, stress, 5, sub(get(b, 1), fromB));
  putWhere(applies, stress, 6, sub(get(b, 2), acrossB));
  putWhere(applies, stress, 7, get(b, 3));
}

/** Gives the zones the stresses that their laws have left in the records. */
// prettier-ignore
export function takeStresses(block: usize, first: usize, end: usize, records: usize): void {
  const pressures = parameter(block, L.AT_PORE_PRESSURE);
  const shapes = parameter(block, L.AT_SHAPE), stresses = parameter(block, L.AT_STRESS);
  const switches = parameter(block, L.SWITCHES);
  for (let at = first; at < end; at += PAIR, records += RECORDS) {
    const recorded = lanesOf(block, at, L.RECORDED);
    const shape = shapes + at * L.SHAPE_SIZE, stress = stresses + at * 16;
    const pressure = pressures != 0 ? v128.load(pressures + at) : all(0);
    const applies1 = only(recorded, above(get(shape, L.SHARES), all(0)));
    const applies2 = only(recorded, above(get(shape, L.SHARES + 1), all(0)));
    takeOverlay(stress, records, get(shape, L.PARTS), switches, pressure, applies1);
    takeOverlay(stress + 8 * PAIR, records + 2 * RECORD, get(shape, L.PARTS + 1), switches, pressure, applies2);
  }
}
