import { ref, watch } from 'vue';
import { useTheme } from 'vuetify';
import type { Preferences } from '../../solver/service/editing/api';
import { service } from '../host/host';
import { useCommand } from '../host/use-command';
import { useUnits } from './units';

export const chosenTheme = ref<Preferences['theme']>('system');

/** The service keeps them, since a browser forgets what it stored once the port is another. */
export async function usePreferences(): Promise<void> {
  const theme = useTheme();
  const units = useUnits();
  for (const name of ['system', 'light', 'dark'] as const)
    useCommand(name, () => (chosenTheme.value = name));
  for (const name of ['si', 'us'] as const) useCommand(name, () => (units.system = name));
  watch(chosenTheme, (name) => theme.change(name));

  const kept = await service.readPreferences().catch(() => null);
  if (kept) [chosenTheme.value, units.system] = [kept.theme, kept.units];
  watch(
    (): Preferences => ({ theme: chosenTheme.value, units: units.system }),
    (chosen) => service.savePreferences(chosen).catch(() => undefined),
  );
}
