import type { MaterialRecord } from '../../../../src-engine/formats/gmt';
import { convertUnits, unitSystem } from '../../../../src-engine/model/units';
import type { Declarations, QuantityView } from '../../../../src-main/contract/modelling';
import { named } from '../tool';
import { toDigits } from '../../../../src-engine/text/numbers';

/** Its law's properties, then those that any zone may have. */
export const propertiesOf = (law: string, { laws, properties }: Declarations): QuantityView[] => [
  ...(named(laws, law)?.properties ?? []),
  ...properties,
];

/** Values stay as they are where either system is not known. */
export function converted(material: MaterialRecord, declared: Declarations, from: string, to: string): MaterialRecord {
  const [source, target] = [unitSystem(from), unitSystem(to)];
  if (!source || !target || source === target) return material;
  const known = propertiesOf(material.law, declared);
  const entries = Object.entries(material.properties).map(([name, value]) => {
    const size = convertUnits(value, named(known, name)?.unit ?? '', source, target);
    return [name, size === value ? value : toDigits(size, 6)];
  });
  return { ...material, properties: Object.fromEntries(entries) };
}

/** Why a library's material cannot go into this model, if it cannot. An unknown property could not be converted. */
export function misfit({ law, properties }: MaterialRecord, declared: Declarations): string | undefined {
  if (!named(declared.laws, law)) return `This model has no law called ${law}.`;
  const known = propertiesOf(law, declared);
  const stranger = Object.keys(properties).find((name) => !named(known, name));
  return stranger && `The ${law} law has no property called ${stranger}.`;
}
