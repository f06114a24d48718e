import { describe, expect, it } from 'vitest';
import { comparing } from '../support/comparisons';
import { type Lab, run } from '../support/session';
import { within } from '../support/within';

const creepCurve = comparing('Creep under a steady load', 'Each law integrated at a constant stress');
const cavity = comparing('A cavity in a power-law solid', 'Bailey (1935), recalled');

const ELASTIC = 'density 2000 bulk 2e9 shear 1e9';

/** A zone that starts at rest under an axial pressure, and is free to spread. */
const sample = (law: string, properties: string, pressure: number, more = ''): Lab =>
  run(`
    config creep axisymmetry
    grid 1 1
    model ${law}
    prop ${ELASTIC} ${properties}
    fix y j=1
    ini syy ${-pressure}
    apply pressure ${pressure} j=2
    ${more}`);

const shortening = (lab: Lab, age: number): number => -lab.run(`solve age ${age}`).at('ydisp', 2, 2);

describe('relaxation', () => {
  const relaxed = (law: string, properties: string, stepping: string, config = ''): number =>
    run(
      `config creep ${config}\ngrid 1 1\nmodel ${law}\nprop ${ELASTIC} ${properties}\nfix x y\nini sxy 1e6\n${stepping}`,
    ).at('sxy', 1, 1);

  it.each(['', 'p_stress'])("is exponential in Maxwell's body (%s)", (config) => {
    within(relaxed('viscous', 'viscosity 1e10', 'set crdt 2\nstep 10', config), 1e6 * Math.exp(-2), 1e-9);
  });

  it('follows a power law with an automatic step', () => {
    // dq/dt = -3 G A q^3, so 1/q^2 rises at 6 G A.
    const exact = 1 / Math.sqrt(3 * (1 / 3e12 + 6e9 * 1e-24 * 1e4));
    within(relaxed('power', 'a_1 1e-24 n_1 3', 'set crdt auto\nsolve age 1e4'), exact, 1e-3);
  });

  it('follows the temperature by the factor of Arrhenius', () => {
    const stress = relaxed('viscous', 'viscosity 1e6 act_energy 2e4 gas_c 8', 'ini temp 250\nset crdt 2\nstep 10');
    within(stress, 1e6 * Math.exp(-2e4 * Math.exp(-10)), 1e-9);
  });
});

describe('creep under a steady load', () => {
  it("is linear in Maxwell's body", () => {
    creepCurve(
      'Strain, Maxwell',
      shortening(sample('viscous', 'viscosity 1e10', 3e6, 'set crdt 0.02'), 50),
      (3e6 * 50) / 3e10,
      0.01,
    );
  });

  // Jaeger, Cook and Zimmerman, Fundamentals of Rock Mechanics: the standard curve of Burgers' body.
  it.each(['set crdt 0.005', 'set crdt auto', 'set crdt auto sratio 1e-4\nsolve auto on age 0'])(
    "has a primary stage in Burgers' body, which unloading takes back (%s)",
    (stepping) => {
      const strengths = 'cohesion 1e8 tension 1e8';
      const lab = sample('cvisc', `viscosity 1e11 k_viscosity 2e9 k_shear 5e8 ${strengths}`, 3e6, stepping);
      const curve = (time: number): number => 1e-5 * time + 2e-3 * -Math.expm1(-time / 4);
      for (const age of [4, 12]) creepCurve('Strain, Burgers', shortening(lab, age), curve(age), 0.02);
      within(lab.at('k_eyy', 1, 1), -2e-3 * -Math.expm1(-3), 0.01);
      lab.run('apply remove j=2\nini syy 0');
      within(shortening(lab, 16), curve(16) - curve(4), 0.02);
    },
  );

  it.each([
    [3e6, 1e-24 * 27e18],
    [1e6, 5e-12 * 1e6],
  ])('takes the component of a power law that its stress of %d selects', (stress, rate) => {
    const lab = sample('power', 'a_1 1e-24 n_1 3 rs1 2e6 a_2 5e-12 n_2 1 rs2 2e6', stress, 'set crdt 0.05');
    creepCurve('Strain, power law', shortening(lab, 100), rate * 100, 0.01);
  });

  const SALT = 'a_wipp 4.56 b_wipp 127 d_wipp 5.79e-36 n_wipp 4.9 e_dot_star 5.39e-8 act_energy 12000 gas_c 1.987';

  // Herrmann, Wawersik and Lauson (1980), integrated at a constant stress, on each side of the critical rate.
  it.each([
    ['wipp', 1e7, 3e5],
    ['pwipp', 5e7, 1e5],
  ])('has both stages in %s at a stress of %d', (law, stress, age) => {
    const strengths = law === 'pwipp' ? 'kshear 1e9 tension 1e9' : '';
    const lab = sample(law, `${SALT} ${strengths} temp 300`, stress, `set crdt ${age / 3000}`);
    const secondary = 5.79e-36 * stress ** 4.9 * Math.exp(-12000 / (1.987 * 300));
    const pace = 127 * Math.max(secondary, 5.39e-8);
    const primary = ((4.56 * secondary) / pace) * -Math.expm1(-pace * age);
    creepCurve('Strain, WIPP', shortening(lab, age), secondary * age + primary, 0.01);
    within(lab.at('e_primary', 1, 1), primary, 0.01);
  });

  // Sjaardema and Krieg (1987), at a constant pressure. The grains are stiff, so that all the strain is creep.
  it('compacts crushed salt, which stiffens and does not spread', () => {
    const salt = 'rho 1700 d_f 2100 b_f 2e10 s_f 1e10 b0 1.3e8 b1 8.2e-7 b2 -0.0172';
    const lab = sample('cwipp', salt, 3e6, 'set crdt auto');
    const pace = 1.3e8 * Math.expm1(0.82);
    const density = Math.log(Math.exp(0.0172 * 1700) + 0.0172 * pace * 1e7) / 0.0172;
    creepCurve('Strain, crushed salt', shortening(lab, 1e7), Math.log(density / 1700), 0.01);
    within(lab.at('frac_d', 1, 1), density / 2100, 0.002);
    within(lab.at('bulk_mod', 1, 1), 2e9 * 10 ** ((density - 1700) / 400), 0.02);
    expect(Math.abs(lab.at('xdisp', 2, 2))).toBeLessThan(1e-3);
  });
});

