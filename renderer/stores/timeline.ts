import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { FrameView, Scene } from '../../solver/service/api';
import { service } from '../host/host';
import { coalesce, pause } from '../util/async';
import { useNotices } from './notices';
import { useProject } from './project';
import { useRun } from './run';

const FRAMES_PER_SECOND = 15;
/** A run of few frames is played slowly enough to follow. */
const SHORTEST_PLAY_SECONDS = 4;

/** Which frame is shown. Only that one is held, so memory does not grow with the run. */
export const useTimeline = defineStore('timeline', () => {
  const project = useProject();
  const run = useRun();
  const notices = useNotices();
  /** The frame that the user chose, or null to follow the newest. */
  const chosen = ref<number | null>(null);
  const playing = ref(false);
  /** A frame always comes with the scene that it belongs to. */
  const shown = shallowRef<{ scene: Scene; frame: FrameView } | null>(null);

  const times = computed(() => run.results?.series.frameTimes ?? new Float64Array());
  const last = computed(() => times.value.length - 1);
  const index = computed(() => Math.min(chosen.value ?? Infinity, last.value));
  const endTime = computed(() => run.results?.run.endTime ?? project.current?.endTime ?? 0);
  const wanted = computed(() => (index.value < 0 ? null : `${run.results?.run.id}/${index.value}`));
  let loaded: string | null = null;

  const load = coalesce(() =>
    notices.attempt('The frame could not be read', async () => {
      const { results } = run;
      const key = wanted.value;
      if (!results || key === null || key === loaded) return;
      const frame = await service.readFrame(results.project, results.run.id, index.value);
      if (!frame) return run.refresh();
      if (run.results?.run.id !== results.run.id) return;
      shown.value = { scene: results.scene, frame };
      loaded = key;
    }),
  );

  watch(
    () => run.results?.run.id,
    () => {
      chosen.value = null;
      playing.value = false;
    },
  );

  watch(
    [wanted, () => project.current],
    ([key, view]) => {
      if (key !== null) return void load();
      loaded = null;
      shown.value = view && { scene: view.scene, frame: view.initial };
    },
    { immediate: true },
  );

  watch(playing, async (on, _before, onCleanup) => {
    let cancelled = false;
    onCleanup(() => (cancelled = true));
    if (on && index.value === last.value) chosen.value = 0;
    while (on && !cancelled) {
      const seconds = Math.max(1 / FRAMES_PER_SECOND, SHORTEST_PLAY_SECONDS / times.value.length);
      await Promise.all([load(), pause(1000 * seconds)]);
      if (cancelled) return;
      if (index.value === last.value) seek(last.value);
      else chosen.value = index.value + 1;
    }
  });

  /** Going to the newest frame follows the run again. */
  function seek(frame: number) {
    playing.value = false;
    chosen.value = frame >= last.value ? null : Math.max(frame, 0);
  }

  function seekTime(time: number) {
    const after = times.value.findIndex((at) => at >= time);
    if (after < 0) return seek(last.value);
    const nearerBefore = after > 0 && time - times.value[after - 1] < times.value[after] - time;
    seek(nearerBefore ? after - 1 : after);
  }

  const projectPath = computed(() => project.current?.path);
  const firstExtents = computed(() => project.current?.initial.extents ?? null);

  return { projectPath, firstExtents, shown, times, index, last, endTime, playing, seek, seekTime };
});
