import { clockAfter } from '../../flow/pacing';
import { CREEP, hasCreep } from '../../materials/creep/clock';
import { ACTIVATION_ENERGY, CREEP_TEMPERATURE } from '../../materials/creep/creeping';
import { DYNAMICS, hasDynamics } from '../../mechanics/dynamic-settings';
import { propertyField } from '../../model/fields';
import { MECHANICS, TRIAL } from '../../model/parts';
import { COUPLING } from '../../solve/coupled';
import type { Process } from '../../solve/process';
import { ScarpError } from '../../text/errors';
import { brief } from '../../text/numbers';
import { TEMPERATURE } from '../../thermal/fields';
import type { SolveRequest } from '../capability';
import type { Context } from '../command';
import { CreepPace } from './pace';

/** Sets the creep time of the next mechanical step, for one run of steps. */
class CreepProcess implements Process {
  readonly name = 'creep';
  readonly clock = 'crtime';
  readonly subSteps = 1;
  readonly timeless = false;
  private readonly creep: ReturnType<typeof CREEP.initial>;

  constructor(
    private readonly context: Context,
    private readonly pace: CreepPace,
  ) {
    this.creep = context.model.part(CREEP);
  }

  get time(): number {
    return this.creep.time;
  }

  start(): void {
    const { shortest, longest, lowForce, highForce, automatic } = this.creep;
    if (automatic && longest > 0 && shortest > longest) throw new ScarpError('SET mindt is more than SET maxdt');
    if (automatic && highForce > 0 && lowForce > highForce) throw new ScarpError('SET fobl is more than SET fobu');
  }

  step(until: number): void {
    const { creep } = this;
    this.takeTemperatures();
    creep.pending = this.pace.next(until - creep.time);
    creep.time = clockAfter(creep.time, creep.pending, until);
  }

  finish(): void {
    this.creep.pending = 0;
  }

  doubt(): string | undefined {
    return this.pace.doubt();
  }

  private takeTemperatures(): void {
    const { grid } = this.context.model;
    const energies = grid.find(propertyField(ACTIVATION_ENERGY.name));
    if (!energies) return;
    const [ofGridpoints, ofZones] = [grid.field(TEMPERATURE), grid.field(propertyField(CREEP_TEMPERATURE.name))];
    for (let zone = 0; zone < energies.length; zone++) {
      if (energies[zone] === 0 || !grid.isSolid(zone) || (ofZones[zone] = grid.cornerMean(ofGridpoints, zone)) > 0)
        continue;
      const { properties } = this.context.vocabulary.laws.ofZone(grid.law[zone])!;
      if (!properties.includes(ACTIVATION_ENERGY)) continue;
      const fault = `has act_energy and a temperature of ${brief(ofZones[zone])}`;
      throw new ScarpError(`zone ${grid.label(zone)} ${fault}: give an absolute one with INITIAL temp`);
    }
  }
}

/** The creep process, if the model has one that is on. */
export function creepProcess(context: Context, options: SolveRequest['options']): Process | undefined {
  const { model, mechanics } = context;
  const { active, automatic, timeStep } = model.part(CREEP);
  if (!hasCreep(model) || !active || (timeStep === 0 && !automatic) || model.part(TRIAL).active) return undefined;
  if (hasDynamics(model) && model.part(DYNAMICS).active) {
    throw new ScarpError('creep and dynamics cannot be active together: SET dyn off, or SET crdt 0');
  }
  if (!model.part(MECHANICS).active || mechanics.elasticOnly || options.steady) return undefined;
  const { auto, mechanicalSteps } = model.part(COUPLING);
  const split = ((options.auto as boolean | undefined) ?? auto) || mechanicalSteps > 1;
  return new CreepProcess(context, new CreepPace(context, split));
}
