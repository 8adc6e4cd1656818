import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { useDocument } from '../editor/document';
import { usePictures } from '../stores/pictures';
import { useProject } from '../stores/project';
import { useTimeline } from '../stores/timeline';
import { roundStep } from '../util/scales';
import {
  fitZoom,
  middleOf,
  Projection,
  type Box,
  type Camera,
  type Point,
  type Size,
} from './camera';
import type { CellField } from './cell-field';
import { boxOf, Sampler } from './sampler';
import { cellsOf } from './sheet';
import type { MapTool } from './tool';

/** Powers of two about the zoom that fits. Closer in, single precision would show. */
const ZOOM_LIMITS = { out: 5, in: 13 };
/** How far in from the whole a flight to a point goes, unless the view is closer already. */
const POINT_ZOOM = 3;
/** In 3D the near edge looms, so the whole is seen from this much further out. */
const TILTED_ROOM = 0.25;
const FLIGHT_MILLISECONDS = 450;
const NO_EXTENT: Box = [0, 0, 1000, 600];
const FIRST_ANGLES = { pitch: 52, bearing: 0 };
/** Beyond this the horizon would come into view. */
const GREATEST_PITCH = 72;
/** The relief is at first stretched to about this part of the mesh's width. */
const RELIEF_FRACTION = 0.1;

type Position = Pick<Camera, 'target' | 'zoom'>;

