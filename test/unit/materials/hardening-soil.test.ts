// The defining relations of Schanz, Vermeer and Bonnier (1999) and of Benz (2007), in kPa.
import { expect, test } from 'vitest';
import { hardeningSoil } from '../../../src-engine/materials/laws/hardening-soil';
import { smallStrainSoil } from '../../../src-engine/materials/laws/small-strain';
import { run } from '../../support/session';
import { within } from '../../support/within';
import { byFactor, cell, flow, sin, Specimen, squeeze } from './support';

const SAND = { e50_ref: 3e4, eur_ref: 9e4, p_ref: 100, friction: 32 };

test.each([100, 400])('a drained triaxial test under %d follows the hyperbola, and unloads at Eur', (pressure) => {
  const lab = cell('axi', 'model hs\nprop e50 3e4 eur 9e4 p_ref 100 fric 32 ocr 100', pressure);
  const [scale, strength] = [Math.sqrt(pressure / 100), pressure * (flow(32) - 1)];
  const half = strength / 2 / (3e4 * scale);
  within(squeeze(lab, half) - pressure, strength / 2, 5e-3);
  const deviator = squeeze(lab, 2 * half) - pressure;
  within((deviator * 1.1) / (6e4 * scale) / (1 - (0.9 * deviator) / strength), 3 * half, 0.01);
  within(deviator + pressure - squeeze(lab, -half / 3), (9e4 * scale * half) / 3, 5e-3);
  expect(lab.at('state', 1, 1)).toBe(0);
  within(squeeze(lab, 0.15, 10000) - pressure, strength, 2e-3);
  expect(lab.at('state', 1, 1)).toBe(1);
});

test.each([
  [{ eoed_ref: 3e4, power: 0.5 }],
  [{ eoed_ref: 1.5e4, power: 1, friction: 25, k0_nc: 0.6 }],
  [{ eoed_ref: 2.5e4, power: 0.6, friction: 38, dilation: 8 }],
])('an oedometer test gives Eoed and K0: %j', (given: Record<string, number>) => {
  const rest = given.k0_nc ?? 1 - sin(given.friction ?? 32);
  const specimen = new Specimen(hardeningSoil, { ...SAND, ...given }, [-20 * rest, -20, -20 * rest, 0]);
  for (const vertical of [100, 400]) {
    while (-specimen.point.syy < vertical) specimen.strain([0, -1e-6, 0, 0]);
    const before = specimen.point.syy;
    within(
      (before - specimen.strain([0, -1e-5, 0, 0], 10).point.syy) / 1e-5,
      given.eoed_ref * (vertical / 100) ** given.power,
      0.01,
    );
    within(specimen.point.sxx / specimen.point.syy, rest, 0.01);
  }
});

test('SOLVE elastic starts a layer at K0', () => {
  const lab = run(`grid 1 10\nmodel hs-small\nprop dens 2 e50 3e4 p_ref 100 fric 30 g0 1e5 gamma_07 2e-4
    fix x\nfix y j=1\nset grav 10\nsolve elastic sratio 1e-6`);
  within(lab.at('syy', 1, 1), -190, 1e-4);
  within(lab.at('sxx', 1, 1), -95, 1e-3);
});

test('a reduction leaves Mohr-Coulomb with the reduced strength', () => {
  const specimen = new Specimen(hardeningSoil, SAND, [-100, -100, -100, 0]);
  specimen.material.reduce!(0, byFactor(2));
  expect(specimen.material.fault(0) ?? specimen.material.prepare!(0, specimen.point)).toBeUndefined();
  within(
    specimen.strain([0, 0, 0, 0.01], 100).point.sxy,
    100 * Math.sin(Math.atan(Math.tan((32 * Math.PI) / 180) / 2)),
    1e-9,
  );
});

test('small strains follow the curve of Hardin and Drnevich, and unload by the rule of Masing', () => {
  const given = { ...SAND, power: 0, g0_ref: 1.5e5, gamma_07: 2e-4, ocr: 100, gamma_plastic: 1 };
  const sheared = (strain: number) =>
    new Specimen(smallStrainSoil, given, [-100, -100, -100, 0]).strain([0, 0, 0, strain / 2], 200);
  within(sheared(1e-6).point.sxy, 0.15, 1e-9);
  for (const strain of [1e-4, 2e-4, 4e-4])
    within(sheared(strain).point.sxy, (1.5e5 * strain) / (1 + (0.385 * strain) / 2e-4), 5e-3);
  const peak = sheared(2e-4).point.sxy;
  within(sheared(2e-4).strain([0, 0, 0, -2e-4], 77).point.sxy, -peak, 1e-9);
  within(sheared(8e-4).point.sxy - sheared(7e-4).point.sxy, 3.75e4 * 1e-4, 1e-9);
  // A small reversal must not renew the small-strain stiffness.
  const shaken = sheared(1e-4).strain([0, 0, 0, -1e-7]).strain([0, 0, 0, 1e-7]).strain([0, 0, 0, 5e-5], 50);
  within(shaken.point.sxy, peak, 1e-9);
});

