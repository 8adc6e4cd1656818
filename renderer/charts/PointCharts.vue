<script setup lang="ts">
import { mdiClose, mdiMapMarkerPlusOutline } from '@mdi/js';
import { computed } from 'vue';
import { useDocument } from '../editor/document';
import type { Pin } from '../map/marks/paint-marks';
import { VARIABLES } from '../map/variables';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { useQuestions } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import type { Overlay } from './chart';
import ChartWithList from './ChartWithList.vue';
import LineKey from './LineKey.vue';
import TimeChart from './TimeChart.vue';
import { usePointSeries } from './use-point-series';

const project = useProject();
const doc = useDocument();
const notices = useNotices();
const runs = useShownRuns();
const questions = useQuestions();
const valuesAt = usePointSeries();

const perRun = computed(() =>
  runs.all.map((results) =>
    questions.probes.map((pin) => ({
      label: pin.name,
      colour: pin.colour,
      x: results.series.frameTimes,
      values: valuesAt(results, pin, questions.plotted),
    })),
  ),
);
const overlays = computed(() =>
  perRun.value[1]?.map((line): Overlay => ({ ...line, kind: 'dashes' })),
);

function keepAsGauge(pin: Pin) {
  const gauges = (doc.json.gauges ?? []) as { name: string }[];
  let { name } = pin;
  for (let copy = 2; gauges.some((gauge) => gauge.name === name); copy++)
    name = `${pin.name} (${copy})`;
  const at = pin.at.map((metres) =>
    Number((metres / (project.current?.unit.metres ?? 1)).toFixed(3)),
  );
  doc.set(['gauges'], [...gauges, { name, at }]);
  notices.note = `${name} is a gauge from the next run on.`;
}
</script>

<template>
  <ChartWithList label="Points">
    <TimeChart
      :title="VARIABLES[questions.plotted].title"
      :quantity="VARIABLES[questions.plotted].quantity"
      :times="perRun[0][0].x"
      :lines="perRun[0]"
      :overlays
      :note="runs.second ? `Dashed: ${runs.names[1]}` : undefined"
    />
    <template #list>
      <div v-for="pin in questions.probes" :key="pin.name" class="d-flex align-center pl-3">
        <LineKey :colour="pin.colour" />
        <span class="flex-grow-1">{{ pin.name }}</span>
        <v-btn
          :icon="mdiMapMarkerPlusOutline"
          title="Keep as a gauge"
          :aria-label="`Keep ${pin.name} as a gauge`"
          size="24"
          @click="keepAsGauge(pin)"
        />
        <v-btn
          :icon="mdiClose"
          title="Remove"
          :aria-label="`Remove ${pin.name}`"
          size="24"
          @click="questions.removeProbe(pin)"
        />
      </div>
      <p class="muted ma-0 mt-1 px-3">
        Read at each frame. A gauge also catches what passes between frames.
      </p>
    </template>
  </ChartWithList>
</template>
