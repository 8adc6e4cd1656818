<script setup lang="ts">
import { mdiFitToScreenOutline, mdiMinus, mdiPlus, mdiVectorLine } from '@mdi/js';
import { useQuestions } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import { NORTH_ARROW } from './legend';
import { useMap } from './map-store';

const map = useMap();
const runs = useShownRuns();
const questions = useQuestions();

const named = (title: string) => ({ title, 'aria-label': title });
const toggled = (on: boolean) => ({
  'aria-pressed': on,
  color: on ? 'primary' : undefined,
  variant: on ? ('flat' as const) : undefined,
});
</script>

<template>
  <div class="buttons">
    <v-defaults-provider :defaults="{ VBtn: { size: 30, rounded: 'lg' } }">
      <div class="floating">
        <v-btn :icon="mdiPlus" v-bind="named('Zoom in')" @click="map.zoomBy(1)" />
        <v-btn :icon="mdiMinus" v-bind="named('Zoom out')" @click="map.zoomBy(-1)" />
        <v-btn
          :icon="mdiFitToScreenOutline"
          v-bind="named('Show the whole mesh')"
          @click="map.fit()"
        />
      </div>
      <div class="floating">
        <v-btn icon v-bind="named('Face north')" @click="map.faceNorth()">
          <svg
            viewBox="0 0 24 24"
            fill="currentColor"
            aria-hidden="true"
            :style="{ rotate: `${-(map.camera.tilt?.bearing ?? 0)}deg` }"
          >
            <path :d="NORTH_ARROW" />
            <text x="12" y="8" text-anchor="middle">N</text>
          </svg>
        </v-btn>
        <v-btn
          v-if="map.scene"
          icon
          title="3D view"
          v-bind="toggled(map.tilted)"
          :disabled="!!map.tool"
          @click="map.tilted = !map.tilted"
        >
          <b>3D</b>
        </v-btn>
        <v-btn
          v-if="runs.first"
          :icon="mdiVectorLine"
          v-bind="{ ...named('Draw a section'), ...toggled(questions.drawing) }"
          @click="questions.toggleSectionTool()"
        />
      </div>
    </v-defaults-provider>
  </div>
</template>

<style scoped>
.buttons {
  position: absolute;
  top: 12px;
  right: 12px;
  display: grid;
  gap: 8px;
}

.floating {
  position: static;
  display: grid;
}

svg {
  width: 23px;
  font-size: 8.5px;
  font-weight: 700;
}

b {
  font-size: 12px;
}
</style>
