<script setup lang="ts">
import { computed, onBeforeUnmount, ref, watchEffect } from 'vue';
import { THIN_ANGLE } from '../../solver/mesh/quality';
import { useMap } from '../map/map-store';
import FactList from '../panels/FactList.vue';
import { useProject } from '../stores/project';
import { useUnits } from '../stores/units';
import { formatNumber } from '../util/format';
import { useDraft } from './draft';

const LAYERS = ['Terrain', 'Smallest angle', 'Time step'] as const;

const draft = useDraft();
const project = useProject();
const units = useUnits();
const map = useMap();
const layer = ref<(typeof LAYERS)[number]>('Terrain');
const quality = computed(() => draft.latest.quality);

watchEffect(() => {
  const shown = project.mode === 'model' && layer.value !== 'Terrain' && quality.value;
  if (!shown) map.cellField = null;
  else if (layer.value === 'Smallest angle')
    map.cellField = {
      title: 'Smallest angle (°)',
      values: shown.angles,
      range: [15, 60],
      reversed: true,
    };
  else {
    const title = 'Time step, of the median cell';
    map.cellField = { title, values: shown.stepShares, range: [0, 1], reversed: true };
  }
});
onBeforeUnmount(() => (map.cellField = null));

const facts = computed(() => {
  const { cells, area, edgeLength, smallestAngle, thinCells } = quality.value!;
  const shortest = formatNumber(units.fromSi('length', edgeLength.min));
  return {
    Triangles: formatNumber(cells),
    Area: units.format('area', area),
    Edges: `${shortest} to ${units.format('length', edgeLength.max)}`,
    'Smallest angle': `${formatNumber(smallestAngle.min)}°`,
    [`Cells under ${THIN_ANGLE}°`]: formatNumber(thinCells),
  };
});
</script>

<template>
  <div v-if="quality" class="quality stack" role="group" aria-label="Quality of the mesh">
    <FactList :facts />
    <v-select
      v-model="layer"
      :items="LAYERS"
      label="Colour the mesh by"
      class="settled"
      @update:model-value="project.mode = 'model'"
    />
    <v-btn
      text="Go to the cell that limits the time step"
      size="small"
      @click="map.flyTo(quality.limiting[0].position)"
    />
  </div>
</template>

<style scoped>
.quality {
  padding: 12px 0 8px;
  border-top: var(--rule);
  border-bottom: var(--rule);
}
</style>
