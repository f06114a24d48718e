import { SHARP_COSINE } from '../../interfaces/outline';
import { withUnit } from '../../model/units';
import type { Unit } from '../../model/variable';
import type { Ink, Label, Swatch } from '../figure';
import { EMPTY_BOX, enclose, PathBuilder } from '../geometry/paths';
import type { Scene } from '../item';
import { numeral, rangeFacts } from '../numerals';
import type { Switches } from '../request';
import { distanceTo } from '../../structures/props';
import type { Point } from '../../structures/state';

/** A straight piece of a member or an interface, with a value at each end. */
export interface Piece {
  readonly ends: readonly Point[];
  readonly values: readonly number[];
  /** What it is part of, as the legend says it: `Cable 2`. Pieces of one run follow each other. */
  readonly run: string;
}

export interface Diagram {
  readonly title: string;
  readonly unit?: Unit;
  /** What a positive and a negative value mean. */
  readonly signs: readonly [string, string];
  /** 1 draws positive values to the left of a piece's direction, -1 to its right. */
  readonly side: number;
  /** What that side means, unless the diagram is turned over. */
  readonly drawn?: string;
}

/** The longest ordinate, as a part of the size of the largest run. */
const HEIGHT = 0.14;
const MOST_RUNS_LISTED = 8;
const INKS = [
  { fill: 'lblue', line: 'blue' },
  { fill: 'lred', line: 'red' },
];

interface Extreme {
  readonly value: number;
  readonly run: string;
  /** Where its label may go: beyond the ordinate, or across the member from it. */
  readonly places: readonly Point[];
}

/** A label that is nearer to another member than to its own would be read as the other's. */
function labelOf({ value, run, places }: Extreme, pieces: readonly Piece[]): Label {
  const isClear = (place: Point): boolean =>
    pieces.reduce((kept, next) => (distanceTo(next.ends, place) < distanceTo(kept.ends, place) ? next : kept)).run ===
    run;
  const [x, y] = places.find(isClear) ?? places[0];
  return { x, y, text: numeral(value, 3) };
}

function sizeOf(pieces: readonly Piece[]): number {
  const { xMin, xMax, yMin, yMax } = enclose(
    EMPTY_BOX,
    pieces.flatMap(({ ends }) => ends.flat()),
  );
  return Math.hypot(xMax - xMin, yMax - yMin);
}

/** A piece with the direction of the ordinate at each end. */
interface Strip extends Piece {
  readonly normals: readonly Point[];
}

/** Where pieces meet at a gentle bend they share an ordinate, so that a curved member has a smooth diagram. */
function mitred(pieces: readonly Piece[]): Strip[] {
  const own = pieces.map(({ ends: [a, b] }): Point => {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    return [(a[1] - b[1]) / length, (b[0] - a[0]) / length];
  });
  const sharers = [0, 1].map((end) => new Map(pieces.map(({ run, ends }, k) => [run + ends[1 - end].join(), own[k]])));
  return pieces.map((piece, k) => {
    const [x, y] = own[k];
    const normals = piece.ends.map((point, end): Point => {
      const [otherX, otherY] = sharers[end].get(piece.run + point.join()) ?? own[k];
      const length = Math.hypot(x + otherX, y + otherY);
      return x * otherX + y * otherY > SHARP_COSINE ? [(x + otherX) / length, (y + otherY) / length] : own[k];
    });
    return { ...piece, normals };
  });
}

/** A piece whose value changes sign is two. */
function splitAtZero(piece: Strip): Strip[] {
  const [[a, b], [first, second]] = [piece.ends, piece.values];
  if (first * second >= 0) return [piece];
  const t = first / (first - second);
  const zero: Point = [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])];
  return [
    { ...piece, ends: [a, zero], values: [first, 0] },
    { ...piece, ends: [zero, b], values: [0, second] },
  ];
}

/**
 * Draws values as ordinates across their members, with the extremes marked. The `max` switch is the value that is
 * drawn at full height, and a negative one turns the diagram over.
 */
