<script setup lang="ts">
import { DENSITIES, LENGTH, unitOf } from '../../../src-engine/slope-builder/slope';
import { counted, toDigits } from '../../../src-engine/text/numbers';
import { useStudy } from './study';

const study = useStudy();
</script>

<template>
  <section role="radiogroup" aria-label="Mesh density">
    <header><h3>Mesh density</h3></header>
    <label v-for="(zones, density) in DENSITIES" :key="density" class="check">
      <input v-model="study.slope.density" type="radio" :value="density" />
      <span class="fill sentence">{{ density }}</span>
      <span class="muted small">about {{ counted(zones, 'zone') }}</span>
    </label>
    <p v-if="study.meshing?.plan" class="muted small">
      This mesh has {{ counted(study.meshing.plan.zones, 'zone') }}, {{ toDigits(study.meshing.plan.zoneSize, 2) }}
      {{ unitOf(study.slope, LENGTH) }} across at the slope. A finer one gives a slightly lower factor.
    </p>
  </section>
  <section>
    <header><h3>Strength reduction</h3></header>
    <label class="check"
      ><input v-model="study.slope.associated" type="checkbox" />Associated flow, as limit analysis assumes</label
    >
    <label class="check"
      ><input v-model="study.slope.reducesBond" type="checkbox" />Reduce the reinforcement's bond too</label
    >
  </section>
  <section>
    <header><h3>Head of the report</h3></header>
    <label class="choice">Project<input v-model="study.heading.project" class="field" maxlength="150" /></label>
    <label class="choice">Prepared by<input v-model="study.heading.author" class="field" maxlength="80" /></label>
  </section>
</template>
