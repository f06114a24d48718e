import { DEGREE, flowFactor } from '../plasticity/coulomb-surface';
import { CAP_PRESSURE, PLASTIC_COMPACTION } from './double-yield';
import { LEAST_STRESS } from './hardening-soil-limits';
import type { Property, PropertyArrays } from '../law';
import { poissonRatio } from '../moduli';
import { between, COHESION, DENSITY, DILATION, FRICTION, hidden, property, TENSION } from '../properties';
import { STIFFNESS_BOUND } from '../stiffening';

export const SOIL_PROPERTIES: readonly Property[] = [
  ...[DENSITY, COHESION, FRICTION, DILATION, TENSION],
  property('e50_ref', 'Secant modulus', 'stress', 'Triaxial secant modulus at half the strength, under p_ref.'),
  property(
    'eoed_ref',
    'Oedometer modulus',
    'stress',
    'Tangent oedometer modulus at a vertical stress of p_ref; if 0, e50_ref.',
  ),
  property('eur_ref', 'Unloading modulus', 'stress', "Young's modulus for unloading, under p_ref; if 0, 3 e50_ref."),
  property('p_ref', 'Reference stress', 'stress', 'The stress at which the moduli are given: 100 kPa by custom.'),
  property('power', 'Stiffness exponent', '', 'm, the power of stress in the moduli.', {
    initial: 0.5,
    shortest: 3,
    objection: between(0, 1),
  }),
  property('nu_ur', "Unloading Poisson's ratio", '', "Poisson's ratio for unloading.", {
    initial: 0.2,
    objection: poissonRatio,
  }),
  property('failure_ratio', 'Failure ratio', '', "Rf, the strength over the hyperbola's asymptote.", {
    aliases: ['rf'],
    initial: 0.9,
    shortest: 5,
    objection: between(0.5, 0.999),
  }),
  property('k0_nc', 'Normally consolidated K0', '', 'K0 in first loading; if 0, 1 - sin(friction).', {
    objection: between(0, 1),
  }),
  property('ocr', 'Overconsolidation ratio', '', 'The first size of the cap over that which the stress needs.', {
    initial: 1,
    objection: between(1, 1e6),
  }),
  CAP_PRESSURE,
  PLASTIC_COMPACTION,
  property('gamma_plastic', 'Shear hardening strain', '', 'The plastic shear strain that has opened the cone.', {
    shortest: 7,
  }),
  ...[hidden('cap_slope'), hidden('cap_modulus'), hidden('started'), STIFFNESS_BOUND],
];

/** A cap this steep gives next to no shear strain. */
export const STEEPEST_CAP = 10;

/** The relations of the Hardening Soil law for one zone, compression positive (Schanz, Vermeer and Bonnier 1999). */
export class SoilConstants {
  /** The weight of the middle stress in the cap's q. */
  lodeWeight = 0.5;
  poisson = 0.5;
  /** Reference values of the unloading modulus, and of the initial slope of the hyperbola. */
  unloading = 0.5;
  initial = 0.5;
  reference = 0.5;
  failureRatio = 0.5;
  restRatio = 0.5;
  power = 0.5;
  /** The two terms of `level`. */
  levelAtZero = 0.5;
  levelSlope = 0.5;
  /** What `calibrate` finds: the cap's ratio of q to p, and its reference hardening modulus. */
  capSlope = 0.5;
  capModulus = 0.5;
  /** c cos(friction) + p_ref sin(friction). */
  private referenceRadius = 0.5;
  private sine = 0.5;
  private cosine = 0.5;
  /** 1 / (1 + sin) and 2 / (1 - sin) of the friction angle, and (1 + sin) / (1 - sin) of the dilation angle. */
  private perOnePlus = 0.5;
  private twoPerOneMinus = 0.5;
  private fullDilation = 0.5;
  private friction = NaN;
  private dilation = NaN;

  constructor(private readonly properties: PropertyArrays) {}

