import { CoulombSurface } from '../plasticity/coulomb-surface';
import { Principal } from '../plasticity/principal';
import type { SoilConstants } from './hardening-soil-constants';
import { FULLY_OPEN } from './hardening-soil-limits';

// The two surfaces of the Hardening Soil law that move. Each hardens within the step, by its present modulus.

/** A Coulomb cone that opens with plastic shear strain, until it is the surface of failure. */
export class HardeningCone {
  /** False once it has reached failure. */
  hardens = false;
  /** Whether the last stress was outside. */
  yielded = false;
  private readonly surface = new CoulombSurface();
  private readonly trial = new Principal();
  /** The rise of the deviator stress with plastic shear strain. */
  private modulus = 0.5;
  private lame = 0.5;
  private twiceShear = 0.5;

  /** Solves the hyperbola for the mobilized part of the strength. `strain` is scaled to the reference moduli. */
  set(constants: SoilConstants, failure: CoulombSurface, strain: number, level: number): void {
    const { surface } = this;
    const { failureRatio, initial, unloading } = constants;
    const atFailure = initial * (1 - failureRatio);
    const twiceStrength = 2 * constants.strength(level);
    this.hardens = strain * atFailure * unloading < FULLY_OPEN * twiceStrength * (unloading - atFailure);
    this.yielded = false;
    if (!this.hardens) return;
    const target = strain / twiceStrength;
    const elastic = 1 / unloading;
    const linear = 1 / initial - elastic + target * failureRatio;
    const mobilized = (2 * target) / (linear + Math.sqrt(linear * linear + 4 * target * failureRatio * elastic));
    const left = 1 - failureRatio * mobilized;
    const tangent = initial * left * left;
    this.modulus = (0.5 * tangent) / (1 - tangent * elastic);
    surface.frictionFactor = 1 + mobilized * (failure.frictionFactor - 1);
    surface.compressiveStrength = mobilized * failure.compressiveStrength;
    surface.dilationFactor = constants.dilationFactor(mobilized);
    // The cone runs to the apex: cracking is left to the failure surface.
    surface.tensileStrength = failure.apex;
  }

  /** After `set`. `factor` multiplies the reference modulus of hardening. */
  setModuli(lame: number, twiceShear: number, factor: number): void {
    this.lame = lame;
    this.twiceShear = twiceShear;
    this.modulus *= factor;
  }

  /** Gives the plastic shear strain. The cone comes to meet the stress, so a part of the return to the old one is enough. */
  returnStress(stress: Principal): number {
    const { surface, trial } = this;
    const excess = stress.high * surface.frictionFactor - stress.low - surface.compressiveStrength;
    this.yielded = excess > 0;
    if (!this.yielded) return 0;
    trial.copy(stress);
    surface.returnStress(stress, this.lame, this.twiceShear);
    const strain = surface.flow * (1 + surface.dilationFactor);
    const part = excess / (excess + this.modulus * strain);
    stress.high = trial.high + part * (stress.high - trial.high);
    stress.middle = trial.middle + part * (stress.middle - trial.middle);
    stress.low = trial.low + part * (stress.low - trial.low);
    return part * strain;
  }
}

/** An elliptical cap that moves out with plastic compaction, with associated flow. */
export class HardeningCap {
  /** The growth of its size with compaction. */
  modulus = 0.5;
  /** Whether the last stress was outside. */
  yielded = false;
  private size = 0.5;
  /** One over its ratio of q to p. */
  private flatness = 0.5;
  private lodeWeight = 0.5;
  private bulk = 0.5;
  private stiffness = 0.5;

  set(size: number, slope: number, lodeWeight: number): void {
    this.size = size;
    this.flatness = 1 / slope;
    this.lodeWeight = lodeWeight;
  }

  /** After `set`. */
  setModuli(lame: number, twiceShear: number, modulus: number): void {
    this.bulk = lame + twiceShear * (1 / 3);
    this.stiffness = 1.5 * this.flatness * this.flatness * twiceShear;
    this.modulus = modulus;
  }

  /** q over the cap's slope. This q is the deviator in triaxial compression, and has the section of Mohr-Coulomb. */
  height({ high, middle, low }: Principal): number {
    return (middle - low + this.lodeWeight * (high - middle)) * this.flatness;
  }

  /** Returns to the cap's tangent, and gives the compaction. */
  returnStress(stress: Principal): number {
    const { size, bulk, stiffness } = this;
    const { high, middle, low, pressure } = stress;
    const p = pressure > 0 ? pressure : 0;
    const height = this.height(stress);
    const squared = p * p + height * height;
    this.yielded = squared > size * size;
    if (!this.yielded) return 0;
    const reach = Math.sqrt(squared);
    const flow = (squared - size * reach) / (bulk * p * p + stiffness * height * height + this.modulus * p * reach);
    const lost = stiffness * flow < 1 ? stiffness * flow : 1;
    const relief = bulk * p * flow;
    stress.high = high + relief - lost * (high + pressure);
    stress.middle = middle + relief - lost * (middle + pressure);
    stress.low = low + relief - lost * (low + pressure);
    return flow * p;
  }
}
