// What the Studies view needs to know of a data file before it has run.
import path from 'node:path';
import type { FileSystem } from '../../src-engine/commands/platform';
import { parseNumber } from '../../src-engine/text/numbers';
import type { StudyVariable } from '../contract/studies';
import { readLines } from '../platform/read-lines';
import { NAME_CHARACTERS } from '../../src-engine/text/names';

const BETWEEN_NAMES = new RegExp(`[^${NAME_CHARACTERS}]+`, 'u');
const SETTINGS = new RegExp(String.raw`(?<![\p{L}\d_])([\p{L}_][${NAME_CHARACTERS}]*)[ \t=]+([-+.\d][^\s,]*)`, 'gu');

const CALL = /^\s*ca?l{0,2}\s+(?:'([^']+)'|"([^"]+)"|([^\s;]+))/i;

/** The lines of a data file, and then of the files that it calls by name. */
export function linesWithCalled(files: FileSystem, file: string): string[] {
  const found = new Set([file]);
  const texts: string[][] = [];
  for (const each of found) {
    const lines = readLines(files, each);
    texts.push(lines);
    for (const name of lines.flatMap((line) => CALL.exec(line)?.slice(1).find(Boolean) ?? [])) {
      const places = [file, each].flatMap((caller) =>
        ['', '.dat', '.fis'].flatMap((extension) => files.find(name + extension, path.dirname(caller)) ?? []),
      );
      if (places.length > 0) found.add(places[0]);
    }
  }
  return texts.flat();
}

/** The numbers that SET gives to names which the file uses again: `gravity` is set, but not used. */
export function variablesOf(lines: readonly string[]): StudyVariable[] {
  const code = lines.map((line) => line.replace(/;.*/, '').toLowerCase());
  const isSet = (line: string): boolean => /^\s*set\s/.test(line);
  const used = new Set(code.flatMap((line) => (isSet(line) ? [] : line.split(BETWEEN_NAMES))));
  const found = new Map<string, number>();
  for (const [, name, text] of code.filter(isSet).join('\n').matchAll(SETTINGS)) {
    const value = parseNumber(text);
    if (value !== undefined && used.has(name) && !found.has(name)) found.set(name, value);
  }
  return [...found].map(([name, value]) => ({ name, value }));
}
