import * as L from '../layout';
import * as S from '../soil-layout';
import { stiffenPair } from './bricks';
import { lanesOf, RECORDS } from './records';
import { add, all, any, get, mul, PAIR, parameter, put, putWhere } from './simd';
import { loadTrials, returnToCap, returnToCone, returnToFailure, writeStresses } from './soil-returns';
import { setSurfaces } from './soil-surfaces';
import * as W from './soil-work';

// The law of materials/laws/hardening-soil.ts, which explains it, on the records of two zones at once.

// prettier-ignore
function updatePair(block: usize, at: usize, records: usize, trials: usize, work: usize, applies: v128): void {
  const constants = parameter(block, L.AT_SOIL) + at * S.SOIL_SIZE;
  loadTrials(records, trials, work, applies);
  const onCone = returnToCone(trials, work, constants);
  const compacted = returnToCap(trials, work, constants);
  const sheared = add(onCone, returnToFailure(block, at, trials, work, constants));
  writeStresses(records, trials);
  const strains = parameter(block, L.AT_SHEAR_HARDENING) + at, compactions = parameter(block, L.AT_COMPACTION) + at;
  putWhere(applies, strains, 0, add(get(strains, 0), mul(get(work, W.HARDER), sheared)));
  putWhere(applies, compactions, 0, add(get(compactions, 0), compacted));
  putWhere(applies, parameter(block, L.AT_CAP_PRESSURE) + at, 0, add(get(work, W.CAP_SIZE), mul(get(work, W.CAP_MODULUS), compacted)));
}

/** Runs the law on the records of the zones from byte `first` of a field to byte `end`. */
// prettier-ignore
export function updateSoil(block: usize, first: usize, end: usize, records: usize, smallStrain: bool): void {
  const trials = records + L.RECORDS_SIZE * 8, works = trials + 4 * W.TRIAL;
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
    if (any(applies)) updatePair(block, at, record, trials, work, applies);
  }
}
