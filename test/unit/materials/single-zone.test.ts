// Element tests against closed forms, run through the command language where they need a held cell pressure.
import { describe, expect, test } from 'vitest';
import { camClay } from '../../../src-engine/materials/laws/cam-clay';
import { doubleYield } from '../../../src-engine/materials/laws/double-yield';
import { hoekBrown } from '../../../src-engine/materials/laws/hoek-brown';
import { strainSoftening } from '../../../src-engine/materials/laws/strain-softening';
import { subiquitous } from '../../../src-engine/materials/laws/subiquitous';
import { ubiquitous } from '../../../src-engine/materials/laws/ubiquitous';
import { type Lab, relativeError, run } from '../../support/session';
import { byFactor, cell, flow, sin, Specimen, squeeze, tan } from './support';

const near = (value: number, expected: number, tolerance = 2e-3) =>
  expect(relativeError(value, expected), `${value} for ${expected}`).toBeLessThan(tolerance);
const MODULI = 'bulk 2e4 shear 1e4';
const ELASTIC = { bulk_mod: 2e4, shear_mod: 1e4 };

/** The rate of lateral to axial strain in continued loading. */
function spreading(lab: Lab): number {
  const before = lab.at('xdisp', 2, 1);
  squeeze(lab, 0.01);
  return (lab.at('xdisp', 2, 1) - before) / 0.01;
}

describe('transversely isotropic', () => {
  test.each([0, 30, 90])('has the off-axis modulus of Lekhnitskii at %d degrees', (angle) => {
    const lab = run(`config p_stress
      grid 1 1
      model anis
      prop dens 1 xmod 4e4 ymod 1e4 nuyx 0.2 nuzx 0.25 shear 3e3 angle ${angle}
      fix y j=1
      fix x i=1 j=1
      apply pressure 10 j=2
      solve sratio 1e-7`);
    const [s, c] = [sin(angle) ** 2, 1 - sin(angle) ** 2];
    near(lab.at('ydisp', 1, 2), -10 * ((c * c) / 1e4 + (s * s) / 4e4 + (1 / 3e3 - (2 * 0.2) / 1e4) * s * c), 1e-5);
  });

  test('gives the out-of-plane stress of plane strain', () => {
    const lab = cell('', 'model anis\nprop xmod 4e4 ymod 1e4 nuyx 0.2 nuzx 0.25 shear 3e3');
    squeeze(lab, 1e-3);
    near(lab.at('szz', 1, 1), 0.25 * lab.at('sxx', 1, 1) + 0.2 * 4 * lab.at('syy', 1, 1), 1e-9);
  });
});

test('Drucker-Prager through the compression corners has the triaxial strength and dilation of Mohr-Coulomb', () => {
  const slope = (degrees: number) => (6 * sin(degrees)) / (Math.sqrt(3) * (3 - sin(degrees)));
  const lab = cell(
    'axi',
    `model drucker\nprop ${MODULI} qvol ${slope(30)} kshear ${(5 * slope(30)) / tan(30)} qdil ${slope(10)}`,
    10,
  );
  near(squeeze(lab, 0.01), 30 + 10 * Math.sqrt(3));
  near(spreading(lab), flow(10) / 2);
});

