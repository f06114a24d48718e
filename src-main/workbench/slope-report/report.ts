// The slope builder's report: a comparison if there are several cases, then each case, then the method.
import { problemsOf } from '../../../src-engine/slope-builder/checks';
import { factorText } from '../../../src-engine/slope-builder/mechanism';
import { caseInk, comparisonFigure, slopeFigure, soilInk } from '../../../src-engine/slope-builder/picture';
import {
  inputsOf,
  LENGTH,
  moduliOf,
  REINFORCEMENT_QUANTITIES,
  type Slope,
  SOIL_QUANTITIES,
  STRESS,
  SURCHARGE_QUANTITIES,
  systemOf,
  unitOf,
  waterWeight,
  WEIGHT,
} from '../../../src-engine/slope-builder/slope';
import {
  differences,
  headingsOf,
  lengthText,
  pointsText,
  seismicText,
  valuesOf,
} from '../../../src-engine/slope-builder/tables';
import { REPORT_THEME } from '../../../src-engine/plot/theme';
import { ScarpError } from '../../../src-engine/text/errors';
import { counted, toDigits } from '../../../src-engine/text/numbers';
import { VERSION } from '../../../src-engine/text/version';
import type { SlopeResult, Study } from '../../contract/slope';
import { registerFonts } from '../../pictures/fonts';
import { Pages } from './pages';

type Solved = SlopeResult & { readonly slope: Slope };

const CAUTION = '#935f00';
const METHOD = [
  'The factor of safety is the number by which cohesion and the tangent of the friction angle must be divided to bring ' +
    'the slope to failure. It is found by explicit finite differences in plane strain, with Mohr-Coulomb soils and a ' +
    'tension cut-off that is not reduced. The base is fixed, and the sides can move only vertically.',
  'No shape of failure surface is assumed: the one drawn is the edge of the ground that moves at failure. Pore ' +
    'pressures are hydrostatic under the water table, and water above the ground presses on it.',
];

function writeComparison(pages: Pages, cases: readonly Solved[]): void {
  pages.title('Comparison of cases');
  pages.table({
    headings: ['Case', 'Factor of safety', `Differences from ${cases[0].slope.name}`],
    widths: [3, -2.2, 5.5],
    inks: cases.map((_, k) => caseInk(k)),
    rows: cases.map(({ slope, mechanism, doubts }, k) => [
      slope.name,
      `${doubts.length ? '(see its notes) ' : ''}${factorText(mechanism)}`,
      k ? differences(slope, cases[0].slope) : '–',
    ]),
  });
  pages.heading('Failure surfaces');
  const figure = comparisonFigure(cases);
  if (figure) pages.figure({ ...figure, title: '' });
}

function writeSupport(pages: Pages, slope: Slope): void {
  if (slope.surcharges.length > 0) {
    pages.heading('Surcharges');
    pages.table({
      headings: ['No.', ...headingsOf(slope, SURCHARGE_QUANTITIES)],
      widths: [1, -2, -2, -2],
      rows: slope.surcharges.map((surcharge, k) => [`${k + 1}`, ...valuesOf(surcharge, SURCHARGE_QUANTITIES)]),
    });
  }
  if (slope.reinforcement.length === 0) return;
  pages.heading('Reinforcement');
  pages.table({
    headings: ['No.', ...headingsOf(slope, REINFORCEMENT_QUANTITIES), 'Runs', 'Plate'],
    widths: [0.6, -1.2, -1.2, -1, -0.8, -1, -1.1, -1, -1.1, -0.9, -0.8],
    rows: slope.reinforcement.map((member, k) => [
      ...[`${k + 1}`, ...valuesOf(member, REINFORCEMENT_QUANTITIES)],
      ...[member.towards, member.plate ? 'yes' : 'no'],
    ]),
  });
}

