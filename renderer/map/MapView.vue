<script setup lang="ts">
import { PolygonLayer } from '@deck.gl/layers';
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { useDisplay } from '../stores/display';
import { useTimeline } from '../stores/timeline';
import { useSize } from '../util/use-size';
import { arrowAnchors, arrowOutlines } from './arrows';
import GaugeMarkers from './GaugeMarkers.vue';
import { useGestures } from './gestures';
import HoverReadout from './HoverReadout.vue';
import { EdgesLayer } from './layers/edges-layer';
import { TerrainLayer } from './layers/terrain-layer';
import { TroubledLayer } from './layers/troubled-layer';
import { WaterLayer } from './layers/water-layer';
import { createDeck, deckProps } from './map-deck';
import { useMap } from './map-store';
import MapLegend from './MapLegend.vue';
import { Sampler } from './sampler';
import ScaleBar from './ScaleBar.vue';
import ZoomButtons from './ZoomButtons.vue';

const map = useMap();
const display = useDisplay();
const timeline = useTimeline();
const canvas = useTemplateRef('canvas');
const failure = ref<string | null>(null);
const { listeners } = useGestures(() => undefined);
watch(useSize(canvas), (size) => (map.size = size));

const layers = computed(() => {
  const { scene, camera } = map;
  const frame = timeline.shown?.frame;
  if (!scene || !frame) return [];
  const sampler = Sampler.of(scene);
  const { film, variable, range } = display;
  const scale = { zoom: camera.zoom, fastest: display.automatic.speed[1], film };
  const anchors = display.layers.arrows ? arrowAnchors(sampler, camera) : [];
  const contourInterval = display.layers.contours ? display.contourInterval : null;
  return [
    new TerrainLayer({ id: 'terrain', scene }),
    new WaterLayer({ id: 'water', scene, frame, variable, range, contourInterval, film }),
    ...(display.layers.troubled ? [new TroubledLayer({ id: 'troubled', scene, frame })] : []),
    ...(display.layers.mesh ? [new EdgesLayer({ id: 'edges', scene })] : []),
    new PolygonLayer<[number, number][]>({
      id: 'arrows',
      data: arrowOutlines(sampler, anchors, frame, scale),
      getPolygon: (outline) => outline,
      getFillColor: [255, 255, 255],
      getLineColor: [8, 22, 52, 140],
      getLineWidth: 0.6,
      lineWidthUnits: 'pixels',
    }),
  ];
});

onMounted(() => {
  const deck = createDeck({ parent: canvas.value, onError: (e) => (failure.value = e.message) });
  watchEffect(() => {
    const { origin } = map;
    const added = [...map.layerSources].flatMap((source) => source({ origin }));
    const all = [...layers.value, ...added].map((layer) => layer.clone({}));
    deck.setProps(deckProps(map.camera, { origin, datum: 0 }, all));
  });
  onBeforeUnmount(() => deck.finalize());
});
</script>

<template>
  <div
    ref="canvas"
    class="map"
    role="application"
    aria-label="Map"
    tabindex="0"
    :style="{ cursor: map.tool?.cursor }"
    v-on="listeners"
  />
  <div class="overlay"><slot /></div>
  <v-alert
    v-if="failure"
    class="ma-8"
    type="error"
    title="The map cannot be drawn"
    :text="failure"
  />
  <template v-else-if="map.scene && timeline.shown">
    <GaugeMarkers v-if="display.layers.gauges" :scene="map.scene" />
    <HoverReadout
      v-if="map.cursor"
      :frame="timeline.shown.frame"
      :sampler="Sampler.of(map.scene)"
      :camera="map.camera"
      :pointer="map.cursor"
    />
    <MapLegend />
  </template>
  <ScaleBar :zoom="map.camera.zoom" />
  <ZoomButtons @zoom="map.zoomBy" @fit="map.fit" />
</template>

<style scoped>
.map,
.overlay {
  position: absolute;
  inset: 0;
}

.overlay {
  pointer-events: none;
}
</style>
