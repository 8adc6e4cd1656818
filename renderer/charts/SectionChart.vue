<script setup lang="ts">
import { computed, onBeforeUnmount } from 'vue';
import { useTheme } from 'vuetify';
import type { Site } from '../../solver/mesh/nodal';
import type { MapScene, Range } from '../../solver/service/api';
import { Sampler } from '../map/sampler';
import { sectionDischarge, stationsAlong, type Station } from '../map/section';
import { VARIABLES, withUnit } from '../map/variables';
import { useDisplay } from '../stores/display';
import { useEnvelopes } from '../stores/envelopes';
import { useQuestions } from '../stores/questions';
import { useShownRuns } from '../stores/shown-runs';
import { useTimeline } from '../stores/timeline';
import { useUnits } from '../stores/units';
import { padded, type Chart, type Line } from './chart';
import LineChart from './LineChart.vue';
import { bedLook, OTHER_COLOUR, WATER_COLOUR } from './palette';

const timeline = useTimeline();
const runs = useShownRuns();
const questions = useQuestions();
const display = useDisplay();
const units = useUnits();
const theme = useTheme();
const envelopes = useEnvelopes(() => true);

/** The stations of each scene are found once for each line. */
const found = computed(() => ({ line: questions.section, on: new WeakMap<MapScene, Station[]>() }));
const cuts = computed(() =>
  timeline.moments.flatMap(({ scene, frame }) => {
    if (scene.kind !== 'triangles') return [];
    const { line, on } = found.value;
    const sampler = Sampler.of(scene);
    if (!on.has(scene)) on.set(scene, stationsAlong(line, sampler));
    return [{ sampler, frame, stations: on.get(scene)! }];
  }),
);
type Cut = (typeof cuts.value)[number];

const unit = computed(() => units.unit(VARIABLES[questions.sectionPlotted].quantity));
const trace = ({ stations }: Cut, value: (site: Site) => number) =>
  Float64Array.from(stations, ({ site }) => (site ? value(site) / unit.value.size : NaN));

function water(cut: Cut) {
  return trace(cut, (site) => {
    const { level, depth, u, v } = cut.sampler.read(site, cut.frame);
    if (questions.sectionPlotted === 'level') return depth > display.film ? level : NaN;
    return depth <= display.film
      ? 0
      : questions.sectionPlotted === 'depth'
        ? depth
        : Math.hypot(u, v);
  });
}

function greatest(cut: Cut) {
  const { sampler } = cut;
  const all = runs.first?.scene === sampler.scene ? envelopes.value[0] : undefined;
  return trace(cut, (site) => {
    const depth = all ? sampler.value(site, all.maxDepth) : NaN;
    if (!all || depth <= display.film) return NaN;
    if (questions.sectionPlotted === 'speed') return Math.max(sampler.value(site, all.maxSpeed), 0);
    return questions.sectionPlotted === 'level' ? sampler.bed(site) + depth : depth;
  });
}

/** It holds the bed and the greatest water, so it keeps still as the frames play. */
function rangeOf(lines: Line[]): Range {
  const values = lines.flatMap((line) => [...line.values].filter(Number.isFinite));
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  const [foot, head] = padded([low, Math.max(high, low + 1e-3)]);
  return [questions.sectionPlotted === 'level' ? foot : 0, head];
}

const chart = computed<Chart | null>(() => {
  const [own, other] = cuts.value;
  if (!own) return null;
  const { title } = VARIABLES[questions.sectionPlotted];
  const lines: Line[] = [
    {
      label: other ? runs.names[0] : title,
      colour: WATER_COLOUR,
      fill: `${WATER_COLOUR}44`,
      values: water(own),
    },
    { label: 'Greatest', colour: '#7f8b99', stroke: 'dashed', values: greatest(own) },
  ];
  if (questions.sectionPlotted === 'level') {
    const values = trace(own, (site) => own.sampler.bed(site));
    lines.push({ label: 'Bed', ...bedLook(theme.current.value.dark), values });
  }
  if (other)
    lines.push({
      label: timeline.namesOf(timeline.moments)[1],
      colour: OTHER_COLOUR,
      values: water(other),
    });
  const x = Float64Array.from(own.stations, ({ distance }) => units.fromSi('length', distance));
  const flows = cuts.value.map(({ stations, sampler, frame }) =>
    units.format('discharge', Number(sectionDischarge(stations, sampler, frame).toPrecision(3))),
  );
  return {
    title: withUnit('Section from A to B', unit.value.symbol),
    note: `Flow to its left: ${flows.join(' and ')}`,
    xUnit: units.symbol('length'),
    x,
    lines,
    xRange: [0, x[0] + x[x.length - 1]],
    yRange: rangeOf(lines),
  };
});

const point = (index: number | null) =>
  (questions.highlight = cuts.value[0]?.stations[index ?? -1]?.at ?? null);
onBeforeUnmount(() => point(null));
</script>

<template>
  <LineChart v-if="chart" :chart @hover="point" />
</template>
