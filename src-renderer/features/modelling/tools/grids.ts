// The commands that make each kind of grid. Zones start elastic, so that they can be seen and shaped.
import type { Point } from '../forms/form';
import { spellPoint } from './spelling';
import { toDigits } from '../../../../src-engine/text/numbers';

type Span = readonly [first: number, last: number];

const start = (izones: number, jzones: number): string[] => [`grid ${izones},${jzones}`, 'model elastic'];
const count = (length: number, size: number): number => Math.max(1, Math.round(length / size));

/** The corners go clockwise. */
function block(corners: readonly Point[], i?: Span, j?: Span, ratio: Point = [1, 1]): string {
  const graded = ratio.some((value) => value !== 1) ? ` ratio ${spellPoint(ratio)}` : '';
  return `gen ${corners.map(spellPoint).join(' ')}${graded}${i ? ` i=${i}` : ''}${j ? ` j=${j}` : ''}`;
}

// prettier-ignore
const rectangle = ([left, right]: Span, [bottom, top]: Span): Point[] =>
  [[left, bottom], [left, top], [right, top], [right, bottom]];

export function blockGrid(x: Span, y: Span, izones: number, jzones: number): string[] {
  return [...start(izones, jzones), block(rectangle(x, y))];
}

interface Band {
  readonly along: Span;
  readonly gridpoints: Span;
  readonly ratio: number;
}

/** A core of equal zones, and on either side a geometric series that starts from about their size. */
function bands([low, high]: Span, core: Span, size: number, growth: number): Band[] {
  const graded = (length: number): number =>
    growth === 1
      ? count(length, size)
      : count(Math.log(1 + (length * (growth - 1)) / (size * growth)), Math.log(growth));
  const parts: [Span, number, number][] = [
    [[low, core[0]], graded(core[0] - low), toDigits(1 / growth, 6)],
    [core, count(core[1] - core[0], size), 1],
    [[core[1], high], graded(high - core[1]), growth],
  ];
  let next = 1;
  return parts
    .filter(([[from, to]]) => to > from)
    .map(([along, zones, ratio]) => ({ along, gridpoints: [next, (next += zones)], ratio }));
}

export function gradedGrid(x: Span, y: Span, coreX: Span, coreY: Span, size: number, growth: number): string[] {
  const [columns, rows] = [bands(x, coreX, size, growth), bands(y, coreY, size, growth)];
  const zones = (all: Band[]): number => all[all.length - 1].gridpoints[1] - 1;
  const blocks = rows.flatMap((row) =>
    columns.map(({ along, gridpoints, ratio }) =>
      block(rectangle(along, row.along), gridpoints, row.gridpoints, [ratio, row.ratio]),
    ),
  );
  return [...start(zones(columns), zones(rows)), ...blocks];
}

export interface Rings {
  readonly centre: Point;
  readonly inner: number;
  /** The outer radius, or half the side of the square. */
  readonly outer: number;
  readonly isSquare: boolean;
  readonly quarters: number;
  readonly zonesInQuarter: number;
}

/** i runs outwards and j counter-clockwise. Rings widen as fast as their sectors do, which keeps zones square. */
export function radialGrid({ centre, inner, outer, isSquare, quarters, zonesInQuarter }: Rings): string[] {
  const [sectors, turn] = [quarters * zonesInQuarter, Math.PI / 2 / zonesInQuarter];
  const rings = count(Math.log(outer / inner), turn);
  const ratio = toDigits((outer / inner) ** (1 / rings), 6);
  // A half lies to the right of a vertical axis.
  const first = quarters === 2 ? -Math.PI / 2 : 0;
  const ray = (k: number): Point[] => {
    const direction = [Math.cos(first + k * turn), Math.sin(first + k * turn)];
    const far = isSquare ? outer / Math.max(...direction.map(Math.abs)) : outer;
    const offset = (radius: number, axis: number): number =>
      Math.abs(direction[axis]) < 1e-12 ? 0 : toDigits(radius * direction[axis], 8);
    return [inner, far].map((radius) => [centre[0] + offset(radius, 0), centre[1] + offset(radius, 1)]);
  };
  const blocks = Array.from({ length: sectors }, (_, k) => {
    const [[a, d], [b, c]] = [ray(k), ray(k + 1)];
    return block([a, b, c, d], undefined, [k + 1, k + 2], [ratio, 1]);
  });
  const seam = `attach aside from 1,1 to ${rings + 1},1 bside from 1,${sectors + 1} to ${rings + 1},${sectors + 1}`;
  return [...start(rings, sectors), ...blocks, ...(quarters === 4 ? [seam] : [])];
}

export interface Slope {
  readonly height: number;
  readonly angle: number;
  /** The level ground before the toe and behind the crest, and the depth under the toe. */
  readonly front: number;
  readonly back: number;
  readonly depth: number;
  readonly size: number;
}

/** The toe is at the origin, and the ground rises to the right. */
export function slopeGrid({ height, angle, front, back, depth, size }: Slope): string[] {
  const run = angle === 90 ? 0 : toDigits(height / Math.tan((angle * Math.PI) / 180), 7);
  const [iToe, jToe] = [count(front, size) + 1, count(depth, size) + 1];
  const [iEnd, jTop] = [iToe + count(run / 2 + back, size), jToe + count(height, size)];
  const right = run + back;
  // prettier-ignore
  return [
    ...start(iEnd - 1, jTop - 1),
    block(rectangle([-front, 0], [-depth, 0]), [1, iToe], [1, jToe]),
    block(rectangle([0, right], [-depth, 0]), [iToe, iEnd], [1, jToe]),
    block([[-front, 0], [-front, height], [run, height], [0, 0]], [1, iToe], [jToe, jTop]),
    block([[0, 0], [run, height], [right, height], [right, 0]], [iToe, iEnd], [jToe, jTop]),
    `model null i=1,${iToe - 1} j=${jToe},${jTop - 1}`,
  ];
}
