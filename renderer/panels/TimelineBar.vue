<script setup lang="ts">
import { mdiChevronLeft, mdiChevronRight, mdiMovieOpenOutline, mdiPause, mdiPlay } from '@mdi/js';
import { useAnimation } from '../animation/animation-store';
import AnimationDialog from '../animation/AnimationDialog.vue';
import { useTimeline } from '../stores/timeline';
import { formatClock } from '../util/format';

const PACES = [0.25, 0.5, 1, 2, 4];

const timeline = useTimeline();
const animation = useAnimation();
</script>

<template>
  <div class="timeline">
    <v-defaults-provider
      :defaults="{ VBtn: { density: 'comfortable', size: 'small', disabled: timeline.last < 1 } }"
    >
      <v-btn
        :icon="mdiChevronLeft"
        aria-label="Previous frame"
        @click="timeline.seek(timeline.index - 1)"
      />
      <v-btn
        :icon="timeline.playing ? mdiPause : mdiPlay"
        :aria-label="timeline.playing ? 'Pause' : 'Play'"
        color="primary"
        variant="tonal"
        size="default"
        @click="timeline.playing = !timeline.playing"
      />
      <v-btn
        :icon="mdiChevronRight"
        aria-label="Next frame"
        @click="timeline.seek(timeline.index + 1)"
      />
    </v-defaults-provider>
    <v-menu location="top">
      <template #activator="{ props }">
        <v-btn
          v-bind="props"
          :text="`${timeline.pace}×`"
          title="Speed of playing"
          size="small"
          min-width="44"
        />
      </template>
      <v-list aria-label="Speed of playing">
        <v-list-item
          v-for="pace in PACES"
          :key="pace"
          :title="`${pace}×`"
          :active="pace === timeline.pace"
          @click="timeline.pace = pace"
        />
      </v-list>
    </v-menu>
    <v-slider
      :model-value="Math.max(timeline.index, 0)"
      :max="Math.max(timeline.last, 1)"
      :step="1"
      :disabled="timeline.last < 1"
      name="Frame"
      color="primary"
      thumb-size="14"
      track-size="3"
      hide-details
      class="mx-4"
      @update:model-value="timeline.seek"
    />
    <div class="clock figures">
      <b role="timer">{{ formatClock(timeline.shown?.frame.time ?? 0, timeline.endTime) }}</b>
      <span class="muted"> of {{ formatClock(timeline.endTime, timeline.endTime) }}</span>
    </div>
    <v-btn
      :prepend-icon="mdiMovieOpenOutline"
      text="Animation"
      :disabled="timeline.last < 1"
      size="small"
      class="ml-3"
      @click="animation.open = true"
    />
    <AnimationDialog v-if="animation.open" />
  </div>
</template>

<style scoped>
.timeline {
  display: flex;
  align-items: center;
  gap: 2px;
  height: 46px;
  padding: 0 10px;
}

.clock {
  min-width: 112px;
  text-align: right;
  white-space: nowrap;
}
</style>
