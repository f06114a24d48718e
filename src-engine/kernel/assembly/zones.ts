import * as L from '../layout';
import { stressesOf } from './forces';
import { softenRow } from './hysteresis';
import { ageYieldStates, returnToSurface } from './plastic';
import { completeRecords, takeFreeStrains, takeStresses } from './records';
import { PAIR, parameter } from './simd';
import { updateSoil } from './soil';
import { loadElastic, loadGeneral, loadPlastic, recordLoading } from './stress';
import { recordShaking, shakeElastic, shakeGeneral, shakePlastic } from './stress';
import { addViscousStresses, keepStresses } from './viscosity';

// Takes each stretch of a row to the cheapest code that covers it. A stretch runs from byte `first` of a field to `end`.

/** Runs the laws that are written in TypeScript on the zones from `first` to `end`, whose records lie at `records`. */
declare function updateScripted(first: usize, end: usize, records: usize): void;

// @inline
function isDynamic(block: usize): bool {
  return <i32>parameter(block, L.DAMPING) >= L.DYNAMIC;
}

/** The kinds of a pair of zones, combined. */
// @inline
function kindsAt(block: usize, at: usize): u32 {
  const kinds = <u32>load<u16>(parameter(block, L.AT_ZONE_KINDS) + at / 8);
  return (kinds | (kinds >> 8)) & 0xff;
}

/** Elasticity and Mohr-Coulomb, but for the plastic return. Returns the new end of the list of yielding zones. */
function loadNative(block: usize, row: usize, kinds: u32, first: usize, end: usize, yielding: usize): usize {
  const general = parameter(block, L.SWITCHES) != 0 || parameter(block, L.AT_PORE_PRESSURE) != 0;
  if (isDynamic(block)) {
    if (general || parameter(block, L.AT_CURVE) != 0) return shakeGeneral(block, row, first, end, yielding);
    if (kinds & L.PLASTIC) return shakePlastic(block, row, first, end, yielding);
    shakeElastic(block, row, first, end);
  } else {
    if (general) return loadGeneral(block, row, first, end, yielding);
    if (kinds & L.PLASTIC) return loadPlastic(block, row, first, end, yielding);
    loadElastic(block, row, first, end);
  }
  return yielding;
}

/** The same for a row that also has zones whose laws work on records, whose update it completes. */
function loadMixed(block: usize, row: usize, thread: usize, first: usize, rowEnd: usize, yielding: usize): usize {
  const records = parameter(block, L.AT_RECORDS) + thread * L.WORK_SIZE * 8;
  while (first < rowEnd) {
    let kinds = kindsAt(block, first);
    const recorded = (kinds & L.RECORDED) != 0;
    const limit = recorded ? min(rowEnd, first + L.ZONES_AT_ONCE * 8) : rowEnd;
    let end = first + PAIR;
    for (; end < limit && ((kindsAt(block, end) & L.RECORDED) != 0) == recorded; end += PAIR)
      kinds |= kindsAt(block, end);
    if (recorded && isDynamic(block)) recordShaking(block, row, first, end, records);
    else if (recorded) recordLoading(block, row, first, end, records);
    if (kinds & (L.ELASTIC | L.PLASTIC)) yielding = loadNative(block, row, kinds, first, end, yielding);
    if (recorded) {
      completeRecords(block, first, end, records, (kinds & L.AVERAGED) != 0);
      if (parameter(block, L.AT_FREE_STRAIN) != 0) takeFreeStrains(block, first, end, records);
      if (kinds & L.HARDENING) updateSoil(block, first, end, records, (kinds & L.SMALL_STRAIN) != 0);
      if (kinds & L.SCRIPTED) updateScripted(first / 8, end / 8, records);
      takeStresses(block, first, end, records);
    }
    first = end;
  }
  return yielding;
}

/** Strains a row of zones. Returns the address of the stresses that give its forces. */
export function updateStresses(block: usize, row: usize, thread: usize): usize {
  const rowBytes = parameter(block, L.STRIDE) * 8;
  const first = row * rowBytes;
  const end = first + parameter(block, L.IZONES) * 8;
  const yielding = parameter(block, L.AT_THREAD_BUFFERS) + thread * L.THREAD_BUFFERS * rowBytes;
  const damped = isDynamic(block) && parameter(block, L.AT_VISCOSITY) != 0 ? yielding + rowBytes : 0;
  const kinds = load<u8>(parameter(block, L.AT_ROW_KINDS) + row);
  if (damped != 0) keepStresses(block, row, damped);
  if (isDynamic(block) && parameter(block, L.AT_CURVE) != 0) softenRow(block, row);
  if (kinds & (L.PLASTIC | L.RECORDED)) ageYieldStates(block, row);
  const listEnd =
    kinds & L.RECORDED
      ? loadMixed(block, row, thread, first, end, yielding)
      : loadNative(block, row, kinds, first, end, yielding);
  if (listEnd != yielding) returnToSurface(block, yielding, listEnd);
  if (damped == 0) return stressesOf(block, row);
  addViscousStresses(block, row, damped);
  return damped;
}
