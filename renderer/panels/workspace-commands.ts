import { useDocument } from '../editor/document';
import { hasTypedText } from '../editor/form/typing';
import { useImporting } from '../editor/import/use-importing';
import { listenForCommands, useCommand } from '../host/use-command';
import { useProject } from '../stores/project';
import { useRun } from '../stores/run';

/** What the menus and their keys do to the project and its run. */
export function useWorkspaceCommands(): void {
  const project = useProject();
  const doc = useDocument();
  const run = useRun();
  const importing = useImporting();
  const isOpen = () => doc.path !== null;

  useCommand('new', () => project.create());
  useCommand('open', project.choose);
  useCommand('close', project.close, isOpen);
  useCommand(
    'save',
    () => project.save(),
    () => doc.dirty || hasTypedText(),
  );
  useCommand('saveAs', project.saveAs, isOpen);
  useCommand('reload', project.reload, isOpen);
  useCommand('import', importing.choose, isOpen);
  useCommand('sample', importing.startOnSample);
  useCommand('undo', doc.undo, () => doc.canUndo);
  useCommand('redo', doc.redo, () => doc.canRedo);
  useCommand('run', run.request, () => !!doc.json.mesh && !run.busy && !project.opening);
  useCommand('stop', run.stop, () => run.activity !== null);
  useCommand('model', () => (project.mode = 'model'), isOpen);
  useCommand(
    'results',
    () => (project.mode = 'results'),
    () => run.results !== null || run.activity !== null || project.mode === 'results',
  );
  listenForCommands();
}
