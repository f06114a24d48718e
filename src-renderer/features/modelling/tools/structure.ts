import { Anchor, CircleDashed, Minus, Columns3 } from '@lucide/vue';
import { notNegative } from '../../../../src-engine/materials/properties';
import { convertUnits, spellUnit, UNIT_SYSTEMS, unitSystem } from '../../../../src-engine/model/units';
import type { Unit } from '../../../../src-engine/model/variable';
import {
  type PropertyName,
  propertyObjection,
  STRUCTURAL_PROPERTIES,
} from '../../../../src-engine/structures/properties';
import type { Survey } from '../../../../src-main/contract/modelling';
import { type Field, heading, number, type Point, tabs, toggle, type Values } from '../forms/form';
import { spell, whole } from '../forms/numbers';
import { dragBoundary, pathWords } from '../picking/boundary';
import { distance } from '../picking/mesh';
import { SEGMENT_KEYS, segmentFields, segmentOf, sketchSegment } from '../picking/sketch';
import { type Job, nextNumber, type Tool, unitOf } from '../tool';
import { spellPoint } from './spelling';
import { toDigits } from '../../../../src-engine/text/numbers';

/** The label and the unit of the properties that a form shows first. The rest go by their names. */
const COMMON: Partial<Record<PropertyName, readonly [string, string]>> = {
  e: ["Young's modulus", 'stress'],
  pratio: ["Poisson's ratio", ''],
  thickness: ['Thickness', 'length'],
  radius: ['Radius', 'length'],
  area: ['Area', 'length²'],
  i: ['Second moment', 'length⁴'],
  pmom: ['Plastic moment', 'force·length'],
  spacing: ['Spacing', 'length'],
  perimeter: ['Perimeter', 'length'],
  yield: ['Yield force', 'force'],
  kbond: ['Grout stiffness', 'force/length²'],
  sbond: ['Grout strength', 'force/length'],
  sfriction: ['Grout friction', '°'],
  cs_sstiff: ['Shaft stiffness', 'force/length²'],
  cs_scoh: ['Shaft cohesion', 'force/length'],
  cs_sfric: ['Shaft friction', '°'],
  cs_nstiff: ['Lateral stiffness', 'force/length²'],
  cs_ncoh: ['Lateral cohesion', 'force/length'],
  cs_nfric: ['Lateral friction', '°'],
};

/** A starting value in SI units, with a kind of quantity that converts as it does, times a power of length. */
type Start = readonly [value: number, unit: Unit, lengths?: number];
type Starts = Partial<Record<PropertyName, Start | undefined>>;

function startingValues(starts: Starts, { units }: Survey): Values {
  const system = unitSystem(units);
  const convert = ([value, unit, lengths = 0]: Start): number | undefined =>
    system && toDigits(convertUnits(value, unit, UNIT_SYSTEMS[0], system) / system.metres ** lengths, 3);
  return Object.fromEntries(Object.entries(starts).map(([name, start]) => [name, start && convert(start)]));
}

function propertyFields({ form, survey }: Job, starts: Starts): Field[] {
  const system = unitSystem(survey.units);
  const fieldOf = (property: (typeof STRUCTURAL_PROPERTIES)[number]): Field => {
    const { name, description } = property;
    const [label, pattern] = COMMON[name] ?? [name, ''];
    const objection = (value: number): string | undefined => propertyObjection(property, value);
    const unit = system ? spellUnit(pattern, system) : pattern.replace(/[^°]/g, '');
    return number(name, label, unit, { optional: name !== 'e', description, objection });
  };
  const first = Object.keys(starts).flatMap((name) => STRUCTURAL_PROPERTIES.filter((other) => other.name === name));
  const rest = STRUCTURAL_PROPERTIES.filter(({ name, range }) => !(name in starts) && range !== 'switch');
  const shown = rest.filter(({ name }) => form.flag('more') || form.values[name] !== undefined);
  return [
    heading('Properties of one member'),
    ...first.map(fieldOf),
    toggle('more', 'All properties'),
    ...shown.map(fieldOf),
  ];
}

/** Uses a property set that has the form's values, and makes one if there is none. */
function withProperties({ form, survey }: Job, member: string): string[] {
  const spelt = (valueOf: (name: PropertyName) => number | undefined): string =>
    STRUCTURAL_PROPERTIES.flatMap(({ name }) => {
      const value = valueOf(name) ?? NaN;
      return Number.isNaN(value) ? [] : [`${name} ${spell(value)}`];
    }).join(' ');
  const wanted = spelt((name) => form.number(name));
  const ids = Object.keys(survey.propertySets).map(Number);
  const known = ids.find((id) => spelt((name) => survey.propertySets[id][name]) === wanted);
  const id = known ?? nextNumber(ids);
  return [...(known === undefined ? [`struct prop ${id} ${wanted}`] : []), `struct ${member} prop ${id}`];
}

