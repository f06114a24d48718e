import { Yield } from '../../model/fields';
import type { Principal } from './principal';

export const DEGREE = Math.PI / 180;
/** Stands for a strength that is never reached; small enough that products with it stay finite. */
export const UNBREAKABLE = 1e200;

/** (1 + sin a) / (1 - sin a), for an angle in degrees. */
export function flowFactor(degrees: number): number {
  const sine = Math.sin(degrees * DEGREE);
  return (1 + sine) / (1 - sine);
}

/**
 * The Mohr-Coulomb surface with a tension cut-off, in principal stresses with tension positive:
 *
 *     shear     high * frictionFactor - low <= compressiveStrength     flow along (dilationFactor, 0, -1)
 *     tension   high <= tensileStrength                                associated flow
 *
 * kernel/assembly/coulomb.ts is the same return mapping in SIMD form.
 */
export class CoulombSurface {
  frictionFactor = 1.5;
  dilationFactor = 1.5;
  compressiveStrength = 0.5;
  tensileStrength = 0.5;
  /** The plastic multiplier in shear of the last stress that was returned. */
  flow = 0.5;
  private root = 1.5;
  private friction = NaN;
  private dilation = NaN;

  /** Angles in degrees. Neighbouring zones mostly share them, so the last sines are kept. */
  set(cohesion: number, friction: number, dilation: number, tension: number): void {
    if (friction !== this.friction) {
      this.frictionFactor = flowFactor((this.friction = friction));
      this.root = Math.sqrt(this.frictionFactor);
    }
    if (dilation !== this.dilation) this.dilationFactor = flowFactor((this.dilation = dilation));
    const strength = 2 * cohesion * this.root;
    const rise = this.frictionFactor - 1;
    this.compressiveStrength = strength;
    this.tensileStrength = tension * rise > strength ? strength / rise : tension;
    if (strength > UNBREAKABLE) this.compressiveStrength = UNBREAKABLE;
    if (this.tensileStrength > UNBREAKABLE) this.tensileStrength = UNBREAKABLE;
  }

  /**
   * Moves a trial stress on to the surface: to a face, an edge or a corner, whichever Koiter's rule asks for.
   * Returns the bit of Yield for the side of the two surfaces' bisector on which the trial lay, or 0 if it was inside.
   */
  returnStress(stress: Principal, lame: number, twiceShear: number): number {
    const { high, middle, low } = stress;
    const { frictionFactor, compressiveStrength, tensileStrength } = this;
    const shearExcess = high * frictionFactor - low - compressiveStrength;
    if (shearExcess <= 0 && high <= tensileStrength) return 0;
    if (shearExcess > 0) this.returnInShear(stress, shearExcess, lame, twiceShear);
    if (stress.high <= tensileStrength) return this.modeOf(high, low);
    stress.high = high;
    stress.middle = middle;
    stress.low = low;
    this.returnInTension(stress, lame, twiceShear);
    return this.modeOf(high, low);
  }

  /** What a unit of plastic flow on a face takes from the excess over the shear surface. */
  faceStiffness(lame: number, twiceShear: number): number {
    const { frictionFactor, dilationFactor } = this;
    return lame * (dilationFactor - 1) * (frictionFactor - 1) + twiceShear * (dilationFactor * frictionFactor + 1);
  }

  /** Whether the stress is inside or, but for rounding, on the surface. */
  admits({ high, low }: Principal): boolean {
    const slack = 1e-12 * (Math.abs(high) * this.frictionFactor + Math.abs(low));
    return high * this.frictionFactor - low - this.compressiveStrength <= slack && high - this.tensileStrength <= slack;
  }

  /** The tension at which the shear surface comes to a point. */
  get apex(): number {
    return this.frictionFactor === 1 ? UNBREAKABLE : this.compressiveStrength / (this.frictionFactor - 1);
  }

  /** The compressive principal stress where the two surfaces meet. */
  private get corner(): number {
    return this.tensileStrength * this.frictionFactor - this.compressiveStrength;
  }

  private modeOf(high: number, low: number): number {
    if (high <= this.tensileStrength) return Yield.shear;
    const slope = Math.sqrt(1 + this.frictionFactor ** 2) + this.frictionFactor;
    return high - this.tensileStrength + slope * (low - this.corner) > 0 ? Yield.tension : Yield.shear;
  }

  private returnInShear(stress: Principal, excess: number, lame: number, twiceShear: number): void {
    const { frictionFactor, dilationFactor } = this;
    const { high, middle, low } = stress;
    // What a unit of plastic flow takes from each principal stress, on the face.
    const common = lame * (dilationFactor - 1);
    let fromHigh = common + twiceShear * dilationFactor;
    let fromLow = common - twiceShear;
    // The reciprocal need not wait for the stress.
    let flow = excess * (1 / (fromHigh * frictionFactor - fromLow));
    // How far the flow goes before the middle stress meets the high or the low one, times 2G dilationFactor.
    const toUpperEdge = high - middle;
    const toLowerEdge = (middle - low) * dilationFactor;
    const onEdge = flow * twiceShear * dilationFactor > (toUpperEdge < toLowerEdge ? toUpperEdge : toLowerEdge);
    const upper = onEdge && toUpperEdge < toLowerEdge;
    const lower = onEdge && !upper;
    // On an edge two stresses are equal, and share the flow.
    const start = upper ? 0.5 * (high + middle) : high;
    const end = lower ? 0.5 * (middle + low) : low;
    if (upper) fromHigh = common + 0.5 * twiceShear * dilationFactor;
    if (lower) fromLow = common - 0.5 * twiceShear;
    if (onEdge)
      flow = (start * frictionFactor - end - this.compressiveStrength) / (fromHigh * frictionFactor - fromLow);
    this.flow = flow;
    stress.high = start - flow * fromHigh;
    stress.low = end - flow * fromLow;
    stress.middle = upper ? stress.high : lower ? stress.low : middle - flow * common;
  }

  /** Here the high stress ends at the tensile strength, and the others between that and the corner. */
  private returnInTension(stress: Principal, lame: number, twiceShear: number): void {
    const { high, middle, low } = stress;
    const { tensileStrength: limit, corner } = this;
    // `relief` is what the plastic volume change takes from all three stresses.
    let relief = (lame * (high - limit)) / (lame + twiceShear);
    if (middle - relief > limit) relief = (lame * (high + middle - 2 * limit)) / (2 * lame + twiceShear);
    stress.high = limit;
    stress.low = Math.min(limit, low - relief);
    if (stress.low < corner) {
      stress.low = corner;
      relief = (lame * (high - limit + low - corner)) / (2 * lame + twiceShear);
    }
    stress.middle = Math.max(stress.low, Math.min(limit, middle - relief));
    const volume = (lame * (high - limit + middle - stress.middle + low - stress.low)) / (3 * lame + twiceShear);
    this.flow = (Math.max(0, volume + stress.low - low) + Math.max(0, volume + stress.middle - middle)) / twiceShear;
  }
}
