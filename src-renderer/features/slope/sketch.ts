// Drawing and dragging on the section with the mouse.
import { defineStore } from 'pinia';
import { computed, reactive, ref, watch } from 'vue';
import { heightAt, leftToRight, nearestOnLine, span } from '../../../src-engine/slope-builder/section';
import { tipOf, type Vertex } from '../../../src-engine/slope-builder/slope';
import { FIRST_PROFILE, onSurface } from '../../../src-engine/slope-builder/templates';
import type { ModelPointer } from '../../plots/overlay';
import { useStudy } from './study';
import { toDigits } from '../../../src-engine/text/numbers';

export const PAGES = ['Ground', 'Layers', 'Water', 'Loads', 'Support', 'Analysis'] as const;
export type Page = (typeof PAGES)[number];

/** In pixels: how near the pointer must be to take hold of something, and the least step of the snapping grid. */
const REACH = 8;
const LEAST_STEP = 5;

interface Handle {
  readonly at: Vertex;
  move(to: Vertex): void;
  remove?(): void;
}

/** The round step to which points snap at a scale. */
function stepAt(scale: number): number {
  const power = 10 ** Math.floor(Math.log10(LEAST_STEP / scale));
  return power * ([1, 5, 10].find((multiple) => multiple * power * scale >= LEAST_STEP) as number);
}

export const useSketch = defineStore('slope sketch', () => {
  const study = useStudy();
  const page = ref<Page>('Ground');
  const profile = reactive({ ...FIRST_PROFILE });
  const soil = ref(0);
  const member = ref(0);
  /** The points of the line being drawn. */
  const drawn = ref<Vertex[]>();
  /** Where a click would put a point. */
  const aim = ref<Vertex>();
  const hovered = ref<number>();
  const held = ref<number>();

  watch([page, soil, () => study.slope], () => (drawn.value = undefined), { flush: 'sync' });
  watch(
    () => [study.slope.soils.length, study.slope.reinforcement.length],
    ([soils, members]) => {
      [soil.value, member.value] = [Math.min(soil.value, soils - 1), Math.max(0, Math.min(member.value, members - 1))];
    },
    { flush: 'sync' },
  );

  /** The line that the page in front edits. */
  const line = computed((): Vertex[] | undefined => {
    const { surface, water, soils } = study.slope;
    if (page.value === 'Layers') return soil.value > 0 ? soils[soil.value]?.top : undefined;
    return page.value === 'Ground' ? surface : page.value === 'Water' ? water : undefined;
  });

  function loadHandles(): Handle[] {
    const { section, slope } = study;
    if (!section) return [];
    return slope.surcharges.flatMap((surcharge) =>
      (['from', 'to'] as const).map((end) => ({
        at: [surcharge[end], heightAt(section.surface, surcharge[end], end === 'to' ? 'left' : 'right')] as Vertex,
        move: ([x]: Vertex) => (surcharge[end] = Math.min(section.right, Math.max(section.left, x))),
      })),
    );
  }

  function supportHandles(): Handle[] {
    return study.slope.reinforcement.flatMap((one, k): Handle[] => [
      {
        at: [one.x, one.y],
        move(to) {
          [one.x, one.y] = one.plate && study.section ? onSurface(study.section, to) : to;
          member.value = k;
        },
      },
      {
        at: tipOf(one),
        move([x, y]) {
          one.length = toDigits(span([x, y], [one.x, one.y]), 3);
          one.dip = Math.round((Math.atan2(one.y - y, Math.abs(x - one.x)) * 180) / Math.PI);
          [one.towards, member.value] = [x < one.x ? 'left' : 'right', k];
        },
      },
    ]);
  }

  const handles = computed((): Handle[] => {
    const [points, { slope, section }] = [line.value ?? [], study];
    if (page.value === 'Loads') return loadHandles();
    if (page.value === 'Support') return supportHandles();
    const vertices = points.map((at, k) => ({
      at,
      move: (to: Vertex) => (points[k] = to),
      remove: () => points.length > 2 && points.splice(k, 1),
    }));
    if (page.value !== 'Ground') return vertices;
    const middle = section ? (section.left + section.right) / 2 : (points[0]?.[0] + points[points.length - 1]?.[0]) / 2;
    return [...vertices, { at: [middle, slope.base], move: ([, y]) => (slope.base = y) }];
  });

  /** To a vertex of another line if one is near, or else to round coordinates. Alt lets a point go anywhere. */
  function snap({ x, y, viewport: { scale }, event }: ModelPointer): Vertex {
    const { surface, water, soils } = study.slope;
    const others = [surface, water, ...soils.map(({ top }) => top)].filter((other) => other !== line.value);
    const near = others.flat().find((vertex) => span(vertex, [x, y]) * scale < REACH);
    if (near && !event.altKey) return [...near];
    const step = stepAt(event.altKey ? 10 * scale : scale);
    return [x, y].map((value) => toDigits(Math.round(value / step) * step, 12) + 0) as Vertex;
  }

  function finish(): void {
    const [points, target] = [drawn.value ?? [], line.value];
    drawn.value = undefined;
    if (points.length < 2 || !target) return;
    target.splice(0, target.length, ...leftToRight(points));
    const ys = points.map(([, y]) => y);
    const [low, high] = [Math.min(...ys), Math.max(...ys)];
    if (page.value === 'Ground' && !(study.slope.base < low))
      study.slope.base = Math.floor(low - (0.6 * (high - low) || 0.2 * span(points[0], points[points.length - 1])));
  }

  function draw(points: Vertex[], pointer: ModelPointer): boolean {
    const { type, event } = pointer;
    aim.value = type === 'leave' ? undefined : snap(pointer);
    if (type === 'double') finish();
    else if (type === 'down' && event.button === 2) points.pop();
    else if (type === 'down' && `${points.at(-1)}` !== `${aim.value}`) points.push(snap(pointer));
    return true;
  }

  function pointer(given: ModelPointer): boolean {
    const { type, x, y, viewport, event } = given;
    if (drawn.value) return draw(drawn.value, given);
    if (held.value !== undefined) {
      if (type === 'move') handles.value[held.value]?.move((aim.value = snap(given)));
      if (type === 'up') held.value = undefined;
      return true;
    }
    const near = handles.value.findIndex(({ at }) => span(at, [x, y]) * viewport.scale < REACH);
    [hovered.value, aim.value] = [near < 0 ? undefined : near, handles.value[near]?.at];
    if (type === 'down' && near >= 0) {
      if (event.button === 2) handles.value[near].remove?.();
      else held.value = near;
      return true;
    }
    if (type !== 'double' || near >= 0 || !line.value) return false;
    const { next, gap } = nearestOnLine(line.value, [x, y]);
    if (gap * viewport.scale < REACH) line.value.splice(next, 0, snap(given));
    return true;
  }

  return { page, profile, soil, member, drawn, aim, hovered, held, line, handles, finish, pointer };
});

/** The page whose form holds a value. */
export function pageOf(path: string): Page {
  const pages: Record<string, Page> = {
    ...{ surface: 'Ground', base: 'Ground', soils: 'Layers', water: 'Water' },
    ...{ surcharges: 'Loads', seismic: 'Loads', reinforcement: 'Support' },
  };
  return pages[path.split('.')[0]] ?? 'Analysis';
}