it.each([
  ['cvisc', 'viscosity 1e12 cohesion 2e5 tension 1e9'],
  ['pwipp', 'd_wipp 1e-30 n_wipp 3 kshear 2e5 tension 1e9'],
])('%s yields at its strength in quick shear', (law, properties) => {
  const lab = run(
    `config creep\ngrid 1 1\nmodel ${law}\nprop ${ELASTIC} ${properties}\nfix x y\nini xvel 1e-5 j=2\nset crdt 1\nstep 100`,
  );
  within(lab.at('sxy', 1, 1), 2e5, 1e-6);
});

const tube = (step: string): Lab =>
  run(`
    config creep axisymmetry
    grid 24 1
    model power
    gen 1,0 1,0.1 8,0.1 8,0 ratio 1.09 1
    prop ${ELASTIC} a_1 1e-26 n_1 3
    fix y
    ini sxx -1e7 syy -1e7 szz -1e7
    apply pressure 1e7 i=25
    solve
    ini xdisp 0
    set crdt ${step}`);

it('warns when a fixed step has left the early creep short', () => {
  const [fine, fair, coarse] = ['0.2', '1', '4'].map((step) => tube(step).run('solve age 2000'));
  within(fair.at('xdisp', 1, 1), fine.at('xdisp', 1, 1), 0.02);
  expect([...fine.warnings, ...fair.warnings]).toEqual([]);
  expect(coarse.at('xdisp', 1, 1) / fine.at('xdisp', 1, 1)).toBeLessThan(0.95);
  expect(coarse.warnings).toEqual([expect.stringContaining('inertia held its first steps back')]);
  for (const run of ['step 200\nsolve age 2000', 'set creeptime 1e6\nsolve age 1002000'])
    expect(tube('4').run(run).warnings).toEqual(coarse.warnings);
});

// The steady state of a thick tube in plane strain (Bailey 1935), here with the pressure outside.
it.each(['auto', '5'])('closes a cavity in a power-law solid at the steady rate (crdt %s)', (step) => {
  const lab = tube(step).run('solve age 2e4\nini xdisp 0\nsolve age 3e4');
  const scale = 1e7 / (1 - 8 ** (-2 / 3));
  const radius = (i: number): number => (lab.at('x', i, 1) + lab.at('x', i + 1, 1)) / 2;
  cavity(
    'Rate of closure',
    lab.at('xdisp', 1, 1) / 1e4,
    (-Math.sqrt(3) / 2) * 1e-26 * ((Math.sqrt(3) * scale) / 3) ** 3,
    0.01,
  );
  within(lab.at('sxx', 10, 1), -scale * (1 - radius(10) ** (-2 / 3)), 0.01);
  cavity('Hoop stress at the wall', lab.at('szz', 1, 1), -scale * (1 - radius(1) ** (-2 / 3) / 3), 0.01);
  expect(lab.warnings).toEqual([]);
});
