// Each law's step rate against that of yielding Mohr-Coulomb. Arguments: parts of the names of the cases to run.
import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { median } from 'd3-array';
import { run } from '../support/session';
import { LAW_DECKS } from '../unit/materials/decks';
import { printTable, stepRate } from './support/measure';
import { flowingBlock } from './support/models';

const SIZE = 100;
const threads = os.availableParallelism();
/** The laws whose return iterates, and the one in FISH. */
const SLOWER = /both yield|cam-clay|hoek-brown|FISH/;

const plugIn = `model load '${path.resolve('resources/examples/von-mises.js')}'\nmodel von_mises\nprop dens 2000 bulk_mod 1e8 shear_mod 3e7 yield_stress 1e5`;
const within = (material: string, range: string) => material.replace(/^(model (?!load)|prop ).*/gm, `$& ${range}`);

// Where the joints and the matrix both yield, they are corrected in turn until both hold.
const { ubiquitous, subiquitous, ...others } = LAW_DECKS;
const DECKS = Object.entries({
  ...others,
  'hs-small, power 0.7': `${others['hs-small']} power 0.7`,
  'ubiquitous, joints yield': `${ubiquitous}\nprop coh 1e6`,
  'ubiquitous, both yield': ubiquitous,
  'subiquitous, joints yield': `${subiquitous}\nprop coh 1e6 co2 2e6`,
  'subiquitous, both yield': subiquitous,
  'plug-in': plugIn,
});
/** Where the law is, and the least part of Mohr-Coulomb's rate that the grid must keep. */
const LAYOUTS: [string, string, (name: string) => number][] = [
  ['Everywhere', '', (name) => (SLOWER.test(name) ? 0.1 : 0.25)],
  ['A tenth, as a layer', 'j=41,50', () => 0.7],
  ['A tenth, as a wall', 'i=41,50', () => 0.7],
];

/** Mohr-Coulomb's rate, and the law's part of it. Short runs take turns, so that both see the same machine. */
function measure(material: string): number[] {
  const labs = ['', material].map((change) =>
    run(`${flowingBlock(SIZE)}\n${change}\nstep 200`, { threads, allow: () => true }),
  );
  // V8 is still compiling in the first rounds.
  const rounds = Array.from({ length: 10 }, () => labs.map((lab) => stepRate(lab, 4e6, 1))).slice(3);
  for (const lab of labs) lab.close();
  return [median(rounds, ([plain]) => plain)!, median(rounds, ([plain, rate]) => rate / plain)!];
}

const wanted = process.argv.slice(2);
if (wanted[0] === '--one') console.log(JSON.stringify(measure(wanted[1])));
else {
  const chosen = DECKS.filter(([name]) => wanted.length === 0 || wanted.some((part) => name.includes(part)));
  const rows = chosen.map(([name, material]) => {
    // A process for each, as a model has few laws: V8 runs a call more slowly once it has seen many kinds of callee.
    const results = LAYOUTS.map(([, range]) => {
      const { stdout } = spawnSync(process.execPath, [process.argv[1], '--one', within(material, range)], {
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      return JSON.parse(String(stdout)) as number[];
    });
    const parts = results.map(([, part], k) => `${part.toFixed(2)}${part < LAYOUTS[k][2](name) ? ' (below aim)' : ''}`);
    return [name, results[0][0], String(LAYOUTS[0][2](name)), ...parts];
  });
  console.log(`Parts of the rate of yielding Mohr-Coulomb, ${SIZE} x ${SIZE} zones, ${threads} threads\n`);
  printTable(['Law', 'Mohr-Coulomb, million zone-steps a second', 'Aim', ...LAYOUTS.map(([title]) => title)], rows);
}
