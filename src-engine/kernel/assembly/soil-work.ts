import { SOIL_TRIAL_SIZE, SOIL_WORK_SIZE } from '../layout';
import { PAIR } from './simd';

// What the stages of a Hardening Soil step pass on, for a pair of zones.

/** The bytes of it all. */
export const WORK: usize = SOIL_WORK_SIZE * PAIR;

/** The elastic moduli over those for unloading, the most that this can be, and the factor on both kinds of hardening. */
export const STIFFER = 0;
export const STIFFEST = 1;
export const HARDER = 2;
/** The rise of the cone's deviator stress with plastic shear strain. */
export const CONE_MODULUS = 3;
/** The cap's size, its growth with compaction, and the stiffness of its p and of its q. */
export const CAP_SIZE = 4;
export const CAP_MODULUS = 5;
export const BULK = 6;
export const CAP_STIFFNESS = 7;
/** Where the two Coulomb surfaces start. */
export const CONE = 8;
export const FAILURE = 18;

// A surface starts with the material constants of layout.ts.
/** What a unit of flow on a face takes from all three stresses, and from the high one besides. */
export const COMMON = 6;
export const SPREAD = 7;
/** The flow for a unit of excess; 0 where the surface is not in use. */
export const COMPLIANCE = 8;
/** The plastic shear strain for a unit of plastic shortening times 2G. */
export const STRAIN_FACTOR = 9;

/** The bytes of a triangle's trial stress. */
export const TRIAL: usize = SOIL_TRIAL_SIZE * PAIR;

/** Its principal values, and from DROPS on what a return to a Coulomb surface takes from each. */
export const HIGH = 0;
export const MIDDLE = 1;
export const LOW = 2;
export const DROPS = 3;
/** Its directions, as materials/plasticity/principal.ts keeps them; the last two are masks. */
export const COSINE = 6;
export const SINE = 7;
export const Z_IS_HIGH = 8;
export const Z_IS_LOW = 9;
/** The triangle's share of its zone; 0 in a lane that has another law. */
export const SHARE = 10;
