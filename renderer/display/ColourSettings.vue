<script setup lang="ts">
import { computed } from 'vue';
import type { Range } from '../../solver/service/api';
import { cssColour, RAMPS } from '../map/ramps';
import { isEnvelope, VARIABLES, type Variable } from '../map/variables';
import NumberField from '../panels/NumberField.vue';
import PanelSection from '../panels/PanelSection.vue';
import { useDisplay } from '../stores/display';
import { usePictures } from '../stores/pictures';
import { useShownRuns } from '../stores/shown-runs';
import UnitField from './UnitField.vue';

const display = useDisplay();
const pictures = usePictures();
const runs = useShownRuns();

const variables = (Object.keys(VARIABLES) as Variable[]).map((value) => ({
  value,
  title: VARIABLES[value].title,
}));
const items = computed(() => [
  ...variables.filter(({ value }) => !isEnvelope(value)),
  ...(runs.first
    ? [
        { type: 'subheader', title: 'Over the whole run' },
        ...variables.filter(({ value }) => isEnvelope(value)),
      ]
    : []),
]);
const style = computed(() => VARIABLES[pictures.variable]);
const ramp = computed(() => display.chosenRamps[pictures.variable] ?? style.value.ramp);

function choose(range?: Range) {
  display.chosenRanges[pictures.rangeKey] = range;
}
</script>

<template>
  <PanelSection title="Water">
    <template #aside>
      <v-btn
        v-if="display.chosenRanges[pictures.rangeKey]"
        text="Reset range"
        size="small"
        color="primary"
        @click="choose()"
      />
    </template>
    <v-select
      :model-value="pictures.variable"
      :items
      label="Colour by"
      :menu-props="{ maxHeight: 600 }"
      @update:model-value="display.variable = $event"
    />
    <div v-if="ramp && !pictures.differing" class="ramps" role="group" aria-label="Colours">
      <button
        v-for="(stops, name) in RAMPS"
        :key="name"
        type="button"
        :title="name"
        :aria-pressed="name === ramp"
        :style="{ background: `linear-gradient(to right, ${stops.map(cssColour).join()})` }"
        @click="display.chosenRamps[pictures.variable] = name"
      />
    </div>
    <div v-if="pictures.variable !== 'hazard' || pictures.differing" class="pair">
      <UnitField
        :value="pictures.range[0]"
        :quantity="style.quantity"
        :accepts="(low) => low < pictures.range[1]"
        label="From"
        @commit="choose($event === null ? undefined : [$event, pictures.range[1]])"
      />
      <UnitField
        :value="pictures.range[1]"
        :quantity="style.quantity"
        :accepts="(high) => high > pictures.range[0]"
        label="To"
        @commit="choose($event === null ? undefined : [pictures.range[0], $event])"
      />
    </div>
    <div class="pair">
      <UnitField
        :value="display.film"
        quantity="length"
        :accepts="(metres) => metres >= 0"
        label="Hide water under"
        @commit="display.chosenFilm = $event"
      />
      <NumberField
        :value="Math.round(100 * display.opacity)"
        :accepts="(percent) => percent >= 0 && percent <= 100"
        label="Opacity"
        suffix="%"
        @commit="display.opacity = ($event ?? 100) / 100"
      />
    </div>
  </PanelSection>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
  margin-top: 4px;
}

.ramps {
  display: flex;
  gap: 6px;
}

.ramps button {
  flex: 1;
  height: 24px;
  border: 0;
  border-radius: 5px;
  cursor: pointer;
}

.ramps [aria-pressed='true'] {
  box-shadow:
    0 0 0 1.5px rgb(var(--v-theme-surface)),
    0 0 0 3px rgb(var(--v-theme-primary));
}
</style>
