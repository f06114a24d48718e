import * as L from '../layout';
import { rowTime } from './bands';
import { above, add, all, any, cross, div, get, larger, mul, PAIR, parameter, put, smaller, sub } from './simd';

// A zone's four triangles each lie at one corner, between a side along i (bottom or top) and one along j (left or
// right). In storage order: bottom-left and top-right make one overlay, bottom-right and top-left the other.
// For a side h along i and a side w along j, with u and v the differences of the x and y velocities along them:
//   2A = hx wy - hy wx     du/dx = (uh wy - uw hy) / 2A     du/dy = (uw hx - uh wx) / 2A

/** Positive where the stress lies outside the Mohr-Coulomb surface. */
// @inline
function excess(sxx: v128, syy: v128, szz: v128, sxy: v128, friction: v128, strength: v128, tension: v128): v128 {
  const centre = mul(add(sxx, syy), all(0.5));
  const arm = sub(sxx, centre);
  const radius = f64x2.sqrt(add(mul(arm, arm), mul(sxy, sxy)));
  const high = larger(add(centre, radius), szz);
  const low = smaller(sub(centre, radius), szz);
  return larger(sub(mul(high, friction), add(low, strength)), sub(high, tension));
}

/**
 * Adds the elastic stress of one triangle's mixed strain: `volume` is the pair's mean, `stretch` its own exx - eyy,
 * `hoop` its own ezz where that is not zero. Returns the excess over the yield surface. If it `records`, it leaves
 * the stress alone, and writes what a law needs.
 */
// prettier-ignore
// @inline
function loadTriangle(
  general: bool, plastic: bool, records: bool, softens: bool, softening: v128, rotates: bool, stress: usize, record: usize, constants: usize,
  strength: v128, tension: v128, pressure: v128,
  volume: v128, stretch: v128, hoop: v128, dudy: v128, dvdx: v128, inverse: v128,
): v128 {
  let sxx = get(stress, 0);
  let syy = get(stress, 1);
  let sxy = get(stress, 3);
  let turn = all(0);
  if (general && rotates) {
    const twiceSpin = mul(sub(dudy, dvdx), inverse);
    turn = mul(twiceSpin, all(-0.5));
    const turned = mul(twiceSpin, sxy);
    sxy = add(sxy, mul(mul(twiceSpin, all(0.5)), sub(syy, sxx)));
    sxx = add(sxx, turned);
    syy = sub(syy, turned);
  }
  let gamma = mul(add(dudy, dvdx), inverse);
  if (softens) {
    // Less deviatoric strain is the same as a lower shear modulus, and works with any law.
    gamma = sub(gamma, mul(softening, gamma));
    stretch = sub(stretch, mul(softening, stretch));
    hoop = sub(hoop, mul(softening, sub(hoop, mul(volume, all(1.0 / 3.0)))));
  }
  const inPlane = general ? sub(volume, hoop) : volume;
  if (records) {
    put(record, 0, add(sxx, pressure));
    put(record, 1, add(syy, pressure));
    put(record, 2, add(get(stress, 2), pressure));
    put(record, 3, sxy);
    put(record, L.RECORD_STRAIN, mul(add(inPlane, stretch), all(0.5)));
    put(record, L.RECORD_STRAIN + 1, mul(sub(inPlane, stretch), all(0.5)));
    put(record, L.RECORD_STRAIN + 2, hoop);
    put(record, L.RECORD_STRAIN + 3, mul(gamma, all(0.5)));
    put(record, L.RECORD_TURN, turn);
    return all(0);
  }
  const shear = get(constants, L.SHEAR);
  const lateral = mul(get(constants, L.LAME), volume);
  const mean = add(lateral, mul(shear, inPlane));
  const deviator = mul(shear, stretch);
  sxx = add(sxx, add(mean, deviator));
  syy = add(syy, sub(mean, deviator));
  const szz = add(get(stress, 2), general ? add(lateral, mul(add(shear, shear), hoop)) : lateral);
  sxy = add(sxy, mul(shear, gamma));
  put(stress, 0, sxx);
  put(stress, 1, syy);
  put(stress, 2, szz);
  put(stress, 3, sxy);
  return plastic ? excess(sxx, syy, szz, sxy, get(constants, L.FRICTION_FACTOR), strength, tension) : all(0);
}

