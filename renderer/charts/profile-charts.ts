import type { FrameView, ProfileScene, Range } from '../../solver/service/api';
import type { UnitOf } from '../map/legend';
import type { useDisplay } from '../stores/display';
import type { Moment } from '../stores/timeline';
import { union } from '../util/scales';
import { inUnit, padded, type Chart, type Mark, type Overlay } from './chart';
import { bedLook, OTHER_COLOUR, seriesColour, WATER_COLOUR } from './palette';
import { traceProfile, troubledStretches } from './profile';

export interface ProfileLook {
  display: Pick<ReturnType<typeof useDisplay>, 'layers' | 'seen' | 'automatic'>;
  unitOf: UnitOf;
  dark: boolean;
  /** The run that is compared, and its name. */
  other?: Moment & { name: string };
}

/** A 1D model's elevations, and its discharge. */
export function profileCharts(
  scene: ProfileScene,
  frame: FrameView,
  { display, unitOf, dark, other }: ProfileLook,
): Chart[] {
  const [length, flow] = [unitOf('length'), unitOf('unitDischarge')];
  const own = traceProfile(scene, frame);
  const compared = other?.scene.kind === 'interval' ? traceProfile(other.scene, other.frame) : null;
  const overlays = (key: 'level' | 'discharge', size: number): Overlay[] =>
    compared
      ? [
          {
            kind: 'dashes',
            colour: OTHER_COLOUR,
            x: inUnit(compared.x, length.size),
            values: inUnit(compared[key], size),
          },
        ]
      : [];
  const scaled = ([low, high]: Range, size: number) => padded([low / size, high / size]);

  const stretches = display.layers.troubled ? troubledStretches(scene, frame) : [];
  const gauges = display.layers.gauges ? scene.gauges : [];
  const marks: Mark[] = [
    ...stretches.map(([from, to]) => ({
      from: from / length.size,
      to: to / length.size,
      colour: '#ed402e55',
    })),
    ...gauges.map(({ name, x }, at) => ({
      from: x / length.size,
      colour: seriesColour(at),
      label: name,
    })),
  ];
  const x = inUnit(own.x, length.size);
  const xRange: Range = [x[0], x[x.length - 1]];
  const common = { x, xRange, xUnit: length.symbol, marks, note: other && `Dashed: ${other.name}` };
  const levels = display.layers.wholeBed
    ? union(scene.bedRange, display.seen?.level ?? scene.bedRange)
    : display.automatic.level;
  return [
    {
      ...common,
      title: `Elevation (${length.symbol})`,
      yRange: scaled(levels, length.size),
      lines: [
        {
          label: 'Level',
          colour: WATER_COLOUR,
          fill: `${WATER_COLOUR}44`,
          values: inUnit(own.level, length.size),
        },
        { label: 'Bed', ...bedLook(dark), values: inUnit(own.bed, length.size) },
      ],
      overlays: overlays('level', length.size),
    },
    {
      ...common,
      title: `Discharge (${flow.symbol})`,
      yRange: scaled(display.automatic.discharge, flow.size),
      lines: [{ label: '', colour: '#8a72d6', values: inUnit(own.discharge, flow.size) }],
      overlays: overlays('discharge', flow.size),
    },
  ];
}
