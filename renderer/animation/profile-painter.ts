import uPlot from 'uplot';
import { plotData, plotOptions } from '../charts/plot-options';
import { profileCharts } from '../charts/profile-charts';
import { font } from '../map/marks/brush';
import { useDisplay } from '../stores/display';
import { useTimeline } from '../stores/timeline';
import { useUnits } from '../stores/units';
import { pause } from '../util/async';
import type { Painter, Stage } from './stage';

const ROOM = { heading: 58, caption: 20, foot: 8, left: 16 };
/** Of the height, for the elevations and the discharge. */
const SHARES = [0.6, 0.4];

/** A 1D model's two charts. */
export function createProfilePainter({
  brush,
  width,
  height,
  pixelRatio,
  inks,
  dark,
}: Stage): Painter {
  const { layers, seen, automatic } = useDisplay();
  const look = {
    display: { layers: { ...layers }, seen, automatic },
    unitOf: useUnits().unit,
    dark,
  };
  const { namesOf } = useTimeline();

  const paint: Painter['paint'] = async (moments) => {
    const [{ scene, frame }, compared] = moments;
    if (scene.kind !== 'interval') return;
    brush.fillStyle = inks.surface;
    brush.fillRect(0, 0, width, height);
    const other = compared && { ...compared, name: namesOf(moments)[1] };
    let top = ROOM.heading;
    for (const [at, chart] of profileCharts(scene, frame, { ...look, other }).entries()) {
      const room = SHARES[at] * (height - ROOM.heading - ROOM.foot) - ROOM.caption;
      // uPlot's canvas is as fine as the screen, so it is laid out larger to be as fine as the file.
      const scale = pixelRatio / uPlot.pxRatio;
      const size = { width: Math.round(width * scale), height: Math.round(room * scale) };
      const plot = new uPlot(
        { ...plotOptions(() => chart, dark, scale), ...size },
        plotData(chart),
      );
      await pause(0);
      brush.drawImage(plot.ctx.canvas, 0, top + ROOM.caption, width, room);
      plot.destroy();
      brush.font = font(13, 650);
      brush.fillStyle = inks.text;
      brush.textAlign = 'left';
      brush.textBaseline = 'middle';
      brush.fillText(
        [chart.title, chart.note].filter(Boolean).join('    '),
        ROOM.left,
        top + ROOM.caption / 2,
      );
      top += room + ROOM.caption;
    }
  };
  return { paint, close() {} };
}
