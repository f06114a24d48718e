// Starting values, for the user to change.
import { tidy } from './lattice';
import { between, heightAt, nearestOnLine, type Section, segmentsOf } from './section';
import {
  fromMetric,
  LENGTH,
  REINFORCEMENT_QUANTITIES,
  type Reinforcement,
  type Slope,
  type Soil,
  STRESS,
  type Surcharge,
  tipOf,
  type Vertex,
  WEIGHT,
} from './slope';
import { toDigits } from '../text/numbers';

export interface Profile {
  kind: 'rising' | 'falling' | 'embankment';
  height: number;
  /** Of each face, in degrees. */
  angle: number;
  /** The level steps between faces. */
  benches: number;
  benchWidth: number;
  crestWidth: number;
}

export const FIRST_PROFILE: Profile = {
  kind: 'rising',
  height: 10,
  angle: 30,
  benches: 0,
  benchWidth: 3,
  crestWidth: 8,
};

/** The toe is at the origin, and the sides and base are far enough away for a slide through the toe. */
export function profileGround(profile: Profile): Pick<Slope, 'surface' | 'base'> {
  const { kind, height, angle, benches, benchWidth, crestWidth } = profile;
  const place = (value: number): number => tidy(value, height / 100) + 0;
  const lift = height / (benches + 1);
  const run = place(lift / Math.tan((angle * Math.PI) / 180));
  const face = Array.from({ length: benches + 1 }, (_, k): Vertex[] => [
    [k * (run + benchWidth), k * lift],
    [k * (run + benchWidth) + run, (k + 1) * lift],
  ]).flat();
  const [crest] = face[face.length - 1];
  const side: Vertex[] = [[-1.5 * height, 0], ...face];
  const mirrored = (line: Vertex[], about: number): Vertex[] => line.map(([x, y]): Vertex => [about - x, y]).reverse();
  const rising: Vertex[] = [...side, [tidy(crest + 2 * height, 10 * height), height]];
  const surface = {
    rising,
    falling: mirrored(rising, 0),
    embankment: [...side, ...mirrored(side, 2 * crest + crestWidth)],
  }[kind];
  return { surface: surface.map(([x, y]) => [place(x), place(y)]), base: place(-0.6 * height) };
}

export function newSoil(slope: Pick<Slope, 'units'>, name: string, top: Vertex[] = []): Soil {
  const [unitWeight, cohesion] = [
    toDigits(fromMetric(slope, 19, WEIGHT), 2),
    toDigits(fromMetric(slope, 10, STRESS), 1),
  ];
  return { name, top, unitWeight, cohesion, friction: 25, tension: 0 };
}

export function newSlope(name: string): Slope {
  return {
    ...{ name, units: 'kpa', ...profileGround(FIRST_PROFILE), soils: [newSoil({ units: 'kpa' }, 'Soil 1')] },
    ...{ water: [], surcharges: [], reinforcement: [], seismic: { horizontal: 0, vertical: 0, towards: 'downhill' } },
    ...{ density: 'medium', associated: false, reducesBond: true },
  };
}

const roundLength = ({ crest, base }: Section, value: number): number => tidy(value, crest - base);

/** A level boundary half way down the last soil. */
export function nextBoundary(section: Section): Vertex[] {
  const highest = Math.max(...section.roof(section.tops.length - 1).map(([, y]) => y));
  const level = roundLength(section, (highest + section.base) / 2);
  return [section.left, section.right].map((x) => [x, level]);
}

/** Half way up between the toe and the surface. */
export function firstWaterTable(section: Section): Vertex[] {
  const xs = [...new Set(section.surface.map(([x]) => x))];
  const lowest = (x: number): number => Math.min(heightAt(section.surface, x, 'left'), heightAt(section.surface, x));
  return xs.map((x) => [
    x,
    lowest(x) === section.toe ? section.toe : roundLength(section, (lowest(x) + section.toe) / 2),
  ]);
}

/** On the highest level stretch, beside the slope. */
export function newSurcharge(slope: Slope, section: Section): Surcharge {
  const [[[start], [end]]] = segmentsOf(section.surface)
    .filter(([a, b]) => b[0] > a[0])
    .sort(([a, b], [c, d]) => c[1] + d[1] - a[1] - b[1]);
  const middle = roundLength(section, (start + end) / 2);
  const [from, to] = start === section.left ? [middle, end] : [start, end === section.right ? middle : end];
  return { from, to, pressure: toDigits(fromMetric(slope, 20, STRESS), 1) };
}

/** The point of the surface that is nearest to a place, in round figures. */
export function onSurface(section: Section, place: Vertex): Vertex {
  const { point } = nearestOnLine(section.surface, place);
  return point.map((value) => tidy(value, (section.crest - section.base) / 100)) as Vertex;
}

/** Like the last one and further down the face, or else a nail high on the tallest face. */
export function newReinforcement(slope: Slope, section: Section): Reinforcement {
  const rise = ([a, b]: [Vertex, Vertex]): number => Math.abs(b[1] - a[1]);
  const [[a, b]] = segmentsOf(section.surface).sort((p, q) => rise(q) - rise(p));
  const [foot, top] = a[1] < b[1] ? [a, b] : [b, a];
  const last = slope.reinforcement.at(-1);
  const fraction = last ? (last.y - foot[1]) / (top[1] - foot[1]) - 0.2 : 0.8;
  const [x, y] = onSurface(section, between(foot, top, fraction > 0.05 && fraction < 1 ? fraction : 0.9));
  const { capacity, bond } = REINFORCEMENT_QUANTITIES;
  const member: Reinforcement = {
    ...(last ?? {
      ...{ dip: 15, towards: a[1] < b[1] ? 'right' : 'left', freeLength: 0, plate: true },
      length: toDigits(section.crest - section.toe || (section.crest - section.base) / 2, 2),
      capacity: toDigits(fromMetric(slope, 200, capacity.unit), 1),
      bond: toDigits(fromMetric(slope, 30, bond.unit), 1),
      spacing: toDigits(fromMetric(slope, 1.5, LENGTH), 2),
    }),
    ...{ x, y },
  };
  const fits = ([tipX, tipY]: Vertex): boolean =>
    tipX > section.left && tipX < section.right && tipY > section.base && section.soilAt(tipX, tipY) >= 0;
  for (let tries = 0; tries < 20 && !fits(tipOf(member)); tries++) member.length = toDigits(0.8 * member.length, 2);
  return member;
}