/** One overlay: triangle a between the bottom side and side `a`, triangle b between the top side and side `b`. */
// prettier-ignore
// @inline
function loadOverlay(
  general: bool, plastic: bool, records: bool, softens: bool, softening: v128, switches: usize, overlay: i32, stress: usize, record: usize, shape: usize, constants: usize,
  strength: v128, tension: v128, pressure: v128, hoopA: v128, hoopB: v128,
  bottomX: v128, bottomY: v128, bottomU: v128, bottomV: v128, aX: v128, aY: v128, aU: v128, aV: v128,
  topX: v128, topY: v128, topU: v128, topV: v128, bX: v128, bY: v128, bU: v128, bV: v128,
): v128 {
  const inverseA = get(shape, 2 * overlay);
  const inverseB = get(shape, 2 * overlay + 1);
  const exxA = cross(bottomU, aY, aU, bottomY);
  const eyyA = cross(aV, bottomX, bottomV, aX);
  const exxB = cross(topU, bY, bU, topY);
  const eyyB = cross(bV, topX, topV, bX);
  let ownA = mul(add(exxA, eyyA), inverseA);
  let ownB = mul(add(exxB, eyyB), inverseB);
  if (general) {
    ownA = add(ownA, hoopA);
    ownB = add(ownB, hoopB);
  }
  // Mixed discretization (Marti and Cundall 1982): the pair shares its change of volume. Only a mean weighted by
  // volume makes the stiffness symmetric; with a plain mean, lightly damped motion grows on distorted grids.
  let volumeA = add(ownB, mul(get(shape, L.PARTS + overlay), sub(ownA, ownB)));
  let volumeB = volumeA;
  if (general && switches & L.AXISYMMETRIC) {
    hoopA = add(hoopA, mul(sub(volumeA, ownA), all(1.0 / 3.0)));
    hoopB = add(hoopB, mul(sub(volumeA, ownB), all(1.0 / 3.0)));
  } else if (general && switches & L.PLANE_STRESS) {
    volumeA = ownA;
    volumeB = ownB;
  }
  const rotates = (switches & L.LARGE_STRAIN) != 0;
  const a = <usize>overlay * 2 * PAIR, b = a + PAIR;
  const excessA = loadTriangle(
    general, plastic, records, softens, softening, rotates, stress + a * 4, record + a * L.RECORD_SIZE, constants, strength, tension, pressure,
    volumeA, mul(sub(exxA, eyyA), inverseA), hoopA, cross(aU, bottomX, bottomU, aX), cross(bottomV, aY, aV, bottomY), inverseA,
  );
  const excessB = loadTriangle(
    general, plastic, records, softens, softening, rotates, stress + b * 4, record + b * L.RECORD_SIZE, constants, strength, tension, pressure,
    volumeB, mul(sub(exxB, eyyB), inverseB), hoopB, cross(bU, topX, topU, bX), cross(topV, bY, bV, topY), inverseB,
  );
  // An overlay that is out of use must have no say in whether the zone gets a plastic return, which changes rounding.
  return mul(larger(excessA, excessB), inverseA);
}

/** The hoop strain of a triangle from its corners' radii and radial velocities; zero if it is not in use. */
// prettier-ignore
// @inline
function hoopStrain(inverse: v128, x1: v128, x2: v128, x3: v128, u1: v128, u2: v128, u3: v128): v128 {
  return v128.and(above(inverse, all(0)), div(add(add(u1, u2), u3), add(add(x1, x2), x3)));
}

