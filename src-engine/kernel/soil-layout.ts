// What the kernel's Hardening Soil laws read of a zone besides its state. Both the TypeScript side and the
// AssemblyScript kernel compile this file. Compression is positive, and moduli are those at the reference stress.
import { BRICKS } from '../materials/laws/hardening-soil-limits';

/** The level of a stress, on which stiffness and strength depend, is LEVEL_AT_ZERO + LEVEL_SLOPE * stress. */
export const LEVEL_AT_ZERO = 0;
export const LEVEL_SLOPE = 1;
export const POWER = 2;
/** G for unloading, Lamé's constant over it, and nu / (1 + nu). */
export const SHEAR = 3;
export const LAME_RATIO = 4;
export const LATERAL_PART = 5;
/** The hyperbola: Rf, Ei, 1 / Eur, 1 / Ei - 1 / Eur, and one over twice the deviator stress at failure. */
export const FAILURE_RATIO = 6;
export const INITIAL_MODULUS = 7;
export const ELASTIC_COMPLIANCE = 8;
export const PLASTIC_COMPLIANCE = 9;
export const PER_TWICE_STRENGTH = 10;
/** Mohr-Coulomb failure, and the tension at which the cone ends. */
export const FRICTION_FACTOR = 11;
export const COMPRESSIVE_STRENGTH = 12;
export const TENSILE_STRENGTH = 13;
export const DILATION_FACTOR = 14;
export const APEX = 15;
/** The cap: its ratio of p to q, the weight of the middle stress in q, and its hardening modulus. */
export const CAP_FLATNESS = 16;
export const LODE_WEIGHT = 17;
export const CAP_MODULUS = 18;
export const SOIL_SIZE = 19;

// A second field, for hs-small.
/** G0 over the shear modulus for unloading. */
export const STIFFEST = 0;
/** The power of the stiffness that gives Benz's factor on hardening. */
export const HARDENING_POWER = 1;
export const STRING_LENGTHS = 2;
export const SMALL_STRAIN_SIZE = STRING_LENGTHS + BRICKS;
