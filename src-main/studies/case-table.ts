import { CsvError, parse } from 'csv-parse/sync';
import type { FishValue } from '../../src-engine/fish/host';
import { ScarpError, wholeLine } from '../../src-engine/text/errors';
import { counted } from '../../src-engine/text/numbers';
import { plainPunctuation } from '../../src-engine/text/punctuation';
import { isName } from '../../src-engine/fish/parsing/lexer';
import { parseNumeral } from '../library/values';
import { type CaseSet, checkCaseCount, fromColumns } from './cases';

interface Row {
  readonly cells: string[];
  readonly line: number;
}

type Fail = (message: string, line: number, cell?: string) => never;

const DECIMAL_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
/** `1,500` and `1.500`: one and a half in some countries, and fifteen hundred in others. */
const MAYBE_THOUSANDS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** `1 500`, `1,234.5`, `12%`, `10 kPa`, `#DIV/0!`: what a spreadsheet shows for a number, and never meant as text. */
const FORMATTED_NUMBER = /^[+-]?[.,]?\d[\d.,' ]*(e[+-]?\d+)?( ?[%°]| \p{L}.*)?$|^#[A-Z/0]+[!?]?$|^=/iu;

const isLabel = (heading: string): boolean => heading.startsWith('#') || /^(case|)$/i.test(heading);

function splitRows(lines: readonly string[], fail: Fail): { rows: Row[]; delimiter: string } {
  const first = lines.findIndex((line) => /[^\s,;]/.test(line));
  // Excel obeys a first line such as `sep=;`.
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[first] ?? '')?.[1];
  const heading = (lines[first] ?? '').replace(/"[^"]*"/g, 'x').trim();
  const marks = heading.startsWith('#') ? ['\t', ';', ',', '|'] : ['\t', ';', ',', '|', ' '];
  // A table of one column has no delimiter, and a comma in it is a decimal one.
  const delimiter = declared ?? marks.find((mark) => heading.includes(mark)) ?? '\t';
  const body = lines.map((line, k) => (declared && k === first ? '' : line));
  const text = (delimiter === ' ' ? body.map((line) => line.trim().replace(/\s+/g, ' ')) : body).join('\n');
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      ...{ delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: true, trim: delimiter !== ' ' },
      on_record(record: string[], { lines: last }) {
        const cells = record.map((cell) => cell.trim());
        if (cells.some(Boolean)) rows.push({ cells, line });
        line = last + 1;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    fail('the quotation marks in this row do not pair up', line);
  }
  return { rows, delimiter };
}

/** The table's numbers all have one decimal mark. */
function usesDecimalCommas(rows: readonly Row[], columns: number[], delimiter: string, fail: Fail): boolean {
  const cells = rows.flatMap(({ cells, line }) => columns.map((k) => ({ text: plainPunctuation(cells[k]), line })));
  const commas = cells.filter(({ text }) => DECIMAL_COMMA.test(text));
  const points = cells.filter(({ text }) => text.includes('.') && parseNumeral(text));
  const [point] = points;
  if (point && commas.length > 0) {
    const message = `'${point.text}' has a point, but '${commas[0].text}' on line ${commas[0].line} has a comma`;
    fail(`${message}: use one decimal mark, and no thousands separators`, point.line, point.text);
  }
  // Semicolons go with decimal commas, so there it is a point that needs a second look.
  const unexpected = delimiter === ';' ? points : commas;
  if (unexpected.length > 0 && unexpected.every(({ text }) => MAYBE_THOUSANDS.test(text))) {
    const [{ text, line }] = unexpected;
    const readings = `${text.replace(',', '.')} or ${text.replace(/[.,]/, '')}`;
    fail(`'${text}' could be ${readings}: add a fourth decimal, or drop the thousands separator`, line, text);
  }
  return commas.length > 0;
}

function readColumn(rows: readonly Row[], column: number, name: string, commas: boolean, fail: Fail): FishValue[] {
  const numbers = rows.map(({ cells }) => {
    const text = plainPunctuation(cells[column]).trim();
    return parseNumeral(commas ? text.replace(',', '.') : text);
  });
  const hasNumbers = numbers.some(Boolean);
  return rows.map(({ cells, line }, k) => {
    const [text, number] = [cells[column], numbers[k]];
    if (text === '') fail(`this row has no value for '${name}'`, line);
    if (number) return Number.isFinite(number.value) ? number : fail(`'${text}' is too large`, line, text);
    if (/^'.*'$/s.test(text)) return { type: 'string', value: text.slice(1, -1) };
    if (hasNumbers || FORMATTED_NUMBER.test(plainPunctuation(text))) {
      fail(`'${text}', for '${name}', is not a plain number. If it is text, put it in single quotes`, line, text);
    }
    return { type: 'string', value: text };
  });
}

/**
 * A table with a row of FISH names and then a row for each case, as a spreadsheet of any country saves it.
 * A column headed `case`, or with a heading that starts with `#`, or with none, only labels its rows.
 */
export function parseCaseTable(lines: readonly string[], file: string): CaseSet {
  const fail: Fail = (message, line, cell) => {
    const source = { file, line, text: lines[line - 1] ?? '' };
    const at = cell ? source.text.indexOf(cell) : -1;
    throw new ScarpError(
      message,
      cell && at >= 0 ? { ...source, column: at + 1, length: cell.length } : wholeLine(source),
    );
  };
  const { rows: all, delimiter } = splitRows(lines, fail);
  const [head, ...rows] = all;
  if (!head) throw new ScarpError(`'${file}' is empty: it needs a row of FISH names, and a row for each case`);
  const headings = head.cells.map((cell) => plainPunctuation(cell).trim());
  // Only the first column may go without a heading, as the row numbers of pandas and R do.
  while (headings.at(-1) === '') headings.pop();
  const columns = headings.flatMap((heading, k) => (isLabel(heading) && (heading || k === 0) ? [] : [k]));
  const labels = headings.flatMap((_, k) => (columns.includes(k) ? [] : [k]));
  const inputs = columns.map((k) => headings[k].toLowerCase());
  inputs.forEach((name, k) => {
    const heading = headings[columns[k]];
    if (name === '') fail(`column ${columns[k] + 1} has no heading`, head.line);
    if (parseNumeral(name)) fail('the first row must name the FISH variable of each column', head.line, heading);
    if (!isName(name)) {
      fail(`'${heading}' is not a FISH name. Start a heading with # if its column is only a note`, head.line, heading);
    }
    if (inputs.indexOf(name) < k) fail(`two columns are headed '${name}'`, head.line);
  });
  if (inputs.length === 0) fail('no column is headed by the name of a FISH variable', head.line);
  if (rows.length === 0) fail('the table has headings, but no cases', head.line);
  checkCaseCount(rows.length);
  for (const { cells, line } of rows) {
    if (cells.slice(headings.length).some(Boolean)) {
      fail(
        `this row has ${counted(cells.length, 'value')}, but the table has ${counted(headings.length, 'column')}`,
        line,
      );
    }
    while (cells.length < headings.length) cells.push('');
  }
  const commas = usesDecimalCommas(rows, columns, delimiter, fail);
  const values = columns.map((column, k) => readColumn(rows, column, inputs[k], commas, fail));
  return {
    inputs,
    labels: labels.map((k) => headings[k].replace(/^#\s*/, '').replace(/^(case|)$/i, 'label')),
    cases: fromColumns(inputs, values, rows.length).cases.map((each, row) => ({
      ...each,
      labels: labels.map((k) => rows[row].cells[k]),
    })),
  };
}
