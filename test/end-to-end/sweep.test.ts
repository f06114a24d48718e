import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { DIST, run, scratchFolder } from '../support/session';

const SCARP = path.join(DIST, 'scarp.cjs');

/** A confined column, which settles by load x height / (K + 4G/3). */
const COLUMN = `def derive
  pull = -load
end
set load=1.0 stiffness=1.0
derive
grid 2 8
model elastic
prop density 2000 bulk 2e8 shear stiffness
fix x
fix y j=1
apply syy pull j=9
solve sratio 1e-6
save column.sav`;
const MARGIN = 'def margin\n margin = strength - load\nend';

function desk(files: Record<string, string | Uint8Array>) {
  const cwd = scratchFolder(files);
  const text = (name: string) => fs.readFileSync(path.join(cwd, name), 'utf8');
  const words = (line: string) => [SCARP, 'sweep', ...line.split(' ')];
  return {
    cwd,
    text,
    rows: (name = 'a-results.csv') => parse<Record<string, string>>(text(name), { columns: true, bom: true }),
    sweep: (line: string) => spawnSync(process.execPath, words(line), { cwd, encoding: 'utf8' }),
    start: (line: string) => spawn(process.execPath, words(line), { cwd, stdio: 'ignore' }),
  };
}

test('names may have any letters that FISH allows', () => {
  const { sweep, rows } = desk({ 'a.dat': 'def größe\n größe = cohésion * φ\nend', 'c.csv': 'Cohésion\n3\n' });
  expect(sweep('a.dat --cases c.csv --set φ=7 --collect größe').status).toBe(0);
  expect(rows()).toMatchObject([{ größe: '21' }]);
});

test('each row of a table is a run; one that goes wrong keeps its error; notes stay text', () => {
  const table = '# note;load;stiffness\r\nargile à silex;1e5;1,5e8\r\n=1+1;1e5;-1\r\nsable;2e5;3e8\r\n';
  const { cwd, sweep, rows } = desk({ 'a.dat': COLUMN, 'c.csv': Buffer.from(`\ufeff${table}`, 'utf16le') });
  const { status, stderr } = sweep('a.dat --cases c.csv --collect ydisp(1,9),pull --out r.csv');
  const [first, second, third] = rows('r.csv');
  expect(status).toBe(1);
  expect(stderr).toContain('error: case 2: a.dat:8: ');
  expect(first).toMatchObject({ case: '1', note: 'argile à silex', pull: '-100000', error: '', warnings: '' });
  expect(second).toMatchObject({ note: "'=1+1", pull: '', error: expect.stringMatching(/^a\.dat:8: .*shear/) });
  expect(Number(first['ydisp(1,9)']) / (-8e5 / 4e8)).toBeCloseTo(1, 4);
  expect(Number(third['ydisp(1,9)']) / (-16e5 / 6e8)).toBeCloseTo(1, 4);
  expect(fs.readdirSync(cwd).sort()).toEqual(['a.dat', 'c.csv', 'r.csv', 'r.study']);
  expect(run(`restore '${path.join(cwd, 'r.study/case-0003/column.sav')}'`).value('pull')).toBe(-2e5);
});

test('a case reads back its own files, wherever it says to write them', () => {
  const text = "set log x.log\nsave '../up.sav'\nsave old.sav\nnew\nrestore OLD.SAV\nrestore '../up.sav'";
  const { cwd, sweep, rows } = desk({ 'a.dat': `def f\n twice = 2 * n\nend\nf\n${text}`, 'old.sav': 'mine' });
  expect(sweep('a.dat --grid n=1:6:1 --collect twice --workers 2 --discard-files').status).toBe(0);
  expect(rows().map(({ twice }) => twice)).toEqual(['2', '4', '6', '8', '10', '12']);
  expect(fs.readFileSync(path.join(cwd, 'old.sav'), 'utf8')).toBe('mine');
  expect(fs.existsSync(path.join(cwd, '../up.sav'))).toBe(false);
  expect(fs.readdirSync(path.join(cwd, 'a-results.study'))).toEqual(['journal.jsonl']);
});

test('SET cd reads from the folder named, and still writes to the case', () => {
  const { cwd, sweep, rows } = desk({ 'a.dat': 'set cd Parts\ncall f.fis\nsave b.sav\nrestore b.sav' });
  fs.mkdirSync(path.join(cwd, 'parts'));
  fs.writeFileSync(path.join(cwd, 'parts/f.fis'), 'def f\n f = n + 1\nend');
  expect(sweep('a.dat --grid n=1 --collect f').stderr).not.toContain('error');
  expect(rows()[0].f).toBe('2');
  expect(fs.readdirSync(path.join(cwd, 'parts'))).toEqual(['f.fis']);
});

test('a case starts with the FLAC.INI that a single run would find', () => {
  const { cwd, sweep, rows } = desk({ 'FLAC.INI': 'def k\n k = 5\nend', 'sub/a.dat': 'def f\n f = n * k\nend' });
  const result = () => (sweep('sub/a.dat --grid n=2 --collect f'), rows()[0].f);
  expect(result()).toBe('10');
  fs.writeFileSync(path.join(cwd, 'sub/flac.ini'), 'def k\n k = 7\nend');
  expect(result()).toBe('14');
});

