import type { Token } from '../../commands/grammar/tokens';
import type { Stage } from '../../formats/project';
import type { SourceLine } from '../../text/errors';
import { withExtension } from '../../text/file-names';
import { LIMITS } from '../../text/limits';
import { namesIn } from '../check/definitions';
import { type Statement, statementsOf } from '../statements';
import { NAME_CHARACTERS } from '../../text/names';

const ASSIGNED_NAME = new RegExp(String.raw`^[${NAME_CHARACTERS}]+(?=\s*=)`, 'u');

export interface Omission extends SourceLine {
  readonly reason: string;
}

/** The lines of a file that CALL names in `caller`. Undefined if it cannot be read. */
export type CalledFile = (name: string, caller: string) => SourceLine[] | undefined;

/** The comments with which a record export is organised. */
const HEADER = /^;\s*(?:project record tree export\s*$|(file|units|title)\s*:(.*))/i;
const BRANCH = /^;\s*branch\s+\d+\s*:(.*)/i;
const SHAPING: ReadonlySet<string | undefined> = new Set(['save', 'restore', 'new', 'pause', 'quit', 'stop']);
/** Files that call one another many times over could multiply without bound. */
const MOST_LINES_INLINED = 2_000_000;

const keyOf = (name: string): string =>
  withExtension(name, '.sav').replaceAll('\\', '/').replace(/^\.\//, '').toLowerCase();
const stem = (name: string): string => name.replace(/^.*[\\/]/, '').replace(/\.sav$/i, '');

/** Cuts commands into stages at SAVE, and hangs them in a tree by RESTORE and NEW. It runs nothing. */
export class StageBuilder {
  /** Each `state` is a name as the commands give it. */
  readonly stages: Stage[] = [];
  readonly omitted: Omission[] = [];
  /** `file`, `units` and `title`, from the header of a record export. */
  readonly header: Record<string, string> = {};
  private readonly byState = new Map<string, Stage>();
  private readonly functions = new Set<string>();
  /** The FISH names that are given a value, and so may hold a file's name. */
  private readonly assigned = new Set<string>();
  private readonly shaping = new Map<string, boolean>();
  private lines: string[] = [];
  private hasCommands = false;
  private parent?: Stage;
  private branchName?: string;
  private ended?: string;
  private inlined = 0;

  constructor(private readonly called: CalledFile) {}

  build(source: readonly SourceLine[]): this {
    this.read(source, 0);
    this.close();
    const last = this.stages.at(-1);
    if (last) for (const line of this.lines) if (line.trim()) last.lines.push(line);
    return this;
  }

  private read(source: readonly SourceLine[], depth: number): void {
    let returned = false;
    for (const statement of statementsOf(source, this.functions)) {
      const { command } = statement;
      if (this.ended || returned) this.omit(statement, `it comes after ${this.ended ?? 'RETURN'}, and never runs`);
      else if (command === 'return') returned = true;
      else if (command === 'quit' || command === 'stop') this.ended = command.toUpperCase();
      else if (command === 'pause' || command === 'continue') this.omit(statement, 'a rebuild does not pause');
      else if (!this.shapesTree(statement, depth)) this.keep(statement);
    }
  }

  private shapesTree(statement: Statement, depth: number): boolean {
    const { command, tokens, lines } = statement;
    if (command === 'new' && tokens.length === 1) return this.startFrom(undefined);
    const name = this.fileName(tokens);
    if (name === undefined) return false;
    if (command === 'save') {
      this.byState.set(keyOf(name), (this.parent = this.add(stem(name), withExtension(name, '.sav'))));
      return true;
    }
    if (command === 'restore') {
      const stage = this.byState.get(keyOf(name));
      // A state from elsewhere can only be restored by the command itself, at the root of a tree.
      if (stage || !/\.fsv$/i.test(name)) this.startFrom(stage);
      return stage !== undefined;
    }
    const inner = command === 'call' ? this.called(name, lines[0].file) : undefined;
    if (!inner || depth >= LIMITS.callDepth || !this.holdsStages(inner, depth)) return false;
    if ((this.inlined += inner.length) > MOST_LINES_INLINED) return false;
    this.lines.push(`; ${lines[0].text.trim()}`);
    this.read(inner, depth + 1);
    return true;
  }

  /** Undefined if FISH supplies the name, which is then not known until the command runs. */
  private fileName([, token, extra]: readonly Token[]): string | undefined {
    if (extra || (token && !token.quoted && this.assigned.has(token.word))) return undefined;
    return token?.spelling ?? 'flac.sav';
  }

  /** A called file is written out in the record only if the tree depends on it. Any other stays a CALL. */
  private holdsStages(source: readonly SourceLine[], depth: number): boolean {
    const file = source[0]?.file;
    if (file === undefined || this.shaping.has(file) || depth >= LIMITS.callDepth) return !!this.shaping.get(file);
    this.shaping.set(file, false);
    for (const { command, tokens, lines } of statementsOf(source, this.functions)) {
      if (command === 'return') break;
      this.noteAssignments(command, lines);
      const inner = command === 'call' && tokens[1] ? this.called(tokens[1].spelling, file) : undefined;
      if (SHAPING.has(command) || (inner && this.holdsStages(inner, depth + 1))) this.shaping.set(file, true);
    }
    return this.shaping.get(file)!;
  }

  private keep({ lines, tokens, command, fault }: Statement): void {
    const { text } = lines[0];
    const header = this.stages.length === 0 && !this.hasCommands ? HEADER.exec(text) : null;
    const branch = BRANCH.exec(text);
    if (header?.[1]) this.header[header[1].toLowerCase()] = header[2].trim();
    if (branch) {
      // In an export, a stage that nothing returns to may have no SAVE.
      if (this.branchName !== undefined) this.close();
      this.branchName = stem(branch[1].trim());
    }
    if (header || branch || (this.lines.length === 0 && text.trim() === '')) return;
    this.noteAssignments(command, lines);
    this.hasCommands ||= tokens.length > 0 || fault !== undefined;
    for (const line of lines) this.lines.push(line.text);
  }

  private noteAssignments(command: string | undefined, lines: readonly SourceLine[]): void {
    if (command !== 'define' && command !== 'set') return;
    for (const line of lines) {
      const isSet = command === 'set' || /^\s*set?\s/i.test(line.text);
      const names = isSet ? namesIn([line]) : (ASSIGNED_NAME.exec(line.text.trim().toLowerCase()) ?? []);
      for (const name of names) this.assigned.add(name);
    }
  }

  private omit({ lines, tokens }: Statement, reason: string): void {
    if (tokens.length > 0) for (const line of lines) this.omitted.push({ ...line, reason });
  }

  private startFrom(parent: Stage | undefined): true {
    this.close();
    this.parent = parent;
    return true;
  }

  /** Ends a stage that no SAVE has ended. Comments alone wait for the next. */
  private close(): void {
    if (this.hasCommands) this.parent = this.add(this.branchName || `Stage ${this.stages.length + 1}`);
  }

  private add(name: string, state?: string): Stage {
    const { lines, parent } = this;
    while (lines.at(-1)?.trim() === '') lines.pop();
    const stage = {
      id: this.stages.length + 1,
      name,
      lines,
      ...(parent && { parent: parent.id }),
      ...(state && { state }),
    };
    this.stages.push(stage);
    [this.lines, this.hasCommands, this.branchName] = [[], false, undefined];
    return stage;
  }
}
