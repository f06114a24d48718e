// The rectangular grid that is then fitted to a slope: square zones at the slope, and larger ones far from it.
import { heightAt, nearestOnLine, type Section, segmentsOf } from './section';
import { type Slope, tipOf } from './slope';
import { toDigits } from '../text/numbers';

/** A run of columns or rows. Each zone is `ratio` times the size of the one before. */
export interface Band {
  readonly from: number;
  readonly to: number;
  readonly zones: number;
  readonly ratio: number;
}

export interface Lattice {
  /** The side of a zone at the slope. */
  readonly size: number;
  readonly columns: readonly Band[];
  readonly rows: readonly Band[];
}

const GROWTH = 1.1;
/** Longer zones than this, against their width, are too stiff in a shear band. */
const LARGEST = 3.5;
/** In zones: levels that are nearer each other than this do not each get a row of gridpoints. */
const THINNEST = 0.3;
const MOST_LEVELS = 24;

/** Rounds to a decimal place that is small beside `size`. */
export const tidy = (value: number, size: number): number =>
  Number(value.toFixed(Math.min(20, Math.max(0, Math.ceil(-Math.log10(size)) + 1))));

const even = (from: number, to: number, size: number): Band => ({
  ...{ from, to, ratio: 1 },
  zones: Math.max(1, Math.round((to - from) / size)),
});

/** Zones that grow from `size` at one end. There are none if the band has no length. */
function graded(from: number, to: number, size: number, growsForwards: boolean): Band[] {
  if (to <= from) return [];
  const length = (to - from) / size;
  const largest = Math.min(LARGEST, 1 + (GROWTH - 1) * length);
  const ratio = 1 + (largest - 1) / length;
  const zones = Math.max(1, Math.round(Math.log(largest) / Math.log(ratio)));
  return [{ from, to, zones, ratio: toDigits(growsForwards ? ratio : 1 / ratio, 5) }];
}

/** The part of the section in which a slide is likely: beside and under the slopes, loads and reinforcement. */
function focusOf(slope: Slope, section: Section): { left: number; right: number; bottom: number } {
  const { surface, toe, crest, base } = section;
  const faces = segmentsOf(surface).filter(([a, b]) => Math.abs(b[1] - a[1]) > 0.03 * (b[0] - a[0]));
  const xs = [
    ...[...faces.flat(), ...slope.reinforcement.map((member) => tipOf(member))].map(([x]) => x),
    ...slope.surcharges.flatMap(({ from, to }) => (to - from < crest - base ? [from, to] : [])),
  ];
  if (faces.length === 0) return { left: section.left, right: section.right, bottom: base };
  const height = Math.max(crest - toe, 0.1 * (crest - base));
  const margin = (x: number): number => height * (0.5 + (0.5 * (heightAt(surface, x) - toe)) / height);
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const hair = section.tolerance;
  return { left: first - margin(first - hair), right: last + margin(last + hair), bottom: toe - 0.5 * height };
}

/** The levels of benches and of level boundaries, the longest first; then those at which layers meet a steep face. */
function levelsOf(section: Section): number[] {
  const lines = section.tops.flatMap((_, soil) => (soil ? section.contacts(soil) : [section.surface]));
  const level = lines.flatMap(segmentsOf).filter(([a, b]) => Math.abs(a[1] - b[1]) <= section.tolerance);
  level.sort(([a, b], [c, d]) => d[0] - c[0] - (b[0] - a[0]));
  const faces = segmentsOf(section.surface).filter(([a, b]) => Math.abs(b[1] - a[1]) > b[0] - a[0]);
  const outcrops = lines
    .slice(1)
    .flatMap((line) => [line[0], line[line.length - 1]])
    .filter((end) => faces.some((face) => nearestOnLine(face, end).gap < 10 * section.tolerance));
  const hair = 100 * section.tolerance;
  return [...level.map(([[, y]]) => toDigits(y, 12)), ...outcrops.map(([, y]) => tidy(y, hair))];
}

function rowsOf({ base, crest }: Section, levels: readonly number[], bottom: number, size: number): Band[] {
  const breaks = [base];
  const add = (y: number, gap: number): void => {
    if (breaks.length < MOST_LEVELS && breaks.every((other) => Math.abs(other - y) >= gap * size)) breaks.push(y);
  };
  for (const y of levels) add(y, THINNEST);
  add(crest, 1);
  if (bottom > base + 3 * size) add(tidy(bottom, size), 2);
  breaks.sort((a, b) => a - b);
  // Rows to spare above the crest keep the surface clear of the grid's own boundary.
  breaks.push(tidy(crest + 2 * size, size));
  const isDeep = (y: number): boolean => y <= bottom + 2 * size;
  let deepSize = size;
  return breaks
    .slice(1)
    .map((to, k) => [breaks[k], to])
    .reverse()
    .flatMap(([from, to]) => {
      if (!isDeep(to) || to - from < 3 * size) return even(from, to, size);
      if (deepSize > size) return even(from, to, deepSize);
      deepSize = size * Math.min(LARGEST, 1 + ((GROWTH - 1) * (to - from)) / size);
      return graded(from, to, size, false);
    })
    .reverse();
}

function middlesOf(bands: readonly Band[]): number[] {
  return bands.flatMap(({ from, to, zones, ratio }) =>
    Array.from({ length: zones }, (_, k) => {
      const fraction = ratio === 1 ? (k + 0.5) / zones : (ratio ** (k + 0.5) - 1) / (ratio ** zones - 1);
      return from + fraction * (to - from);
    }),
  );
}

/** A lattice with about this many zones in the ground. */
export function latticeOf(slope: Slope, section: Section, zones: number): Lattice {
  const [focus, levels] = [focusOf(slope, section), levelsOf(section)];
  const latticeWith = (size: number): Lattice => {
    const left = focus.left > section.left + 4 * size ? tidy(focus.left, size) : section.left;
    const right = focus.right < section.right - 4 * size ? tidy(focus.right, size) : section.right;
    const columns = [
      ...graded(section.left, left, size, false),
      even(left, right, size),
      ...graded(right, section.right, size, true),
    ];
    return { size, columns, rows: rowsOf(section, levels, focus.bottom, size) };
  };
  let lattice = latticeWith(Math.sqrt(((section.right - section.left) * (section.crest - section.base)) / zones));
  for (let pass = 0; pass < 4; pass++) {
    const ys = middlesOf(lattice.rows);
    const heights = middlesOf(lattice.columns).map((x) => heightAt(section.surface, x));
    const count = heights.reduce((sum, height) => sum + ys.filter((y) => y < height).length, 0);
    lattice = latticeWith(toDigits(lattice.size * Math.sqrt(Math.max(0.25, count / zones)), 3));
  }
  return lattice;
}
