import type { Grid } from '../model/grid';
import { type Vertex } from './slope';
import { toDigits } from '../text/numbers';

const PAIRS_IN_A_LINE = 8;

/** A value that was calculated, to more digits than it was measured. */
export const figure = (value: number): number => toDigits(value, 6);

export const indices = (grid: Grid, cell: number): string => `${grid.i(cell)},${grid.j(cell)}`;

export function tableLines(id: number, points: readonly Vertex[]): string[] {
  return Array.from({ length: Math.ceil(points.length / PAIRS_IN_A_LINE) }, (_, line) => {
    const pairs = points.slice(line * PAIRS_IN_A_LINE, (line + 1) * PAIRS_IN_A_LINE);
    return `table ${id} ${pairs.map((pair) => pair.join(',')).join(' ')}`;
  });
}
