<script setup lang="ts">
import { computed, ref } from 'vue';
import { useDisplay } from '../stores/display';
import { usePictures } from '../stores/pictures';
import { cellFieldStyle } from './cell-field';
import { legendOf, rampOf, type Legend } from './legend';
import { useMap } from './map-store';
import MapButtons from './MapButtons.vue';
import MapLegend from './MapLegend.vue';
import MapPane from './MapPane.vue';
import ScaleBar from './ScaleBar.vue';

/** Graphics that are lost again this soon would only be lost a third time. */
const LEAST_LIFE_MILLISECONDS = 10_000;

const map = useMap();
const pictures = usePictures();
const display = useDisplay();
const failure = ref<string | null>(null);
const restarts = ref(0);
let lostAt = -Infinity;

function fail(reason: string) {
  failure.value = `It needs WebGL 2: turn on hardware acceleration, or update the graphics driver. (${reason})`;
}

/** Sleep, or a reset of the driver, takes the graphics away. New panes start them again. */
function restart() {
  if (performance.now() - lostAt > LEAST_LIFE_MILLISECONDS) restarts.value++;
  else
    failure.value =
      'The graphics card gave up twice. Go to the start page and open the project again, or use fewer cells.';
  lostAt = performance.now();
}

const legend = computed<Legend | null>(() => {
  const { shownField: field } = map;
  if (field) {
    const ramp = rampOf(cellFieldStyle(field, pictures.style).scale, 1);
    return { title: field.title, notes: [], ramp, keys: [] };
  }
  const [picture] = pictures.panes;
  const dry = picture?.frame && !display.seen;
  if (dry || !(picture?.sheet ?? picture?.difference)) return null;
  return legendOf(picture, pictures.style, display.unitOf, pictures.sources);
});
</script>

<template>
  <div :key="restarts" class="panes" @webglcontextlost.capture.once="restart">
    <MapPane :picture="pictures.panes[0]" first @failure="fail"><slot /></MapPane>
    <MapPane v-if="pictures.panes[1]" :picture="pictures.panes[1]" :first="false" @failure="fail" />
  </div>
  <v-alert
    v-if="failure"
    class="ma-8"
    type="error"
    title="The map cannot be drawn"
    :text="failure"
  />
  <template v-else>
    <MapLegend v-if="legend" :legend />
    <ScaleBar />
    <MapButtons />
    <p v-if="map.tool?.hint" class="hint floating" role="note">{{ map.tool.hint }}</p>
  </template>
</template>

<style scoped>
.panes {
  position: absolute;
  inset: 0;
  display: grid;
  grid-auto-columns: 1fr;
  grid-auto-flow: column;
}

.panes > :nth-child(2)::after {
  content: '';
  position: absolute;
  inset: 0 auto 0 0;
  width: 2px;
  background: rgb(var(--v-theme-surface));
}

.hint {
  bottom: 52px;
  left: 50%;
  width: max-content;
  max-width: calc(100% - 32px);
  margin: 0;
  padding: 5px 12px;
  transform: translateX(-50%);
  pointer-events: none;
}
</style>
