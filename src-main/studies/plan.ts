import path from 'node:path';
import type { FileSystem } from '../../src-engine/commands/platform';
import type { FishValue } from '../../src-engine/fish/host';
import { ScarpError } from '../../src-engine/text/errors';
import { parseNumber } from '../../src-engine/text/numbers';
import { isName } from '../../src-engine/fish/parsing/lexer';
import { parseReading, toFishValues } from '../library/values';
import { requireFile } from '../platform/file-system';
import { startupFolders } from '../platform/places';
import { readLines } from '../platform/read-lines';
import { parseCaseTable } from './case-table';
import { type CaseSet, combine, fromAxis, fromRecords } from './cases';
import { MESSAGE_COLUMNS } from './report';
import { sample } from './sampling';
import type { FailureCondition, StudyOptions } from './types';

/** What every case of a study shares. Paths are absolute. */
export interface Setting {
  readonly file: string;
  /** Holds the journal, and a folder for each case that writes files. */
  readonly folder: string;
  /** Where `scarp run` would find FLAC.INI, if not beside the data file. */
  readonly startupFolder?: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly constants: Readonly<Record<string, FishValue>>;
  readonly timeout?: number;
  readonly discardFiles?: boolean;
  readonly allowExec?: boolean;
}

/** A study whose options have been checked and whose cases are listed. It is plain data. */
export interface Plan extends Setting, CaseSet {
  readonly out: string;
  readonly failure?: FailureCondition;
  /** If the study has samples: how many follow one another in the cases, and how many of the last inputs they set. */
  readonly sampling?: { readonly samples: number; readonly inputs: number };
}

const MOST_INPUTS = 200;
/** Longer than this, and a timer overflows. */
const LONGEST_TIMEOUT = 2_000_000;

function parseFailure(text: string): FailureCondition {
  const [, output, relation, number = ''] = /^([^<>]+)([<>]=?)(.+)$/.exec(text) ?? [];
  const limit = parseNumber(number.trim()) ?? NaN;
  if (!Number.isFinite(limit)) {
    throw new ScarpError(`failure must be a result, < or >, and a number, as in 'fos < 1', not '${text}'`);
  }
  return { output: parseReading(output).text, relation: relation as FailureCondition['relation'], limit };
}

function checkNames(variables: readonly string[], outputs: readonly string[]): void {
  if (variables.length > MOST_INPUTS) throw new ScarpError(`a study may set at most ${MOST_INPUTS} variables`);
  variables.forEach((name, k) => {
    if (!isName(name)) throw new ScarpError(`'${name}' is not a FISH name`);
    if (variables.indexOf(name) < k) throw new ScarpError(`'${name}' is given values twice`);
    if (outputs.includes(name)) throw new ScarpError(`'${name}' is both given a value and collected`);
  });
  if (outputs.length === 0) throw new ScarpError('the study collects nothing: name at least one result');
}

function findStartupFolder(file: string, files: FileSystem, base: string): string | undefined {
  const hasStartupFile = (folder: string): boolean => files.find('flac.ini', folder) !== undefined;
  const found = hasStartupFile(path.dirname(file)) ? undefined : startupFolders(base).find(hasStartupFile);
  return found && path.resolve(base, found);
}

/** Relative names start at `base`. Nothing is written. */
export function planStudy(options: StudyOptions, files: FileSystem, base: string): Plan {
  const { cases, grid = {}, vary = {}, timeout, discardFiles, allowExec } = options;
  const file = requireFile(files, options.file, base, '.dat');
  const table = typeof cases === 'string' ? requireFile(files, cases, base, '.csv') : undefined;
  const out = files.target(options.out, base);
  if (out === table || !/\.csv$/i.test(out)) {
    throw new ScarpError(`the results need a .csv file of their own, not '${options.out}'`);
  }
  if (timeout !== undefined && !(timeout > 0 && timeout <= LONGEST_TIMEOUT)) {
    throw new ScarpError(`the time limit must be above 0 and at most ${LONGEST_TIMEOUT} seconds`);
  }

  const samples = Object.keys(vary).length > 0 ? sample(options) : undefined;
  if (!samples && (options.samples !== undefined || options.seed !== undefined || options.correlate?.length)) {
    throw new ScarpError('there is nothing to sample: no variable has a distribution');
  }
  const sets = [
    table
      ? parseCaseTable(readLines(files, table), files.display(table))
      : typeof cases === 'object' && fromRecords(cases),
    ...Object.entries(grid).map(([name, values]) => fromAxis(name, values)),
    samples,
  ].flatMap((set) => set || []);
  if (sets.length === 0) throw new ScarpError('the study has no cases: give a table, a grid or distributions');
  const combined = combine(sets);
  const inputs = combined.inputs.map((name) => name.toLowerCase());

  const collected = options.collect.map((text) => parseReading(text).text);
  const condition = options.failure ?? (samples && collected.includes('fos') ? 'fos < 1' : undefined);
  const failure = condition === undefined ? undefined : parseFailure(condition);
  const outputs = [...new Set([...collected, ...(failure ? [failure.output] : [])])];
  const constants = toFishValues(options.set);
  checkNames([...inputs, ...Object.keys(constants)], outputs);
  // A program that reads the table by its headings would get the wrong one of the two.
  const clash = [...inputs, ...outputs].find((name) => MESSAGE_COLUMNS.includes(name));
  if (clash) throw new ScarpError(`the table of results has its own column '${clash}': use another FISH name`);
  return {
    ...{ ...combined, inputs, outputs, constants, failure, file, out, timeout, discardFiles, allowExec },
    startupFolder: findStartupFolder(file, files, base),
    folder: path.join(path.dirname(out), `${path.parse(out).name}.study`),
    sampling: samples && { samples: samples.cases.length, inputs: samples.inputs.length },
  };
}