/** Where the map looks, and what others have put on it. Coordinates are absolute metres. */
export const useMap = defineStore('map', () => {
  const doc = useDocument();
  const project = useProject();
  const timeline = useTimeline();
  const pictures = usePictures();
  const size = shallowRef<Size | null>(null);
  /** What is fitted while there is no mesh. */
  const extent = shallowRef<Box | null>(null);
  const tool = shallowRef<MapTool | null>(null);
  const idleTool = shallowRef<MapTool | null>(null);
  const cellField = shallowRef<CellField | null>(null);
  /** The pointer, on the screen. */
  const cursor = shallowRef<Point | null>(null);
  const tilted = ref(false);
  const angles = shallowRef(FIRST_ANGLES);
  const chosenExaggeration = ref<number | null>(null);
  /** Null while the whole is fitted to the canvas. */
  const moved = shallowRef<Position | null>(null);
  let flight = 0;

  const scene = computed(() => pictures.panes.at(0)?.scene ?? null);
  const shownField = computed(() =>
    scene.value && cellField.value?.values.length === cellsOf(scene.value) ? cellField.value : null,
  );
  const whole = computed<Box>(() => {
    const box = scene.value ? boxOf(scene.value) : (extent.value ?? NO_EXTENT);
    return box[2] > box[0] || box[3] > box[1]
      ? box
      : [box[0] - 50, box[1] - 50, box[0] + 50, box[1] + 50];
  });
  /** What layers subtract from coordinates, so that single precision is enough. */
  const origin = computed(() => scene.value?.origin ?? middleOf(whole.value));
  const room = computed(() => size.value ?? { width: 800, height: 600 });
  const fitted = computed<Position>(() => ({
    target: middleOf(whole.value),
    zoom: fitZoom(whole.value, room.value) - (tilted.value ? TILTED_ROOM : 0),
  }));

  const exaggeration = computed(() => {
    if (chosenExaggeration.value !== null || !scene.value) return chosenExaggeration.value ?? 1;
    const [low, high] = scene.value.bedRange;
    const relief = Math.max(high, project.current?.initial.extents?.level[1] ?? high) - low;
    const stretch = (RELIEF_FRACTION * Math.max(...scene.value.size)) / (relief || Infinity);
    return Math.min(Math.max(stretch > 0 ? roundStep(stretch) : 1, 1), 1000);
  });
  const camera = computed<Camera>(() => {
    const plan = { ...(moved.value ?? fitted.value), ...room.value };
    if (!tilted.value || !scene.value) return plan;
    const [low, high] = scene.value.bedRange;
    const elevation = low + (high - low) / 3;
    return { ...plan, tilt: { ...angles.value, exaggeration: exaggeration.value, elevation } };
  });
  const projection = computed(() => new Projection(camera.value));
  const metresPerPixel = computed(() => 2 ** -camera.value.zoom);
  const pointer = computed(() => cursor.value && fromScreen(...cursor.value));

  function toScreen(x: number, y: number): Point {
    const [picture] = camera.value.tilt ? pictures.panes : [];
    const elevation = picture && Sampler.of(picture.scene).surface(x, y, picture.sheet);
    return projection.value.toScreen(x, y, elevation);
  }

  function fromScreen(left: number, top: number): Point {
    const [picture] = camera.value.tilt ? pictures.panes : [];
    const highest = timeline.shown?.frame.extents?.level[1] ?? -Infinity;
    const sampler = picture && Sampler.of(picture.scene);
    const met = sampler?.sight(projection.value, [left, top], picture.sheet, highest);
    return met ?? projection.value.fromScreen(left, top);
  }

  function limited(zoom: number): number {
    // With no mesh yet, the site may be of any size.
    const out = scene.value ? ZOOM_LIMITS.out : ZOOM_LIMITS.in;
    return Math.min(Math.max(zoom, fitted.value.zoom - out), fitted.value.zoom + ZOOM_LIMITS.in);
  }

  /** Moves the map so that the ground under one pixel comes under another, `steps` closer. */
  function drag(from: Point, to: Point, steps = 0) {
    cancelAnimationFrame(flight);
    const { target } = camera.value;
    const zoom = limited(camera.value.zoom + steps);
    const held = projection.value.fromScreen(...from);
    const reached = new Projection({ ...camera.value, zoom }).fromScreen(...to);
    moved.value = {
      target: [target[0] + held[0] - reached[0], target[1] + held[1] - reached[1]],
      zoom,
    };
  }

  function turn(bearing: number, pitch: number) {
    angles.value = {
      bearing: (angles.value.bearing + bearing) % 360,
      pitch: Math.min(Math.max(angles.value.pitch + pitch, 0), GREATEST_PITCH),
    };
  }

  function faceNorth() {
    angles.value = FIRST_ANGLES;
  }

  /** Null is the whole. */
  function fly(goal: Position | null) {
    cancelAnimationFrame(flight);
    const [from, to] = [camera.value, goal ?? fitted.value];
    const started = performance.now();
    const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
    (function step() {
      const part = still ? 1 : (performance.now() - started) / FLIGHT_MILLISECONDS;
      if (part >= 1) return void (moved.value = goal);
      const eased = part * part * (3 - 2 * part);
      const mix = (a: number, b: number) => a + eased * (b - a);
      moved.value = {
        target: [mix(from.target[0], to.target[0]), mix(from.target[1], to.target[1])],
        // The width of the view changes evenly, so that the goal never swings out of it.
        zoom: -Math.log2(mix(2 ** -from.zoom, 2 ** -to.zoom)),
      };
      flight = requestAnimationFrame(step);
    })();
  }

  function flyTo(place: Point | Box) {
    const target = place.length === 2 ? place : middleOf(place);
    const zoom = place.length === 4 ? fitZoom(place, room.value) - 0.3 : Infinity;
    const close = Math.max(camera.value.zoom, fitted.value.zoom + POINT_ZOOM);
    fly({ target, zoom: Number.isFinite(zoom) ? zoom : close });
  }

  const fit = () => fly(null);

  function zoomBy(steps: number) {
    fly({ target: camera.value.target, zoom: limited(camera.value.zoom + steps) });
  }

  // The view holds still under a drawing and a new mesh of the same site, and leaves for another.
  watch(whole, (box, before) => {
    const apart =
      box[0] > before[2] || box[2] < before[0] || box[1] > before[3] || box[3] < before[1];
    if (apart && !tool.value) moved.value = null;
  });
  watch(
    tool,
    (now, before) => {
      if (!now) return;
      before?.cancel?.();
      tilted.value = false;
      moved.value ??= fitted.value;
    },
    { flush: 'sync' },
  );
  watch(
    () => doc.path,
    () => {
      moved.value = chosenExaggeration.value = null;
      tilted.value = false;
      faceNorth();
    },
  );

  return {
    size,
    extent,
    tool,
    idleTool,
    cellField,
    shownField,
    cursor,
    pointer,
    tilted,
    chosenExaggeration,
    exaggeration,
    scene,
    whole,
    origin,
    camera,
    projection,
    metresPerPixel,
    toScreen,
    fromScreen,
    drag,
    turn,
    faceNorth,
    flyTo,
    fit,
    zoomBy,
  };
});