describe('ubiquitous joints', () => {
  const joints = { ...ELASTIC, cohesion: 1e3, tension: 1e3, jcohesion: 2, jfriction: 30, jdilation: 10, jtension: 1 };

  test('slip opens the joints at their dilation angle', () => {
    const specimen = new Specimen(ubiquitous, joints, [-10, -10, -10, 2 + 10 * tan(30)]);
    specimen.strain([0, 0.02 * tan(10), 0, 0.01], 10);
    near(specimen.point.syy, -10, 1e-9);
    near(specimen.point.sxy, 2 + 10 * tan(30), 1e-9);
  });

  test('lose their tensile strength once they have opened', () => {
    const specimen = new Specimen(ubiquitous, joints, [0, 0, 0, 0]);
    near(specimen.strain([0, 1e-4, 0, 0]).point.syy, 1, 1e-12);
    expect(specimen.strain([0, 1e-4, 0, 0]).point.syy).toBeCloseTo(0, 12);
  });

  test.each([ubiquitous, subiquitous])('are weakened by the factor in $name', (law) => {
    const specimen = new Specimen(law, { ...joints, jdilation: 0 }, [-10, -10, -10, 0]);
    specimen.material.reduce!(0, byFactor(2));
    near(specimen.strain([0, 0, 0, 0.01]).point.sxy, (2 + 10 * tan(30)) / 2, 1e-9);
  });

  test.each([
    ['ubiq', `${MODULI} coh 1 jcoh 1 jangle`, 'jangle'],
    ['anis', 'xmod 2 ymod 1 shear 1 angle', 'angle'],
  ])('turn with the zone in large strain: %s', (law, properties, name) => {
    const lab = run(`grid 1 1\nmodel ${law}\nprop dens 1 ${properties} 20\nfix x y\nset large
      def spin
        while_stepping
        loop i (1,2)
          loop j (1,2)
            xvel(i,j) = -1e-4 * y(i,j)
            yvel(i,j) = 1e-4 * x(i,j)
          end_loop
        end_loop
      end
      step 2000`);
    near(lab.at(name, 1, 1), 20 + (0.2 * 180) / Math.PI, 1e-3);
  });
});

describe('strain-softening', () => {
  const SOFTENING = `model ss\nprop ${MODULI} fric 30 ctable 1\ntable 1 0,10 0.02,2`;

  test.each(['', 'axi', 'p_stress'])('follows its table, with e_plastic the plastic shortening (%s)', (config) => {
    const lab = cell(config, SOFTENING);
    const young = 9e8 / 3.5e4 / (config ? 1 : 1 - (2 / 7) ** 2);
    const stress = squeeze(lab, 0.01);
    const plastic = 0.01 - stress / young;
    near(lab.at('e_plastic', 1, 1), plastic);
    near(stress, 2 * Math.sqrt(3) * (10 - 400 * plastic));
    near(squeeze(lab, 0.02), 4 * Math.sqrt(3));
  });

  test('softens in tension without counting shear', () => {
    const tables = { 1: { x: [0, 1e-3], y: [2, 0] } };
    const specimen = new Specimen(strainSoftening, { ...ELASTIC, cohesion: 50, ttable: 1 }, [0, 0, 0, 0], tables);
    const { syy } = specimen.strain([0, 5e-4, 0, 0], 2000).point;
    near(specimen.get('et_plastic'), 5e-4 - syy / (1e5 / 3), 1e-9);
    near(syy, 2 - 2000 * specimen.get('et_plastic'));
    expect(specimen.get('e_plastic')).toBe(0);
  });

  test('stays reduced as it softens', () => {
    const specimen = new Specimen(strainSoftening, { ...ELASTIC, ctable: 1, tension: 99 }, [0, 0, 0, 0], {
      1: { x: [0, 0.01], y: [10, 4] },
    });
    specimen.material.reduce!(0, byFactor(2));
    near(specimen.strain([0, 0, 0, 0.1], 100).point.sxy, 2, 1e-9);
  });
});

describe('bilinear ubiquitous joints', () => {
  test.each([2, 40])('the matrix has the lower of its two strengths under %d', (pressure) => {
    const lab = cell('', `model subiq\nprop ${MODULI} bimatrix 1 coh 2 fric 40 co2 10 fr2 15 jcoh 1e6`, pressure);
    const strength = (c: number, angle: number) => pressure * flow(angle) + 2 * c * Math.sqrt(flow(angle));
    near(squeeze(lab, 0.01), Math.min(strength(2, 40), strength(10, 15)));
  });

  test.each([2, 40])('the joints have the lower of theirs under %d, and soften', (pressure) => {
    const given = { ...ELASTIC, cohesion: 1e3, tension: 1e3, bijoint: 1, cjtable: 1, jfriction: 35, jc2: 8, jf2: 10 };
    const specimen = new Specimen(subiquitous, given, [-pressure, -pressure, -pressure, 0], {
      1: { x: [0, 0.02], y: [3, 1] },
    });
    const { sxy } = specimen.strain([0, 0, 0, 0.01], 1000).point;
    near(specimen.get('esj_plastic'), 0.01 - sxy / 2e4, 1e-9);
    near(sxy, Math.min(3 - 100 * specimen.get('esj_plastic') + pressure * tan(35), 8 + pressure * tan(10)));
  });
});

