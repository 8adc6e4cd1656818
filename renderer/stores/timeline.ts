import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { FrameView, Scene } from '../../solver/service/api';
import { service } from '../host/host';
import { coalesce, pause } from '../util/async';
import { formatClock } from '../util/format';
import { useNotices } from './notices';
import { useProject } from './project';
import type { Results } from './results';
import { useRun } from './run';
import { useShownRuns } from './shown-runs';

const FRAMES_PER_SECOND = 15;
/** A run of few frames is played slowly enough to follow. */
const SHORTEST_PLAY_SECONDS = 4;

/** A frame always comes with the scene that it belongs to. */
export interface Moment {
  scene: Scene;
  frame: FrameView;
}

function nearestFrame(times: Float64Array, time: number): number {
  const after = times.findIndex((at) => at >= time);
  if (after < 0) return times.length - 1;
  return after > 0 && time - times[after - 1] < times[after] - time ? after - 1 : after;
}

/** Each run's frame nearest to a time. Null if one of them has been replaced. */
export async function readMoments(runs: Results[], time: number): Promise<Moment[] | null> {
  const moments: Moment[] = [];
  for (const { project, key, run, scene, series } of runs) {
    const frame = await service.readFrame(
      project,
      run.id,
      nearestFrame(series.frameTimes, time),
      key,
    );
    if (!frame) return null;
    moments.push({ scene, frame });
  }
  return moments;
}

/** Which frame is shown. Only that one is held, so memory does not grow with the run. */
export const useTimeline = defineStore('timeline', () => {
  const project = useProject();
  const run = useRun();
  const runs = useShownRuns();
  const notices = useNotices();
  /** The time that the user chose, or null to follow the newest frame. */
  const chosen = ref<number | null>(null);
  const playing = ref(false);
  /** How many times as fast as usual it plays. */
  const pace = ref(1);
  /** Of the run on the map, and of the one that it is compared with. */
  const held = shallowRef<Moment[]>([]);
  const moments = computed(() =>
    held.value.length > 1 && held.value[1].scene !== runs.second?.scene
      ? [held.value[0]]
      : held.value,
  );
  const shown = computed<Moment | null>(() => moments.value[0] ?? null);

  const times = computed(() => runs.first?.series.frameTimes ?? new Float64Array());
  const last = computed(() => times.value.length - 1);
  const index = computed(() => nearestFrame(times.value, chosen.value ?? Infinity));
  const endTime = computed(() => runs.first?.run.endTime ?? project.current?.endTime ?? 0);
  const wanted = computed(() => {
    const time = times.value[index.value];
    const frames = runs.all.map(({ run, series: { frameTimes } }) => [
      run.id,
      frameTimes[nearestFrame(frameTimes, time)],
    ]);
    return index.value < 0 ? null : frames.join();
  });
  let loaded: string | null = null;

  const load = coalesce(() =>
    notices.attempt('The frame could not be read', async () => {
      const [key, id] = [wanted.value, runs.first?.run.id];
      if (key === null || key === loaded) return;
      const read = await readMoments(runs.all, times.value[index.value]);
      if (!read) return run.refresh();
      if (runs.first?.run.id !== id) return;
      held.value = read;
      loaded = key;
    }),
  );

  // Another scenario is shown at the same time; a new run is followed.
  watch([() => run.results?.run.id, () => project.current?.path], () => {
    chosen.value = null;
    playing.value = false;
  });

  watch(
    [wanted, () => project.current],
    ([key, view]) => {
      if (key !== null) return void load();
      loaded = null;
      playing.value = false;
      held.value = view ? [{ scene: view.scene, frame: view.initial }] : [];
    },
    { immediate: true },
  );

  watch(playing, async (on, _before, onCleanup) => {
    let cancelled = false;
    onCleanup(() => (cancelled = true));
    if (on && index.value === last.value) chosen.value = 0;
    while (on && !cancelled) {
      const seconds = Math.max(1 / FRAMES_PER_SECOND, SHORTEST_PLAY_SECONDS / times.value.length);
      await Promise.all([load(), pause((1000 * seconds) / pace.value)]);
      if (cancelled) return;
      if (index.value === last.value) seek(last.value);
      else chosen.value = times.value[index.value + 1];
    }
  });

  /** Going to the newest frame follows the run again. */
  function seek(frame: number) {
    playing.value = false;
    chosen.value = frame >= last.value ? null : times.value[Math.max(frame, 0)];
  }

  const seekTime = (time: number) => seek(nearestFrame(times.value, time));

  /** A run that has no frame at the first one's time is named with the time of its own. */
  function namesOf(all: Moment[]): string[] {
    return all.map(({ frame: { time } }, at) => {
      const apart = Math.abs(time - all[0].frame.time) > 1e-9 * endTime.value;
      return runs.names[at] + (apart ? `, at ${formatClock(time, endTime.value)}` : '');
    });
  }

  return { namesOf, moments, shown, times, index, last, endTime, playing, pace, seek, seekTime };
});
