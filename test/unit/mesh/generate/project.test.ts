import { describe, expect, it } from 'vitest';
import { buildModel } from '../../../../solver/project/build';
import { parseProject } from '../../../../solver/project/load';
import { areaOf, boxRing, expectMadeOfEdges } from './checks';

const outline = boxRing(0, 0, 100, 50);
const initial = [{ level: 1 }];
const build = async (generate, rest = {}) =>
  buildModel(
    parseProject(
      { version: 1, mesh: { generate }, time: { end: 1 }, initial, ...rest },
      'town.freshet',
    ),
  );

describe('mesh.generate in a project', () => {
  it('takes holes, breaklines and refinement, and names its sides', async () => {
    const levee = boxRing(-5, 10, 60, 21).slice(1);
    const { model, warnings } = await build(
      {
        outline,
        size: 5,
        holes: [boxRing(70, 10, 80, 20)],
        breaklines: [levee],
        refine: [{ area: { circle: [30, 35], radius: 5 }, size: 1 }],
      },
      { boundaries: [{ where: 'east', type: 'farField' }] },
    );
    const { mesh } = model;
    expect(warnings).toEqual([]);
    expect(areaOf(mesh)).toBeCloseTo(4900, 8);
    expect(expectMadeOfEdges(mesh, [levee], 1e-9)).toBeGreaterThan(100);
    const refined = mesh.x.filter((x, node) => Math.hypot(x - 30, mesh.y[node] - 35) < 5);
    expect(refined.length).toBeGreaterThan(80);
    expect(model.boundaries[0].edges).toHaveLength(10);
  });

  it('warns of a corner so sharp that it sets the time step', async () => {
    const wedge = [
      [90, 25],
      [10, 25],
      [90, 25.3],
    ];
    const { warnings } = await build({ outline, size: 5, breaklines: [wedge] });
    expect(warnings).toEqual([expect.stringMatching(/cell at \(1\d.*, 25.*limits the time step/)]);
  });

  it('gives places in the feet of its CRS', async () => {
    const twisted = [
      [2e5, 165e4],
      [201e3, 165e4],
      [2e5, 1651e3],
      [201e3, 1651e3],
    ];
    await expect(build({ outline: twisted, size: 30 }, { crs: 'EPSG:2965' })).rejects.toMatchObject(
      {
        problem: expect.stringContaining('crosses itself near (200500, 1650500)'),
        position: [expect.closeTo(200500), expect.closeTo(1650500)],
      },
    );
  });

  it('names the project and the key in a refusal', async () => {
    await expect(build({ outline, size: 1e-4 })).rejects.toThrow(
      /town\.freshet, mesh\.generate\.size: .*the limit is 20,000,000/,
    );
  });
});
