import { onScopeDispose, shallowReactive } from 'vue';
import { commandsOf, MENUS, type Command, type CommandId } from './commands';
import { desktop } from './host';

const MAC = /Mac/.test(navigator.platform);
const ALL = Object.values(MENUS).flatMap(commandsOf);

const actions = shallowReactive(new Map<CommandId, { run(): unknown; enabled(): boolean }>());

/** Gives a command its action for as long as the caller lives. */
export function useCommand(id: CommandId, run: () => unknown, enabled = () => true): void {
  const action = { run, enabled };
  actions.set(id, action);
  onScopeDispose(() => actions.get(id) === action && actions.delete(id));
}

export const isEnabled = (id: CommandId) => actions.get(id)?.enabled() ?? false;

/** Text that is being typed has the browser's own undo. A settled field leaves it to the project. */
function isTyping(): boolean {
  const focused = document.activeElement;
  return !!focused?.matches('input[type=text], textarea') && !focused.closest('.settled');
}

export function runCommand(id: CommandId): void {
  if ((id === 'undo' || id === 'redo') && isTyping()) return void document.execCommand(id);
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

/** The page takes the keys in both hosts. A dialog keeps commands from what lies behind it. */
export function listenForCommands(): void {
  const inDialog = () => document.querySelector('.v-dialog.v-overlay--active') !== null;
  desktop?.onCommand((id) => inDialog() || runCommand(id));
  window.addEventListener('keydown', (event) => {
    const [id] = ALL.find(([, command]) => keysOf(command) === spell(event)) ?? [];
    if (!id || inDialog()) return;
    event.preventDefault();
    runCommand(id);
  });
}
