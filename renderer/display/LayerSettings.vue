<script setup lang="ts">
import { useMap } from '../map/map-store';
import NumberField from '../panels/NumberField.vue';
import PanelSection from '../panels/PanelSection.vue';
import { useDisplay } from '../stores/display';
import UnitField from './UnitField.vue';

const display = useDisplay();
const map = useMap();
</script>

<template>
  <PanelSection title="Layers">
    <div class="layers">
      <template v-if="map.scene">
        <v-checkbox-btn v-model="display.layers.contours" label="Contours" />
        <UnitField
          :value="display.contourInterval"
          quantity="length"
          :accepts="(metres) => metres > 0"
          :disabled="!display.layers.contours"
          aria-label="Contour interval"
          prefix="every"
          class="small"
          @commit="display.chosenInterval = $event"
        />
        <v-checkbox-btn
          v-model="display.layers.labels"
          :disabled="!display.layers.contours"
          label="Labels"
        />
        <v-checkbox-btn v-model="display.layers.mesh" label="Mesh" />
        <v-checkbox-btn v-model="display.layers.arrows" label="Velocity arrows" />
        <v-checkbox-btn v-model="display.layers.particles" label="Particles" />
      </template>
      <v-checkbox-btn v-else v-model="display.layers.wholeBed" label="Down to the bed" />
      <v-checkbox-btn v-model="display.layers.gauges" label="Gauges" />
      <v-checkbox-btn v-model="display.layers.troubled" label="Troubled cells" />
    </div>
  </PanelSection>
  <PanelSection v-if="map.tilted" title="3D view">
    <NumberField
      :value="map.exaggeration"
      :accepts="(times) => times > 0 && times <= 1e5"
      label="Vertical exaggeration"
      suffix="×"
      @commit="map.chosenExaggeration = $event"
    />
    <p class="muted ma-0 note">Drag with the right button, or with Shift, to turn and tilt.</p>
  </PanelSection>
</template>

<style scoped>
.layers {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(128px, 1fr));
  align-items: center;
  margin: -6px 0 -6px -5px;
}

.layers > * {
  grid-area: auto;
}

.layers :deep(.v-label) {
  margin-left: 2px;
  font-size: 13px;
  white-space: nowrap;
}

.small {
  margin-left: 5px;
}

.small :deep(.v-field__input) {
  min-height: 28px;
  padding: 0 0 0 5px;
  font-size: 13px;
}

.small :deep(.v-text-field__prefix),
.small :deep(.v-text-field__suffix) {
  min-height: 28px;
  padding-block: 0;
  font-size: 13px;
  opacity: 1;
}

.note {
  font-size: 12px;
}
</style>