describe('double-yield', () => {
  test('compacts along its table, and unloads at multiplier times the slope', () => {
    const tables = { 1: { x: [0, 0.1, 1], y: [0, 10, 1000] } };
    const specimen = new Specimen(doubleYield, { ...ELASTIC, friction: 30, cptable: 1 }, [0, 0, 0, 0], tables);
    const loaded = -specimen.strain([-0.02, -0.02, -0.02, 0], 5000).point.sxx;
    near(loaded, (0.06 * 100 * 5) / 6);
    near(loaded + specimen.strain([1e-3, 1e-3, 1e-3, 0]).point.sxx, 500 * 3e-3, 1e-9);
  });

  test.each([
    [[0.01, -0.04, 0, 0], 0.04],
    [[0, -0.04, 0, 0], 0.04],
    [[0.01, -0.02, -0.02, 0], 0.04],
  ] as const)('splits the flow on cap and cone together: %j', ([xx, yy, zz], shortening) => {
    const specimen = new Specimen(
      doubleYield,
      { ...ELASTIC, friction: 30, dilation: 10, cap_pressure: 1 },
      [-1, -1, -1, 0],
    );
    specimen.strain([xx, yy, zz, 0], 100);
    const [shear, compaction] = [specimen.get('e_plastic'), specimen.get('ev_plastic')];
    specimen.strain([xx, yy, zz, 0], 100);
    // In steady flow the cap takes a third of its strain from each direction, and the cone the rest.
    const multiplier = (specimen.get('e_plastic') - shear) / Math.sqrt((1 + flow(10) + flow(10) ** 2) / 3);
    const cap = specimen.get('ev_plastic') - compaction;
    near(cap - multiplier * (flow(10) - 1), -(xx + yy + zz), 1e-9);
    near(multiplier + (cap / 3) * (zz ? 2 : 1), shortening, 1e-9);
  });
});

describe('modified Cam-clay (closed forms of Wood 1990)', () => {
  const CLAY = { shear_mod: 250, mm: 1.02, lambda: 0.2, kappa: 0.05, mp1: 1, mv_l: 3.32 };

  test('follows the normal consolidation and swelling lines', () => {
    const specimen = new Specimen(camClay, { ...CLAY, mpc: 5 }, [-5, -5, -5, 0]);
    const pressure = -specimen.strain([-0.03, -0.03, -0.03, 0], 5000).point.sxx;
    const volume = specimen.get('sv');
    near(pressure, Math.exp((3.32 - volume) / 0.2));
    const unloaded = -specimen.strain([0.005, 0.005, 0.005, 0], 2000).point.sxx;
    near(specimen.get('sv') - volume, 0.05 * Math.log(pressure / unloaded));
  });

  test.each([8, 40])('reaches the undrained critical state from pc = %d', (mpc) => {
    const specimen = new Specimen(camClay, { ...CLAY, mpc }, [-5, -5, -5, 0]).strain([0.25, -0.5, 0.25, 0], 20000);
    near(specimen.get('cam_p'), 5 * (mpc / 10) ** 0.75);
    near(specimen.get('cam_q'), 1.02 * specimen.get('cam_p'));
  });

  test('reaches the drained critical state, with no bound given for its stiffness', () => {
    const lab = cell('axi', 'model cam\nprop poiss 0.3 mm 1.02 lambda 0.2 kappa 0.05 mpc 8 mp1 1 mv_l 3.32', 5);
    squeeze(lab, 1, 20000);
    const critical = 15 / (3 - 1.02);
    near(lab.at('cam_p', 1, 1), critical);
    near(lab.at('mv0', 1, 1), 3.32 - 0.2 * Math.log(8) + 0.05 * Math.log(8 / 5), 1e-9);
    near(lab.at('sv', 1, 1), 3.32 - 0.15 * Math.log(2) - 0.2 * Math.log(critical));
    near(lab.at('shear_mod', 1, 1), (lab.at('bulk_current', 1, 1) * 1.2) / 2.6, 1e-9);
  });

  test('stays stable while it stiffens a hundredfold within one STEP', () => {
    const lab = run(`grid 1 4\nmodel cam\nprop dens 1 poiss 0.3 mm 1 lambda 0.1 kappa 0.02 mpc 1 mp1 1 mv_l 3
      ini sxx -1 syy -1 szz -1\nfix x\nfix y j=1\nfix y j=5\nini yvel -4e-5 j=5\nstep 20000`);
    expect(lab.at('cam_p', 1, 1)).toBeGreaterThan(100);
    near(lab.at('syy', 1, 1), lab.at('syy', 1, 4), 0.02);
  });
});

