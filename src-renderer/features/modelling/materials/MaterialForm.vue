<script setup lang="ts">
import { computed, reactive, shallowRef, watch } from 'vue';
import { type MaterialRecord, nameObjection } from '../../../../src-engine/formats/gmt';
import { unitSymbol, unitSystem } from '../../../../src-engine/model/units';
import type { Declarations } from '../../../../src-main/contract/modelling';
import { request } from '../../../connection';
import { oneAtATime } from '../../../plots/latest';
import { optionsOf } from '../forms/arguments';
import { choice, type Field, Form, number, tabs, toggle, type Values } from '../forms/form';
import FormField from '../forms/FormField.vue';
import { positive } from '../forms/numbers';
import { named } from '../tool';
import { MODULI } from '../tools/material';
import { propertiesOf } from './records';
import { toDigits } from '../../../../src-engine/text/numbers';

/** It emits the material after each change, or nothing while a value is at fault or has yet to be checked. */
const props = defineProps<{ material: MaterialRecord; declared: Declarations; units: string; taken: string[] }>();
const emit = defineEmits<{ change: [material?: MaterialRecord] }>();
const { name, category, source, law, properties } = props.material;
const moduli = 'bulk_mod' in properties ? 'bulk' : 'young';
// Properties have keys of their own, because a user's law may have one called `name`.
const keyOf = (property: string): string => `property ${property}`;
const initial: Values = Object.fromEntries(Object.entries(properties).map(([key, value]) => [keyOf(key), value]));
const others = props.declared.properties.some((property) => property.name in properties);
const form = new Form(reactive({ others, name, category, source, law, moduli, ...initial }));
const checked = shallowRef<{ key: string; objections: Record<string, string | undefined> }>();

const all = computed(() => propertiesOf(form.text('law'), props.declared));
const hasBothPairs = computed(() => [...MODULI.young, ...MODULI.bulk].every((key) => named(all.value, key)));
const shown = computed(() => {
  const other = hasBothPairs.value ? MODULI[form.text('moduli') === 'bulk' ? 'young' : 'bulk'] : [];
  const hidden = form.flag('others') ? [] : props.declared.properties;
  return all.value.filter((property) => !other.includes(property.name) && !hidden.includes(property));
});
const given = computed(() => ({
  law: form.text('law'),
  values: Object.fromEntries(
    shown.value.flatMap((p) => (form.has(keyOf(p.name)) ? [[p.name, form.number(keyOf(p.name))]] : [])),
  ),
}));

const check = oneAtATime(async () => {
  const asked = given.value;
  checked.value = { key: JSON.stringify(asked), objections: await request('modelling.objections', asked) };
});
watch(given, check, { immediate: true });

/** The other pair of elastic constants follows from the one that was shown. */
watch(
  () => form.text('moduli'),
  (pair) => {
    const [e, nu, k, g] = form.numbers(...[...MODULI.young, ...MODULI.bulk].map(keyOf));
    const values =
      pair === 'bulk'
        ? [e / (3 * (1 - 2 * nu)), e / (2 * (1 + nu))]
        : [(9 * k * g) / (3 * k + g), (3 * k - 2 * g) / (6 * k + 2 * g)];
    if (!values.every(Number.isFinite)) return;
    MODULI[pair as 'bulk'].forEach((key, n) => form.set({ [keyOf(key)]: toDigits(values[n], 6) }));
  },
);

function nameFault(text: string): string | undefined {
  const isTaken = props.taken.some((other) => other.toLowerCase() === text.trim().toLowerCase());
  return isTaken ? 'is that of another material' : nameObjection(text);
}

const naming = computed((): Field[] => [
  { kind: 'text', key: 'name', label: 'Name', objection: nameFault },
  { kind: 'text', key: 'category', label: 'Class' },
  choice('law', 'Law', optionsOf(props.declared.laws)),
  { kind: 'text', key: 'source', label: 'Source of the values' },
  toggle('others', 'Also properties of flow and heat'),
]);
const numbers = computed((): Field[] => [
  ...(hasBothPairs.value ? [tabs('moduli', 'Elastic constants', { young: 'E and ν', bulk: 'K and G' })] : []),
  ...shown.value.map(({ name: key, label, unit, description, initial: usual }) => {
    const isNeeded = key === 'density' || (hasBothPairs.value && [...MODULI.young, ...MODULI.bulk].includes(key));
    return number(keyOf(key), label, unitSymbol(unit, unitSystem(props.units)), {
      description,
      optional: !isNeeded,
      placeholder: isNeeded ? undefined : usual?.toString(),
      objection: (value) =>
        checked.value?.objections[key] ?? (isNeeded && key !== 'poisson' ? positive(value) : undefined),
    });
  }),
]);

const edited = computed((): MaterialRecord | undefined => {
  const isSound = [...naming.value, ...numbers.value].every((field) => !form.fault(field));
  if (!isSound || checked.value?.key !== JSON.stringify(given.value)) return undefined;
  const [newName, newCategory, newSource] = ['name', 'category', 'source'].map((key) => form.text(key).trim());
  return {
    name: newName,
    category: newCategory,
    source: newSource,
    law: given.value.law,
    properties: given.value.values,
  };
});
watch(
  () => JSON.stringify(edited.value),
  () => emit('change', edited.value),
);
</script>

<template>
  <div class="columns">
    <div v-for="(fields, k) in [naming, numbers]" :key="k" class="column scrolls">
      <FormField v-for="field in fields" :key="field.label" :field="field" :form="form" />
    </div>
  </div>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 5fr 6fr;
  gap: 18px;
  min-height: 0;
}
.column {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: start;
  gap: 6px;
  max-height: 52vh;
}
</style>
