import { onScopeDispose, ref, shallowReactive, watchEffect, type Ref } from 'vue';
import type { DesktopBridge } from '../../electron/bridge';
import { COMMANDS, MENUS, type Command, type CommandId } from './commands';
import { desktop } from './host';

const MAC = /Mac/.test(navigator.platform);

interface Action {
  run(): unknown;
  enabled(): boolean;
  chosen?(): boolean;
}

const actions = shallowReactive(new Map<CommandId, Action>());

function useAction(id: CommandId, action: Action): void {
  actions.set(id, action);
  onScopeDispose(() => actions.get(id) === action && actions.delete(id));
}

/** Gives a command its action for as long as the caller lives. */
export function useCommand(id: CommandId, run: () => unknown, enabled = () => true): void {
  useAction(id, { run, enabled });
}

/** The same for commands that each give a setting their own id as its value. */
export function useOptions<Id extends CommandId>(setting: Ref<Id>, ids: Id[]): void {
  for (const id of ids) {
    const chosen = () => setting.value === id;
    useAction(id, { run: () => (setting.value = id), enabled: () => true, chosen });
  }
}

export const isChosen = (id: CommandId) => actions.get(id)?.chosen?.() ?? false;

export const isEnabled = (id: CommandId) => actions.get(id)?.enabled() ?? false;

/** Text that is being typed has the browser's own undo. A settled field leaves it to the project. */
function isTyping(): boolean {
  const focused = document.activeElement;
  return !!focused?.matches('input[type=text], textarea') && !focused.closest('.settled');
}

const editsText = (id: CommandId) => id === 'undo' || id === 'redo';

export function runCommand(id: CommandId): void {
  if (editsText(id) && isTyping()) return void document.execCommand(id);
  // A field counts once it is left.
  const focused = document.activeElement;
  if (focused instanceof HTMLElement && isTyping()) {
    focused.blur();
    focused.focus();
  }
  if (isEnabled(id)) void actions.get(id)?.run();
}

const keysOf = ({ keys, browserKeys = keys }: Command) => (desktop ? keys : browserKeys);

export const describeKeys = (command: Command) =>
  keysOf(command)?.replace('CmdOrCtrl', MAC ? '⌘' : 'Ctrl') ?? '';

function spell({ key, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const held = [(MAC ? metaKey : ctrlKey) && 'CmdOrCtrl', altKey && 'Alt', shiftKey && 'Shift'];
  const keys = [...held, key?.length === 1 ? key.toUpperCase() : key].filter(Boolean).join('+');
  return keys === 'CmdOrCtrl+Y' ? MENUS.Edit.redo.keys : keys;
}

/** A dialog keeps commands from what lies behind it. */
const inDialog = () => document.querySelector('.v-dialog.v-overlay--active') !== null;

function serveNativeMenus(bridge: DesktopBridge): void {
  // On macOS, a field's own undo comes by way of the menu too.
  bridge.onCommand((id) => (!inDialog() || (editsText(id) && isTyping())) && runCommand(id));
  const typing = ref(false);
  // A field shows whether it is settled only once the event has been handled.
  for (const type of ['focusin', 'focusout', 'input', 'keyup'])
    window.addEventListener(type, () => setTimeout(() => (typing.value = isTyping())));
  const ids = COMMANDS.map(([id]) => id);
  watchEffect(() =>
    bridge.setMenuState({
      enabled: ids.filter((id) => isEnabled(id) || (editsText(id) && typing.value)),
      chosen: ids.filter(isChosen),
    }),
  );
}

/** The page takes the keys in both hosts. */
export function listenForCommands(): void {
  if (desktop) serveNativeMenus(desktop);
  window.addEventListener('keydown', (event) => {
    const [id] = COMMANDS.find(([, command]) => keysOf(command) === spell(event)) ?? [];
    if (!id || inDialog()) return;
    event.preventDefault();
    runCommand(id);
  });
}
