import { expect, it } from 'vitest';
import { traceProfile, troubledStretches } from '../../../renderer/charts/profile';
import { arrowGlyphs, screenAnchors } from '../../../renderer/map/arrows';
import { placeContourLabels } from '../../../renderer/map/marks/contour-labels';
import { Particles } from '../../../renderer/map/particles';
import { Sampler } from '../../../renderer/map/sampler';
import { sectionDischarge, stationsAlong } from '../../../renderer/map/section';
import { frameSheet, sheetValue } from '../../../renderer/map/sheet';
import { intervalMesh } from '../../../solver/mesh/interval';
import { buildScene } from '../../../solver/service/scene';
import { NORTH, square, viewAt } from './fields';

const depth = (x, y) => 2 - 0.1 * x * x + 0.03 * x * y;
const { scene, frame: frameOf } = square();
const sampler = Sampler.of(scene);
const eddy = frameOf(
  depth,
  (_x, y) => -y,
  (x) => x,
);
const flow = {
  sampler,
  frame: eddy,
  anchors: screenAnchors(sampler, viewAt(5)),
  zoom: 5,
  fastest: 7,
  film: 0,
};

const unpacked = (glyphs) =>
  Array.from({ length: glyphs.length / 8 }, (_, at) => {
    const [x, y, , , east, north] = glyphs.subarray(8 * at);
    return { x, y, east, north };
  });

it('reads a quadratic at any point, far north and high up', () => {
  const [x, y] = [1.234, -2.345];
  const site = sampler.locate(x, NORTH + y);
  const value = (variable) => sheetValue(frameSheet(scene, eddy), site, variable);
  expect(value('depth')).toBeCloseTo(depth(x, y), 5);
  expect(value('level')).toBeCloseTo(3000.1234 + depth(x, y), 5);
  expect(value('discharge')).toBeCloseTo(depth(x, y) * Math.hypot(x, y), 5);
  expect(value('froude')).toBeCloseTo(Math.hypot(x, y) / Math.sqrt(9.81 * depth(x, y)), 5);
  expect(sampler.read(sampler.locate(4.9, NORTH), eddy)).toMatchObject({ depth: 0, u: 0, v: 0 });
  expect(sampler.locate(5.01, NORTH)).toBeNull();
});

it('spaces arrows evenly on screen at any zoom, on water alone and along the flow', () => {
  expect(screenAnchors(sampler, viewAt(9))).toHaveLength(screenAnchors(sampler, viewAt(7)).length);
  const arrows = unpacked(arrowGlyphs(flow));
  expect(arrows.length).toBeGreaterThan(100);
  for (const { x, y, east, north } of arrows) {
    expect(depth(x, y)).toBeGreaterThan(0);
    expect(east / Math.hypot(east, north)).toBeCloseTo(-y / Math.hypot(x, y), 4);
    expect(north / Math.hypot(east, north)).toBeCloseTo(x / Math.hypot(x, y), 4);
  }
});

it('carries particles round an eddy on its circles', () => {
  let seed = 1;
  const particles = new Particles(() => (seed = (seed * 16807) % 2147483647) / 2147483647);
  for (let tick = 0; tick < 40; tick++) particles.tick(flow);
  const steps = unpacked(particles.glyphs(flow)).filter(({ x, y }) => Math.hypot(x, y) > 0.5);
  expect(steps.length).toBeGreaterThan(1000);
  for (const { x, y, east, north } of steps) {
    const sizes = Math.hypot(x, y) * Math.hypot(east, north);
    // Euler's rule would leave the circle a hundred times as steeply.
    expect(Math.abs(x * east + y * north) / sizes).toBeLessThan(1e-4);
    expect(x * north - y * east).toBeGreaterThan(0);
  }
});

it('puts labels on their own contours, along them and apart', () => {
  const level = (x, y) => 3000 + x / 10 + depth(x, y);
  const view = viewAt(5.2);
  const style = { contourInterval: 0.25, film: 0.01 };
  const labels = placeContourLabels(
    frameSheet(scene, eddy),
    screenAnchors(sampler, view),
    view,
    style,
  );
  expect(new Set(labels.map((label) => label.level)).size).toBeGreaterThan(3);
  for (const label of labels) {
    const [x, y] = [label.x, label.y - NORTH];
    const gradient = [0.1 - 0.2 * x + 0.03 * y, 0.03 * x];
    const slope = Math.hypot(...gradient);
    expect(label.level % 0.25).toBe(0);
    expect((Math.abs(level(x, y) - label.level) / slope) * 2 ** 5.2).toBeLessThan(0.25);
    expect(Math.cos(label.angle) * gradient[0] - Math.sin(label.angle) * gradient[1]).toBeCloseTo(
      0,
      3,
    );
    const near = labels.filter(
      ({ screen }) => Math.hypot(screen[0] - label.screen[0], screen[1] - label.screen[1]) < 40,
    );
    expect(near).toEqual([label]);
  }
});

it('finds the water under a pixel in 3D', () => {
  const view = viewAt(5, { pitch: 50, bearing: 35, exaggeration: 0.7, elevation: 3000 });
  const [x, y] = [-1.5, 2.25];
  const pixel = view.toScreen(x, NORTH + y, 3000 + x / 10 + depth(x, y));
  const [east, north] = sampler.sight(view, pixel, eddy, 3003);
  expect([east, north - NORTH]).toEqual([expect.closeTo(x, 4), expect.closeTo(y, 4)]);
  // The bearing points up the screen.
  const ahead = view.toScreen(Math.sin(0.6109), NORTH + Math.cos(0.6109));
  expect(ahead[0]).toBeCloseTo(200, 2);
  expect(ahead[1]).toBeLessThan(200);
});

it('sums the discharge across a bent section that leaves the mesh', () => {
  // A channel with a parabolic bed holds 4/3 of its half-width times its greatest depth.
  const channel = frameOf(
    (_x, y) => 1 - (y / 4) ** 2,
    () => 1.5,
  );
  const line = [
    [-3, NORTH + 7],
    [2, NORTH + 1],
    [-1, NORTH - 7],
  ];
  const across = (points) => sectionDischarge(stationsAlong(points, sampler), sampler, channel);
  expect(across(line)).toBeCloseTo(1.5 * (4 / 3) * 4, 3);
  expect(across(line.toReversed())).toBeCloseTo(-8, 3);
});

it("traces each 1D cell's polynomial, with the level on the bed where it is dry", () => {
  const nodes = [0, 0.5, 1, 1, 1.5, 2, 2, 2.5, 3];
  const scene = buildScene(
    intervalMesh({ x: [0, 3], cells: 3 }),
    new Float64Array(nodes),
    3,
    [],
    9.81,
  );
  const line = {
    depth: Float32Array.from(nodes, (x) => 2 - x * x),
    u: Float32Array.from(nodes, () => -3),
    troubled: new Uint8Array([0, 1, 1]),
  };
  const { x, level, discharge } = traceProfile(scene, line);
  expect([x[0], x.at(-1)]).toEqual([0, 3]);
  x.forEach((at, point) => {
    expect(level[point]).toBeCloseTo(at + Math.max(2 - at * at, 0), 9);
    expect(discharge[point]).toBeCloseTo(-3 * Math.max(2 - at * at, 0), 9);
  });
  expect(troubledStretches(scene, line)).toEqual([[1, 3]]);
});