  read(zone: number): void {
    const { e50_ref: secant, eur_ref: unloading, nu_ur: poisson, p_ref: reference, power } = this.properties;
    const { failure_ratio: failureRatio, k0_nc: restRatio, cohesion, friction, dilation } = this.properties;
    if (friction[zone] !== this.friction) {
      this.sine = Math.sin((this.friction = friction[zone]) * DEGREE);
      this.cosine = Math.cos(this.friction * DEGREE);
      this.lodeWeight = (3 + this.sine) / (3 - this.sine);
      this.perOnePlus = 1 / (1 + this.sine);
      this.twoPerOneMinus = 2 / (1 - this.sine);
    }
    if (dilation[zone] !== this.dilation) this.fullDilation = flowFactor((this.dilation = dilation[zone]));
    this.failureRatio = failureRatio[zone];
    this.initial = (2 * secant[zone]) / (2 - this.failureRatio);
    this.unloading = unloading[zone] || 3 * secant[zone];
    this.poisson = poisson[zone];
    this.reference = reference[zone];
    this.referenceRadius = cohesion[zone] * this.cosine + this.reference * this.sine;
    this.levelAtZero = (cohesion[zone] * this.cosine) / this.referenceRadius;
    this.levelSlope = this.sine / this.referenceRadius;
    this.power = power[zone];
    this.restRatio = restRatio[zone] || 1 - this.sine;
  }

  /** (c cos + stress sin) over the same at the reference stress. */
  level(stress: number): number {
    const level = this.levelAtZero + stress * this.levelSlope;
    return level > LEAST_STRESS ? level : LEAST_STRESS;
  }

  /** What a reference modulus is multiplied by at a level. */
  stiffening(level: number): number {
    return this.power === 0.5 ? Math.sqrt(level) : level ** this.power;
  }

  /** A shear modulus over that for unloading. */
  overUnloading(shear: number): number {
    return (2 * (1 + this.poisson) * shear) / this.unloading;
  }

  /** Benz's factor on hardening is that ratio to this power. */
  get hardeningPower(): number {
    return 1 + this.unloading / this.initial;
  }

  /** The deviator stress at failure. */
  strength(level: number): number {
    return level * this.referenceRadius * this.twoPerOneMinus;
  }

  /** The plastic shear strain at which the hyperbola reaches a deviator stress, under a confining stress. */
  shearStrain(deviator: number, confinement: number): number {
    const level = this.level(confinement);
    const q = Math.min(deviator, this.strength(level));
    const softened = this.initial * (1 - (this.failureRatio * q) / this.strength(level));
    return ((2 * q) / this.stiffening(level)) * (1 / softened - 1 / this.unloading);
  }

  /** Rowe's dilatancy, as (1 + sin) / (1 - sin), when a part of the strength is mobilized. It never contracts. */
  dilationFactor(mobilized: number): number {
    const { sine, fullDilation: full } = this;
    // In flow factors Rowe's relation is a product: friction = critical friction * dilation.
    const factor = full * (1 - sine + 2 * mobilized * sine) * this.perOnePlus;
    const least = full < 1 ? full : 1;
    return factor > least ? factor : least;
  }

  /**
   * Finds the cap that gives the oedometer modulus and the ratio K0 at a vertical stress of p_ref: it must supply
   * whatever strain elasticity and shear hardening do not. False if those alone are already too soft.
   */
  calibrate(oedometer: number): boolean {
    const { reference, restRatio, poisson } = this;
    const [p, q] = [(1 + 2 * restRatio) / 3, 1 - restRatio];
    const level = this.level(restRatio * reference);
    const young = this.unloading * this.stiffening(level);
    const shearAt = (vertical: number): number => this.shearStrain(q * vertical, restRatio * vertical);
    const factor = this.dilationFactor(Math.min(1, (q * reference) / this.strength(level)));
    // All strains are for a unit of vertical stress.
    const flow =
      Math.max(0, shearAt(1.001 * reference) - shearAt(0.999 * reference)) / (0.002 * reference * (1 + factor));
    const volume = 1 / oedometer - (3 * (1 - 2 * poisson) * p) / young + flow * (factor - 1);
    const distortion = (2 / 3) * (1 / oedometer - ((1 + poisson) * q) / young - flow * (1 + factor / 2));
    if (!(volume > 0)) return false;
    const slope = Math.sqrt((q * volume) / (p * distortion));
    this.capSlope = slope > 0 && slope < STEEPEST_CAP ? slope : STEEPEST_CAP;
    const size = Math.hypot(p, q / this.capSlope);
    this.capModulus = size / (volume * this.stiffening(this.level(size * reference)));
    return true;
  }
}
