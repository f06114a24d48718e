import { expect, test } from 'vitest';
import { variablesOf } from '../../../src-main/workbench/study-scan';

test('offers the names that are set and used, whatever their letters', () => {
  const lines = [
    'set Höhe 5 épaisseur=0.2 φ 30 gravity 10',
    'gen 0,0 0,höhe',
    'prop fric φ ; gravity',
    'x = épaisseur',
  ];
  expect(variablesOf(lines)).toEqual([
    { name: 'höhe', value: 5 },
    { name: 'épaisseur', value: 0.2 },
    { name: 'φ', value: 30 },
  ]);
});
