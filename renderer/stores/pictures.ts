import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Range } from '../../solver/service/api';
import { differenceSpan, onOneMesh, type SheetPair } from '../map/difference';
import type { ColourScale, Picture, Style } from '../map/picture';
import { DIVERGING, evenStops, HAZARD_COLOURS, RAMPS } from '../map/ramps';
import { envelopeSheet, frameSheet, sheetRange } from '../map/sheet';
import { isEnvelope, VARIABLES, type Variable } from '../map/variables';
import { coalesce } from '../util/async';
import { formatClock } from '../util/format';
import { union } from '../util/scales';
import { useDisplay } from './display';
import { useEnvelopes } from './envelopes';
import { useProject } from './project';
import { useShownRuns } from './shown-runs';
import { useTimeline, type Moment } from './timeline';
import { useUnits } from './units';

const FROUDE = { range: [0, 2] as Range, critical: 1 };
/** Two runs that agree more closely than this, in SI, are drawn as the same. */
const LEAST_SPAN = 1e-4;

export function differencePicture(difference: SheetPair): Picture {
  return { scene: difference[0].scene, difference };
}

/** What the panes of the map hold, and the style that they share. */
export const usePictures = defineStore('pictures', () => {
  const project = useProject();
  const runs = useShownRuns();
  const timeline = useTimeline();
  const display = useDisplay();
  const units = useUnits();

  const variable = computed<Variable>(() =>
    isEnvelope(display.variable) && !runs.first ? 'depth' : display.variable,
  );
  const envelopes = useEnvelopes(() => isEnvelope(variable.value));
  const differing = computed(() => runs.comparison === 'difference');

  function picturesOf(moments: Moment[]): Picture[] {
    return moments.flatMap(({ scene, frame }, at) => {
      if (scene.kind !== 'triangles') return [];
      const name = moments.length > 1 ? timeline.namesOf(moments)[at] : undefined;
      return [{ scene, name, frame, sheet: frameSheet(scene, frame) }];
    });
  }

  /** One for each run, even where their difference is drawn. */
  const sources = computed<Picture[]>(() => {
    const wanted = variable.value;
    if (!isEnvelope(wanted)) return picturesOf(timeline.moments);
    return runs.all.flatMap(({ scene, run }, at) => {
      if (scene.kind !== 'triangles') return [];
      const all = envelopes.value[at];
      const partial =
        all && all.time < run.endTime ? `, to ${formatClock(all.time, run.endTime)}` : '';
      const name = runs.second ? runs.names[at] + partial : undefined;
      const note = partial && !name ? `From the start${partial}` : undefined;
      return [{ scene, name, note, sheet: all && envelopeSheet(scene, all, wanted) }];
    });
  });

  const difference = shallowRef<{ subject: string; pair: SheetPair } | null>(null);
  /** Like the other scales, it only grows. */
  const span = shallowRef({ subject: '', size: 0 });
  const subject = computed(() => [variable.value, ...runs.all.map(({ run }) => run.id)].join());

  /** Null unless both runs are there. It widens the scale to hold the difference. */
  async function subtracted([one, other]: Picture[]): Promise<SheetPair | null> {
    if (!differing.value || !one?.sheet || !other?.sheet) return null;
    if (one.scene !== runs.first?.scene) return null;
    const [about, of] = [subject.value, variable.value];
    const pair = await onOneMesh([one.sheet, other.sheet]);
    const before = span.value.subject === about ? span.value.size : 0;
    span.value = { subject: about, size: Math.max(before, differenceSpan(pair, of, display.film)) };
    return pair;
  }
  watch(
    [sources, differing],
    coalesce(async () => {
      const about = subject.value;
      const pair = await subtracted(sources.value);
      difference.value = pair && { subject: about, pair };
    }),
    { immediate: true },
  );

  const panes = computed<Picture[]>(() => {
    if (!differing.value) return sources.value;
    if (difference.value?.subject === subject.value)
      return [differencePicture(difference.value.pair)];
    return sources.value.slice(0, 1).map(({ scene }) => ({ scene }));
  });

  const automaticRange = computed<Range>(() => {
    const of = variable.value;
    const { quantity } = VARIABLES[of];
    if (differing.value) {
      const [, high] = display.rounded(
        [0, Math.max(span.value.size, of === 'hazard' ? 1 : LEAST_SPAN)],
        quantity,
        0,
        1,
      );
      return [-high, high];
    }
    if (of === 'froude') return FROUDE.range;
    if (!isEnvelope(of)) return display.automatic[of];
    const ranges = sources.value
      .map(({ sheet }) => sheet && sheetRange(sheet, of))
      .filter((range) => !!range);
    return display.rounded(
      ranges.length > 0 ? ranges.reduce(union) : [0, 0],
      quantity,
      LEAST_SPAN,
      1,
    );
  });
  const rangeKey = computed(() =>
    differing.value ? `${variable.value} difference` : variable.value,
  );
  const range = computed(() => display.chosenRanges[rangeKey.value] ?? automaticRange.value);

  const scale = computed<ColourScale>(() => {
    const { ramp, exponent = 1 } = VARIABLES[variable.value];
    const [low, high] = range.value;
    if (ramp && !differing.value) {
      return {
        range: range.value,
        stops: RAMPS[display.chosenRamps[variable.value] ?? ramp],
        exponent,
      };
    }
    if (variable.value === 'hazard' && !differing.value)
      return { range: [1, 6], stops: HAZARD_COLOURS, exponent };
    // Whatever range is typed, the pale middle stays at no change, or at critical flow.
    const middle = ((differing.value ? 0 : FROUDE.critical) - low) / (high - low);
    if (middle > 0 && middle < 1)
      return { range: range.value, stops: DIVERGING, exponent: Math.log(0.5) / Math.log(middle) };
    const half = middle <= 0 ? DIVERGING.slice(3) : DIVERGING.slice(0, 4);
    return { range: range.value, stops: evenStops(half), exponent: 1 };
  });

  const style = computed<Style>(() => {
    const { contours, wholeBed: _wholeBed, ...layers } = display.layers;
    const moving = (display.seen?.speed[1] ?? 0) > 0;
    return {
      variable: variable.value,
      scale: scale.value,
      film: display.film,
      opacity: display.opacity,
      contourInterval: contours ? display.contourInterval : null,
      fastest: display.automatic.speed[1],
      length: units.unit('length'),
      layers: {
        ...layers,
        arrows: layers.arrows && moving,
        gauges: layers.gauges && project.mode !== 'model',
      },
    };
  });

  return { variable, differing, sources, panes, rangeKey, range, style, picturesOf, subtracted };
});
