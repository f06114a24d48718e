import { Yield } from '../../model/fields';
import type { CoulombSurface } from './coulomb-surface';
import type { Point } from '../law';

/** What `CoulombFace.tryReturn` gives when it has left the stress for the full return mapping. */
export const BEYOND_FACE = -1;

/**
 * The usual case of a return to a Coulomb surface, in one pass: the stress is inside, or ends on a face. It is what
 * CoulombSurface would give, in half the time.
 */
export class CoulombFace {
  /** A limit on the mean pressure, with associated flow. */
  cap = Infinity;
  /** A stress that would end outside this other surface is left alone. */
  other?: CoulombSurface;
  /** Of the last return: the plastic multiplier in shear, and the compaction on the cap. */
  flow = 0.5;
  compaction = 0.5;
  private twiceShear = 0.5;
  private bulk = 0.5;
  private compliance = 0.5;

  constructor(readonly surface: CoulombSurface) {}

  /** Call it after setting the surface. */
  setModuli(lame: number, twiceShear: number): void {
    this.twiceShear = twiceShear;
    this.bulk = lame + twiceShear * (1 / 3);
    this.compliance = 1 / this.surface.faceStiffness(lame, twiceShear);
  }

  /** Gives the bits of Yield, or BEYOND_FACE. */
  tryReturn(point: Point): number {
    const { surface, other } = this;
    const { frictionFactor } = surface;
    const { sxx, syy, szz, sxy } = point;
    const centre = 0.5 * (sxx + syy);
    const arm = sxx - centre;
    const radius = Math.sqrt(arm * arm + sxy * sxy);
    const zIsHigh = szz > centre + radius;
    const zIsLow = szz < centre - radius;
    let high = zIsHigh ? szz : centre + radius;
    let low = zIsLow ? szz : centre - radius;
    if (high > surface.tensileStrength) return BEYOND_FACE;
    const excess = high * frictionFactor - low - surface.compressiveStrength;
    const overCap = (sxx + syy + szz) * (-1 / 3) - this.cap;
    if (excess <= 0 && overCap <= 0)
      return other !== undefined && high * other.frictionFactor - low > other.compressiveStrength ? BEYOND_FACE : 0;
    const { twiceShear, bulk } = this;
    const { dilationFactor } = surface;
    const perDiameter = radius > 0 ? 0.5 / radius : 0;
    let middle = zIsHigh ? centre + radius : zIsLow ? centre - radius : szz;
    const swell = dilationFactor - 1;
    let flow = excess > 0 ? excess * this.compliance : 0;
    // The change of the mean stress.
    let shift = -bulk * swell * flow;
    this.compaction = 0;
    if (overCap > shift) {
      shift = overCap;
      const stiffness = twiceShear * (dilationFactor * frictionFactor + 1 - swell * (frictionFactor - 1) * (1 / 3));
      // The reciprocals need not wait for the stress.
      flow = (excess + shift * (frictionFactor - 1)) * (1 / stiffness);
      if (flow < 0) flow = 0;
      this.compaction = shift * (1 / bulk) + swell * flow;
    }
    const drop = twiceShear * flow;
    const common = shift + drop * swell * (1 / 3);
    high += common - drop * dilationFactor;
    middle += common;
    low += common + drop;
    if (other !== undefined && high * other.frictionFactor - low > other.compressiveStrength) return BEYOND_FACE;
    if (middle > high || middle < low || high > surface.tensileStrength) return BEYOND_FACE;
    const major = zIsHigh ? middle : high;
    const minor = zIsLow ? middle : low;
    const scale = (major - minor) * perDiameter;
    point.sxx = 0.5 * (major + minor) + arm * scale;
    point.syy = 0.5 * (major + minor) - arm * scale;
    point.szz = zIsHigh ? high : zIsLow ? low : middle;
    point.sxy = sxy * scale;
    this.flow = flow;
    return Yield.shear;
  }
}