const ITEMS = 'grid structure';
const LINER: Starts = { e: [20e9, 'stress'], pratio: [0.2, ''], thickness: [0.2, 'length'], pmom: undefined };

const linerTool: Tool = {
  id: 'liner',
  stage: 'Structure',
  label: 'Liner',
  icon: CircleDashed,
  hint: () => 'Click the wall of an opening to line all of it, or drag along part of a boundary.',
  initial: (survey) => startingValues(LINER, survey),
  items: () => ITEMS,
  fields: (job) => propertyFields(job, LINER),
  gesture: (job) =>
    dragBoundary(job, (stretch) => job.keep(withProperties(job, `liner ${pathWords(job.mesh, stretch)}`))),
};

/** An end on a gridpoint is tied to it, if the form says so. */
function endWords({ form, mesh }: Job, point: Point, length: number, tie: string): string {
  const gridpoint = form.flag(tie) ? mesh.gridpointNear(point, 1e-6 * length) : undefined;
  return gridpoint === undefined ? spellPoint(point) : `grid ${mesh.indices(gridpoint)}`;
}

interface Member extends Pick<Tool, 'id' | 'label' | 'icon'> {
  readonly hint: string;
  /** The words of STRUCT that it offers, with their labels. */
  readonly kinds: Record<string, string>;
  readonly initial: Values;
  readonly starts: Starts;
}

function memberTool({ hint, kinds, initial, starts, ...names }: Member): Tool {
  return {
    ...names,
    stage: 'Structure',
    sketched: SEGMENT_KEYS,
    hint: () => hint,
    initial: (survey) => ({ kind: Object.keys(kinds)[0], segments: 10, ...initial, ...startingValues(starts, survey) }),
    items: () => ITEMS,
    fields: (job) => [
      ...(Object.keys(kinds).length > 1 ? [tabs('kind', 'Kind', kinds)] : []),
      ...segmentFields(job),
      number('segments', 'Elements', '', { objection: whole(1, 1000) }),
      ...(names.id === 'bolt'
        ? [number('tension', 'Pretension', unitOf(job, 'force'), { optional: true, objection: notNegative })]
        : []),
      toggle('tie start', 'Tie the start if it is on a gridpoint'),
      toggle('tie end', 'Tie the end if it is on a gridpoint'),
      ...propertyFields(job, starts),
    ],
    gesture: sketchSegment,
    draft(job) {
      const { form } = job;
      const ends = segmentOf(form);
      if (!ends) return [];
      const [begin, end] = ['tie start', 'tie end'].map((tie, k) => endWords(job, ends[k], distance(...ends), tie));
      const tension = form.number('tension') ? ` tension ${form.text('tension')}` : '';
      return withProperties(
        job,
        `${form.text('kind')} begin ${begin} end ${end} segment ${form.text('segments')}${tension}`,
      );
    },
  };
}

const boltTool = memberTool({
  id: 'bolt',
  label: 'Bolt',
  icon: Anchor,
  hint: 'Drag from the head of a grouted bolt, nail or anchor to its tip. A tied head bears on the lining there.',
  kinds: { cable: 'Cable' },
  initial: { 'tie start': true },
  starts: {
    ...{ e: [200e9, 'stress'], radius: [0.0125, 'length'], yield: [2.4e5, 'force'], spacing: [1.5, 'length'] },
    ...{ kbond: [1e8, 'stress'], sbond: [1e5, 'line load'], sfriction: undefined, perimeter: undefined },
  } as Starts,
});

const pileTool = memberTool({
  id: 'pile',
  label: 'Pile',
  icon: Columns3,
  hint: 'Drag from the head to the tip. Springs along and across it join it to the ground.',
  kinds: { pile: 'Pile', rockbolt: 'Rockbolt' },
  initial: {},
  starts: {
    ...{ e: [30e9, 'stress'], radius: [0.3, 'length'], spacing: [2, 'length'], pmom: undefined },
    ...{ cs_sstiff: [1e8, 'stress'], cs_scoh: [1e5, 'line load'], cs_sfric: undefined, perimeter: undefined },
    ...{ cs_nstiff: [1e8, 'stress'], cs_ncoh: [5e5, 'line load'], cs_nfric: undefined },
  } as Starts,
});

const beamTool = memberTool({
  id: 'beam',
  label: 'Beam',
  icon: Minus,
  hint: 'Drag a strut or a beam from one gridpoint to another. It meets the ground only at its tied ends.',
  kinds: { beam: 'Beam' },
  initial: { 'tie start': true, 'tie end': true, segments: 4 },
  starts: {
    e: [200e9, 'stress'],
    area: [0.015, 'area'],
    i: [2.5e-4, 'area', 2],
    spacing: [3, 'length'],
    pmom: undefined,
  },
});

export const STRUCTURE_TOOLS = [linerTool, boltTool, pileTool, beamTool];
