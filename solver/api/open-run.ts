import { ENVELOPE_VARIABLES, envelopeNodes } from '../model/envelopes';
import { frameNodes } from '../results/frame-nodes';
import * as reader from '../results/reader';
import type { Run } from './types';

/** Opens a run folder, finished or not. It needs none of the inputs, and holds no file open. */
export async function openRun(folder: string): Promise<Run> {
  const run = await reader.openRun(folder);
  const { project, times, mesh, bed, nodesPerCell: perCell } = run;
  return {
    folder,
    project,
    times,
    summary: await run.summary(),
    async gauges() {
      const rows = await run.gaugeRows();
      return run.gauges.map(({ name }, gauge) => {
        const [level, depth, u, v] = (['level', 'depth', 'u', 'v'] as const).map((variable) =>
          rows.map(({ values }) => values[gauge][variable]),
        );
        return { name, time: rows.map(({ time }) => time), level, depth, u, v };
      });
    },
    async flows() {
      const rows = await run.flowRows();
      return run.manifest.flows.map(({ name }, flow) => ({
        name,
        time: rows.map(({ time }) => time),
        discharge: rows.map(({ values }) => values[flow].discharge),
        volume: rows.map(({ values }) => values[flow].volume),
      }));
    },
    nodes() {
      return { perCell, ...frameNodes(mesh, perCell), bed: bed.slice() };
    },
    async frame(index) {
      const { time, depth, u, v } = await run.frame(index);
      return { time, depth, u, v };
    },
    async envelope(variable) {
      const known = Object.keys(ENVELOPE_VARIABLES);
      if (!known.includes(variable)) {
        throw new RangeError(
          `There is no envelope "${variable}". Choose from ${known.join(', ')}.`,
        );
      }
      const envelopes = await run.envelopes();
      return envelopeNodes(envelopes, variable, bed).map((value, node) =>
        envelopes.maxDepth[node] > 0 ? value : NaN,
      );
    },
  };
}
