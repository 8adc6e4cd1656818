<script setup lang="ts">
import { mdiClose } from '@mdi/js';
import { computed } from 'vue';
import { VARIABLES } from '../map/variables';
import { useShownRuns } from '../stores/shown-runs';
import { useUnits } from '../stores/units';
import { formatClock, formatNumber } from '../util/format';
import { fitOf } from './fit';
import { useObserved, type ObservedRecord } from './observed-store';

const { record } = defineProps<{ record: ObservedRecord }>();
const runs = useShownRuns();
const units = useUnits();
const observed = useObserved();

const fit = computed(() => {
  const { gauge, variable } = record.observation;
  const series = runs.first?.series;
  const values = series?.gauges.find(({ name }) => name === gauge)?.[variable];
  return values && record.series
    ? fitOf({ times: series.gaugeTimes, values }, record.series)
    : null;
});
const facts = computed(() => {
  if (!fit.value) return null;
  const { rmse, peakError, peakDelay, nashSutcliffe } = fit.value;
  const { quantity } = VARIABLES[record.observation.variable];
  const delay = Math.abs(peakDelay);
  return {
    RMSE: units.format(quantity, rmse),
    'Peak error': `${peakError > 0 ? '+' : ''}${units.format(quantity, peakError)}`,
    'Peak time':
      delay === 0 ? 'the same' : `${formatClock(delay, delay)} ${peakDelay > 0 ? 'late' : 'early'}`,
    'Nash–Sutcliffe': nashSutcliffe === null ? 'none' : nashSutcliffe.toFixed(3),
  };
});
const title = computed(() => `Observed ${record.observation.variable}`);
</script>

<template>
  <div class="fit figures" role="group" :aria-label="`${title} at ${record.observation.gauge}`">
    <div class="d-flex align-center">
      <b>{{ title }}</b>
      <span v-if="fit" class="muted"
        >, {{ formatNumber(fit.count) }} {{ fit.count > 1 ? 'values' : 'value' }}</span
      >
      <v-spacer />
      <v-btn
        :icon="mdiClose"
        aria-label="Remove the observations"
        size="18"
        @click="observed.remove(record.observation)"
      />
    </div>
    <div v-for="(value, name) in facts" :key="name" class="d-flex justify-space-between">
      <span class="muted">{{ name }}</span>
      <span>{{ value }}</span>
    </div>
    <p v-if="record.problem" class="text-error">{{ record.problem }}</p>
    <p v-else-if="!fit" class="muted">None lies within the run so far.</p>
    <p v-for="warning in record.series?.warnings" :key="warning" class="text-warning">
      {{ warning }}
    </p>
  </div>
</template>

<style scoped>
.fit {
  margin: 0 0 4px 14px;
  font-size: 11px;
  line-height: 16px;
}

p {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
