import { elastic } from '../materials/laws/elastic';
import { mohrCoulomb } from '../materials/laws/mohr-coulomb';
import type { Mechanics } from '../mechanics/mechanics';
import { FREE_STRAIN, propertyField, slot, STRESS } from '../model/fields';
import { type Model, Stale } from '../model/model';
import { CONFIGURATION } from '../model/parts';
import { thermalProperties } from './properties';

/**
 * Thermal strain. Elasticity and Mohr-Coulomb take its stress at once, as -3 K times the strain. Any other law takes the
 * strain itself in its next step, so that its own stiffness counts.
 */
export class Expansion {
  private readonly model: Model;
  private readonly stressed: number[] = [];
  private readonly strained: number[] = [];

  constructor({ model, host }: Mechanics, zones: readonly number[]) {
    this.model = model;
    const { grid } = model;
    const { thexp } = thermalProperties(model);
    const isPlaneStress = model.part(CONFIGURATION).geometry === 'plane stress';
    for (const zone of zones) {
      const law = thexp(zone) === 0 ? undefined : host.laws.ofZone(grid.law[zone]);
      if (law) (!isPlaneStress && (law === elastic || law === mohrCoulomb) ? this.stressed : this.strained).push(zone);
    }
    if (this.strained.length === 0 || grid.find(FREE_STRAIN)) return;
    grid.field(FREE_STRAIN);
    model.stale |= Stale.materials;
  }

  get isPresent(): boolean {
    return this.stressed.length + this.strained.length > 0;
  }

  /** `rises` are the gridpoints' changes of temperature. */
  expand(rises: Float64Array): void {
    if (!this.isPresent) return;
    const { grid } = this.model;
    const [coefficients, bulk] = ['thexp', 'bulk_mod'].map((name) => grid.field(propertyField(name)));
    const stress = grid.field(STRESS);
    for (const zone of this.stressed) {
      const change = 3 * bulk[zone] * coefficients[zone] * grid.cornerMean(rises, zone);
      for (let at = slot(zone, 16), end = at + 32; at < end; at += 8) {
        stress[at] -= change;
        stress[at + 2] -= change;
        stress[at + 4] -= change;
      }
    }
    const strains = grid.find(FREE_STRAIN);
    if (strains) for (const zone of this.strained) strains[zone] += coefficients[zone] * grid.cornerMean(rises, zone);
  }
}
