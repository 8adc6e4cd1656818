import { computed, onScopeDispose } from 'vue';
import { useMap } from '../../map/map-store';
import type { MapEvent, MapTool } from '../../map/tool';
import { useDocument } from '../document';
import { useDraft } from '../draft';
import type { Path, Point, Value } from '../json';
import { useSelection } from '../selection';
import { idOf } from '../spec/tree';
import type { Part } from './features';
import { distance, segmentsOf } from './geometry';
import { pick } from './picking';
import { usePlan } from './plan';

/** An edge shorter than this on the screen has no room for a handle at its middle. */
const SHORTEST_SPLIT_PIXELS = 36;

export interface Handle {
  at: Point;
  /** A handle at the middle of an edge makes a new vertex. */
  middle?: boolean;
  /** The shape that it belongs to. */
  path: Path;
  dragged(to: Point): { path: Path; value: Value };
  /** The shape without it, if that is still a shape. */
  removed?(): Point[];
}

/** Selects features by a click, and edits the selected one by its handles, while the caller lives. */
export function useVertexTool() {
  const map = useMap();
  const doc = useDocument();
  const draft = useDraft();
  const plan = usePlan();
  const selection = useSelection();

  function handlesOf({ kind, lines: [line], path, centre }: Part): Handle[] {
    if (!path) return [];
    const whole = (at: Point): Handle => ({ at, path, dragged: (value) => ({ path, value }) });
    if (kind === 'point') return [whole(line[0])];
    if (centre) {
      const radius = (to: Point) => ({
        path: [...path.slice(0, -1), 'radius'],
        value: Number((distance(centre, to) * draft.metres).toPrecision(3)),
      });
      return [whole(centre), { at: line[0], path, dragged: radius }];
    }
    const spare = line.length > (kind === 'polygon' ? 3 : 2);
    const vertices = line.map((at, index) => ({
      at,
      path,
      dragged: (to: Point) => ({ path, value: line.with(index, to) }),
      removed: spare ? () => line.toSpliced(index, 1) : undefined,
    }));
    const middles = segmentsOf(line, kind === 'polygon').flatMap(([a, b], index): Handle | [] => {
      if (distance(a, b) < SHORTEST_SPLIT_PIXELS * plan.pixel) return [];
      const dragged = (to: Point) => ({ path, value: line.toSpliced(index + 1, 0, to) });
      return { at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], path, middle: true, dragged };
    });
    return [...vertices, ...middles];
  }

  const handles = computed(() => {
    const selected = plan.features.find(({ id }) => id === idOf(selection.node));
    return selected?.parts.flatMap(handlesOf) ?? [];
  });

  function handleAt(event: MapEvent): Handle | undefined {
    const away = ({ at }: Handle) => distance(at, plan.pointOf(event));
    return handles.value.filter((h) => away(h) <= plan.reach).sort((a, b) => away(a) - away(b))[0];
  }

  let held: { handle: Handle; from: Point } | undefined;
  const tool: MapTool = {
    down(event) {
      const handle = handleAt(event);
      held = handle && { handle, from: plan.pointOf(event) };
      return !!held;
    },
    move(event) {
      if (!held) return;
      // A click on a handle must not nudge it.
      if (!plan.pending && distance(held.from, plan.pointOf(event)) < plan.reach / 2) return;
      plan.pending = held.handle.dragged(plan.place(event, held.handle.path));
    },
    up() {
      const change = plan.pending;
      held = undefined;
      plan.pending = plan.snapped = null;
      if (change) doc.set(change.path, change.value);
    },
    click(event) {
      const feature = !handleAt(event) && pick(plan.pointOf(event), plan.reach, plan.features);
      if (feature) selection.select(feature.node);
      return true;
    },
    doubleClick(event) {
      const handle = handleAt(event);
      if (handle?.removed) doc.set(handle.path, handle.removed());
    },
  };
  map.idleTool = tool;
  onScopeDispose(() => map.idleTool === tool && (map.idleTool = null));

  return handles;
}