describe('Hoek-Brown', () => {
  const ROCK = `model hoek\nprop ${MODULI} hbsigci 30 hbmb 5 hbs 0.1 hba 0.55`;
  const bracket = (pressure: number) => (5 * pressure) / 30 + 0.1;

  test.each([0, 2, 20])('has its triaxial strength under %d', (pressure) => {
    near(squeeze(cell('axi', `${ROCK} hbs3cv 10`, pressure), 0.01), pressure + 30 * bracket(pressure) ** 0.55, 5e-3);
  });

  test.each([
    [1e9, 1],
    [8, 0.5],
    [0, 0],
  ])('dilates as hbs3cv %d says', (limit, association) => {
    const lab = cell('', `${ROCK} hbs3cv ${limit}`, 4);
    squeeze(lab, 0.01);
    near(spreading(lab), 1 + association * 0.55 * 5 * bracket(4) ** -0.45, 5e-3);
  });

  test.each([3, 30_000])('counts the extension that is not elastic, in %d steps', (steps) => {
    const rock = { ...ELASTIC, hbsigci: 30, hbmb: 5, hbs: 0.1, hba: 0.55, hbs3cv: 50 };
    const specimen = new Specimen(hoekBrown, rock, [-4, -4, -12, 0]).strain([6e-3, -4e-3, 0, 0], steps);
    const [xx, yy, zz] = specimen.stress;
    const elastic = (xx + 4 - (2 / 7) * (yy + 4 + zz + 12)) / (9e8 / 3.5e4);
    near(specimen.get('hb_e3plas'), 6e-3 - elastic, 1e-9);
  });

  test('softens along a table of plastic extension', () => {
    const lab = cell('', `${ROCK} stable 1\ntable 1 0,0.1 0.01,0`, 1);
    const stress = squeeze(lab, 0.005);
    near(lab.at('hbs', 1, 1), 0.1 - 10 * lab.at('hb_e3plas', 1, 1), 1e-9);
    near(lab.at('hb_e3plas', 1, 1), 0.005 - ((stress - 1) * (1 - (2 / 7) ** 2)) / (9e8 / 3.5e4));
    near(stress, 1 + 30 * (5 / 30 + lab.at('hbs', 1, 1)) ** 0.55);
  });

  test.each(['gsi 45 hbmi 10 hbd 1', 'disturbance 1\nprop mi 10\nprop gsi 45'])(
    'takes its constants from %s',
    (given) => {
      const lab = run(`grid 1 1\nmodel hoek\nprop ${given}`);
      near(lab.at('hbmb', 1, 1), 0.1967);
      near(lab.at('hbs', 1, 1), 1.0446e-4);
      near(lab.at('hba', 1, 1), 0.5081);
    },
  );
});
