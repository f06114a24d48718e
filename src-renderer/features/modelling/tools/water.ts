import { Waves } from '@lucide/vue';
import { convertUnits, UNIT_SYSTEMS, unitSystem } from '../../../../src-engine/model/units';
import { note, number, type Point } from '../forms/form';
import { positive } from '../forms/numbers';
import { sketchPolyline } from '../picking/sketch';
import { nextNumber, type Tool, unitOf } from '../tool';
import { gravityFields, gravityLines, usualGravity } from './gravity';
import { tableLines } from './spelling';
import { toDigits } from '../../../../src-engine/text/numbers';

function risesInX(points: Point[]): string | undefined {
  const row = points.findIndex(([x], k) => k > 0 && x <= points[k - 1][0]);
  return row < 0 ? undefined : `point ${row + 1} is not to the right of the one before`;
}

export const waterTool: Tool = {
  id: 'water',
  stage: 'In Situ',
  label: 'Water Table',
  icon: Waves,
  sketched: ['points'],
  hint: () => 'Click points of the water table, or paste them. One point makes it level.',
  initial(survey) {
    const system = unitSystem(survey.units);
    const density = system && toDigits(convertUnits(1000, 'density', UNIT_SYSTEMS[0], system), 4);
    return { density: survey.water.density || density, gravity: usualGravity(survey) };
  },
  items: ({ survey, form }) => (survey.water.table || form.text('points') ? 'pp fill water boundary' : 'grid'),
  fields: (job) => [
    { kind: 'pairs', key: 'points', label: 'Points: x and y', objection: risesInX },
    number('density', 'Density of water', unitOf(job, 'density'), { objection: positive }),
    ...gravityFields(job),
    note('Water that stands above the ground must also be put on it as a pressure, with Load.'),
  ],
  gesture: (job) => sketchPolyline(job, (points) => points.sort((a, b) => a[0] - b[0])),
  draft(job) {
    const { form, survey, mesh } = job;
    const points = form.pairs('points');
    if (points.length === 0) return [];
    // It is level beyond its ends in any case, but is drawn only between them.
    const [{ xMin, xMax }, first, last] = [mesh.extent, points[0], points[points.length - 1]];
    if (first[0] > xMin) points.unshift([xMin, first[1]]);
    if (last[0] < xMax) points.push([xMax, last[1]]);
    const id = nextNumber(survey.tables);
    return [...gravityLines(job), ...tableLines(job, id, points), `water density ${form.text('density')} table ${id}`];
  },
};
