// Gestures that draw. The shape lives in the form, so typing and dragging change the same numbers.
import { shallowRef } from 'vue';
import { type Field, type Form, number, type Point } from '../forms/form';
import { spell } from '../forms/numbers';
import { type Job, unitOf } from '../tool';
import { type Gesture, type Pen, REACH, type Touch } from './gesture';
import { distance, turn } from './mesh';
import { toDigits } from '../../../../src-engine/text/numbers';

/** To a multiple of 1, 2 or 5 times a power of ten that is some pixels long. */
export function rounded(value: number, pixel: number): number {
  const power = 10 ** Math.floor(Math.log10(5 * pixel));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= 5 * pixel) ?? 10);
  return toDigits(Math.round(value / step) * step, 12);
}

/** To a gridpoint that is close by, or else to round coordinates. */
function snap({ mesh }: Job, { at, pixel, free }: Touch): Point {
  const near = free ? undefined : mesh.gridpointNear(at, 0.6 * REACH * pixel);
  const size = free ? pixel / 20 : pixel;
  return near === undefined ? [rounded(at[0], size), rounded(at[1], size)] : mesh.point(near);
}

export interface Handle {
  readonly at: Point;
  move(to: Point, pixel: number): void;
}

export interface Sketch {
  /** None until there is a shape. */
  handles(): Handle[];
  /** Starts a shape or adds to it, and gives what the drag then moves. */
  press(at: Point): Handle['move'] | undefined;
  draw(pen: Pen): void;
  finish?(): void;
}

export function sketch(job: Job, shape: Sketch): Gesture {
  const aim = shallowRef<Point>();
  let move: Handle['move'] | undefined;
  let pressed: Point | undefined;
  return {
    touch(touch) {
      const { type, at, pixel } = touch;
      const snapped = snap(job, touch);
      aim.value = type === 'leave' ? undefined : snapped;
      if (type === 'down') {
        const held = shape.handles().find((handle) => distance(handle.at, at) <= REACH * pixel);
        [move, pressed] = [held ? held.move : shape.press(snapped), at];
      }
      // A click on a handle must not round a value that was typed.
      if (pressed && distance(pressed, at) > 2 * pixel) pressed = undefined;
      if (!pressed && (type === 'move' || type === 'up')) move?.(snapped, pixel);
      if (type === 'up') move = undefined;
      if (type === 'double') shape.finish?.();
      return true;
    },
    draw(pen) {
      shape.draw(pen);
      pen.dots(
        shape.handles().map(({ at }) => at),
        'hollow',
      );
      if (!aim.value) return;
      pen.dots([aim.value]);
      pen.label(aim.value, aim.value.map((value) => spell(toDigits(value, 8))).join(', '));
    },
  };
}

export const pointOf = (form: Form, name: string): Point => [form.number(`x${name}`), form.number(`y${name}`)];

export const pointHandle = (form: Form, name: string): Handle => ({
  at: pointOf(form, name),
  move: ([x, y]) => form.set({ [`x${name}`]: x, [`y${name}`]: y }),
});

export const pointFields = (job: Job, name: string, label: string): Field[] =>
  ['x', 'y'].map((axis) => number(axis + name, `${label} ${axis}`, unitOf(job, 'length'), { optional: true }));

export const SEGMENT_KEYS = ['x1', 'y1', 'x2', 'y2'];
export const segmentFields = (job: Job): Field[] => [
  ...pointFields(job, '1', 'Start'),
  ...pointFields(job, '2', 'End'),
];

export function segmentOf(form: Form): [Point, Point] | undefined {
  const ends: [Point, Point] = [pointOf(form, '1'), pointOf(form, '2')];
  return distance(...ends) > 0 ? ends : undefined;
}

export function sketchSegment(job: Job): Gesture {
  const { form } = job;
  return sketch(job, {
    handles: () => (segmentOf(form) ? [pointHandle(form, '1'), pointHandle(form, '2')] : []),
    press([x, y]) {
      job.keepDraft();
      form.set({ x1: x, y1: y, x2: undefined, y2: undefined });
      return pointHandle(form, '2').move;
    },
    draw: (pen) => pen.line(segmentOf(form) ?? []),
  });
}

/** Where a polyline first crosses itself, and the segments that do, counted from 1. */
export function crossing(points: readonly Point[]): { at: Point; segments: [number, number] } | undefined {
  for (let second = 3; second < points.length; second++) {
    for (let first = 1; first < second - 1; first++) {
      const [a, b, c, d] = [points[first - 1], points[first], points[second - 1], points[second]];
      const [before, after] = [turn(c, d, a), turn(c, d, b)];
      if (before * after >= 0 || turn(a, b, c) * turn(a, b, d) >= 0) continue;
      const share = before / (before - after);
      return { at: [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])], segments: [first, second] };
    }
  }
  return undefined;
}

/** Clicks add vertices to the field `points`. `arrange` puts them in their order. */
export function sketchPolyline(job: Job, arrange = (points: Point[]): Point[] => points): Gesture {
  const { form } = job;
  const vertex = (k: number) => (to: Point) =>
    form.setPairs(
      'points',
      form.pairs('points').map((point, n) => (n === k ? to : point)),
    );
  return sketch(job, {
    handles: () => form.pairs('points').map((at, k) => ({ at, move: vertex(k) })),
    press(at) {
      const points = arrange([...form.pairs('points'), at]);
      form.setPairs('points', points);
      return vertex(points.indexOf(at));
    },
    finish: () => job.keepDraft(),
    draw(pen) {
      const points = form.pairs('points');
      const fault = crossing(points);
      pen.line(form.flag('closed') && points.length > 2 ? [...points, points[0]] : points, 2, fault ? 'red' : 'blue');
      if (!fault) return;
      pen.dots([fault.at], 'solid', 'red');
      pen.label(fault.at, 'Crosses itself', 'red');
    },
  });
}
