import { ref, toRef, watch } from 'vue';
import { useTheme } from 'vuetify';
import type { Preferences } from '../../solver/service/editing/api';
import { service } from '../host/host';
import { useOptions } from '../host/use-command';
import { useUnits } from './units';

/** The service keeps them, since a browser forgets what it stored once the port is another. */
export async function usePreferences(): Promise<void> {
  const theme = useTheme();
  const units = useUnits();
  const chosenTheme = ref<Preferences['theme']>('system');
  useOptions(chosenTheme, ['system', 'light', 'dark']);
  useOptions(toRef(units, 'system'), ['si', 'us']);
  watch(chosenTheme, (name) => theme.change(name));

  const kept = await service.readPreferences().catch(() => null);
  if (kept) [chosenTheme.value, units.system] = [kept.theme, kept.units];
  watch(
    (): Preferences => ({ theme: chosenTheme.value, units: units.system }),
    (chosen) => service.savePreferences(chosen).catch(() => undefined),
  );
}
