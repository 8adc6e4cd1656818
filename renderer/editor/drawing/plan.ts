import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { useMap } from '../../map/map-store';
import type { MapEvent } from '../../map/tool';
import { useDocument } from '../document';
import { useDraft } from '../draft';
import { objectOf, placeOf, setAt, type Path, type Point, type Value } from '../json';
import { featuresOf, pointsOf } from './features';
import { boxAround, distanceFromBox, rounded, type Box } from './geometry';
import { snap } from './picking';

const REACH_PIXELS = 9;

/** The project's features on the map, in the project's coordinates. */
export const usePlan = defineStore('plan', () => {
  const doc = useDocument();
  const draft = useDraft();
  const map = useMap();
  /** A change that is shown while it is dragged, and made when it is let go. */
  const pending = shallowRef<{ path: Path; value: Value } | null>(null);
  /** Where the pointer has snapped to. */
  const snapped = shallowRef<Point | null>(null);

  const features = computed(() => {
    const { path, value } = pending.value ?? {};
    const json = path ? objectOf(setAt(doc.json, path, value)) : doc.json;
    return featuresOf(json, draft.latest, draft.metres);
  });
  const pixel = computed(() => map.metresPerPixel / draft.metres);
  const reach = computed(() => REACH_PIXELS * pixel.value);

  const toScreen = ([x, y]: Point) => map.toScreen(x * draft.metres, y * draft.metres);
  const pointOf = ({ x, y }: MapEvent): Point => [x / draft.metres, y / draft.metres];

  /** Where a vertex goes. Alt turns snapping off, and nothing snaps to the shape at `moving`. */
  function place(at: MapEvent, moving?: Path): Point {
    const own = moving && placeOf(moving);
    const parts = features.value
      .flatMap((feature) => feature.parts)
      .filter(({ path }) => !path || placeOf(path) !== own);
    // The mesh still follows the outline or the hole as it was.
    const outline = moving?.[0] === 'mesh' ? new Float64Array() : draft.latest.outline;
    const found = at.event.altKey ? null : snap(pointOf(at), reach.value, parts, outline);
    snapped.value = found?.point ?? null;
    if (found?.to === 'vertex') return [...found.point];
    return rounded(found?.point ?? pointOf(at), pixel.value / (found ? 1000 : 2));
  }

  const inMetres = (box: Box) => box.map((value) => value * draft.metres) as Box;

  /** Goes to a point, or else to a feature. */
  function show(id: string, position?: Point) {
    const feature = features.value.find((found) => found.id === id);
    const box = boxAround(position ? [position] : feature ? pointsOf(feature) : []);
    if (!box) return;
    const [west, south, east, north] = inMetres(box);
    if (west < east || south < north) return map.flyTo([west, south, east, north]);
    // A point off the mesh is shown with enough of the mesh to find one's way by.
    const room = 2.5 * distanceFromBox([west, south], map.whole);
    const small = room < (map.whole[2] - map.whole[0]) / 50;
    map.flyTo(small ? [west, south] : [west - room, south - room, west + room, south + room]);
  }

  const extent = computed(() => {
    const box = boxAround(features.value.flatMap(pointsOf));
    return box && inMetres(box);
  });

  return { features, extent, pending, snapped, pixel, reach, toScreen, pointOf, place, show };
});
