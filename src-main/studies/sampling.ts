import { createHash } from 'node:crypto';
import { range, shuffler, sort, sum, transpose } from 'd3-array';
import jStat from 'jstat';
import type { FishValue } from '../../src-engine/fish/host';
import { ScarpError } from '../../src-engine/text/errors';
import { type CaseSet, checkCaseCount, fromColumns } from './cases';
import { normalScore, parseDistribution } from './distributions';
import type { StudyOptions } from './types';
import { toDigits } from '../../src-engine/text/numbers';

/** Few enough for a table to be read, and for the last bit of a logarithm not to matter from one computer to another. */
const DIGITS = 9;

/** Uniform numbers between 0 and 1, exclusive, which depend on nothing but the seed and the name. */
function randomStream(seed: number, name: string): () => number {
  let count = 0;
  return () => (createHash('sha256').update(`${seed} ${name} ${count++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
}

/** Undefined unless the matrix is positive definite. */
function lowerFactor(matrix: number[][]): number[][] | undefined {
  const lower = jStat.cholesky(matrix);
  return lower.every((row, k) => row[k] > 1e-6) ? lower : undefined;
}

function wantedFactor(names: readonly string[], pairs: NonNullable<StudyOptions['correlate']>): number[][] {
  const matrix = names.map((_, i) => names.map((_, j) => Number(i === j)));
  for (const [first, second, correlation] of pairs) {
    const [i, j] = [first, second].map((name) => names.indexOf(name.toLowerCase()));
    if (i < 0 || j < 0) throw new ScarpError(`'${i < 0 ? first : second}' has no distribution to be correlated`);
    if (matrix[i][j] !== 0) throw new ScarpError(`the correlation of '${first}' and '${second}' is already set`);
    if (!(Math.abs(correlation) < 1)) throw new ScarpError('a correlation must lie between -1 and 1');
    matrix[i][j] = matrix[j][i] = correlation;
  }
  const factor = lowerFactor(matrix);
  if (!factor) throw new ScarpError('these correlations contradict one another');
  return factor;
}

/**
 * Mixes columns of shuffled normal scores so that they have the wanted correlations, and none by chance: the standard
 * method of Iman and Conover (1982). Too few samples to measure the chance correlations keep them.
 */
function correlated(scores: number[][], wanted: number[][]): number[][] {
  const enough = scores[0].length > 2 * scores.length;
  const chance = enough && lowerFactor(scores.map((a) => scores.map((b) => jStat.corrcoeff(a, b))));
  const rows = transpose(scores).map((row) => (chance ? jStat.triaLowSolve(chance, row) : row));
  return wanted.map((weights) => rows.map((row) => sum(weights, (weight, k) => weight * row[k])));
}

/** A Latin hypercube: each variable has one sample in each of `samples` slices of equal probability. */
export function sample({ vary = {}, correlate = [], samples = 100, seed = 1 }: Partial<StudyOptions>): CaseSet {
  if (!Number.isInteger(samples) || samples < 2) throw new ScarpError('the number of samples must be 2 or more');
  if (!Number.isSafeInteger(seed)) throw new ScarpError('the seed must be a whole number');
  checkCaseCount(samples);
  // In the alphabet's order, so that the order of the options does not change the samples.
  const given = Object.entries(vary).map(([name, text]) => ({
    name: name.toLowerCase(),
    quantile: parseDistribution(name, text),
  }));
  const variables = sort(given, ({ name }) => name);
  const names = variables.map(({ name }) => name);
  const streams = names.map((name) => randomStream(seed, name));
  const scores = range(samples).map((k) => normalScore((k + 1) / (samples + 1)));
  const shuffled = streams.map((random) => shuffler(random)([...scores]));
  const columns = correlated(shuffled, wantedFactor(names, correlate)).map((column, k) => {
    const values: FishValue[] = Array.from({ length: samples });
    sort(range(samples), (row) => column[row]).forEach((row, slice) => {
      const value = variables[k].quantile((slice + streams[k]()) / samples);
      if (!Number.isFinite(value)) throw new ScarpError(`the values of '${names[k]}' are too large`);
      values[row] = { type: 'float', value: toDigits(value, DIGITS) };
    });
    return values;
  });
  const inOrderGiven = given.map((variable) => columns[variables.indexOf(variable)]);
  return fromColumns(
    given.map(({ name }) => name),
    inOrderGiven,
    samples,
  );
}
