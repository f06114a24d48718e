import type { Platform } from '../../commands/platform';
import { isUnsupported, unsupported } from '../../commands/grammar/unsupported';
import { promptedText, reportsError } from '../../formats/log-file';
import type { SourceLine } from '../../text/errors';
import { namesIn } from '../check/definitions';
import { Grammar } from '../check/grammar';
import { sandbox } from '../check/sandbox';
import { Session } from '../session';
import { type Statement, statementAt, statementsOf } from '../statements';
import type { CalledFile, Omission } from './stages';
import { NAME_PATTERN } from '../../text/names';

const SOUND_DEF = new RegExp(String.raw`^\s*def(i|in|ine)?\s+${NAME_PATTERN}\s*(;|$)`, 'iu');

export interface Recovered {
  readonly kept: SourceLine[];
  readonly omitted: Omission[];
}

function sort(into: Recovered, lines: readonly SourceLine[], reason: string | undefined): void {
  for (const line of lines) {
    if (reason === undefined) into.kept.push(line);
    else if (line.text.trim()) into.omitted.push({ ...line, reason });
  }
}

/** The commands of a log. They are those after a prompt, less any that failed or would be carried out twice. */
export function recoverFromLog(source: readonly SourceLine[], called: CalledFile): Recovered {
  const found: Recovered = { kept: [], omitted: [] };
  const entered: SourceLine[] = [];
  const failed = new Set<SourceLine | undefined>();
  for (const line of source) {
    const text = promptedText(line.text);
    if (text !== undefined) entered.push({ ...line, text });
    else if (reportsError(line)) failed.add(entered.at(-1));
  }
  let next = 0;
  for (const { command, tokens, lines } of statementsOf(entered)) {
    next += lines.length;
    let reason: string | undefined;
    if (lines.some((line) => failed.has(line))) reason = 'it ended in an error';
    else if (command === 'set' && tokens.some(({ word }) => /^log(file)?$/.test(word))) reason = 'it controls the log';
    else if (command === 'return' || command === 'quit' || command === 'stop') reason = 'the log goes on after it';
    else if (command === 'call' && tokens[1]) {
      const first = called(tokens[1].spelling, lines[0].file)?.[0];
      if (!first) reason = 'the file is not here; its lines follow if they were echoed';
      else if (first.text.trim() === entered[next]?.text.trim()) reason = "the file's own lines follow";
    }
    sort(found, lines, reason);
  }
  return found;
}

/** The lines of a text in an unknown layout that read as commands or as FISH functions. */
export function recoverFromText(source: readonly SourceLine[], called: CalledFile, host: Platform): Recovered {
  const found: Recovered = { kept: [], omitted: [] };
  const session = new Session(sandbox(host, () => undefined));
  const [functions, symbols] = [new Set<string>(), new Set<string>()];
  const grammar = new Grammar(session, (name) => symbols.has(name));
  const learn = ({ tokens, lines }: Statement): void => {
    functions.add(tokens[1]?.word);
    for (const name of namesIn(lines)) symbols.add(name);
  };
  const lastEnd = source.findLastIndex(({ text }) => /^\s*end\s*(;|$)/i.test(text));

  const objection = (statement: Statement): string | undefined => {
    const { command, tokens, lines, fault } = statement;
    if (fault) return fault.message;
    if (tokens.length === 0) return /^\s*(;|$)/.test(lines[0].text) ? undefined : 'it is not a command';
    const isCall = tokens.length === 1 && functions.has(tokens[0].word);
    if (!command) return isCall || unsupported('', tokens[0].word) ? undefined : 'it is not a command';
    if (command === 'define') return void learn(statement);
    // These would take almost any words, or end the record, and so would turn up in any prose.
    if (['sys', 'opt', 'help', 'quit', 'stop', 'return'].includes(command))
      return `${command.toUpperCase()} is never recovered`;
    if (tokens[0].assigned) return 'it is a setting of the file, not a command';
    const inner = command === 'call' && tokens.length === 2 ? called(tokens[1].spelling, lines[0].file) : undefined;
    if (inner) for (const each of statementsOf(inner)) if (each.command === 'define') learn(each);
    if (command === 'call' && !inner && tokens[0].word.length < 4) return 'it is not a command';
    const misread = grammar.faultIn(tokens)?.message;
    return misread && !isUnsupported(misread) ? misread : undefined;
  };

  for (let next = 0; next < source.length;) {
    const { text } = source[next];
    const isStrayDef = /^\s*def/i.test(text) && (next > lastEnd || !SOUND_DEF.test(text));
    const statement = isStrayDef ? undefined : statementAt(source, next, (name) => functions.has(name));
    const lines = statement?.lines ?? [source[next]];
    sort(found, lines, statement ? objection(statement) : 'it does not start a whole function');
    next += lines.length;
  }
  session.close();
  return found;
}
