<script setup lang="ts">
import { computed } from 'vue';
import { usePictures } from '../stores/pictures';
import { useQuestions } from '../stores/questions';
import { useUnits } from '../stores/units';
import { formatNumber } from '../util/format';
import { differenceFactsAt, factsAt, type Fact } from './hover-facts';
import { useMap } from './map-store';
import type { Picture } from './picture';
import { Sampler } from './sampler';

const OFFSET_PIXELS = 16;

const { picture } = defineProps<{ picture: Picture }>();
const map = useMap();
const pictures = usePictures();
const questions = useQuestions();
const units = useUnits();

const facts = computed<Fact[]>(() => {
  const { pointer: at, shownField: field } = map;
  if (!at) return [];
  if (field) {
    const value = field.values[Sampler.of(picture.scene).locate(...at)?.cell ?? -1];
    return Number.isFinite(value) ? [[field.title, formatNumber(value)]] : [];
  }
  const { variable, film } = pictures.style;
  return picture.difference
    ? differenceFactsAt(pictures.sources, at, variable, film, units.unit)
    : factsAt(picture, at, variable, units.unit);
});
const gauge = computed(() => (map.pointer ? questions.gaugeNear(map.pointer) : undefined));

/** On the side of the pointer that has more room. */
const place = computed(() => {
  const [left, top] = map.cursor ?? [0, 0];
  const along = (at: number, room: number) => {
    const beside = at > room / 2 ? `-100% - ${OFFSET_PIXELS}px` : `${OFFSET_PIXELS}px`;
    return `clamp(${-at}px, ${beside}, ${room - at}px - 100%)`;
  };
  const [x, y] = [along(left, map.camera.width), along(top, map.camera.height)];
  return { left: `${left}px`, top: `${top}px`, translate: `${x} ${y}` };
});
</script>

<template>
  <div
    v-if="facts.length"
    class="card floating"
    role="group"
    aria-label="Under the pointer"
    :style="place"
  >
    <b v-if="gauge !== undefined" class="d-block text-truncate">{{ gauge }}</b>
    <dl class="figures">
      <template v-for="([name, value], at) in facts" :key="at">
        <dt class="muted text-truncate">{{ name }}</dt>
        <dd>{{ value }}</dd>
      </template>
    </dl>
  </div>
</template>

<style scoped>
.card {
  z-index: 2;
  width: max-content;
  max-width: 260px;
  padding: 6px 10px;
  pointer-events: none;
}

dl {
  display: grid;
  grid-template-columns: minmax(0, auto) max-content;
  gap: 1px 14px;
  margin: 0;
}

dd {
  margin: 0;
  font-weight: 550;
  text-align: right;
}
</style>
