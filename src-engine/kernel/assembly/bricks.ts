import { BRICKS, HARDEST, SPENT_STIFFNESS } from '../../materials/laws/hardening-soil-limits';
import * as L from '../layout';
import * as S from '../soil-layout';
import { power } from './power';
import { lanesOf, RECORD } from './records';
import { above, add, all, any, div, get, larger, mul, only, PAIR, parameter, put, putWhere } from './simd';
import { smaller, sub, where } from './simd';
import * as W from './soil-work';

// The small-strain stiffness of materials/laws/small-strain.ts, which explains it, for two zones at once.

/** Turns the strings with their zone, by half of `twiceTurn`. */
// prettier-ignore
// @inline
function turnStrings(strings: usize, twiceTurn: v128): void {
  for (const end = strings + BRICKS * 3 * PAIR; strings < end; strings += 3 * PAIR) {
    const stretch = get(strings, 0), slide = get(strings, 1);
    put(strings, 0, sub(stretch, mul(twiceTurn, slide)));
    put(strings, 1, add(slide, mul(twiceTurn, stretch)));
  }
}

/** Moves the bricks, and gives their mean movement as a part of the strain increment at `strain`. */
// prettier-ignore
// @inline
function drag(strings: usize, lengths: usize, strain: usize, applies: v128): v128 {
  const exx = get(strain, 0), eyy = get(strain, 1), ezz = get(strain, 2), exy = get(strain, 3);
  const a = only(applies, sub(exx, eyy)), b = only(applies, add(exy, exy));
  const c = only(applies, mul(sub(sub(add(ezz, ezz), exx), eyy), all(sqrt(1.0 / 3.0))));
  const squared = add(add(mul(a, a), mul(b, b)), mul(c, c));
  const moves = above(squared, all(0));
  let along = all(0);
  for (const end = lengths + BRICKS * PAIR; lengths < end; lengths += PAIR, strings += 3 * PAIR) {
    let x = add(get(strings, 0), a), y = add(get(strings, 1), b), z = add(get(strings, 2), c);
    const reach = add(add(mul(x, x), mul(y, y)), mul(z, z)), length = get(lengths, 0);
    const taut = only(moves, above(reach, mul(length, length)));
    if (any(taut)) {
      const kept = where(taut, div(length, f64x2.sqrt(reach)), all(1));
      along = add(along, mul(sub(all(1), kept), add(add(mul(x, a), mul(y, b)), mul(z, c))));
      x = mul(kept, x); y = mul(kept, y); z = mul(kept, z);
    }
    put(strings, 0, x);
    put(strings, 1, y);
    put(strings, 2, z);
  }
  return only(moves, smaller(larger(div(along, mul(all(BRICKS), squared)), all(0)), all(1)));
}

/** Gives the hs-small zones of the pair at byte `at` of a field their factors on stiffness and hardening. */
// prettier-ignore
export function stiffenPair(block: usize, at: usize, records: usize, work: usize): void {
  const applies = lanesOf(block, at, L.SMALL_STRAIN);
  if (!any(applies)) return;
  const constants = parameter(block, L.AT_SMALL_STRAIN) + at * S.SMALL_STRAIN_SIZE;
  const strings = parameter(block, L.AT_STRINGS) + at * 3 * BRICKS, mean = records + L.MEAN_RECORD * RECORD;
  if (parameter(block, L.SWITCHES) & L.LARGE_STRAIN) turnStrings(strings, only(applies, mul(all(2), get(mean, L.RECORD_TURN))));
  const dragged = drag(strings, constants + S.STRING_LENGTHS * PAIR, mean + L.RECORD_STRAIN * PAIR, applies);
  const remembered = parameter(block, L.AT_MOST_DRAGGED) + at, most = larger(get(remembered, 0), dragged);
  putWhere(applies, remembered, 0, most);
  const stiffest = where(applies, get(constants, S.STIFFEST), all(1)), range = sub(stiffest, all(1));
  put(work, W.STIFFEST, stiffest);
  put(work, W.STIFFER, sub(stiffest, mul(range, dragged)));
  const least = sub(stiffest, mul(range, most)), fresh = f64x2.ge(least, all(SPENT_STIFFNESS));
  if (any(fresh)) putWhere(fresh, work, W.HARDER, smaller(power(least, get(constants, S.HARDENING_POWER)), all(HARDEST)));
}
