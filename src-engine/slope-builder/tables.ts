// A slope's inputs in words and tables, for the report and for comparing cases.
import { Section, shakenTowards } from './section';
import {
  LENGTH,
  type Quantity,
  REINFORCEMENT_QUANTITIES,
  type Slope,
  SOIL_QUANTITIES,
  SURCHARGE_QUANTITIES,
  systemOf,
  unitOf,
  type Vertex,
} from './slope';
import { sentenceCase } from '../text/letter-case';

/** A length that has been converted has more digits than a table has room for. */
export const lengthText = (length: number): string => String(Number(length.toFixed(3)));

export const pointsText = (line: readonly Vertex[]): string =>
  line.map((point) => `(${point.map(lengthText).join(',\u00a0')})`).join(' ');

export const headingsOf = (slope: Slope, quantities: Record<string, Quantity>): string[] =>
  Object.values(quantities).map(({ label, unit }) => `${label}\n(${unitOf(slope, unit)})`);

export const valuesOf = (item: object, quantities: Record<string, Quantity>): string[] =>
  Object.entries(quantities).map(([key, { unit }]) => {
    const value = (item as Record<string, number | undefined>)[key];
    return value === undefined ? '–' : unit === LENGTH ? lengthText(value) : String(value);
  });

export function seismicText(slope: Slope, towards: string = shakenTowards(slope, new Section(slope))): string {
  const { horizontal, vertical } = slope.seismic;
  const parts = [
    ...(horizontal ? [`${horizontal} g ${towards === 'downhill' ? towards : `to the ${towards}`}`] : []),
    ...(vertical ? [`${Math.abs(vertical)} g ${vertical > 0 ? 'downward' : 'upward'}`] : []),
  ];
  return parts.join(', ') || 'none';
}

/** Every input, under a name that is the same in any case that has it. */
function entriesOf(slope: Slope): Map<string, { text: string; isLine?: boolean }> {
  const entries: ReturnType<typeof entriesOf> = new Map();
  const add = (name: string, text: string): void => void entries.set(name, { text });
  const addLine = (name: string, line: Vertex[]): void =>
    void (line.length && entries.set(name, { text: pointsText(line), isLine: true }));
  const addValues = (owner: string, item: object, quantities: Record<string, Quantity>): void => {
    const values = valuesOf(item, quantities);
    Object.values(quantities).forEach(({ label, unit }, k) =>
      add(`${owner} ${label.toLowerCase()}`, `${values[k]} ${unitOf(slope, unit)}`.replace(' °', '°')),
    );
  };
  add('units', `${systemOf(slope).length} and ${systemOf(slope).stress}`);
  addLine('surface', slope.surface);
  add('base', `${lengthText(slope.base)} ${unitOf(slope, LENGTH)}`);
  for (const soil of slope.soils) {
    add(soil.name, '');
    addLine(`${soil.name} boundary`, soil.top);
    addValues(soil.name, soil, SOIL_QUANTITIES);
  }
  addLine('water table', slope.water);
  slope.surcharges.forEach((surcharge, k) => {
    add(`surcharge ${k + 1}`, '');
    addValues(`surcharge ${k + 1}`, surcharge, SURCHARGE_QUANTITIES);
  });
  add('acceleration', seismicText(slope, slope.seismic.towards));
  slope.reinforcement.forEach((member, k) => {
    add(`reinforcement ${k + 1}`, '');
    addValues(`reinforcement ${k + 1}`, member, REINFORCEMENT_QUANTITIES);
    add(`reinforcement ${k + 1} runs`, `to the ${member.towards}, ${member.plate ? 'with' : 'without'} a plate`);
  });
  add('mesh', slope.density);
  add('dilation', slope.associated ? 'associated' : 'none');
  add('bond', slope.reducesBond ? 'reduced' : 'not reduced');
  return entries;
}

/** How a case differs from another: `Clay cohesion 5 kPa; with water table`. */
export function differences(slope: Slope, reference: Slope): string {
  const [own, other] = [entriesOf(slope), entriesOf(reference)];
  if (slope.units !== reference.units) return `In ${own.get('units')?.text}`;
  const lacking = (from: typeof own, against: typeof own): string[] => {
    const names = [...from.keys()].filter((name) => !against.has(name));
    return names.filter((name) => !names.some((owner) => name.startsWith(`${owner} `)));
  };
  const changed = [...own].flatMap(([name, { text, isLine }]) =>
    (other.get(name)?.text ?? text) === text ? [] : isLine ? `${name} moved` : `${name} ${text}`,
  );
  // Where boundaries cross, the order of the layers decides which is there.
  const order = ({ soils }: Slope): string[] =>
    soils.map(({ name }) => name).filter((name) => own.has(name) && other.has(name));
  if (order(slope).some((name, k) => name !== order(reference)[k])) changed.push('layers in another order');
  const [added, removed] = [lacking(own, other), lacking(other, own)];
  const list = [
    ...(added.length ? [`with ${added.join(', ')}`] : []),
    ...(removed.length ? [`without ${removed.join(', ')}`] : []),
    ...changed,
  ].join('; ');
  return list ? sentenceCase(list) : 'The same inputs';
}
