import { interpolate } from '../../model/tables';
import { UNBREAKABLE } from '../plasticity/coulomb-surface';
import { IsotropicElastic } from './elastic';
import { HoekBrownSurface } from '../plasticity/hoek-brown-surface';
import type { Law, MaterialContext, Point, PropertyArrays, Reduction } from '../law';
import { ELASTIC_CONSTANTS, ISOTROPIC } from '../moduli';
import { highStress, Principal } from '../plasticity/principal';
import { between, hidden, physical, property } from '../properties';
import { tableOf, Tabulated } from '../tabulated';

const positive = (value: number): string | undefined => (value > 0 ? physical(value) : 'must be greater than 0');

const STRENGTH_TABLES = [
  tableOf(
    'citable',
    property('hbsigci', 'Intact strength', 'stress', 'Uniaxial compressive strength of the intact rock.', {
      aliases: ['sigci'],
      shortest: 4,
      objection: positive,
    }),
    'hb_e3plas',
  ),
  tableOf(
    'mtable',
    property('hbmb', 'Hoek-Brown mb', '', 'The constant mb of the rock mass.', { shortest: 3, objection: positive }),
    'hb_e3plas',
  ),
  tableOf(
    'stable',
    property('hbs', 'Hoek-Brown s', '', 'The constant s of the rock mass.', { shortest: 3, objection: between(0, 1) }),
    'hb_e3plas',
    4,
  ),
  tableOf(
    'atable',
    property('hba', 'Hoek-Brown a', '', 'The exponent a.', { shortest: 3, initial: 0.5, objection: between(0.1, 1) }),
    'hb_e3plas',
  ),
];
const MULTIPLIER_TABLE = {
  ...tableOf('multable', hidden('hb_multiplier'), 'the least compression', 5),
  description: 'The table of a factor on the growth of hb_e3plas, against the least compression; 0 for none.',
};
const CLASSIFICATION = [
  property('gsi', 'Geological strength index', '', 'GSI. With hbmi and disturbance, it sets hbmb, hbs and hba.', {
    aliases: ['hbgsi'],
    shortest: 3,
    objection: between(0, 100),
  }),
  property('hbmi', 'Hoek-Brown mi', '', 'The constant mi of the intact rock.', { aliases: ['mi'], shortest: 4 }),
  property('disturbance', 'Disturbance factor', '', 'D, from 0 for undisturbed rock to 1 for heavy blasting.', {
    aliases: ['hbd'],
    shortest: 5,
    objection: between(0, 1),
  }),
];

/** Hoek, Carranza-Torres and Corkum (2002). */
function classify({ gsi, hbmi, disturbance, hbmb, hbs, hba }: PropertyArrays, zone: number): boolean {
  if (gsi[zone] === 0) return false;
  if (hbmi[zone] > 0) hbmb[zone] = hbmi[zone] * Math.exp((gsi[zone] - 100) / (28 - 14 * disturbance[zone]));
  hbs[zone] = Math.exp((gsi[zone] - 100) / (9 - 3 * disturbance[zone]));
  hba[zone] = 0.5 + (Math.exp(-gsi[zone] / 15) - Math.exp(-20 / 3)) / 6;
  return true;
}

/** The flow is associated without confinement, and loses its dilation linearly as the confinement nears hbs3cv. */
class HoekBrown extends IsotropicElastic {
  private readonly elasticOnly: boolean;
  private readonly strengths: Tabulated[];
  private readonly multiplier: Tabulated;
  private readonly surface = new HoekBrownSurface();
  private readonly principal = new Principal();
  private constantVolumeStress = 0.5;
  /** The zone's least compression before the step, and 2G times its plastic extension in that direction during it. */
  private confinement = 0.5;
  private extension = 0.5;

  constructor(context: MaterialContext) {
    super(context);
    this.elasticOnly = context.elasticOnly;
    this.strengths = STRENGTH_TABLES.map((table) => new Tabulated(context, table));
    this.multiplier = new Tabulated(context, MULTIPLIER_TABLE);
  }

