import { defineStore } from 'pinia';
import { shallowRef, watch } from 'vue';
import type { Observation } from '../../solver/project/schema-view';
import type { ObservedSeries } from '../../solver/service/viewing/api';
import { service } from '../host/host';
import { useShownRuns } from '../stores/shown-runs';
import { useViewSettings } from '../stores/view-settings';
import { coalesce } from '../util/async';

export interface ObservedRecord {
  observation: Observation;
  series?: ObservedSeries;
  /** Why it could not be read. */
  problem?: string;
}

const sameSubject = (a: Observation, b: Observation) =>
  a.gauge === b.gauge && a.variable === b.variable;

/** The project's observations, on the clock of the run that is shown. */
export const useObserved = defineStore('observed', () => {
  const runs = useShownRuns();
  const settings = useViewSettings();
  const records = shallowRef<ObservedRecord[]>([]);

  async function read(observation: Observation): Promise<ObservedSeries> {
    if (!runs.first) throw new Error('Run the project first.');
    return service.readObserved(runs.first.project, runs.first.key, observation);
  }

  watch(
    () => JSON.stringify([runs.first?.run.id, settings.view.observed]),
    coalesce(async () => {
      const all = runs.first ? (settings.view.observed ?? []) : [];
      records.value = await Promise.all(
        all.map((observation) =>
          read(observation).then(
            (series) => ({ observation, series }),
            (error: Error) => ({ observation, problem: error.message }),
          ),
        ),
      );
    }),
    { immediate: true },
  );

  const at = (gauge: string) =>
    records.value.filter(({ observation }) => observation.gauge === gauge);
  const without = (gone: Observation) =>
    (settings.view.observed ?? []).filter((other) => !sameSubject(other, gone));

  /** It takes the place of any of the same gauge and variable. @throws if it cannot be read. */
  async function add(observation: Observation) {
    await read(observation);
    settings.set('observed', [...without(observation), observation]);
  }

  function remove(observation: Observation) {
    const rest = without(observation);
    settings.set('observed', rest.length > 0 ? rest : undefined);
  }

  return { records, at, add, remove };
});
