<script setup lang="ts">
import type { Device } from '@luma.gl/core';
import {
  computed,
  onBeforeUnmount,
  onMounted,
  shallowRef,
  useTemplateRef,
  watch,
  watchEffect,
} from 'vue';
import { useTheme } from 'vuetify';
import { usePictures } from '../stores/pictures';
import { useProject } from '../stores/project';
import { useQuestions } from '../stores/questions';
import { pause } from '../util/async';
import { useSize } from '../util/use-size';
import { arrowGlyphs, screenAnchors } from './arrows';
import { useBackground } from './background/background-store';
import { useRelief } from './background/relief-store';
import { cellFieldStyle } from './cell-field';
import { useGestures } from './gestures';
import HoverCard from './HoverCard.vue';
import { EdgesLayer } from './layers/edges-layer';
import { FieldLayer } from './layers/field-layer';
import { closeDeck, createDeck, deckProps, type MapDeck } from './map-deck';
import { useMap } from './map-store';
import { font, inksOf } from './marks/brush';
import { paintMarks } from './marks/paint-marks';
import type { Picture } from './picture';
import { backdropLayers, pictureLayers } from './picture-layers';
import { Sampler } from './sampler';
import { useStreaks } from './use-streaks';
import { useUploading } from './use-uploading';

/** The first pane sets the camera's size, and holds what others draw over the map. */
const { picture = undefined, first } = defineProps<{ picture?: Picture; first: boolean }>();
const emit = defineEmits<{ failure: [reason: string] }>();
const map = useMap();
const pictures = usePictures();
const questions = useQuestions();
const background = useBackground();
const relief = useRelief();
const project = useProject();
const theme = useTheme();
const holder = useTemplateRef('holder');
const marks = useTemplateRef('marks');
const size = useSize(holder);
const deck = shallowRef<MapDeck | null>(null);
const device = shallowRef<Device | null>(null);
const lettered = shallowRef(false);
const painted = shallowRef(false);
const { listeners, dragging } = useGestures(questions.probe);

const scene = computed(() => picture?.scene);
const uploading = useUploading(device, scene);
const anchors = computed(() =>
  scene.value ? screenAnchors(Sampler.of(scene.value), map.projection) : [],
);
const field = computed(() => map.shownField);
const flow = computed(() => {
  const { fastest, film } = pictures.style;
  if (!picture?.frame || field.value) return null;
  const sampler = Sampler.of(picture.scene);
  return {
    sampler,
    frame: picture.frame,
    anchors: anchors.value,
    zoom: map.camera.zoom,
    fastest,
    film,
  };
});
const arrows = computed(() =>
  flow.value && pictures.style.layers.arrows ? arrowGlyphs(flow.value) : undefined,
);
const streaks = useStreaks(() => (pictures.style.layers.particles ? flow.value : null));

function layers() {
  const { camera, origin } = map;
  const setting = {
    camera,
    backdrop: background.backdrop,
    relief: project.mode === 'model' ? relief.backdrop : null,
    dark: theme.current.value.dark,
    pixelRatio: devicePixelRatio,
  };
  if (!picture) return backdropLayers(setting, origin);
  if (!field.value) {
    const glyphs = { arrows: arrows.value, streaks: streaks.value };
    return pictureLayers(picture, pictures.style, setting, glyphs);
  }
  const { scene } = picture;
  const style = cellFieldStyle(field.value, pictures.style);
  const common = {
    scene,
    exaggeration: camera.tilt?.exaggeration ?? 0,
    pixelRatio: devicePixelRatio,
  };
  return [
    ...pictureLayers({ scene }, style, setting, {}),
    new FieldLayer({ id: 'field', ...common, field: field.value.values, style }),
    new EdgesLayer({ id: 'field-edges', ...common, dark: false }),
  ];
}

watchEffect(() => {
  if (uploading.value) return;
  const anchorage = picture?.scene ?? { origin: map.origin, datum: 0 };
  deck.value?.setProps(deckProps(map.camera, anchorage, layers()));
});

watchEffect(() => {
  const brush = marks.value?.getContext('2d');
  if (!brush || !lettered.value) return;
  const [width, height] = [map.camera.width, map.camera.height].map((pixels) =>
    Math.round(pixels * devicePixelRatio),
  );
  if (brush.canvas.width !== width || brush.canvas.height !== height)
    Object.assign(brush.canvas, { width, height });
  brush.reset();
  if (!picture) return;
  brush.scale(devicePixelRatio, devicePixelRatio);
  const { projection } = map;
  const inks = inksOf(theme.current.value.colors);
  const drawn = field.value ? { scene: picture.scene } : picture;
  paintMarks(
    brush,
    { picture: drawn, style: pictures.style, projection, anchors: anchors.value, inks },
    questions.marks,
  );
});

watch(size, (room) => first && (map.size = room));
// A tool is picked with a button, and its keys should work at once.
watch(
  () => map.tool,
  (tool) => tool && first && holder.value?.focus({ preventScroll: true }),
);

onMounted(async () => {
  // Starting the graphics is a task's work by itself.
  await pause(0);
  if (!holder.value) return;
  deck.value = createDeck({
    parent: holder.value,
    getCursor: () => 'inherit',
    onDeviceInitialized: (ready) => (device.value = ready),
    onAfterRender: () => (painted.value = true),
    onError: ({ message }) => device.value?.isLost || emit('failure', message),
  });
  await document.fonts.load(font(11)).catch(() => undefined);
  lettered.value = true;
});
onBeforeUnmount(() => deck.value && closeDeck(deck.value));

const cursor = computed(() =>
  dragging.value ? 'grabbing' : (map.tool?.cursor ?? map.idleTool?.cursor),
);
</script>

<template>
  <div class="pane">
    <div
      ref="holder"
      class="fill ground"
      role="application"
      :aria-label="picture?.name ? `Map of ${picture.name}` : 'Map'"
      aria-description="Arrow keys pan, plus and minus zoom, and Enter plots the middle point."
      :aria-busy="!size || !painted || !lettered || uploading"
      tabindex="0"
      :style="{ cursor }"
      v-on="listeners"
    />
    <canvas ref="marks" class="fill marks" />
    <div v-if="first" class="fill overlay"><slot /></div>
    <b v-if="picture?.name" class="name floating">{{ picture.name }}</b>
    <HoverCard v-if="picture && map.cursor && !dragging && !map.tool" :picture />
  </div>
</template>

<style scoped>
.pane {
  position: relative;
  overflow: hidden;
}

.fill {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.ground {
  outline-offset: -2px;
  touch-action: none;
  user-select: none;
}

.marks,
.overlay,
.name {
  pointer-events: none;
}

.name {
  top: 56px;
  left: 12px;
  max-width: calc(100% - 80px);
  padding: 4px 10px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
