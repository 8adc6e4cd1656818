import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { seriesColour } from '../charts/palette';
import type { Point } from '../map/camera';
import { useMap } from '../map/map-store';
import type { Marks, Pin } from '../map/marks/paint-marks';
import { Sampler } from '../map/sampler';
import type { MapTool } from '../map/tool';
import { useDisplay } from './display';
import { useProject } from './project';
import { useShownRuns } from './shown-runs';

/** With more, the oldest gives way. */
const MOST_PROBES = 6;
/** A click this near a pin is on it. */
const PIN_PIXELS = 9;
/** The two clicks of a double click make one point. */
const SAME_POINT_PIXELS = 5;

export type Plotted = 'depth' | 'level' | 'speed';
export type ChartTab = 'gauges' | 'points' | 'section' | 'flows' | 'diagnostics';

/** The points and the line that the user has asked about, and the chart that answers. */
export const useQuestions = defineStore('questions', () => {
  const project = useProject();
  const runs = useShownRuns();
  const display = useDisplay();
  const map = useMap();
  const tab = ref<ChartTab>('gauges');
  const chartsOpen = ref(true);
  const plotted = ref<Plotted>('depth');
  const sectionPlotted = ref<Plotted>('level');
  /** With none picked, all are drawn. */
  const pickedGauges = ref<string[]>([]);
  const probes = shallowRef<Pin[]>([]);
  const section = shallowRef<Point[]>([]);
  /** The points of a section that is being drawn. */
  const draft = shallowRef<Point[]>([]);
  const highlight = shallowRef<Point | null>(null);
  let probed = 0;
  /** The project whose first chart has been chosen, and whether it had gauges then. */
  let charted = '';

  function show(chart: ChartTab) {
    tab.value = chart;
    chartsOpen.value = true;
  }

  const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]) / map.metresPerPixel;

  function gaugeNear(at: Point): string | undefined {
    const gauges = display.layers.gauges ? (runs.first?.scene.gauges ?? []) : [];
    const near = gauges.map(({ name, x, y }) => ({ name, pixels: apart(at, [x, y]) }));
    return near.filter(({ pixels }) => pixels < PIN_PIXELS).sort((a, b) => a.pixels - b.pixels)[0]
      ?.name;
  }

  /** A click on a gauge plots it, one on a point removes that, and any other on the mesh adds one. */
  function probe(at: Point) {
    if (!runs.first) return;
    const gauge = gaugeNear(at);
    const hit = probes.value.find((pin) => apart(at, pin.at) < PIN_PIXELS);
    const onMesh = runs.all.some(
      ({ scene }) => scene.kind === 'triangles' && Sampler.of(scene).locate(...at),
    );
    if (hit) return removeProbe(hit);
    if (gauge !== undefined) {
      pickedGauges.value = [gauge];
      show('gauges');
    } else if (onMesh) {
      const pin = {
        name: `Point ${++probed}`,
        at,
        colour: seriesColour((probed + 3) % MOST_PROBES),
      };
      probes.value = [...probes.value, pin].slice(-MOST_PROBES);
      show('points');
    }
  }

  function removeProbe(pin: Pin) {
    probes.value = probes.value.filter((other) => other !== pin);
  }

  function endSection(keep: boolean) {
    if (keep && draft.value.length > 1) section.value = draft.value;
    draft.value = [];
    if (map.tool === sectionTool) map.tool = null;
  }

  const sectionTool: MapTool = {
    cursor: 'crosshair',
    hint: 'Click along the section. Double-click or press Enter to finish, Esc to cancel.',
    click({ x, y }) {
      const last = draft.value.at(-1);
      if (!last || apart(last, [x, y]) > SAME_POINT_PIXELS) draft.value = [...draft.value, [x, y]];
    },
    doubleClick: () => draft.value.length > 1 && endSection(true),
    key({ key }) {
      if (key === 'Enter' || key === 'Escape') endSection(key === 'Enter');
      else if (key === 'Backspace') draft.value = draft.value.slice(0, -1);
      else if (key === ' ') draft.value = [...draft.value, map.camera.target];
      else return false;
      return true;
    },
    cancel: () => endSection(false),
  };
  const drawing = computed(() => map.tool === sectionTool);

  function toggleSectionTool() {
    if (drawing.value) return endSection(false);
    map.tool = sectionTool;
    show('section');
  }

  const marks = computed<Marks>(() => {
    if (drawing.value) {
      const loose = draft.value.length > 0 && map.pointer ? [map.pointer] : [];
      return { probes: probes.value, section: [...draft.value, ...loose] };
    }
    if (project.mode === 'model') return { probes: [], section: [] };
    return { probes: probes.value, section: section.value, highlight: highlight.value };
  });

  watch(
    () => project.current?.path,
    () => {
      endSection(false);
      [probes.value, section.value, pickedGauges.value, probed] = [[], [], [], 0];
    },
    { immediate: true },
  );
  watch(
    () => runs.first && [runs.first.project, runs.first.scene.gauges.length > 0].join(),
    (run) => {
      if (run === null || run === charted) return;
      charted = run;
      tab.value = runs.first?.scene.gauges.length ? 'gauges' : 'diagnostics';
    },
    { immediate: true },
  );
  watch(
    () => project.mode,
    () => endSection(false),
  );

  return {
    tab,
    chartsOpen,
    plotted,
    sectionPlotted,
    pickedGauges,
    probes,
    section,
    highlight,
    drawing,
    marks,
    gaugeNear,
    probe,
    removeProbe,
    toggleSectionTool,
  };
});
