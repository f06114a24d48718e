import { LEAST_STEPS } from '../../flow/pacing';
import { CREEP } from '../../materials/creep/clock';
import { Creeping } from '../../materials/creep/creeping';
import { Point } from '../../materials/law';
import { stressReader } from '../../mechanics/stress';
import { ZoneMaterials } from '../../mechanics/zone-materials';
import { PORE_PRESSURE } from '../../model/fields';
import { PROGRESS } from '../../model/parts';
import { ScarpError } from '../../text/errors';
import { brief } from '../../text/numbers';
import type { Context } from '../command';
import { inertialShare } from './inertia';

// Steps as parts of the shortest relaxation time.
const FIRST_STEP = 1e-3;
const LONGEST_STEP = 0.5;
/** Where the mechanics comes to rest between creep steps, creep is short by about half the step's part. */
const LONGEST_SPLIT_STEP = 0.02;
/** Beyond this the stress of a zone is gone within a step, and the grid has no stiffness left to find its way by. */
const REFUSED_STEP = 10;
/** Without fobl and fobu: the equilibrium ratios below which an automatic step grows, and above which it shrinks. */
const [LOW_RATIO, HIGH_RATIO] = [1e-3, 5e-3];

/**
 * A jump of the step is a jolt, since every velocity must follow it. So unless the user sets the rule, the step drifts
 * by this factor each time, in a direction that is reviewed at this interval.
 */
const [DRIFT, DRIFT_INTERVAL] = [1.005, 20];
/**
 * On average no more of the load than this goes into speeding the gridpoints up. An excess is made up before the step
 * grows. The limit on it has room for all that one spell of growth costs: whatever it cuts off is lost from the creep.
 */
const [MOST_INERTIA, MOST_ARREARS] = [2e-3, 0.3];
/**
 * A fixed step asks for full speed at once. The creep time that this costs is summed at an interval over the first
 * steps, and doubted above a part of the whole. A power law loses several times that part of its creep.
 */
const [WATCH_INTERVAL, WATCHED_STEPS, MOST_LOST] = [10, 3000, 0.01];
/** Where the user sets a part of the rule, the rest of it. */
const JUMPS = { growth: 2, shrinkage: 0.5, latency: 100 };

/** Chooses the length of each creep step, or checks the one given, for one run of steps. */
export class CreepPace {
  private readonly creep: ReturnType<typeof CREEP.initial>;
  private span?: number;
  private warned = false;
  private steps = 0;

  /** `split` says that mechanical steps in which nothing creeps come between those in which it does. */
  constructor(
    private readonly context: Context,
    private readonly split: boolean,
  ) {
    this.creep = context.model.part(CREEP);
  }

  /** The length of the next step, with that much time left in the run. */
  next(left: number): number {
    const { creep } = this;
    const isFirst = this.span === undefined;
    this.span ??= left;
    const isDue = creep.sinceReview >= (this.jumps ? creep.latency || JUMPS.latency : DRIFT_INTERVAL);
    if (isFirst || isDue || (creep.automatic && creep.timeStep === 0)) this.review(isFirst, isDue);
    if (!creep.automatic && !this.split) this.watchInertia();
    creep.sinceReview = isDue ? 1 : creep.sinceReview + 1;
    // The steps that are left share what would be a short last one.
    const timeStep = left < Infinity ? left / Math.max(1, Math.ceil(left / creep.timeStep - 1e-6)) : creep.timeStep;
    if (creep.automatic) creep.timeStep = this.bounded(creep.timeStep * creep.drift);
    creep.crept += timeStep;
    return timeStep;
  }

  /** Says if the creep has been too short for the gridpoints to reach the speed that a fixed step asks of them. */
  doubt(): string | undefined {
    if (!(this.creep.lost > MOST_LOST * this.creep.crept)) return undefined;
    return 'the creep so far may be wrong by several percent or more, since inertia held its first steps back: lower SET crdt, or SET crdt auto';
  }

  private watchInertia(): void {
    const { creep, context } = this;
    // Until the second step of a run, the forces and velocities may be those of something else.
    if (++this.steps < 2 || this.steps > WATCHED_STEPS || context.model.part(PROGRESS).step % WATCH_INTERVAL !== 0)
      return;
    creep.lost += WATCH_INTERVAL * creep.timeStep * inertialShare(context);
  }