  override fault(zone: number): string | undefined {
    let fault = super.fault(zone) ?? this.multiplier.fault(zone);
    for (const strength of this.strengths) fault ??= strength.fault(zone);
    const [sigci, mb] = this.strengths;
    if (sigci.values[zone] === 0 && !sigci.table(zone)) fault ??= 'has no hbsigci: give PROPERTY hbsigci';
    if (mb.values[zone] === 0 && !mb.table(zone)) fault ??= 'has no hbmb: give PROPERTY hbmb, or gsi and hbmi';
    return fault;
  }

  override caution(zone: number): string | undefined {
    const { hbmb, hba, hb_e3plas: strain } = this.properties;
    let caution = super.caution(zone);
    for (const strength of this.strengths) caution ??= strength.caution(zone, strain[zone]);
    if (hbmb[zone] > 50) caution ??= 'has an hbmb above 50, which is more than any intact rock has';
    if (hba[zone] < 0.5 || hba[zone] > 0.67) caution ??= 'has an hba outside 0.5 to 0.67, the range that GSI gives';
    return caution;
  }

  /** `end` calls this for every yielding zone, where a loop costs 4% of the step. */
  prepare(zone: number): undefined {
    const { strengths } = this;
    const strain = this.properties.hb_e3plas;
    strengths[0].follow(zone, strain);
    strengths[1].follow(zone, strain);
    strengths[2].follow(zone, strain);
    strengths[3].follow(zone, strain);
  }

  override begin(zone: number): void {
    super.begin(zone);
    const { hbsigci, hbmb, hbs, hba, hbs3cv, shear_reduction: factor } = this.properties;
    const { surface } = this;
    surface.set(hbsigci[zone], hbmb[zone], hbs[zone], hba[zone]);
    surface.reduction = factor[zone] || 1;
    surface.lame = this.lame;
    surface.twiceShear = this.twiceShear;
    this.constantVolumeStress = hbs3cv[zone];
    this.confinement = this.extension = 0;
  }

  override update(point: Point): void {
    const { principal, surface, constantVolumeStress: limit } = this;
    const confinement = -highStress(point);
    this.confinement += point.share * confinement;
    super.update(point);
    if (this.elasticOnly) return;
    principal.read(point);
    surface.association = confinement >= limit ? 0 : confinement <= 0 ? 1 : 1 - confinement / limit;
    point.yielded = surface.returnStress(principal);
    if (point.yielded === 0) return;
    this.extension += point.share * surface.extension;
    principal.write(point);
  }

  end(zone: number): void {
    if (this.extension === 0) return;
    const table = this.multiplier.table(zone);
    this.properties.hb_e3plas[zone] +=
      (this.extension / this.twiceShear) * (table ? interpolate(table, this.confinement) : 1);
    this.prepare(zone);
  }

  /** The apex stays where it is, so the tensile strength is reduced only as far as the envelope reduces it. */
  reduce(zone: number, { factor, associated }: Reduction): void {
    const { shear_reduction: reduction, hbs3cv } = this.properties;
    reduction[zone] = (reduction[zone] || 1) * factor;
    if (associated) hbs3cv[zone] = UNBREAKABLE;
  }
}

export const hoekBrown: Law = {
  name: 'hoek-brown',
  aliases: ['hoek_brown', 'hoekbrown'],
  id: 18,
  label: 'Hoek-Brown',
  description: 'The generalized Hoek-Brown criterion for rock, with a dilation that falls as confinement rises.',
  properties: [
    ...ELASTIC_CONSTANTS,
    ...STRENGTH_TABLES.flatMap((table) => [table.target, table]),
    property(
      'hbs3cv',
      'Constant-volume confinement',
      'stress',
      'The least compression at which flow no longer dilates.',
      { shortest: 4 },
    ),
    ...CLASSIFICATION,
    MULTIPLIER_TABLE,
    property(
      'hb_e3plas',
      'Plastic extension',
      '',
      'Accumulated plastic strain in the direction of least compression.',
      { shortest: 4 },
    ),
    hidden('shear_reduction'),
  ],
  reports: ISOTROPIC.reports,
  derive: (properties, zone, name) =>
    CLASSIFICATION.some((given) => given.name === name)
      ? classify(properties, zone)
      : ISOTROPIC.derive(properties, zone, name),
  create: (context) => new HoekBrown(context),
};
