import type { Documented } from '../../src-engine/commands/command';
import type { HelpSection } from '../../src-engine/commands/output/help';
import { Keywords } from '../../src-engine/text/keywords';
import { NAME_CHARACTERS } from '../../src-engine/text/names';

const LAST_WORD = new RegExp(`[${NAME_CHARACTERS}-]{0,80}$`, 'u');
const WORDS = new RegExp(String.raw`[\p{L}_$][${NAME_CHARACTERS}-]*`, 'gu');

export interface Assistance {
  /** Where the word being typed starts. */
  readonly from: number;
  readonly options: readonly Documented[];
  /** The form and meaning of the command, or of its latest keyword. */
  readonly hint?: { readonly usage: string; readonly description: string };
}

const usageOf = ({ name, arguments: rest = '' }: Documented): string =>
  `${name}${rest === '' || rest.startsWith('(') ? '' : ' '}${rest}`;

/** Completions and help for a line, as far as it has been typed. */
export function assist(
  help: readonly HelpSection[],
  typed: string,
  fish: boolean,
  fishNames: readonly string[],
): Assistance {
  const from = typed.length - (LAST_WORD.exec(typed.slice(-80))?.[0].replace(fish ? /.*-/ : /^-/, '').length ?? 0);
  const unquoted = typed.replace(/'[^']*'|"[^"]*"/g, ' ');
  if (/[;'"]|^\s*\*/.test(unquoted)) return { from, options: [] };
  const prefix = typed.slice(from).toLowerCase();
  const words = unquoted.toLowerCase().match(WORDS) ?? [];
  const commands = help.filter(({ kind }) => kind === 'command');
  const topics = (...names: string[]): Documented[] =>
    help.flatMap(({ kind, name, entries }) => (kind === 'topic' && names.includes(name) ? entries : []));
  const own = fishNames.map((name) => ({ name, description: 'Your FISH symbol.' }));
  const matching = (entries: readonly Documented[]): Documented[] => {
    const found = entries.filter(({ name }) => name.startsWith(prefix));
    return found.filter(({ name }, k) => found.findIndex((other) => other.name === name) === k);
  };
  if (fish) {
    const known = [...topics('fish', 'zones', 'gridpoints', 'scalars'), ...own];
    const entry = known.find(({ name }) => name === words.at(-1));
    return { from, options: matching(known), hint: entry && { usage: usageOf(entry), description: entry.description } };
  }
  // HELP lists commands by the alphabet, so an abbreviation that several could claim is left unexplained.
  const claimants = commands.filter((section) => new Keywords([section]).find(words[0] ?? ''));
  const command = new Keywords(commands).exact(words[0] ?? '') ?? (claimants.length === 1 ? claimants[0] : undefined);
  const general = command && { usage: command.usage.join('   '), description: command.description };
  if (typed.slice(0, from).trim() === '') return { from, options: matching([...commands, ...own]), hint: general };
  if (!command) return { from, options: [] };
  const takesVariables = /^(plot|print|history|initial|export)$/.test(command.name);
  const keywords = [
    ...(command.name === 'help' ? help : command.entries),
    ...(takesVariables ? topics('zones', 'gridpoints', 'scalars') : []),
    ...(/range/i.test(command.usage.join()) ? topics('range') : []),
  ];
  const latest = words.length > 1 ? keywords.find(({ name }) => name === words.at(-1)) : undefined;
  const hint = latest
    ? { usage: `${command.name.toUpperCase()} ${usageOf(latest)}`, description: latest.description }
    : general;
  return { from, options: matching([...keywords, ...(prefix ? own : [])]), hint };
}