export function drawDiagram(scene: Scene, diagram: Diagram, pieces: readonly Piece[], switches: Switches): void {
  const title = switches.alias ?? withUnit(scene.model, diagram.title, diagram.unit ?? '');
  const largest = pieces.reduce((most, { values }) => Math.max(most, ...values.map(Math.abs)), 0);
  if (largest === 0) return scene.explain({ title, note: 'Zero everywhere' });
  const runs = new Map<string, Piece[]>();
  for (const piece of pieces) if (!runs.get(piece.run)?.push(piece)) runs.set(piece.run, [piece]);
  const height = HEIGHT * [...runs.values()].reduce((most, run) => Math.max(most, sizeOf(run)), 0);
  const view = scene.viewSize || height / HEIGHT;
  const scale = (diagram.side * height) / (switches.max || largest);
  const shapes = INKS.map(() => ({
    fills: new PathBuilder(),
    outlines: new PathBuilder(),
    ordinates: new PathBuilder(),
    used: false,
  }));
  const extremes: Extreme[] = [];
  for (const { ends, values, normals, run } of mitred(pieces).flatMap(splitAtZero)) {
    const [a, b] = ends;
    const sum = values[0] + values[1];
    if (sum === 0) continue;
    const tip = (end: number, offset: number): Point => [
      ends[end][0] + offset * normals[end][0],
      ends[end][1] + offset * normals[end][1],
    ];
    const [c, d] = [tip(1, scale * values[1]), tip(0, scale * values[0])];
    const shape = shapes[sum > 0 ? 0 : 1];
    shape.used ||= Math.abs(sum) > 1e-6 * largest;
    // All rings run one way, or they would cancel where they overlap.
    shape.fills.path((scale * sum > 0 ? [a, b, c, d] : [d, c, b, a]).flat());
    shape.outlines.path([...d, ...c]);
    shape.ordinates.path([...a, ...d]).path([...b, ...c]);
    values.forEach((value, end) => {
      // A label is wider than it is high.
      const clearance = view * (0.02 + 0.035 * Math.abs(normals[end][0]));
      const beyond = clearance * Math.sign(scale * value);
      const extreme = { value, run, places: [tip(end, scale * value + beyond), tip(end, -beyond)] };
      if (!(value <= extremes[0]?.value)) extremes[0] = extreme;
      if (!(value >= extremes[1]?.value)) extremes[1] = extreme;
    });
  }
  const swatches: Swatch[] = [];
  shapes.forEach(({ fills, outlines, ordinates, used }, k) => {
    const line: Ink = switches.colour ?? INKS[k].line;
    scene.add({ kind: 'fill', ink: INKS[k].fill, paths: fills.build() });
    scene.add({ kind: 'line', ink: line, width: 0.4, paths: ordinates.build() });
    scene.add({ kind: 'line', ink: line, width: 1.1, paths: outlines.build() });
    if (used) swatches.push({ label: diagram.signs[k], ink: INKS[k].fill, sample: 'fill' });
  });
  const marked = extremes
    .filter(({ value }, k) => (k === 0 ? value : -value) > 0.05 * largest)
    .sort((p, q) => Math.abs(q.value) - Math.abs(p.value));
  scene.add({ kind: 'text', ink: 'text', style: 'pinned', labels: marked.map((extreme) => labelOf(extreme, pieces)) });
  const all = pieces.flatMap(({ values }) => values).sort((p, q) => p - q);
  const note = diagram.drawn && !((switches.max ?? 0) < 0) ? `Drawn ${diagram.drawn}` : undefined;
  scene.explain({ title, swatches, facts: rangeFacts(all[0], all[all.length - 1]), note });
  if (runs.size < 2 || runs.size > MOST_RUNS_LISTED) return;
  const peak = (run: Piece[]): number =>
    run.flatMap(({ values }) => values).reduce((p, q) => (Math.abs(q) > Math.abs(p) ? q : p));
  scene.explain({
    title: 'Largest in each',
    facts: [...runs].map(([name, run]) => [name, numeral(peak(run))] as const),
  });
}
