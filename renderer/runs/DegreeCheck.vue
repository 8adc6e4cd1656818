<script setup lang="ts">
import { mdiCheckDecagramOutline } from '@mdi/js';
import { computed, onBeforeUnmount, ref, shallowRef, watch } from 'vue';
import type { DegreeCheck } from '../../solver/service/study-api';
import { useDocument } from '../editor/document';
import { parseNumber } from '../editor/form/numbers';
import TypedField from '../editor/form/TypedField.vue';
import { service } from '../host/host';
import { useMap } from '../map/map-store';
import FactList from '../panels/FactList.vue';
import PanelSection from '../panels/PanelSection.vue';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { useUnits } from '../stores/units';
import { formatNumber } from '../util/format';
import { isDone, isUnderWay } from './states';
import { useStudyStore } from './store';

const study = useStudyStore();
const doc = useDocument();
const project = useProject();
const notices = useNotices();
const units = useUnits();
const map = useMap();
const tolerance = ref(0.05);
const mapped = ref(false);
const result = shallowRef<{ check: DegreeCheck; moves: Float32Array } | null>(null);

const other = computed(() => study.runs.find(({ kind }) => kind === 'degreeCheck'));
const pair = computed(() => (study.base && other.value ? [study.base, other.value] : []));
const underWay = computed(() => !!other.value && isUnderWay(other.value));
/** Names all that the result depends on, or is null until both runs are whole and current. */
const subject = computed(() =>
  pair.value.length > 0 && pair.value.every(isDone)
    ? JSON.stringify([pair.value.map(({ view }) => view?.id), tolerance.value])
    : null,
);

watch(
  subject,
  async (asked) => {
    if (asked === null) return void (result.value = null);
    await notices.attempt('The degrees could not be compared', async () => {
      const found = await service.readDegreeCheck(doc.path!, tolerance.value);
      if (subject.value === asked) result.value = found;
    });
  },
  { immediate: true },
);

const field = computed(() => {
  const onBase = project.mode === 'results' && study.shown === '' && study.compared === null;
  if (!mapped.value || !onBase || !result.value || !map.scene) return null;
  const { check, moves } = result.value;
  const top = Math.max(2 * check.tolerance, check.percentile95);
  return {
    title: `Move at degree ${check.degrees[1]} (${units.symbol('length')})`,
    values: moves.map((move) => units.fromSi('length', Math.abs(move))),
    range: [0, Number(units.fromSi('length', top).toPrecision(2))] as [number, number],
  };
});

function draw(now: typeof field.value, before = field.value) {
  if (now || map.cellField === before) map.cellField = now;
}
watch(field, draw);
onBeforeUnmount(() => draw(null));

function showMap(on: boolean) {
  mapped.value = on;
  if (!on) return;
  study.compare(null);
  study.show('');
}

async function start() {
  if (await study.queueWhere((entry) => pair.value.includes(entry) && !isDone(entry)))
    showMap(true);
}

function setTolerance(text: string): string | void {
  const typed = parseNumber(text);
  if (!(typed > 0)) return 'Type a number above zero.';
  tolerance.value = units.toSi('length', typed);
}

const signed = (move: number) => `${move > 0 ? '+' : ''}${units.format('length', move, 2)}`;

const facts = computed(() => {
  const { median, percentile95, greatest, gauges } = result.value!.check;
  return {
    'Half the area, at most': units.format('length', median, 2),
    '95% of it': units.format('length', percentile95, 2),
    'All of it': units.format('length', greatest, 2),
    ...Object.fromEntries(gauges.map(({ name, move }) => [`At ${name}`, signed(move)])),
  };
});
</script>

<template>
  <PanelSection title="Degree check">
    <template v-if="result">
      <p role="status" class="ma-0">
        From degree {{ result.check.degrees[0] }} to {{ result.check.degrees[1] }}, the highest
        water moves by more than {{ units.format('length', result.check.tolerance) }} in
        <b>{{ formatNumber(100 * result.check.movedShare, 2) }}%</b> of the flooded area.
        {{
          result.check.movedShare > 0
            ? 'Refine the mesh where that matters.'
            : 'The mesh is fine enough for that.'
        }}
      </p>
      <FactList :facts />
      <TypedField
        label="Tolerance"
        :text="`${Number(units.fromSi('length', tolerance).toPrecision(4))}`"
        :suffix="units.symbol('length')"
        :commit="setTolerance"
        class="mt-1"
      />
      <div v-if="map.scene">
        <v-checkbox-btn
          :model-value="!!field"
          label="Map the moves"
          @update:model-value="showMap(!!$event)"
        />
        <div v-if="result.check.places.length > 0" class="d-flex flex-wrap align-center ga-1">
          <span class="muted mr-1">Go to</span>
          <v-btn
            v-for="{ x, y, move } in result.check.places"
            :key="`${x} ${y}`"
            :text="signed(move)"
            size="small"
            variant="tonal"
            @click="(showMap(true), map.flyTo([x, y]))"
          />
        </div>
      </div>
    </template>
    <template v-else>
      <div class="muted">
        Is the mesh fine enough? This runs the project, if it is not up to date, and again at
        {{ other?.name.toLowerCase() ?? 'the next degree' }}, and maps where the highest water still
        moves.
      </div>
      <v-btn
        :prepend-icon="mdiCheckDecagramOutline"
        :text="underWay || subject ? 'Checking' : 'Check the degree'"
        :disabled="!other || underWay || subject !== null"
        variant="tonal"
        @click="start"
      />
    </template>
  </PanelSection>
</template>
