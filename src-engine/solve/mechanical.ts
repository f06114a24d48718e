import type { Mechanics } from '../mechanics/mechanics';
import { MECHANICS, PROGRESS } from '../model/parts';
import { ScarpError } from '../text/errors';
import { brief, scientific } from '../text/numbers';
import type { Arrival, Calculation, Limits, Status } from './calculation';

/** Above this ratio, a state is not fit even for an intermediate stage. */
const LOOSEST_EQUILIBRIUM = 0.01;
/** A SOLVE that starts above this ratio follows a sudden change. */
const SUDDEN = 0.1;
const OVERSHOOT =
  'after a sudden change this damping overshoots, and Hardening Soil keeps that as extra displacement: ' +
  'SET st_damping adaptive, or make the change gradually';

/** The static calculation with no other process. */
export class MechanicalCalculation implements Calculation {
  private judged = false;

  constructor(private readonly mechanics: Mechanics) {}

  start(): void {
    if (!this.mechanics.model.part(MECHANICS).active) {
      throw new ScarpError('there is nothing to calculate: SET mechanical is off and no other process is on');
    }
    this.mechanics.start();
  }

  step(): void {
    this.mechanics.step(this.mechanics.model.part(PROGRESS).step);
  }

  disturb(): void {
    this.mechanics.disturb();
  }

  arrival({ ratio, force, forceGiven }: Limits): Arrival | undefined {
    const { mechanics } = this;
    if (!this.judged) this.judgeStart();
    if (mechanics.ratioIsBelow(ratio)) return { reason: `the equilibrium ratio is below ${scientific(ratio, 1)}` };
    if (ratio > 0 && !forceGiven) return undefined;
    if (!(mechanics.model.part(PROGRESS).unbalancedForce < force)) return undefined;
    const reason = `the unbalanced force is below ${brief(force)}`;
    if (mechanics.ratioIsBelow(Math.max(ratio, LOOSEST_EQUILIBRIUM))) return { reason };
    const doubt =
      `SOLVE stopped at the force limit of ${brief(force)}, but the model is not in equilibrium: its ratio is ` +
      `${brief(mechanics.ratio(), 2)}. In these units that limit is too high; SET force 0 turns it off`;
    return { reason, doubt };
  }

  status(): Status {
    const { step, unbalancedForce } = this.mechanics.model.part(PROGRESS);
    return { step, unbalancedForce, ratio: this.mechanics.ratio() };
  }

  finish(): void {
    this.mechanics.finish();
  }

  /** After the first step of a SOLVE. */
  private judgeStart(): void {
    const { mechanics } = this;
    this.judged = true;
    if (mechanics.inertia || mechanics.model.part(MECHANICS).damping === 'adaptive') return;
    if (mechanics.ready.materials.anyHardening && mechanics.ratio() > SUDDEN) mechanics.warnOnce(OVERSHOOT);
  }
}
