import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { fitZoom, middleOf } from '../../map/camera';
import { useMap } from '../../map/map-store';
import { useProject } from '../../stores/project';
import { useDocument } from '../document';
import type { Point } from '../json';
import { Cancelled, type Shape } from '../spec/controls';
import { distance } from './geometry';
import { usePlan } from './plan';

type Kind = Shape | 'circle';

/** The fewest points of each shape, and whether it ends by itself with them. */
const NEEDS: Record<Kind, [number, boolean]> = {
  point: [1, true],
  segment: [2, true],
  circle: [2, true],
  line: [2, false],
  polygon: [3, false],
};

interface Drawing {
  shape: Kind;
  what: string;
  end(points: Point[] | null): void;
}

/** The shape that is being drawn. */
export const useSketch = defineStore('sketch', () => {
  const map = useMap();
  const plan = usePlan();
  const doc = useDocument();
  const project = useProject();
  const drawing = shallowRef<Drawing | null>(null);
  const points = shallowRef<Point[]>([]);
  /** Where the next point would go. */
  const next = shallowRef<Point | null>(null);

  const enough = computed(
    () => !!drawing.value && points.value.length >= NEEDS[drawing.value.shape][0],
  );
  const cancel = () => drawing.value?.end(null);
  const finish = () => enough.value && drawing.value?.end(points.value);

  function add(point: Point) {
    points.value = [...points.value, point];
    if (drawing.value && NEEDS[drawing.value.shape][1]) finish();
  }

  function removeLast() {
    points.value = points.value.slice(0, -1);
  }

  /** A click on the last point, as the second of a double click is, or on a polygon's first, ends it. */
  function click(point: Point) {
    const on = (other?: Point) => !!other && distance(other, point) <= plan.reach / 2;
    const closes = drawing.value?.shape === 'polygon' && on(points.value[0]);
    if (closes || on(points.value.at(-1))) finish();
    else add(point);
  }

  const isFitted = () =>
    !!map.scene &&
    map.camera.zoom === fitZoom(map.whole, map.camera) &&
    distance(map.camera.target, middleOf(map.whole)) === 0;

  /** @throws Cancelled */
  function draw(shape: Kind, what: string): Promise<Point[]> {
    cancel();
    return new Promise((resolve, reject) => {
      const fitted = isFitted();
      function end(drawn: Point[] | null) {
        drawing.value = next.value = plan.snapped = null;
        if (map.tool === tool) map.tool = null;
        // The map held still for the drawing, and may follow its window again.
        if (fitted && isFitted()) map.fit();
        if (drawn) resolve(drawn);
        else reject(new Cancelled());
      }
      const tool: NonNullable<typeof map.tool> = {
        cursor: 'crosshair',
        move: (at) => (next.value = plan.place(at)),
        click: (at) => click(plan.place(at)),
        cancel: () => end(null),
      };
      points.value = [];
      map.tool = tool;
      drawing.value = { shape, what, end };
    });
  }

  // The entry that it is drawn for may have moved or gone.
  watch(() => doc.json, cancel, { flush: 'sync' });
  watch(
    () => project.mode,
    (mode) => mode === 'results' && cancel(),
  );

  return { drawing, points, next, enough, draw, add, removeLast, finish, cancel };
});
