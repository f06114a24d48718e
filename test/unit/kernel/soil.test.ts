// The kernel's Hardening Soil laws against their plain form, which test/unit/materials checks against closed forms.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hardeningSoil } from '../../../src-engine/materials/laws/hardening-soil';
import { smallStrainSoil } from '../../../src-engine/materials/laws/small-strain';
import { assignLaw } from '../../../src-engine/materials/property-variables';
import { STRESS, YIELD_STATE } from '../../../src-engine/model/fields';
import { type Lab, run } from '../../support/session';

const IN_KERNEL = [hardeningSoil, smallStrainSoil];
/** The kernel does not know these copies, so they are run as any other law is. */
const PLAIN = IN_KERNEL.map((law) => ({ ...law, name: `plain-${law.name}`, aliases: [], id: 100 + law.id }));
const NEIGHBOURS = ['null', 'mohr', 'drucker'];
const STATE = { gamma_plastic: 1e-3, ev_plastic: 1e-3, cap_pressure: 100 };

const cases = fc.record({
  seed: fc.integer({ min: 1, max: 1e6 }),
  columns: fc.constantFrom(1, 2, 5, 35),
  /** For each zone in turn: 0 and 1 are the two laws, and the rest are NEIGHBOURS. */
  pattern: fc.array(fc.constantFrom(0, 0, 1, 1, 2, 3, 4), { maxLength: 6 }),
  first: fc.constantFrom(0, 1),
  config: fc.constantFrom('', 'config axi', 'config dynamic', 'config thermal'),
  mode: fc.constantFrom('small', 'large'),
  pressure: fc.constantFrom(0, 15),
  strength: fc.constantFrom('fric 32 rdev 2', 'fric 25 coh 10 rdev 1 tens 4', 'fric 0 coh 40 tens 100 k0_nc 0.7'),
  dilation: fc.constantFrom('0', '8 rdev 1', '-3'),
  power: fc.constantFrom('0.5', '0', '1', '0.65 rdev 0.05'),
  ocr: fc.constantFrom(1, 3),
  stress: fc.constantFrom('sxx -50 syy -100 szz -50', 'sxx -60 rdev 20 syy -90 rdev 20 szz -70 rdev 20 sxy 0 rdev 10'),
  strain: fc.constantFrom(1e-6, 3e-5, 5e-4),
});
type Case = typeof cases extends fc.Arbitrary<infer T> ? T : never;

/** Every gridpoint is driven, along one random path and then another, so that rounding cannot grow. */
function strained(given: Case, laws: typeof IN_KERNEL, threads = 1, rows = 3): Lab {
  const { config, columns, strain } = given;
  const lab = run(`${config}\ngrid ${columns} ${rows}\nini x add 1\nini x add 0.6 y add -0.3 i=1 j=${rows + 1}`, {
    threads,
  });
  const library = lab.session.vocabulary.laws;
  library.laws = [...library.laws, ...PLAIN];
  const { grid } = lab.model;
  const pattern = [given.first, ...given.pattern];
  for (let k = 0; k < columns * rows; k++) {
    const [i, j, pick] = [(k % columns) + 1, Math.floor(k / columns) + 1, pattern[k % pattern.length]];
    if (pick < 2) assignLaw(lab.model, [grid.cell(i, j)], laws[pick]);
    else lab.run(`model ${NEIGHBOURS[pick - 2]} i=${i} j=${j}`);
  }
  const dynamic = config.includes('dynamic');
  const drive = `ini xvel 0 rdev ${strain * (dynamic ? 1e4 : 1)} yvel 0 rdev ${strain * (dynamic ? 1e4 : 1)}\nstep 8`;
  return lab.run(`set seed ${given.seed} ${given.mode} ${dynamic ? 'dydt 1e-4' : ''}
    prop dens 2 bulk 1e5 shear 4e4 kshear 20
    prop e50_ref 3e4 rdev 2e3 eoed_ref 2e4 eur_ref 1e5 p_ref 100 g0_ref 1.5e5 rdev 1e4 gamma_07 2e-4 rdev 2e-5
    prop ${given.strength} dil ${given.dilation} power ${given.power} ocr ${given.ocr}
    ini ${given.stress}
    ${given.pressure ? `ini pp ${given.pressure}` : ''}
    ${config.includes('thermal') ? 'prop cond 1 spec 1 thexp 1e-6\napply temp 20 j=1' : ''}
    fix x y
    ${drive}
    ${drive}`);
}

test('the kernel gives the stress, hardening, yield and masses of the plain laws', () => {
  const seen = { shear: 0, tension: 0, cone: 0, cap: 0 };
  fc.assert(
    fc.property(cases, (given) => {
      const [kernel, plain] = [IN_KERNEL, PLAIN].map((laws) => strained(given, laws));
      const [stress, expected] = [kernel, plain].map((lab) => lab.model.grid.field(STRESS));
      expect(stress.reduce((most, value, k) => Math.max(most, Math.abs(value - expected[k])), 0)).toBeLessThan(1e-8);
      // Without cohesion the cone can leave a stress at the apex of failure, and rounding then says whether it yields.
      if (given.strength.includes('coh'))
        expect(kernel.model.grid.field(YIELD_STATE)).toEqual(plain.model.grid.field(YIELD_STATE));
      const [own, other] = [kernel, plain].map((lab) => lab.session.mechanics.ready.materials);
      kernel.model.grid.forEachSolid((zone) => {
        const [{ law, properties }, { properties: reference }] = [own.of(zone), other.of(zone)];
        if (!IN_KERNEL.includes(law)) return;
        for (const [name, scale] of Object.entries({ ...STATE, stiffness_bound: 1e5 }))
          expect(Math.abs(properties[name][zone] - reference[name][zone]), name).toBeLessThan(1e-9 * scale);
        const state = kernel.model.grid.field(YIELD_STATE)[zone];
        seen.shear += state & 1;
        seen.tension += (state >> 1) & 1;
        seen.cone += Number(properties.gamma_plastic[zone] > 0 && state === 0);
        seen.cap += Number(properties.ev_plastic[zone] > 0);
      });
    }),
    { numRuns: 150 },
  );
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(20);
});

test('they give the same bits on any number of threads', () => {
  fc.assert(
    fc.property(cases, (given) => {
      const [one, two] = [1, 2].map((threads) => {
        const lab = strained({ ...given, columns: 70, strain: 1e-5 }, IN_KERNEL, threads, 32).run(
          'free x y j=2,33\nstep 150',
        );
        lab.close();
        return lab.model.grid.field(STRESS);
      });
      expect(Buffer.from(two.slice().buffer).equals(Buffer.from(one.slice().buffer))).toBe(true);
    }),
    { numRuns: 2 },
  );
});