  private get jumps(): boolean {
    const { growth, shrinkage, latency, lowForce, highForce } = this.creep;
    return growth + shrinkage + latency + lowForce + highForce > 0;
  }

  private bounded(timeStep: number): number {
    return Math.max(this.creep.floor, Math.min(timeStep, this.creep.ceiling));
  }

  /** The shortest time constants of the zones at their present stresses, and the zone with the shortest relaxation. */
  private survey(): { relaxation: number; delay: number; zone: number } {
    const { model, vocabulary } = this.context;
    const [materials, stressOf, point] = [new ZoneMaterials(model, vocabulary.laws), stressReader(model), new Point()];
    const pressures = model.grid.find(PORE_PRESSURE);
    const least = { relaxation: Infinity, delay: Infinity, zone: 0 };
    model.grid.forEachSolid((zone) => {
      const { material } = materials.of(zone);
      if (!(material instanceof Creeping)) return;
      const [{ sxx, syy, szz, sxy }, pressure] = [stressOf(zone), pressures?.[zone] ?? 0];
      [point.sxx, point.syy, point.szz, point.sxy] = [sxx + pressure, syy + pressure, szz + pressure, sxy];
      material.begin(zone);
      const relaxation = material.relaxationTime(zone, point);
      if (relaxation < least.relaxation) [least.relaxation, least.zone] = [relaxation, zone];
      least.delay = Math.min(least.delay, material.delayTime?.(zone) ?? Infinity);
    });
    return least;
  }

  private review(isFirst: boolean, isDue: boolean): void {
    const { creep, context } = this;
    const { relaxation, delay, zone } = this.survey();
    const quickest = Math.min(relaxation, delay);
    const accurate = this.split ? LONGEST_SPLIT_STEP * quickest : LONGEST_STEP * relaxation;
    const timeStep = creep.automatic ? this.choose(quickest, accurate, isDue) : creep.timeStep;
    const sizes = `the creep time step of ${brief(timeStep)}`;
    const remedy = creep.automatic ? 'lower SET mindt' : 'lower SET crdt, or SET crdt auto';
    if (isFirst && timeStep > REFUSED_STEP * relaxation) {
      const limit = `zone ${context.model.grid.label(zone)} relaxes in ${brief(relaxation)}`;
      throw new ScarpError(`${sizes} is unstable, since ${limit}: ${remedy}`);
    }
    creep.timeStep = timeStep;
    if (this.warned || timeStep <= 2 * accurate) return;
    this.warned = true;
    context.warn(`${sizes} is too long to be accurate, which takes about ${brief(accurate, 2)}: ${remedy}`);
  }

  private choose(quickest: number, accurate: number, isDue: boolean): number {
    const { creep } = this;
    const { model, mechanics } = this.context;
    const fitting = (this.span || Infinity) / LEAST_STEPS;
    const timeStep = creep.timeStep || creep.shortest || FIRST_STEP * Math.min(quickest, fitting);
    if (timeStep === Infinity)
      throw new ScarpError('nothing creeps yet, so SET crdt auto needs SET mindt for its first step');
    creep.ceiling = Math.min(accurate, creep.longest || 1e30, fitting);
    creep.floor = creep.shortest || Math.min(timeStep, creep.ceiling, FIRST_STEP * Math.min(quickest, fitting));
    if (!isDue) return this.bounded(timeStep);
    const [force, ratio] = [model.part(PROGRESS).unbalancedForce, mechanics.ratio()];
    const lags = creep.highForce > 0 ? force > creep.highForce : ratio > HIGH_RATIO && force >= creep.lowForce;
    const idles = creep.lowForce > 0 ? force < creep.lowForce : ratio < LOW_RATIO;
    if (!this.jumps) {
      creep.arrears = Math.min(MOST_ARREARS, Math.max(0, creep.arrears + inertialShare(this.context) - MOST_INERTIA));
    }
    creep.drift = this.jumps ? 1 : lags ? 1 / DRIFT : idles && creep.arrears === 0 ? DRIFT : 1;
    const jump = lags ? creep.shrinkage || JUMPS.shrinkage : idles ? creep.growth || JUMPS.growth : 1;
    return this.bounded(this.jumps ? timeStep * jump : timeStep);
  }
}