test('the probability of failure and the influences are those of the closed form', () => {
  const { sweep } = desk({ 'a.dat': MARGIN });
  const line = 'a.dat --vary strength=normal(15,4) --vary load=normal(10,3) --samples 300 --failure margin<0 --json';
  const { estimates, summaries } = JSON.parse(sweep(line).stdout);
  // The margin is normal(5,5), so the probability is that of one deviation, 0.1587, within its own interval.
  expect(estimates[0].interval[0]).toBeLessThan(0.1587);
  expect(estimates[0].interval[1]).toBeGreaterThan(0.1587);
  expect(estimates[0].reliabilityIndex).toBeCloseTo(1, 1);
  const ofRanks = (r: number) => expect.closeTo((6 * Math.asin(r / 2)) / Math.PI, 1);
  expect(summaries[0].influences).toEqual([
    { input: 'strength', correlation: ofRanks(0.8) },
    { input: 'load', correlation: ofRanks(-0.6) },
  ]);
});

test('each point of a grid has its own probability, and cases without a result widen it', () => {
  const { sweep } = desk({ 'a.dat': `${MARGIN}\ndef f\n f = sqrt(load - 1)\nend\nf` });
  const { stdout } = sweep('a.dat --grid strength=5,8 --vary load=uniform(0,10) --samples 10 --failure margin<0');
  expect(stdout).toMatch(/strength = 5: 55.6% \(5 of 9\).*1 case without a result could make it 50% to 60%/);
  expect(stdout).toMatch(/strength = 8: 22.2% \(2 of 9\)/);
});

test('200 cases give one table on one worker, on two, and after a kill', async () => {
  const { cwd, sweep, start, text } = desk({ 'a.dat': COLUMN });
  const line =
    'a.dat --vary load=normal(1e5,2e4) --vary stiffness=lognormal(1e8,3e7) --samples 200 --collect ydisp(1,9),step';
  expect(sweep(`${line} --workers 1 --out one.csv`).status).toBe(0);
  const child = start(`${line} --workers 2 --out two.csv`);
  await expect
    .poll(() => fs.existsSync(path.join(cwd, 'two.study/case-0030')), { timeout: 90_000, interval: 5 })
    .toBe(true);
  child.kill('SIGKILL');
  await once(child, 'close');
  fs.appendFileSync(path.join(cwd, 'two.study/journal.jsonl'), '{"results":[1,');
  const { reused } = JSON.parse(sweep(`${line} --workers 2 --out two.csv --json`).stdout).progress;
  expect(reused).toBeGreaterThan(0);
  expect(reused).toBeLessThan(200);
  expect(text('two.csv')).toBe(text('one.csv'));
});

test('a result is used again only while its values and every file that it read are unchanged', () => {
  const { cwd, sweep, rows } = desk({ 'a.dat': 'call f.fis', 'f.fis': 'def f\n f = n + k\nend' });
  const reused = (more: string) => JSON.parse(sweep(`a.dat --collect f --json ${more}`).stdout).progress.reused;
  expect(reused('--grid n=1,2 --set k=0')).toBe(0);
  expect(reused('--grid n=1,5,3 --set k=0')).toBe(1);
  expect(reused('--grid n=1,5,3 --set k=1')).toBe(0);
  fs.writeFileSync(path.join(cwd, 'f.fis'), 'def f\n f = n - k\nend');
  expect(reused('--grid n=1,5,3 --set k=1')).toBe(0);
  expect(rows().map(({ f }) => f)).toEqual(['0', '4', '2']);
});

test('a case that never ends is stopped by --timeout or Ctrl-C, and a second run is kept out', async () => {
  const { cwd, sweep, start, rows } = desk({ 'a.dat': 'def f\n loop while n = 2\n end_loop\n f = n\nend\nsave a.sav' });
  const line = 'a.dat --grid n=1,3,2 --collect f --workers 1';
  const child = start(line);
  await expect.poll(() => fs.existsSync(path.join(cwd, 'a-results.study/case-0003')), { timeout: 90_000 }).toBe(true);
  expect(sweep(line).stderr).toContain('this study is running already');
  child.kill('SIGINT');
  expect((await once(child, 'close'))[0]).toBe(130);
  expect(rows().map(({ f, error }) => f || error)).toEqual(['1', '3', 'not run']);
  sweep(`${line} --timeout 0.5`);
  expect(rows().map(({ f, error }) => f || error)).toEqual(['1', '3', 'the case was stopped after 0.5 seconds']);
});

test('an input that goes unused, and a result that does not exist, are never silent', () => {
  const { sweep, rows } = desk({ 'a.dat': 'def f\n depth = 3\n f = depth * width\nend\nf', 'c.csv': 'n\n1' });
  expect(sweep('a.dat --grid depth=1,2 --grid widht=1 --collect f').stderr).toContain('warning: case 1 and 1 other');
  expect(rows()[0].warnings).toMatch(/itself changes 'depth'.*'widht' was given a value, but nothing used it/);
  expect(sweep('a.dat --grid width=1 --collect dept').stderr).toMatch(/nothing is named 'dept'.*depth/);
  expect(sweep('a.dat --grid width=1 --collect fos').stderr).toContain('SOLVE fos has not run');
  expect(sweep('a.dat --grid width=1 --collect error').stderr).toContain("its own column 'error'");
  expect(sweep('a.dat --cases c.csv --collect f --out c.csv').stderr).toContain('a .csv file of their own');
});

test("the example's factor of safety is that of a single run, to the bit", () => {
  const example = fs.readFileSync('resources/examples/slope-study.dat', 'utf8');
  const { sweep, rows } = desk({ 'a.dat': example });
  expect(sweep('a.dat --grid coh=5e3,10e3 --collect fos --workers 1').status).toBe(0);
  const [weak, strong] = rows().map(({ fos }) => Number(fos));
  expect(strong).toBe(run(example).value('fos'));
  expect(weak).toBeLessThan(strong - 0.2);
});
