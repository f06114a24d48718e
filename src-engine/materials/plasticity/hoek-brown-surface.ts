import { Yield } from '../../model/fields';
import { ScarpError } from '../../text/errors';
import { Power } from './power';
import type { Principal } from './principal';

const MOST_ITERATIONS = 200;
/** Near the apex, associated flow would dilate without bound. */
const LARGEST_FLOW_FACTOR = 1e3;
/** A return that takes less than this part of the diameter is found from a series, within 1e-11 of the diameter. */
const SHORT_RETURN = 2e-3;

/**
 * The generalized Hoek-Brown surface. With tension positive, and solved for the high stress, it is smooth at its apex:
 *
 *     high <= (s - (diameter / sigci)^(1 / a)) sigci / mb,   diameter = high - low
 */
export class HoekBrownSurface {
  /** The shear strength at every normal stress is divided by this. */
  reduction = 0.5;
  /** From 0 for flow at constant volume to 1 for associated flow. */
  association = 0.5;
  lame = 0.5;
  twiceShear = 0.5;
  /** 2G times the plastic extension of the last stress that was returned. */
  extension = 0.5;
  private inverseStrength = 0.5;
  private inverseMb = 0.5;
  private exponent = 0.5;
  private apex = 0.5;
  /** A point of the surface, and the fall of its high stress for a unit more of diameter. */
  private high = 0.5;
  private diameter = 0.5;
  private fall = 0.5;
  /** The diameter of the unreduced circle from which that point comes. */
  private parameter = 0.5;
  /** Raises to 1 / a - 1. */
  private readonly power = new Power();

  set(sigci: number, mb: number, s: number, a: number): void {
    this.inverseStrength = 1 / sigci;
    this.inverseMb = 1 / mb;
    this.exponent = 1 / a;
    this.power.setExponent(this.exponent - 1);
    this.apex = s * sigci * this.inverseMb;
  }

  /** Returns a stress that is outside to a face, an edge or the apex. Gives the bit of Yield, or 0 if it is inside. */
  returnStress(stress: Principal): number {
    if (this.reduction !== 1) return this.excludes(stress) ? this.returnInFull(stress) : 0;
    const { high, middle, low } = stress;
    const { lame, twiceShear, exponent, association } = this;
    const width = high - low;
    const secant = this.secantAt(width);
    const excess = high - this.apex + secant * width;
    if (excess <= 0) return 0;
    // The usual case: a short return to a face, on which the surface is its own Taylor series.
    const fall = exponent * secant;
    const perWidth = 1 / width;
    let factor = 1;
    let compliance = 0.5 / twiceShear;
    if (association > 0) {
      const part = (excess * perWidth) / (fall + this.slopeFor(this.factorAt(fall)));
      factor = this.factorAt(part < SHORT_RETURN ? fall * (1 - (exponent - 1) * part) : fall);
      compliance /= 0.5 * (factor + 1);
    }
    const common = lame * (factor - 1);
    const fromHigh = common + twiceShear * factor;
    const perRise = 1 / (fall + fromHigh * compliance);
    const linear = excess * perRise;
    const part = linear * perWidth;
    const bend = 0.5 * (exponent - 1) * fall * perRise;
    const loss = linear * (1 + part * bend * (1 + part * (2 * bend - (exponent - 2) * (1 / 3))));
    const flow = loss * compliance;
    const drop = flow * twiceShear;
    if (!(part < SHORT_RETURN && drop * factor < high - middle && drop < middle - low)) {
      this.touch(width);
      return this.returnInFull(stress);
    }
    stress.high = high - flow * fromHigh;
    stress.middle = middle - flow * common;
    stress.low = low + drop - flow * common;
    this.extension = drop * factor;
    return modeOf(stress);
  }

