/** Scenes and frames of known fields, high up and far north. */
import { Projection } from '../../../renderer/map/camera';
import { rectangleMesh } from '../../../solver/mesh/rectangle';
import { buildScene } from '../../../solver/service/scene';

export const NORTH = 6_500_000;

/** A square of 10 m. Fields are given about its middle. */
export function square({ bed = (x, _y) => 3000 + x / 10, cells = 3, nodes = 6, half = 5 } = {}) {
  const mesh = rectangleMesh({
    x: [-half, half],
    y: [NORTH - half, NORTH + half],
    cells: [cells, cells],
  });
  const atNodes = (field) =>
    Array.from({ length: (nodes * mesh.triangles.length) / 3 }, (_, at) => {
      const [first, node] = [3 * Math.floor(at / nodes), at % nodes];
      const ends = [node % 3, node < 3 ? node : (node + 1) % 3].map(
        (j) => mesh.triangles[first + j],
      );
      const middle = (values) => (values[ends[0]] + values[ends[1]]) / 2;
      return field(middle(mesh.x), middle(mesh.y) - NORTH);
    });
  const scene = buildScene(mesh, new Float64Array(atNodes(bed)), nodes, [], 9.81);
  function frame(depth, u = () => 0, v = () => 0) {
    const [h, east, north] = [depth, u, v].map((field) => new Float32Array(atNodes(field)));
    return { depth: h, u: east, v: north };
  }
  return { scene, frame };
}

export const viewAt = (zoom, tilt?) =>
  new Projection({ target: [0, NORTH], zoom, width: 400, height: 400, tilt });