function writeCase(pages: Pages, { slope, mechanism, zones, zoneSize, doubts }: Solved): void {
  const [length, stress] = [unitOf(slope, LENGTH), unitOf(slope, STRESS)];
  const { bulk, shear } = moduliOf(slope);
  const { slip, area } = mechanism;
  pages.title(slope.name, `Factor of safety ${factorText(mechanism)}`);
  pages.figure({ ...slopeFigure(slope, { mechanism }), title: '' });
  for (const doubt of [...doubts, ...problemsOf(slope).map(({ message }) => message)])
    pages.paragraph(`Note: ${doubt}.`, CAUTION);

  pages.heading('Soils');
  pages.table({
    headings: ['Layer', ...headingsOf(slope, SOIL_QUANTITIES)],
    widths: [2.2, -1.1, -1.3, -0.9, -1.08, -1.3],
    inks: slope.soils.map((_, k) => soilInk(k)),
    rows: slope.soils.map((soil) => [soil.name, ...valuesOf(soil, SOIL_QUANTITIES)]),
  });
  pages.heading(`Geometry (x, y in ${length})`);
  pages.table({
    widths: [1, 3],
    rows: [
      ['Ground surface', pointsText(slope.surface)],
      ...slope.soils.slice(1).map(({ name, top }) => [`Top of ${name}`, pointsText(top)]),
      ['Water table', pointsText(slope.water) || 'none'],
      ['Base', `y = ${lengthText(slope.base)}`],
    ],
  });
  writeSupport(pages, slope);

  const ends = [0, slip.length - 2].map((k) => `(${slip[k]?.toFixed(1)}, ${slip[k + 1]?.toFixed(1)})`);
  const constants = [
    `gravity ${systemOf(slope).gravity} ${length}/s²`,
    ...(slope.water.length ? [`water ${waterWeight(slope)} ${unitOf(slope, WEIGHT)}`] : []),
    `bulk modulus ${bulk} ${stress}, shear modulus ${shear} ${stress}`,
  ];
  const bond = `; the reinforcement's bond is ${slope.reducesBond ? '' : 'not '}reduced, and its capacity is not`;
  pages.heading('Analysis');
  pages.table({
    widths: [1, 3],
    rows: [
      ...(slip.length ? [['Slide', `from ${ends.join(' to ')}, with an area of ${toDigits(area, 2)} ${length}²`]] : []),
      ['Pseudo-static load', seismicText(slope)],
      ['Mesh', `${slope.density}: ${counted(zones, 'zone')}, ${toDigits(zoneSize, 2)} ${length} across at the slope`],
      ['Strength', (slope.associated ? 'associated flow' : 'no dilation') + (slope.reinforcement.length ? bond : '')],
      ['Constants', constants.join(', ')],
    ],
  });
}

/** A case whose inputs have changed since it was solved is named, but no result is given for it. */
export function slopeReport({ cases, results, project, author }: Study, resources: string, date: Date): Uint8Array {
  const solved = cases.flatMap((slope): Solved[] => {
    const result = results.find(({ inputs }) => inputs === inputsOf(slope));
    return result ? [{ ...result, slope }] : [];
  });
  if (solved.length === 0) throw new ScarpError('there is nothing to report until a case has been solved');
  registerFonts(resources);
  const pages = new Pages();
  const unsolved = cases.filter((one) => !solved.some(({ slope }) => slope === one)).map(({ name }) => name);
  const writeMethod = (): void => {
    pages.heading('Method');
    for (const paragraph of METHOD) pages.paragraph(paragraph, REPORT_THEME.muted);
    if (unsolved.length > 0) pages.paragraph(`Not solved, and left out: ${unsolved.join(', ')}.`, CAUTION);
  };
  if (solved.length > 1) writeComparison(pages, solved);
  else writeCase(pages, solved[0]);
  writeMethod();
  for (const one of solved.length > 1 ? solved : []) {
    pages.newPage();
    writeCase(pages, one);
  }
  const title = `Slope stability: ${project}`;
  const day = date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year: 'numeric' });
  return pages.encode(title, [title, [author.trim(), day].filter(Boolean).join(', ')], `Scarp ${VERSION}`);
}
