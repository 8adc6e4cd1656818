import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useViewSettings } from '../../stores/view-settings';
import { fileName } from '../../util/format';
import { Projection, type Box, type Camera } from '../camera';
import { useMap } from '../map-store';
import type { Backdrop } from '../picture';
import { composeMosaic, mosaicPixel, type Patch } from './mosaic';
import { ImageSource, TileSource } from './sources';

/** The map must rest this long before more is fetched. */
const REST_MILLISECONDS = 200;
/** Beyond the view on each side, as a part of it, so that a short pan shows no edge. */
const MARGIN = 0.15;

/** The image and the tiles under the map. */
export const useBackground = defineStore('background', () => {
  const map = useMap();
  const settings = useViewSettings();
  const backdrop = shallowRef<Backdrop | null>(null);
  const problem = ref<string | null>(null);
  const loading = ref(false);
  const showsImage = ref(true);
  /** The address that the user has agreed to fetch from. It is never stored, nor taken from a project. */
  const allowed = ref<string | null>(null);

  const address = computed(() => settings.view.tiles?.address ?? null);
  const online = computed(() => address.value !== null && allowed.value === address.value);
  const tiles = computed(() =>
    online.value && address.value ? new TileSource(address.value) : null,
  );
  const imageKey = computed(() =>
    JSON.stringify([settings.path, settings.view.image ?? null, settings.crs]),
  );
  const image = computed(() => {
    const [path, named] = JSON.parse(imageKey.value);
    return path && named && showsImage.value ? new ImageSource(path, named) : null;
  });
  const credit = computed(() => (online.value ? (settings.view.tiles?.credit ?? '') : ''));

  /** What lies under a camera. A source that fails is left out, and named in `problem`. */
  async function compose(camera: Camera, pixelRatio: number, wanted = () => true) {
    const [west, south, east, north] = new Projection(camera).visibleBox();
    const [wider, higher] = [MARGIN * (east - west), MARGIN * (north - south)];
    const box: Box = [west - wider, south - higher, east + wider, north + higher];
    const metresPerPixel = mosaicPixel(box, 2 ** -camera.zoom / pixelRatio);
    const outlook = { crs: settings.crs, box, metresPerPixel };
    const problems: string[] = [];
    const patches: Patch[] = [];
    for (const source of [tiles.value, image.value]) {
      const noted = (error: Error) => void problems.push(error.message);
      patches.push(...((await source?.patches(outlook, wanted).catch(noted)) ?? []));
    }
    const [extent, { whole }] = [image.value?.extent, map];
    if (
      extent &&
      map.scene &&
      [0, 1].some((axis) => extent[axis] > whole[axis + 2] || extent[axis + 2] < whole[axis])
    ) {
      problems.push(
        `${fileName(image.value!.image.file)} lies away from the mesh. Check its CRS and the project's.`,
      );
    }
    if (!wanted()) return null;
    problem.value = problems.join('\n') || null;
    return patches.length > 0 ? composeMosaic(patches, box, metresPerPixel) : null;
  }

  watch(
    () => settings.path,
    () => (allowed.value = backdrop.value = null),
    { flush: 'sync' },
  );
  watch(
    [tiles, image, () => settings.crs, () => map.camera],
    (_now, _before, onCleanup) => {
      loading.value = !!(tiles.value ?? image.value);
      if (!loading.value) return void (backdrop.value = problem.value = null);
      let current = true;
      const timer = setTimeout(async () => {
        const composed = await compose(map.camera, devicePixelRatio, () => current);
        if (!current) return;
        [backdrop.value, loading.value] = [composed, false];
        // With nothing else to show, the map shows the image, to be drawn on.
        if (!map.scene) map.extent ??= image.value?.extent ?? null;
      }, REST_MILLISECONDS);
      onCleanup(() => {
        current = false;
        clearTimeout(timer);
      });
    },
    { immediate: true },
  );

  return { backdrop, problem, loading, showsImage, allowed, address, online, credit, compose };
});
