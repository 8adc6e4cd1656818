import { setNearby } from '../../host/files';
import { useNotices } from '../../stores/notices';
import { useProject } from '../../stores/project';
import { useViewSettings } from '../../stores/view-settings';
import { fileName } from '../../util/format';
import { useAsk } from '../ask';
import { useDocument } from '../document';
import { chooseInputs, pathsOf, takeFiles, upload, type Inputs } from '../inputs';
import { useSelection } from '../selection';
import { useImport } from './import-store';

/** These can only be a background. A TIFF may be terrain. */
const PICTURE = /\.(png|jpe?g)$/i;

/** Imports files whose use the user has yet to say: from the menu, or dropped on the window. */
export function useImporting() {
  const doc = useDocument();
  const project = useProject();
  const notices = useNotices();
  const imports = useImport();
  const selection = useSelection();
  const view = useViewSettings();
  const { ask } = useAsk();

  function layUnderMap(file: string) {
    view.set('image', { file });
    // Its switch is there, and so is the reason if it cannot be shown.
    selection.pane = 'display';
    notices.note = `${fileName(file)} is now the background: see the foot of Display.`;
  }

  async function importAll(inputs: Inputs | null) {
    let used = false;
    for (const name of inputs?.names ?? []) {
      if (PICTURE.test(name)) {
        layUnderMap(name);
        used = true;
        continue;
      }
      const decision = await imports.look(name);
      if (!decision?.role) continue;
      const { role, named, preview } = decision;
      const crs = doc.json.crs ?? preview.suggestedCrs;
      const made = role.apply({ project: { ...doc.json, crs }, named, preview, ask });
      doc.set([], made.project);
      selection.selectPath(made.select);
      used = true;
    }
    if (!used) await inputs?.discard();
  }

  const choose = async () => importAll(await chooseInputs('Import a file', 'input'));

  /** With no project open, it starts one. */
  const drop = (files: File[]) =>
    notices.attempt('The file was not imported', async () => {
      const paths = await pathsOf(files);
      const dropped = files.findIndex(({ name }) => /\.freshet$/i.test(name));
      if (dropped >= 0 && paths) return project.open(paths[dropped]);
      if (dropped >= 0) {
        const why =
          'A browser does not tell where a project lies, so its inputs could not be found.';
        throw new Error(`${files[dropped].name}: ${why} Use Open instead.`);
      }
      if (!doc.path) {
        if (paths) setNearby(paths[0]);
        if (!(await project.create(files[0].name.replace(/\.[^.]*$/, '')))) return;
      }
      if (doc.path) await importAll(await takeFiles(doc.path, files));
    });

  /** The first study's DEM comes with the page, and is copied beside a new project. */
  const startOnSample = () =>
    notices.attempt('The sample terrain was not imported', async () => {
      const { default: grid } = await import('../../../resources/tutorial/mill-brook.asc?raw');
      if (!(await project.create('mill-brook')) || !doc.path) return;
      await importAll(await upload(doc.path, [new File([grid], 'mill-brook.asc')]));
    });

  return { choose, drop, startOnSample };
}
