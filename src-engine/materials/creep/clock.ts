import { definePart, type Model } from '../../model/model';
import { CONFIGURATION } from '../../model/parts';

/** The creep clock, and how its step is chosen. A limit or factor of 0 has not been given. */
export const CREEP = definePart('creep', () => ({
  active: true,
  time: 0,
  /** The length of a creep step. Unless it is `automatic`, 0 means that nothing creeps. */
  timeStep: 0,
  automatic: false,
  /** The time that the next mechanical step is to creep for. */
  pending: 0,
  shortest: 0,
  longest: 0,
  /** The unbalanced forces below which an automatic step grows, and above which it shrinks. */
  lowForce: 0,
  highForce: 0,
  growth: 0,
  shrinkage: 0,
  /** The steps between reviews of an automatic step, and those taken since the last. */
  latency: 0,
  sinceReview: 0,
  /** What the last review decided: the factor on each step, and the bounds of the step. */
  drift: 1,
  floor: 0,
  ceiling: 0,
  /** The sum over the reviews of the load that inertia took, beyond its allowance. */
  arrears: 0,
  /** The time that has been crept, whatever the clock was set to, and the part of it that inertia has cost fixed steps. */
  crept: 0,
  lost: 0,
}));

export const hasCreep = (model: Model): boolean => model.part(CONFIGURATION).options.includes('creep');

export const needsCreep = (model: Model): string | undefined =>
  hasCreep(model) ? undefined : 'needs CONFIG creep, before GRID';