/** `output` is the list of yielding zones or, if it `records`, the records. */
// prettier-ignore
// @inline
function loadZones(general: bool, plastic: bool, records: bool, timed: bool, block: usize, row: usize, first: usize, end: usize, output: usize): usize {
  const up = parameter(block, L.STRIDE) * 8;
  const switches = general ? parameter(block, L.SWITCHES) : 0;
  const xs = parameter(block, L.AT_X);
  const ys = parameter(block, L.AT_Y);
  const us = parameter(block, L.AT_X_VELOCITY);
  const vs = parameter(block, L.AT_Y_VELOCITY);
  const pressures = parameter(block, L.AT_PORE_PRESSURE);
  const softenings = general && timed ? parameter(block, L.AT_SOFTENING) : 0;
  const timeStep = all(timed ? rowTime(block, row, L.STRAIN_TIME) : 1);
  let stress = parameter(block, L.AT_STRESS) + first * 16;
  let shape = parameter(block, L.AT_SHAPE) + first * L.SHAPE_SIZE;
  let constants = parameter(block, L.AT_CONSTANTS) + first * L.CONSTANTS_SIZE;
  for (let at = first; at < end; at += PAIR) {
    // Corners 0 to 3 run counter-clockwise from the lower left.
    const x0 = v128.load(xs + at), x1 = v128.load(xs + at, 8), x2 = v128.load(xs + at + up, 8), x3 = v128.load(xs + at + up);
    const y0 = v128.load(ys + at), y1 = v128.load(ys + at, 8), y2 = v128.load(ys + at + up, 8), y3 = v128.load(ys + at + up);
    let u0 = v128.load(us + at), u1 = v128.load(us + at, 8), u2 = v128.load(us + at + up, 8), u3 = v128.load(us + at + up);
    let v0 = v128.load(vs + at), v1 = v128.load(vs + at, 8), v2 = v128.load(vs + at + up, 8), v3 = v128.load(vs + at + up);
    if (timed) {
      u0 = mul(u0, timeStep); u1 = mul(u1, timeStep); u2 = mul(u2, timeStep); u3 = mul(u3, timeStep);
      v0 = mul(v0, timeStep); v1 = mul(v1, timeStep); v2 = mul(v2, timeStep); v3 = mul(v3, timeStep);
    }
    const softening = general && timed && softenings != 0 ? v128.load(softenings + at) : all(0);
    let hoop0 = all(0), hoop1 = all(0), hoop2 = all(0), hoop3 = all(0);
    if (general && switches & L.AXISYMMETRIC) {
      hoop0 = hoopStrain(get(shape, 0), x3, x0, x1, u3, u0, u1);
      hoop2 = hoopStrain(get(shape, 1), x1, x2, x3, u1, u2, u3);
      hoop1 = hoopStrain(get(shape, 2), x0, x1, x2, u0, u1, u2);
      hoop3 = hoopStrain(get(shape, 3), x2, x3, x0, u2, u3, u0);
    }
    let strength = get(constants, L.COMPRESSIVE_STRENGTH);
    let tension = get(constants, L.TENSILE_STRENGTH);
    let pressure = all(0);
    if (general && pressures != 0) {
      // The surface is moved instead of the stress, which stays total.
      pressure = v128.load(pressures + at);
      strength = sub(strength, mul(pressure, sub(get(constants, L.FRICTION_FACTOR), all(1))));
      tension = sub(tension, pressure);
    }
    const bottomX = sub(x1, x0), topX = sub(x2, x3), leftX = sub(x3, x0), rightX = sub(x2, x1);
    const bottomY = sub(y1, y0), topY = sub(y2, y3), leftY = sub(y3, y0), rightY = sub(y2, y1);
    const bottomU = sub(u1, u0), topU = sub(u2, u3), leftU = sub(u3, u0), rightU = sub(u2, u1);
    const bottomV = sub(v1, v0), topV = sub(v2, v3), leftV = sub(v3, v0), rightV = sub(v2, v1);
    const excess1 = loadOverlay(
      general, plastic, records, general && timed, softening, switches, 0, stress, output, shape, constants, strength, tension, pressure, hoop0, hoop2,
      bottomX, bottomY, bottomU, bottomV, leftX, leftY, leftU, leftV, topX, topY, topU, topV, rightX, rightY, rightU, rightV,
    );
    const excess2 = loadOverlay(
      general, plastic, records, general && timed, softening, switches, 1, stress, output, shape, constants, strength, tension, pressure, hoop1, hoop3,
      bottomX, bottomY, bottomU, bottomV, rightX, rightY, rightU, rightV, topX, topY, topU, topV, leftX, leftY, leftU, leftV,
    );
    if (plastic) {
      store<u32>(output, <u32>at);
      output += <usize>any(above(larger(excess1, excess2), all(0))) * 4;
    }
    if (records) output += L.ZONE_RECORDS * L.RECORD_SIZE * PAIR;
    stress += 16 * PAIR;
    shape += L.SHAPE_SIZE * PAIR;
    constants += L.CONSTANTS_SIZE * PAIR;
  }
  return output;
}

// Each of these gives the elastic trial stress to a row's zones from byte `first` of a field to byte `end`. Those with
// a yield test append the byte of every pair of zones that needs a plastic return to the list at `yielding`, and
// return the list's end.

export function loadElastic(block: usize, row: usize, first: usize, end: usize): void {
  loadZones(false, false, false, false, block, row, first, end, 0);
}

export function loadPlastic(block: usize, row: usize, first: usize, end: usize, yielding: usize): usize {
  return loadZones(false, true, false, false, block, row, first, end, yielding);
}

/** Also covers large strain, pore pressure and axisymmetry. */
export function loadGeneral(block: usize, row: usize, first: usize, end: usize, yielding: usize): usize {
  return loadZones(true, true, false, false, block, row, first, end, yielding);
}

/** Writes the records of the triangles instead. */
export function recordLoading(block: usize, row: usize, first: usize, end: usize, records: usize): void {
  loadZones(true, false, true, false, block, row, first, end, records);
}

// The same four for a dynamic step. The last two also cover hysteretic damping.

export function shakeElastic(block: usize, row: usize, first: usize, end: usize): void {
  loadZones(false, false, false, true, block, row, first, end, 0);
}

export function shakePlastic(block: usize, row: usize, first: usize, end: usize, yielding: usize): usize {
  return loadZones(false, true, false, true, block, row, first, end, yielding);
}

export function shakeGeneral(block: usize, row: usize, first: usize, end: usize, yielding: usize): usize {
  return loadZones(true, true, false, true, block, row, first, end, yielding);
}

export function recordShaking(block: usize, row: usize, first: usize, end: usize, records: usize): void {
  loadZones(true, false, true, true, block, row, first, end, records);
}
