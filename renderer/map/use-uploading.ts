import type { Device } from '@luma.gl/core';
import { computed, shallowRef, watch, type Ref } from 'vue';
import type { MapScene } from '../../solver/service/api';
import { pause } from '../util/async';
import { borrowTexture } from './layers/value-texture';
import { cellsOf } from './sheet';

/** A smaller scene goes to the graphics card with its first frame, with no pause to notice. */
const MANY_CELLS = 250_000;

/** True until a great scene is on the graphics card. Each array goes up in a task of its own. */
export function useUploading(
  device: Ref<Device | null>,
  scene: Readonly<Ref<MapScene | undefined>>,
) {
  const great = computed(() =>
    scene.value && cellsOf(scene.value) > MANY_CELLS ? scene.value : null,
  );
  const uploaded = shallowRef<MapScene | null>(null);
  watch([device, great], async ([card, wanted], _before, onCleanup) => {
    uploaded.value = null;
    if (!card || !wanted) return;
    const borrowed: ReturnType<typeof borrowTexture>[] = [];
    let outdated = false;
    onCleanup(() => {
      outdated = true;
      borrowed.forEach(({ giveBack }) => giveBack());
    });
    for (const values of [wanted.corners, wanted.bed, wanted.relief]) {
      await pause(0);
      if (outdated) return;
      borrowed.push(borrowTexture(card, values));
    }
    uploaded.value = wanted;
  });
  return computed(() => great.value !== null && great.value !== uploaded.value);
}
