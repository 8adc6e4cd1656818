import { BuildContext } from '../../project/context';
import type { Project } from '../../project/schema';
import type { Observation } from '../../project/schema-view';
import { resolveSeries } from '../../project/series';
import type { ObservedSeries } from './api';

/** An input is held or bridged where it has no values; an observation is only left out there. */
const OF_INPUTS_ONLY = /is held|bridged by/;

/** Reads measurements as a project's inputs are read, with their units, dates and time zones. */
export async function readObserved(
  project: string,
  time: Project['time'],
  { variable, series }: Observation,
): Promise<ObservedSeries> {
  const context = new BuildContext(project);
  context.clock.set(time);
  const quantity = variable === 'speed' ? 'speed' : 'length';
  const found = await resolveSeries(series, 'view.observed', context, { quantity });
  context.finish();
  return { ...found, warnings: context.warnings.filter((text) => !OF_INPUTS_ONLY.test(text)) };
}
