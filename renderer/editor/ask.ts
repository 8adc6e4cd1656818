import { useMap } from '../map/map-store';
import { Sampler } from '../map/sampler';
import { useNotices } from '../stores/notices';
import { useProject } from '../stores/project';
import { useDocument } from './document';
import { useDraft } from './draft';
import { cellSizeFor, distance } from './drawing/geometry';
import { useSketch } from './drawing/sketch';
import { useImport } from './import/import-store';
import { getAt, listOf, objectOf, type Path, type Point, type Value } from './json';
import { useSelection } from './selection';
import { Cancelled, type Ask, type Make, type Shape } from './spec/controls';
import type { EntryList } from './spec/section';

const tenths = (value: number) => Math.round(10 * value) / 10;

/** A channel has no map to draw on, so a shape starts at its middle, to be typed into place. */
function alongChannel(x: Float64Array, shape: Shape): Point[] {
  const [from, middle] = [x[0], (x[0] + x[x.length - 1]) / 2];
  if (shape === 'point') return [[middle, 0]];
  const corners = [from, middle, middle, from].map((at, i): Point => [at, i < 2 ? -1 : 1]);
  return shape === 'polygon' ? corners : corners.slice(0, 2);
}

/** The answers to what forms ask, and the edits that follow from them. */
export function useAsk() {
  const doc = useDocument();
  const draft = useDraft();
  const project = useProject();
  const sketch = useSketch();
  const imports = useImport();
  const selection = useSelection();
  const notices = useNotices();
  const map = useMap();

  async function draw(shape: Shape | 'circle', what: string) {
    const scene = project.current?.scene;
    if (scene?.kind === 'interval')
      return alongChannel(scene.x, shape === 'circle' ? 'segment' : shape);
    project.mode = 'model';
    map.tilted = false;
    return sketch.draw(shape, what);
  }

  const ask: Ask = {
    draw,
    async circle(what) {
      const [circle, rim] = await draw('circle', what);
      return { circle, radius: Number((distance(circle, rim) * draft.metres).toPrecision(3)) };
    },
    file: (use) => imports.choose(use),
    levelAt(point) {
      if (!project.current) return 0;
      const { scene, initial } = project.current;
      const [x, y] = point?.map((at) => at * draft.metres) ?? [];
      const there = point && scene.kind === 'triangles' && Sampler.of(scene).surface(x, y, initial);
      return tenths(typeof there === 'number' ? there : scene.bedRange[0]);
    },
    freeSide() {
      const taken = listOf(doc.json.boundaries).map((entry) => objectOf(entry).where);
      return Object.keys(draft.latest.sides).find((side) => !taken.includes(side)) ?? 'west';
    },
    cellSize: (outline) =>
      outline
        ? cellSizeFor(outline, draft.metres)
        : Number(getAt(doc.json, ['mesh', 'generate', 'size']) ?? 10),
    newName(noun) {
      const entries = Object.values(doc.json).flatMap(listOf);
      const names = new Set(entries.map((entry) => objectOf(entry).name));
      let number = 1;
      while (names.has(`${noun} ${number}`)) number++;
      return `${noun} ${number}`;
    },
    endTime: () => Number(getAt(doc.json, ['time', 'end']) ?? 3600),
  };

  /** Makes a value and uses it, unless the user calls it off or opens another project. */
  async function make(maker: Make, before: Value, use: (made: Value) => void) {
    const { path } = doc;
    await notices.attempt('The change was not made', async () => {
      try {
        const made = await maker(ask, before);
        if (doc.path === path) use(made);
      } catch (error) {
        if (!(error instanceof Cancelled)) throw error;
      }
    });
  }

  const change = (at: Path, maker: Make) =>
    make(maker, getAt(doc.json, at), (made) => doc.set(at, made));

  const add = (list: EntryList, maker: Make) =>
    make(maker, undefined, (made) => {
      const path = [...list.at, listOf(getAt(doc.json, list.at)).length];
      doc.set(path, made);
      selection.selectPath(path);
    });

  return { ask, make, change, add };
}
