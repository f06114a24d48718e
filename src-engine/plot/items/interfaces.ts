import { Outline } from '../../interfaces/outline';
import { CONTACT_RESULTS, CONTACT_STATES, contactState } from '../../interfaces/results';
import { type Interface, INTERFACES, requireInterface } from '../../interfaces/state';
import type { Ink, MarkerShape, Swatch } from '../figure';
import { PathBuilder } from '../geometry/paths';
import type { PlotItem, Scene } from '../item';
import type { Point } from '../../structures/state';
import { type Diagram, drawDiagram, type Piece } from './diagram';
import { drawMarks, mark } from './marks';
import { sentenceCase } from '../../text/letter-case';

/** Positive values lie to the right, looking along the aside, and so compression and closure to the left. */
const SIGNS: Record<string, Diagram['signs']> = {
  nstress: ['Tension', 'Compression'],
  estress: ['Tension', 'Compression'],
  ndisp: ['Separation', 'Closure'],
  opening: ['Open', ''],
};

/** By position in CONTACT_STATES. */
const STATE_MARKS: Record<number, { ink: Ink; shape: MarkerShape }> = {
  1: { ink: 'green', shape: 'dot' },
  2: { ink: 'red', shape: 'cross' },
  3: { ink: 'orange', shape: 'plus' },
  4: { ink: 'blue', shape: 'circle' },
};

interface Shown {
  readonly id: number;
  readonly outline: Outline;
}

const pointOf = ({ x, y }: Outline, vertex: number): Point => [x[vertex], y[vertex]];
const liveSegments = ({ lengths }: Outline): number[] => [...lengths.keys()].filter((k) => lengths[k] > 0);

function drawStates(scene: Scene, shown: readonly Shown[]): void {
  const swatches = Object.entries(STATE_MARKS).flatMap(([code, { ink, shape }]): Swatch[] => {
    const points = shown.flatMap(({ outline }) =>
      outline.x.flatMap((_, vertex) =>
        contactState(outline.side, vertex) === Number(code) ? pointOf(outline, vertex) : [],
      ),
    );
    return drawMarks(scene, mark(sentenceCase(CONTACT_STATES[Number(code)]), ink, shape), points);
  });
  scene.explain({ title: 'Contact state', swatches });
}

export const interfaceItem: PlotItem = {
  name: 'iface',
  aliases: ['interface', 'interfaces'],
  shortest: 2,
  description: 'Interfaces, all or by number; with nstress, sstress, slip or opening, a diagram along the aside.',
  ids: 'optional',
  switches: ['max', 'colour', 'fill'],
  keywords: [...CONTACT_RESULTS, { name: 'bside' }, { name: 'aside' }].map((word) => ({ ...word, shortest: 3 })),
  draw(scene, { ids, keywords, switches }) {
    const { model } = scene;
    const joints: Interface[] = ids.length ? ids.map((id) => requireInterface(model, id)) : model.part(INTERFACES).list;
    if (joints.length === 0) return scene.explain({ note: 'There are no interfaces' });
    const sidesAt = (k: number): Shown[] =>
      joints.flatMap(({ id, sides }) => (sides[k] ? { id, outline: new Outline(model, sides[k]) } : []));
    const both = [sidesAt(0), sidesAt(1)];
    const shown = both[keywords.includes('bside') ? 1 : 0];
    const results = CONTACT_RESULTS.filter(({ name, discrete }) => keywords.includes(name) && !discrete);
    for (const { name, label, unit, read } of results) {
      const pieces = shown.flatMap(({ id, outline }) =>
        liveSegments(outline)
          .filter((k) => contactState(outline.side, k) > 0 && contactState(outline.side, k + 1) > 0)
          .map((k): Piece => ({
            ends: [pointOf(outline, k), pointOf(outline, k + 1)],
            values: [read(outline.side, k), read(outline.side, k + 1)],
            run: `Interface ${id}`,
          })),
      );
      drawDiagram(
        scene,
        { title: `Interface ${label.toLowerCase()}`, unit, signs: SIGNS[name] ?? ['Positive', 'Negative'], side: -1 },
        pieces,
        switches,
      );
    }
    const paths = new PathBuilder();
    for (const { outline } of both.flat())
      for (const k of liveSegments(outline)) paths.path([...pointOf(outline, k), ...pointOf(outline, k + 1)]);
    const { colour: ink = 'cyan', alias = 'Interface' } = results.length ? {} : switches;
    scene.add({ kind: 'line', ink, width: 1.8, paths: paths.build() });
    scene.explain({ swatches: [{ label: alias, ink, sample: 'line' }] });
    if (keywords.includes('state')) drawStates(scene, shown);
  },
};
