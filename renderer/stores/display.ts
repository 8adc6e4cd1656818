import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { Extents, Range } from '../../solver/service/api';
import type { RampName } from '../map/ramps';
import type { Variable } from '../map/variables';
import { roundRange, roundStep, union } from '../util/scales';
import type { Quantity } from '../util/units';
import { useProject } from './project';
import { useShownRuns } from './shown-runs';
import { useTimeline, type Moment } from './timeline';
import { useUnits } from './units';

const CONTOURS_IN_RANGE = 20;
const LONG_RUN_SECONDS = 7200;
const HOUR = { symbol: 'h', size: 3600 };
/** Thinner water is not drawn: a centimetre, or in a shallow model a part of the depth scale. */
const FILM = { metres: 0.01, fraction: 1e-3 };
/** Differences under this part of a quantity's size are the rounding of single precision. */
const RESOLUTION = 1e-5;
const NOTHING_WET: Extents = { depth: [0, 1], level: [0, 1], speed: [0, 0], discharge: [0, 0] };

function widen(seen: Extents | null, more: Extents | null): Extents | null {
  if (!seen || !more) return seen ?? more;
  const variables = Object.keys(seen) as (keyof Extents)[];
  return Object.fromEntries(variables.map((key) => [key, union(seen[key], more[key])])) as Extents;
}

/** How the frames are drawn. Lengths are in metres, and round in the unit that is shown. */
export const useDisplay = defineStore('display', () => {
  const project = useProject();
  const runs = useShownRuns();
  const timeline = useTimeline();
  const units = useUnits();
  const variable = ref<Variable>('depth');
  const layers = reactive({
    contours: true,
    labels: true,
    arrows: true,
    particles: false,
    gauges: true,
    troubled: false,
    mesh: false,
    wholeBed: true,
  });
  const opacity = ref(1);
  const chosenRamps = ref<Partial<Record<Variable, RampName>>>({});
  /** By the variable; that of a difference has a key of its own. */
  const chosenRanges = ref<Partial<Record<string, Range>>>({});
  const chosenInterval = ref<number | null>(null);
  const chosenFilm = ref<number | null>(null);
  /** Grows to hold each frame shown, and never shrinks, so that scales hold still in playback. */
  const seen = shallowRef<Extents | null>(null);

  function hold(moments: Moment[]) {
    seen.value = moments.reduce((all, { frame }) => widen(all, frame.extents), seen.value);
  }

  watch(
    () => timeline.moments,
    (moments, before) => {
      if (!runs.first || moments[0]?.scene !== before?.[0]?.scene) {
        const own = !runs.first || (runs.first.key === '' && !runs.first.run.stale);
        seen.value = own ? (project.current?.initial.extents ?? null) : null;
      }
      hold(moments);
    },
    { immediate: true, flush: 'sync' },
  );

  watch(
    () => project.current?.path,
    () => {
      chosenRanges.value = {};
      chosenInterval.value = chosenFilm.value = null;
    },
  );

  /** Times are in hours in a long run, as on the charts. */
  const unitOf = (quantity: Quantity) =>
    quantity === 'time' && timeline.endTime >= LONG_RUN_SECONDS ? HOUR : units.unit(quantity);

  /** One that is no wider than `noise` is given the width `plain`. */
  function rounded(range: Range, quantity: Quantity, noise: number, plain: number): Range {
    const { size } = unitOf(quantity);
    const least = range[1] - range[0] > noise ? 0 : plain;
    const [low, high] = roundRange([range[0] / size, range[1] / size], least / size);
    return [low * size, high * size];
  }

  /** Round ranges that hold all that has been seen. */
  const automatic = computed(() => {
    const { depth, level, speed, discharge } = seen.value ?? NOTHING_WET;
    const [bedLow, bedHigh] = timeline.shown?.scene.bedRange ?? [0, 0];
    return {
      depth: rounded(depth, 'length', 0, 1),
      level: rounded(level, 'length', RESOLUTION * (depth[1] + bedHigh - bedLow), depth[1]),
      speed: rounded(speed, 'speed', RESOLUTION * Math.sqrt(depth[1]), 1),
      discharge: rounded(discharge, 'unitDischarge', RESOLUTION * depth[1] ** 1.5, 1),
    };
  });

  const roundLength = (metres: number) =>
    units.toSi('length', roundStep(units.fromSi('length', metres)));
  const contourInterval = computed(() => {
    const [low, high] = automatic.value.level;
    return chosenInterval.value ?? roundLength((high - low) / CONTOURS_IN_RANGE);
  });
  const film = computed(() => {
    const metres = Math.min(FILM.metres, roundStep(FILM.fraction * automatic.value.depth[1]));
    const shown = Number(units.fromSi('length', metres).toPrecision(2));
    return chosenFilm.value ?? units.toSi('length', shown);
  });

  return {
    variable,
    layers,
    opacity,
    chosenRamps,
    chosenRanges,
    chosenInterval,
    chosenFilm,
    seen,
    automatic,
    contourInterval,
    film,
    hold,
    unitOf,
    rounded,
  };
});
