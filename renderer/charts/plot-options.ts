import uPlot from 'uplot';
import { font } from '../map/marks/brush';
import { formatToStep } from '../util/format';
import type { Chart } from './chart';
import { DASHES } from './palette';

const FONT_PIXELS = 11;
const PIXELS_PER_DIGIT = 6.6;
/** A conserved quantity is drawn flat; its last digits are not blown up to fill the chart. */
const LEAST_RELATIVE_SPAN = 1e-6;
const LEAST_SPAN = 1e-9;
const DOT_RADIUS = 2.6;

export function plotData({ x, lines }: Chart): uPlot.AlignedData {
  const withGaps = (values: Float64Array) =>
    values.includes(NaN)
      ? Array.from(values, (value) => (Number.isNaN(value) ? null : value))
      : values;
  return [x, ...lines.map(({ values }) => withGaps(values))];
}

function fitRange(
  least: number | null,
  most: number | null,
  { overlays = [], xRange }: Chart,
): uPlot.Range.MinMax {
  let [low, high] = [least ?? Infinity, most ?? -Infinity];
  for (const { x, values } of overlays) {
    values.forEach((value, at) => {
      if (Number.isNaN(value) || x[at] < xRange[0] || x[at] > xRange[1]) return;
      [low, high] = [Math.min(low, value), Math.max(high, value)];
    });
  }
  if (low > high || (low === 0 && high === 0)) return [0, 1];
  const span = Math.max(LEAST_RELATIVE_SPAN * Math.max(-low, high), LEAST_SPAN);
  const margin = high - low < span ? span : 0.06 * (high - low);
  return [low === 0 ? 0 : low - margin, high + margin];
}

function drawOverlays(plot: uPlot, { overlays = [] }: Chart, ratio: number) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left - 4, bbox.top - 4, bbox.width + 8, bbox.height + 8);
  ctx.clip();
  ctx.lineWidth = 1.4 * ratio;
  for (const { kind, colour, x, values } of overlays) {
    ctx.beginPath();
    ctx.strokeStyle = colour;
    ctx.setLineDash(kind === 'dots' ? [] : DASHES.dashed.map((pixels) => pixels * ratio));
    let last: number[] | null = null;
    for (let at = 0; at < x.length; at++) {
      const [left, top] = [plot.valToPos(x[at], 'x', true), plot.valToPos(values[at], 'y', true)];
      const near = (kind === 'dots' ? DOT_RADIUS : 0.5) * ratio;
      if (last && Math.hypot(left - last[0], top - last[1]) < near) continue;
      if (kind === 'dots') {
        ctx.moveTo(left + near, top);
        ctx.arc(left, top, near, 0, 2 * Math.PI);
      } else if (last) ctx.lineTo(left, top);
      else ctx.moveTo(left, top);
      last = Number.isNaN(top) ? null : [left, top];
    }
    ctx.stroke();
  }
  ctx.restore();
}

function drawMarks(plot: uPlot, { marks = [] }: Chart, ratio: number) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.font = font(FONT_PIXELS * ratio, 400);
  ctx.textAlign = 'left';
  ctx.textBaseline = 'top';
  for (const { from, to = from, colour, label } of marks) {
    const [left, right] = [from, to].map((x) => plot.valToPos(x, 'x', true));
    const width = Math.max(right - left, 1.5 * ratio);
    ctx.fillStyle = colour;
    ctx.fillRect((left + right - width) / 2, bbox.top, width, bbox.height);
    if (label) ctx.fillText(label, right + 5 * ratio, bbox.top + 2 * ratio);
  }
  ctx.restore();
}

/**
 * `chart` is read at each drawing, so ranges and marks may change with no new plot. `scale` enlarges
 * the letters and the lines.
 */
export function plotOptions(
  chart: () => Chart,
  dark: boolean,
  scale = 1,
): Omit<uPlot.Options, 'width' | 'height'> {
  const axis = (unit: string): uPlot.Axis => ({
    font: font(Math.round(FONT_PIXELS * scale), 400),
    stroke: dark ? '#aab4c2' : '#566273',
    grid: { stroke: dark ? '#ffffff14' : '#1b253314', width: 1 },
    ticks: { show: false },
    values: (_plot, ticks, _axis, _space, step) => ticks.map((at) => formatToStep(at, step) + unit),
  });
  const widest = (labels: string[] | null) => Math.max(6, ...(labels ?? []).map((t) => t.length));
  return {
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    padding: [8 * scale, 24 * scale, 0, 0],
    scales: {
      x: { time: false, range: () => chart().xRange },
      y: { range: (_plot, low, high) => chart().yRange ?? fitRange(low, high, chart()) },
    },
    axes: [
      { ...axis(` ${chart().xUnit}`), size: 24 * scale, space: 70 * scale },
      {
        ...axis(''),
        space: 20 * scale,
        size: (_plot, labels) => scale * (10 + PIXELS_PER_DIGIT * widest(labels)),
      },
    ],
    series: [
      {},
      ...chart().lines.map(({ colour, stroke = 'solid', fill, hidden }) => ({
        stroke: colour,
        dash: DASHES[stroke].map((pixels) => pixels * uPlot.pxRatio),
        width: 1.6 * scale,
        pxAlign: false,
        show: !hidden,
        fill,
        fillTo: (plot: uPlot) => plot.scales.y.min ?? 0,
        points: { show: false },
      })),
    ],
    hooks: {
      draw: [drawOverlays, drawMarks].map(
        (draw) => (plot) => draw(plot, chart(), scale * uPlot.pxRatio),
      ),
    },
  };
}
