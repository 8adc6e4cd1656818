<script setup lang="ts">
import { computed, onBeforeUnmount, ref, shallowRef, useTemplateRef } from 'vue';
import { useTheme } from 'vuetify';
import { chooseOutput } from '../export/output-file';
import { inksOf } from '../map/marks/brush';
import { isEnvelope } from '../map/variables';
import NumberField from '../panels/NumberField.vue';
import { useNotices } from '../stores/notices';
import { usePictures } from '../stores/pictures';
import { useProject } from '../stores/project';
import { useTimeline } from '../stores/timeline';
import { fileName, formatDuration, formatNumber } from '../util/format';
import { useAnimation } from './animation-store';
import { FORMATS } from './encoders';
import { record } from './record';

const SIZES = [
  [854, 480],
  [1280, 720],
  [1920, 1080],
  [3840, 2160],
  [1080, 1080],
].map(([width, height]) => `${width} × ${height}`);
const SIDE = { least: 240, most: 4096 };
/** A GIF cannot show more. */
const MOST_PER_SECOND = 50;
const formats = Object.entries(FORMATS).map(([value, { title }]) => ({ value, title }));

const animation = useAnimation();
const { choices } = animation;
const project = useProject();
const timeline = useTimeline();
const pictures = usePictures();
const notices = useNotices();
const theme = useTheme();
const preview = useTemplateRef('preview');

const title = ref(project.current?.name ?? '');
const [from, to] = [ref<number | null>(null), ref<number | null>(null)];
const every = ref(1);
const job = shallowRef<{ cancel: AbortController; frames: number } | null>(null);
const done = ref(0);
const problem = ref<string | null>(null);

const size = computed({
  get: () => `${choices.width} × ${choices.height}`,
  set: (text) => ([choices.width, choices.height] = text.split(' × ').map(Number)),
});
const isSide = (pixels: number) => pixels >= SIDE.least && pixels <= SIDE.most;
/** H.264 needs even sizes. */
const even = (pixels: number) => 2 * Math.round(pixels / 2);

const lastTime = computed(() => timeline.times.at(-1) ?? 0);
const times = computed(() => {
  const slack = 1e-9 * lastTime.value;
  const [first, last] = [(from.value ?? 0) - slack, (to.value ?? Infinity) + slack];
  return [...timeline.times]
    .filter((time) => time >= first && time <= last)
    .filter((_time, at) => at % every.value === 0);
});
const obstacle = computed(() => {
  if (isEnvelope(pictures.variable))
    return 'An envelope does not change in time. Colour the map by depth, level or speed.';
  return times.value.length === 0 ? 'The run has no frame in this range.' : null;
});

function show(frames: number, canvas: HTMLCanvasElement) {
  done.value = frames;
  const small = preview.value;
  small?.getContext('2d')?.drawImage(canvas, 0, 0, small.width, small.height);
}

async function save() {
  const stem = fileName(project.current?.path ?? 'flood').replace(/\.freshet$/i, '');
  const path = await chooseOutput(`${stem}.${FORMATS[choices.format].extension}`);
  if (!path) return;
  const cancel = new AbortController();
  [job.value, done.value, problem.value] = [{ cancel, frames: times.value.length }, 0, null];
  timeline.playing = false;
  const { colors, dark } = theme.current.value;
  const look = { title: title.value, inks: inksOf(colors), dark };
  try {
    await record({
      ...choices,
      ...look,
      path,
      times: times.value,
      signal: cancel.signal,
      onFrame: show,
    });
    notices.note = `Saved ${path}`;
    animation.open = false;
  } catch (error) {
    if (!cancel.signal.aborted) problem.value = (error as Error).message;
  }
  job.value = null;
}

onBeforeUnmount(() => job.value?.cancel.abort());
</script>

<template>
  <v-dialog v-model="animation.open" width="500" :persistent="!!job" aria-label="Animation">
    <v-card title="Animation of the present view">
      <v-card-text v-if="job" class="progress">
        <canvas
          ref="preview"
          :width="Math.round((500 * choices.width) / choices.height)"
          height="500"
        />
        <v-progress-linear
          :model-value="done"
          :max="job.frames"
          :indeterminate="!done"
          color="primary"
          rounded
          aria-label="Frames written"
        />
        <span class="muted figures">{{
          done ? `Frame ${done} of ${job.frames}` : 'Fitting the scales…'
        }}</span>
      </v-card-text>
      <v-card-text v-else class="fields">
        <v-text-field v-model="title" label="Title" class="whole" />
        <v-select v-model="choices.format" :items="formats" label="Format" class="wide" />
        <NumberField
          :value="choices.framesPerSecond"
          :accepts="(rate) => rate >= 0.1 && rate <= MOST_PER_SECOND"
          label="Frames a second"
          @commit="choices.framesPerSecond = $event ?? 15"
        />
        <v-select v-model="size" :items="SIZES" label="Size" />
        <NumberField
          :value="choices.width"
          :accepts="isSide"
          label="Width"
          suffix="px"
          @commit="choices.width = even($event ?? 1280)"
        />
        <NumberField
          :value="choices.height"
          :accepts="isSide"
          label="Height"
          suffix="px"
          @commit="choices.height = even($event ?? 720)"
        />
        <NumberField
          :value="from ?? 0"
          :accepts="(time) => time >= 0"
          label="From"
          suffix="s"
          @commit="from = $event"
        />
        <NumberField
          :value="to ?? lastTime"
          :accepts="(time) => time >= 0"
          label="To"
          suffix="s"
          @commit="to = $event"
        />
        <NumberField
          :value="every"
          :accepts="(count) => Number.isInteger(count) && count > 0"
          label="One frame in"
          @commit="every = $event ?? 1"
        />
        <v-alert
          v-if="obstacle"
          class="whole"
          type="info"
          variant="tonal"
          density="compact"
          :text="obstacle"
        />
        <p v-else class="whole muted">
          {{ formatNumber(times.length) }}
          {{ times.length > 1 ? 'frames play' : 'frame plays' }} for
          {{ formatDuration(times.length / choices.framesPerSecond) }}, with the
          {{ timeline.shown?.scene.kind === 'interval' ? 'clock' : 'legend, clock and scale bar' }}.
        </p>
        <v-alert
          v-if="problem"
          class="whole"
          type="error"
          variant="tonal"
          density="compact"
          title="The animation was not saved"
          :text="problem"
        />
      </v-card-text>
      <v-card-actions>
        <v-btn v-if="job" text="Cancel" @click="job.cancel.abort()" />
        <template v-else>
          <v-btn text="Close" @click="animation.open = false" />
          <v-btn
            text="Save animation"
            color="primary"
            variant="flat"
            :disabled="!!obstacle"
            @click="save"
          />
        </template>
      </v-card-actions>
    </v-card>
  </v-dialog>
</template>

<style scoped>
.fields,
.progress {
  display: grid;
  gap: 14px 10px;
}

.fields {
  grid-template-columns: minmax(0, 1.25fr) repeat(2, minmax(0, 1fr));
}

.wide {
  grid-column: span 2;
}

.whole {
  grid-column: 1 / -1;
  margin: 0;
  font-size: 13px;
  overflow-wrap: anywhere;
}

canvas {
  justify-self: center;
  max-width: 100%;
  max-height: 250px;
  border-radius: 6px;
  background: rgb(var(--v-theme-background));
}
</style>
