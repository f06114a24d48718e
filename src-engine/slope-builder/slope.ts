// What the user says about a slope. Values are in the slope's own units, and NaN while a field is unreadable.
import { notNegative } from '../materials/properties';
import { spellUnit, type UnitSystem, unitSystem } from '../model/units';
import { toDigits } from '../text/numbers';

export type Vertex = [x: number, y: number];

export interface Soil {
  name: string;
  /** Its upper boundary, which runs on level past its ends. The first soil has none: it starts at the surface. */
  top: Vertex[];
  unitWeight: number;
  /** Below the water table, if it differs. */
  wetUnitWeight?: number;
  cohesion: number;
  friction: number;
  tension: number;
}

/** A vertical pressure, on each unit of plan area. */
export interface Surcharge {
  from: number;
  to: number;
  pressure: number;
}

/** A row of nails or anchors, or a sheet of geogrid. Strengths are those of one member. */
export interface Reinforcement {
  x: number;
  y: number;
  length: number;
  /** Degrees below the horizontal. */
  dip: number;
  /** Which way it runs from its head. */
  towards: Side;
  freeLength: number;
  capacity: number;
  bond: number;
  spacing: number;
  /** Whether the head bears on the ground surface. */
  plate: boolean;
}

export type Side = 'left' | 'right';

/** About how many zones of ground each density gives. */
export const DENSITIES = { coarse: 1000, medium: 2500, fine: 6000, finest: 15_000 };
export const SLOPE_UNITS = ['kpa', 'mpa', 'psf'] as const;

export interface Slope {
  name: string;
  units: (typeof SLOPE_UNITS)[number];
  surface: Vertex[];
  base: number;
  /** From the top down. Where boundaries cross, the later soil cuts off the earlier. */
  soils: Soil[];
  /** Empty for a dry slope. */
  water: Vertex[];
  surcharges: Surcharge[];
  /** Pseudo-static accelerations, as fractions of gravity. `vertical` adds to the weight. */
  seismic: { horizontal: number; vertical: number; towards: Side | 'downhill' };
  reinforcement: Reinforcement[];
  density: keyof typeof DENSITIES;
  associated: boolean;
  reducesBond: boolean;
}

export interface Quantity {
  readonly label: string;
  /** Its unit, in the names of the base units; and the powers of force and length in that. */
  readonly unit: readonly [pattern: string, force: number, length: number];
  objection?(value: number): string | undefined;
}

const positive = (value: number): string | undefined => (value > 0 ? undefined : 'must be greater than 0');
const within = (least: number, most: number) => (value: number) =>
  value >= least && value <= most ? undefined : `must be from ${least} to ${most}`;

export const LENGTH = ['length', 0, 1] as const;
export const DEGREES = ['°', 0, 0] as const;
export const STRESS = ['stress', 1, -2] as const;
export const WEIGHT = ['force/length³', 1, -3] as const;

export const SOIL_QUANTITIES = {
  unitWeight: { label: 'Unit weight', unit: WEIGHT, objection: positive },
  wetUnitWeight: { label: 'Saturated weight', unit: WEIGHT, objection: positive },
  cohesion: { label: 'Cohesion', unit: STRESS, objection: notNegative },
  friction: { label: 'Friction angle', unit: DEGREES, objection: within(0, 80) },
  tension: { label: 'Tensile strength', unit: STRESS, objection: notNegative },
} satisfies Record<string, Quantity>;

export const SURCHARGE_QUANTITIES = {
  from: { label: 'From x', unit: LENGTH },
  to: { label: 'To x', unit: LENGTH },
  pressure: { label: 'Pressure', unit: STRESS, objection: notNegative },
} satisfies Record<string, Quantity>;

export const SEISMIC_QUANTITIES = {
  horizontal: { label: 'Horizontal acceleration', unit: ['g', 0, 0], objection: within(0, 1) },
  vertical: { label: 'Downward acceleration', unit: ['g', 0, 0], objection: within(-0.9, 1) },
} satisfies Record<string, Quantity>;

export const REINFORCEMENT_QUANTITIES = {
  x: { label: 'Head x', unit: LENGTH },
  y: { label: 'Head y', unit: LENGTH },
  length: { label: 'Length', unit: LENGTH, objection: positive },
  dip: { label: 'Dip', unit: DEGREES, objection: within(-90, 90) },
  freeLength: { label: 'Free length', unit: LENGTH, objection: notNegative },
  capacity: { label: 'Capacity', unit: ['force', 1, 0], objection: positive },
  bond: { label: 'Bond', unit: ['force/length', 1, -1], objection: positive },
  spacing: { label: 'Spacing', unit: LENGTH, objection: positive },
} satisfies Record<string, Quantity>;

export const systemOf = ({ units }: Pick<Slope, 'units'>): UnitSystem => unitSystem(units) as UnitSystem;

export const unitOf = (slope: Slope, [pattern]: Quantity['unit']): string => spellUnit(pattern, systemOf(slope));

/** A value in metres and kilonewtons, in the slope's units. */
export function fromMetric(slope: Pick<Slope, 'units'>, value: number, [, force, length]: Quantity['unit']): number {
  const { newtons, metres } = systemOf(slope);
  return (value * (1000 / newtons) ** force) / metres ** length;
}

export const waterWeight = (slope: Slope): number => toDigits(fromMetric(slope, 9.81, WEIGHT), 3);

/** The same for every soil, since they do not affect the factor of safety. */
export const moduliOf = (slope: Slope): { bulk: number; shear: number } => ({
  bulk: toDigits(fromMetric(slope, 1e5, STRESS), 1),
  shear: toDigits(fromMetric(slope, 3e4, STRESS), 1),
});

export function tipOf({ x, y, length, dip, towards }: Reinforcement, along = length): Vertex {
  const angle = (dip * Math.PI) / 180;
  return [x + (towards === 'left' ? -along : along) * Math.cos(angle), y - along * Math.sin(angle)];
}

/** The same slope in other units. */
export function convertSlope(slope: Slope, units: Slope['units']): Slope {
  const convert = (value: number, unit: Quantity['unit']): number =>
    toDigits((value * fromMetric({ units }, 1, unit)) / fromMetric(slope, 1, unit), unit === LENGTH ? 10 : 6);
  const line = (points: Vertex[]): Vertex[] => points.map(([x, y]) => [convert(x, LENGTH), convert(y, LENGTH)]);
  const values = <Item extends object>(item: Item, quantities: Record<string, Quantity>): Item => {
    const given = Object.entries(item).filter(([key, value]) => key in quantities && value !== undefined);
    return { ...item, ...Object.fromEntries(given.map(([key, value]) => [key, convert(value, quantities[key].unit)])) };
  };
  return {
    ...slope,
    units,
    surface: line(slope.surface),
    base: convert(slope.base, LENGTH),
    soils: slope.soils.map((soil) => ({ ...values(soil, SOIL_QUANTITIES), top: line(soil.top) })),
    water: line(slope.water),
    surcharges: slope.surcharges.map((surcharge) => values(surcharge, SURCHARGE_QUANTITIES)),
    reinforcement: slope.reinforcement.map((member) => values(member, REINFORCEMENT_QUANTITIES)),
  };
}

/** What a result depends on: everything but the case's name. */
export const inputsOf = (slope: Slope): string =>
  JSON.stringify({ ...slope, name: '' }, (_, value) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort())
      : value,
  );
