import { ref } from 'vue';
import type { Point } from './camera';
import { useMap } from './map-store';
import type { MapEvent, MapTool } from './tool';

/** A press that strays less than this is a click. */
const CLICK_PIXELS = 4;
const KEY_PIXELS = 60;
const ZOOM_PER_WHEEL_PIXEL = 1 / 300;
const DEGREES_PER_PIXEL = 0.3;
const ARROW_KEYS: Record<string, Point> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Listeners that move the map and feed its tools. `probe` gets the clicks that no tool wants. */
export function useGestures(probe: (at: Point) => void) {
  const map = useMap();
  const dragging = ref(false);
  const touches = new Map<number, Point>();
  let press: { at: Point; turning: boolean; taken: MapTool | null } | null = null;

  const tool = () => map.tool ?? (map.tilted ? null : map.idleTool);

  function pixel(event: MouseEvent): Point {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  function located(event: MouseEvent): MapEvent {
    const [left, top] = pixel(event);
    const [x, y] = map.fromScreen(left, top);
    return { x, y, left, top, event };
  }

  function pointerdown(event: PointerEvent) {
    (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
    touches.set(event.pointerId, pixel(event));
    if (touches.size > 1) return void (dragging.value = true);
    const offered = event.button === 0 ? tool() : null;
    const taken = offered?.down?.(located(event)) ? offered : null;
    const turning = map.tilted && (event.button === 2 || event.ctrlKey || event.shiftKey);
    press = { at: pixel(event), turning, taken };
  }

  function pointermove(event: PointerEvent) {
    const at = pixel(event);
    const before = touches.get(event.pointerId);
    map.cursor = at;
    if (!press || !before) return tool()?.move?.(located(event));
    dragging.value ||= distance(at, press.at) > CLICK_PIXELS;
    if (press.taken) return press.taken.move?.(located(event));
    if (!dragging.value) return;
    const other = [...touches].find(([id]) => id !== event.pointerId)?.[1];
    if (other)
      map.drag(other, other, Math.log2(distance(at, other) / distance(before, other)) || 0);
    else if (!press.turning) map.drag(before, at);
    else map.turn((at[0] - before[0]) * DEGREES_PER_PIXEL, (before[1] - at[1]) * DEGREES_PER_PIXEL);
    touches.set(event.pointerId, at);
  }

  function release(event: PointerEvent) {
    touches.delete(event.pointerId);
    if (touches.size > 0 || !press) return;
    const { taken } = press;
    const clicked = !dragging.value && event.type === 'pointerup' && event.button === 0;
    press = null;
    dragging.value = false;
    const at = located(event);
    taken?.up?.(at);
    if (!clicked) return;
    const idle = !map.tool;
    if (!tool()?.click?.(at) && idle && !taken) probe([at.x, at.y]);
  }

  function wheel(event: WheelEvent) {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === 0 ? 1 : 33);
    // A pinch on a touchpad comes as small turns of the wheel with Ctrl held.
    const steps = -pixels * ZOOM_PER_WHEEL_PIXEL * (event.ctrlKey ? 4 : 1);
    map.drag(pixel(event), pixel(event), Math.min(Math.max(steps, -1), 1));
  }

  function keydown(event: KeyboardEvent) {
    if (tool()?.key?.(event)) return event.preventDefault();
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const middle: Point = [map.camera.width / 2, map.camera.height / 2];
    const way = ARROW_KEYS[event.key];
    if (way && event.shiftKey && map.tilted) map.turn(-10 * way[0], 5 * way[1]);
    else if (way)
      map.drag(middle, [middle[0] + KEY_PIXELS * way[0], middle[1] + KEY_PIXELS * way[1]]);
    else if (event.key === '+' || event.key === '=') map.zoomBy(1);
    else if (event.key === '-') map.zoomBy(-1);
    else if (event.key === '0') map.fit();
    else if (event.key === 'Enter' && !map.tool) probe(map.fromScreen(...middle));
    else return;
    event.preventDefault();
  }

  const listeners = {
    pointerdown,
    pointermove,
    pointerup: release,
    pointercancel: release,
    pointerleave: () => (map.cursor = null),
    dblclick: (event: MouseEvent) => tool()?.doubleClick?.(located(event)),
    contextmenu: (event: MouseEvent) => event.preventDefault(),
    wheel,
    keydown,
  };
  return { listeners, dragging };
}

const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
