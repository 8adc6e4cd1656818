import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Relief } from '../../../solver/service/editing/api';
import { useDocument } from '../../editor/document';
import { boxAround } from '../../editor/drawing/geometry';
import { listOf, objectOf, type Point } from '../../editor/json';
import { service } from '../../host/host';
import { useViewSettings } from '../../stores/view-settings';
import type { Backdrop } from '../picture';
import { composeMosaic, mosaicPixel } from './mosaic';
import { shadeImage } from './shade';

async function mosaicOf(reliefs: Relief[]): Promise<Backdrop> {
  const box = boxAround(
    reliefs.flatMap(({ box }): Point[] => [
      [box[0], box[1]],
      [box[2], box[3]],
    ]),
  )!;
  const finest = Math.min(...reliefs.map(({ box, shade }) => (box[2] - box[0]) / shade.width));
  const patches = await Promise.all(
    reliefs.map(async ({ shade, lattice }) => ({
      image: await createImageBitmap(shadeImage(shade)),
      lattice,
    })),
  );
  return composeMosaic(patches, box, mosaicPixel(box, finest));
}

/** The terrain's rasters, which the model shows beyond its mesh. */
export const useRelief = defineStore('relief', () => {
  const doc = useDocument();
  const settings = useViewSettings();
  const backdrop = shallowRef<Backdrop | null>(null);
  const files = () =>
    listOf(doc.json.terrain)
      .map((entry) => objectOf(objectOf(entry).elevation))
      .filter(({ file }) => file);

  watch(
    () => JSON.stringify([doc.path, files(), settings.crs]),
    async (_now, _before, onCleanup) => {
      let current = true;
      onCleanup(() => (current = false));
      backdrop.value = null;
      if (!doc.path || files().length === 0) return;
      // The check of the project reports a file that is refused.
      const reliefs = await service.readReliefs(doc.path, files(), settings.crs).catch(() => null);
      const mosaic = reliefs?.length ? await mosaicOf(reliefs) : null;
      if (current) backdrop.value = mosaic;
    },
    { immediate: true },
  );

  return { backdrop };
});