test('first loading starts near G0 too', () => {
  const specimen = new Specimen(smallStrainSoil, { ...SAND, g0_ref: 1.5e5, gamma_07: 2e-4 }, [-100, -100, -100, 0]);
  // The hyperbola's plastic compliance, divided by Benz's factor (G0 / Gur)^(1 + Eur / Ei), adds to 1 / G0.
  const initial = 6e4 / 1.1;
  const plastic = (4 * (1 / initial - 1 / 9e4)) / 4 ** (1 + 9e4 / initial);
  within(specimen.strain([0, 0, 0, 1e-6], 10).point.sxy, 2e-6 / (1 / 1.5e5 + plastic), 5e-3);
});

test('oscillations across the path of a small strain leave no stress of their own', () => {
  const given = { ...SAND, power: 0, g0_ref: 1.5e5, gamma_07: 2e-4, ocr: 100, gamma_plastic: 1 };
  const [smooth, shaken] = [0, 2e-8].map((swing) => {
    const specimen = new Specimen(smallStrainSoil, given, [-100, -100, -100, 0]);
    for (let step = 0; step < 20_000; step++) specimen.strain([step % 2 ? -swing : swing, 0, 0, 1e-8]);
    return specimen.point;
  });
  within(shaken.sxy, smooth.sxy, 1e-3);
  for (const name of ['sxx', 'syy', 'szz'] as const) within(shaken[name], -100, 1e-3);
});

const cut = (damping: string) =>
  run(`grid 14 8\nmodel hs-small
    prop dens 2 coh 25 fric 26 tens 10 p_ref 100 e50 15e3 eoed 12e3 eur 45e3 power 0.8 ocr 1.5 g0 7e4 gamma_07 2e-4
    fix x i=1\nfix x i=15\nfix x y j=1\nset grav 10 st_damping ${damping}\nsolve elastic sratio 1e-5
    ini xdisp 0 ydisp 0\nmodel null i=1,5 j=6,8`);

test('a gradual cut in small-strain soil moves the same with any damping', () => {
  const [local, adaptive] = ['local', 'adaptive'].map((damping) =>
    cut(damping).run('call zonk.fis\nset n_big_steps 100 n_small_steps 150\nzonk\nrelax\nsolve'),
  );
  within(local.at('ydisp', 1, 6), adaptive.at('ydisp', 1, 6), 0.02);
  within(local.at('ydisp', 6, 9), adaptive.at('ydisp', 6, 9), 0.05);
  expect(local.warnings).toEqual([]);
});

test('a sudden cut draws one warning, unless the damping is adaptive', () => {
  const dig = 'solve\nmodel null i=6 j=6,8\nsolve';
  expect(cut('local').run(dig).warnings).toEqual([expect.stringContaining('SET st_damping adaptive')]);
  expect(cut('adaptive').run(dig).warnings).toEqual([]);
});

const CLAY = 'model hs-small\nprop dens 2 e50 3e4 p_ref 100 power 0 coh 100 fric 30 tens 100 g0 1.5e5 gamma_07 2e-4';

test.each(['gamma_07 1e-4', 'g0_ref 1e5'])('a change to %s brings no stress', (change) => {
  const lab = run(`grid 1 1\n${CLAY}\nfix x y\nini sxx -99 syy -99 szz -99\nini xvel 1e-5 j=2\nstep 50`);
  // The return to the cap's tangent is completed at rest.
  lab.run('ini xvel 0\nstep 5');
  const before = lab.at('sxy', 1, 1);
  within(lab.run(`prop ${change}\nstep 2`).at('sxy', 1, 1), before, 1e-12);
});

test('plane stress gives what a disc with free faces gives', () => {
  const squeezed = (config: string, held: string) =>
    run(`config ${config}\ngrid 1 1\n${CLAY}\nfix x\nini xvel -5e-8 i=2\n${held}\nset st_damping combined\nstep 4000`);
  const [plate, disc] = [squeezed('p_stress', 'fix y\nini yvel -5e-8 j=2'), squeezed('axi', 'fix y j=1')];
  within(plate.at('sxx', 1, 1), disc.at('sxx', 1, 1), 0.02);
});
