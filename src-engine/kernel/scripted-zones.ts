import { type Law, type LawSource, type Material, Point, type TriangleShapes } from '../materials/law';
import { slot } from '../model/fields';
import type { Table } from '../model/tables';
import { ScarpError } from '../text/errors';
import { MEAN_RECORD, RECORD_SHARE, RECORD_SIZE, RECORD_STRAIN, RECORD_TURN, SHAPE_SIZE, ZONE_RECORDS } from './layout';
import { PlaneStress } from './plane-stress';

export interface ScriptedLaw {
  /** The value of the LAW field. */
  readonly stored: number;
  readonly properties: Record<string, Float64Array>;
  /** Of a user's law. */
  readonly source?: LawSource;
}

/** What a thread needs to run the laws that the kernel does not have. Arrays are views of the shared memory. */
export interface ScriptedPlan {
  readonly stride: number;
  readonly planeStress: boolean;
  readonly largeStrain: boolean;
  readonly elasticOnly: boolean;
  readonly tables: Readonly<Record<number, Table | undefined>>;
  readonly laws: readonly ScriptedLaw[];
  readonly law: Uint16Array;
  readonly x: Float64Array;
  readonly shape: Float64Array;
  readonly yieldState: Uint8Array;
  readonly porePressure?: Float64Array;
  /** Element 0 is set when a zone has become stiffer than its masses allow. */
  readonly outgrown: Uint8Array;
}

function triangleShapes({ shape, x, stride }: ScriptedPlan): TriangleShapes {
  // The corner that each triangle lacks.
  const opposite = [stride + 1, 0, stride, 1];
  return {
    area: (zone, triangle) => 0.5 / shape[slot(zone, SHAPE_SIZE) + 2 * triangle],
    radius: (zone, triangle) =>
      (x[zone] + x[zone + 1] + x[zone + stride] + x[zone + stride + 1] - x[zone + opposite[triangle]]) / 3,
  };
}

/** Runs laws that are written in TypeScript on the sweep's records, which `layout.ts` describes. */
export class ScriptedZones {
  private readonly materials: (Material | undefined)[] = [];
  private readonly planeStress?: PlaneStress;
  private readonly memory: Float64Array;

  constructor(
    private readonly plan: ScriptedPlan,
    buffer: ArrayBufferLike,
    lawOf: (law: ScriptedLaw) => Law,
  ) {
    this.memory = new Float64Array(buffer);
    if (plan.planeStress) this.planeStress = new PlaneStress();
    const { tables, elasticOnly, planeStress } = plan;
    const common = {
      tables,
      elasticOnly,
      planeStress,
      triangles: triangleShapes(plan),
      outgrown: () => void (plan.outgrown[0] = 1),
    };
    for (const law of plan.laws)
      this.materials[law.stored] = lawOf(law).create({ ...common, properties: law.properties });
  }

  /** `records` is the address of the first zone's records. */
  update(first: number, end: number, records: number): void {
    const { stride, law } = this.plan;
    const { materials } = this;
    // Where V8 inlines the whole law, a point that is made here lives in registers.
    const point = new Point();
    let zone = first;
    try {
      for (; zone < end; zone++) {
        const material = law[zone] < materials.length ? materials[law[zone]] : undefined;
        if (material === undefined) continue;
        this.updateZone(material, point, zone, (records >>> 3) + slot(zone - first, ZONE_RECORDS * RECORD_SIZE));
      }
    } catch (error) {
      const [i, j] = [(zone % stride) + 1, Math.floor(zone / stride) + 1];
      if (error instanceof ScarpError) error.message = `zone (${i},${j}): ${error.message}`;
      throw error;
    }
  }

  private updateZone(material: Material, point: Point, zone: number, records: number): void {
    const { memory, planeStress, plan } = this;
    const means = records + 2 * MEAN_RECORD * RECORD_SIZE;
    if (material.rotate && plan.largeStrain) material.rotate(zone, memory[means + 2 * RECORD_TURN]);
    if (material.anticipate) material.anticipate(zone, this.read(point, means));
    material.begin(zone);
    if (planeStress !== undefined) {
      planeStress.beginZone(material, zone);
      planeStress.target = plan.porePressure !== undefined ? plan.porePressure[zone] : 0;
    }
    const first = memory[records + 2 * RECORD_SHARE] > 0 ? 0 : 2;
    const end = memory[records + 2 * (2 * RECORD_SIZE + RECORD_SHARE)] > 0 ? 4 : 2;
    let yielded = 0;
    for (let triangle = first; triangle < end; triangle++) {
      const at = records + 2 * RECORD_SIZE * triangle;
      this.read(point, at);
      point.share = memory[at + 2 * RECORD_SHARE];
      point.triangle = triangle;
      point.closing = triangle === end - 1 ? end - first : 0;
      point.yielded = 0;
      if (planeStress !== undefined) planeStress.update(material, point);
      else material.update(point);
      yielded |= point.yielded;
      memory[at] = point.sxx;
      memory[at + 2] = point.syy;
      memory[at + 4] = point.szz;
      memory[at + 6] = point.sxy;
    }
    material.end?.(zone);
    plan.yieldState[zone] |= yielded | (yielded << 4);
  }

  private read(point: Point, record: number): Point {
    const { memory } = this;
    point.sxx = memory[record];
    point.syy = memory[record + 2];
    point.szz = memory[record + 4];
    point.sxy = memory[record + 6];
    point.dexx = memory[record + 2 * RECORD_STRAIN];
    point.deyy = memory[record + 2 * (RECORD_STRAIN + 1)];
    point.dezz = memory[record + 2 * (RECORD_STRAIN + 2)];
    point.dexy = memory[record + 2 * (RECORD_STRAIN + 3)];
    return point;
  }
}