  /** Leaves the tangent from which `returnInFull` starts. */
  private excludes({ high, low }: Principal): boolean {
    const diameter = high - low;
    const { apex, reduction } = this;
    this.touch(diameter * Math.max(reduction, reduction * reduction));
    if (diameter === 0) return high > this.high;
    // The chord from the apex lies inside the surface, and a tangent outside.
    if ((high - apex) * this.diameter <= (this.high - apex) * diameter) return false;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      if (this.approach(diameter)) return high > this.high + this.fall * (this.diameter - diameter);
    }
    throw notConverged();
  }

  private returnInFull(stress: Principal): number {
    const { high, middle, low, pressure } = stress;
    const { lame, twiceShear } = this;
    const factor = this.association > 0 ? this.flowFactor(stress) : 1;
    const common = lame * (factor - 1);
    // What a unit of flow along (factor, 0, -1) takes from the high stress, and adds to the low one.
    let fromHigh = common + twiceShear * factor;
    let toLow = twiceShear - common;
    const compliance = 1 / (fromHigh + toLow);
    let diameter = this.solve(high, high - low, fromHigh * compliance);
    let flow = (high - low - diameter) * compliance;
    const upperGap = high - middle;
    const lowerGap = middle - low;
    const onEdge = diameter === 0 || flow * twiceShear * factor > upperGap || flow * twiceShear > lowerGap;
    const upper = onEdge && (upperGap < lowerGap * factor || upperGap === 0);
    const lower = onEdge && !upper;
    const start = upper ? high - 0.5 * upperGap : high;
    if (onEdge) {
      const width = start - (lower ? low + 0.5 * lowerGap : low);
      if (upper) fromHigh -= 0.5 * twiceShear * factor;
      else toLow -= 0.5 * twiceShear;
      diameter = this.solve(start, width, fromHigh / (fromHigh + toLow));
      flow = (width - diameter) / (fromHigh + toLow);
    }
    stress.high = diameter > 0 ? start - flow * fromHigh : this.apex;
    stress.low = stress.high - diameter;
    stress.middle = upper ? stress.high : lower ? stress.low : middle - flow * common;
    // On an edge two directions share the extension, and both count.
    const lateral = (lame * (stress.pressure - pressure)) / (lame + twiceShear * (1 / 3));
    this.extension = Math.max(0, high - stress.high - lateral) + Math.max(0, middle - stress.middle - lateral);
    return modeOf(stress);
  }

  /** The slope of the surface is taken where a first return, with the slope at the trial, arrives. */
  private flowFactor({ high, low }: Principal): number {
    if (this.solve(high, high - low, this.slopeFor(this.factorAt(this.fall))) === 0) this.touch(0);
    return this.factorAt(this.fall);
  }

  /** The plastic extension for a unit of shortening, where the surface has this fall. */
  private factorAt(fall: number): number {
    return 1 + this.association * Math.min(LARGEST_FLOW_FACTOR, 1 / fall);
  }

  /** The fall of the high stress for each unit that the diameter loses, in a return to a face. */
  private slopeFor(factor: number): number {
    return (this.lame * (factor - 1) + this.twiceShear * factor) / (this.twiceShear * (factor + 1));
  }

  /**
   * The diameter at which a path from the trial meets the surface, by tangents; 0 if it passes the apex. On the path
   * the high stress falls by `slope` for each unit that the diameter loses.
   */
  private solve(high: number, width: number, slope: number): number {
    if (high - slope * width >= this.apex) return 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const diameter = (this.high + this.fall * this.diameter - high + slope * width) / (this.fall + slope);
      if (this.approach(diameter)) return diameter;
    }
    throw notConverged();
  }

  /** True if the tangent in hand is good for this diameter; otherwise takes a nearer one. */
  private approach(diameter: number): boolean {
    if (Math.abs(diameter - this.diameter) <= 1e-6 * diameter) return true;
    if (this.reduction === 1 || this.diameter === 0) this.touch(diameter);
    // The diameter grows faster than the parameter, so a whole step could swing about the answer.
    else this.touch(this.parameter * (diameter / this.diameter) ** 0.8);
    return false;
  }

  private touch(parameter: number): void {
    const { exponent } = this;
    this.parameter = parameter;
    const secant = this.secantAt(parameter);
    this.diameter = parameter;
    this.high = this.apex - secant * parameter;
    this.fall = exponent * secant;
    if (this.reduction !== 1 && this.fall > 0) this.reduce();
  }

  /** The fall of the unreduced surface's high stress from the apex, over the diameter. */
  private secantAt(diameter: number): number {
    const ratio = diameter * this.inverseStrength;
    return this.inverseMb * (this.exponent === 2 ? ratio : this.power.of(ratio));
  }

  /** Balmer's relations give the point of the Mohr envelope; its circle is then drawn again with less shear. */
  private reduce(): void {
    const { parameter, reduction } = this;
    const root = Math.sqrt(1 + 1 / this.fall);
    const depth = parameter / (root * root + 1);
    const shear = (depth * root) / reduction;
    const friction = 1 / (2 * this.fall * root * reduction);
    const reducedRoot = Math.sqrt(1 + friction * friction) + friction;
    this.high += shear / reducedRoot - depth;
    this.diameter = shear * (reducedRoot + 1 / reducedRoot);
    this.fall = 1 / (2 * friction * reducedRoot);
  }
}

const modeOf = ({ high, low }: Principal): number => (high > 0 && low >= -high ? Yield.tension : Yield.shear);

const notConverged = (): ScarpError =>
  new ScarpError('the return of the stress to the Hoek-Brown surface does not converge');
