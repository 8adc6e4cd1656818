import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { centroid, nextHalfEdge } from '../../../solver/mesh/mesh';
import { edgesOnLine } from '../../../solver/terrain/line-edges';
import { buildSmall, refusals } from '../../support/projects';
import { scratchFolder } from '../../support/scratch';

const sum = (values) => [...values].reduce((a, b) => a + b, 0);
const modelOf = async (overrides) => (await buildSmall(overrides)).model;
const endsOf = (mesh, edge) =>
  [edge, nextHalfEdge(edge)].map((end) => [
    mesh.x[mesh.triangles[end]],
    mesh.y[mesh.triangles[end]],
  ]);

const ACROSS = [
  [2, 2],
  [2, 0],
];
const EAST_HALF = [
  [2, 0],
  [9, 0],
  [9, 2],
  [2, 2],
];
const BOW_TIE = [
  [0, 0],
  [4, 0],
  [0, 2],
  [4, 2],
];
const PIPE = { name: 'Drain', from: [0.3, 0.3], to: [3.3, 0.3], diameter: 0.5 };
const PUMP = { from: [0.3, 0.3], discharge: 1 };
const BREACH = { at: [2, 0.5], time: 0, bottom: 0, width: 1 };
const weir = (keys) => ({ weirs: [{ crest: ACROSS, elevation: 2, ...keys }] });
const WIDE = { mesh: { rectangle: { x: [0, 20], y: [0, 20], cells: [20, 20] } } };

it('gives each cell one law of friction', async () => {
  const { manning, nikuradse } = await modelOf({
    friction: [{ strickler: 25 }, { area: EAST_HALF, nikuradse: 0.1 }],
  });
  expect([...manning].map((n, cell) => `${n} ${nikuradse[cell]}`).sort()).toEqual([
    ...Array(8).fill('0 0.1'),
    ...Array(8).fill('0.04 0'),
  ]);
});

it.each([
  [undefined, 8],
  [EAST_HALF, 4],
  [{ circle: [0.3, 0.3], radius: 0.01 }, Math.PI * 1e-4],
  [{ circle: [4, 1], radius: 0.9 }, (Math.PI * 0.81) / 2],
  [
    [
      [0.1, 0.1],
      [0.1, 1.9],
      [0.2, 1.9],
      [0.2, 0.2],
      [3.9, 0.2],
      [3.9, 0.1],
    ],
    0.55,
  ],
])('rains on exactly the area %j', async (area, size) => {
  const [{ patch, rate }] = (await modelOf({ rain: [{ area, mmPerHour: 36 }] })).rain;
  expect(sum(patch.areas)).toBeCloseTo(size, 12);
  expect(rate.values[0]).toBeCloseTo(1e-5, 18);
});

const square = (west, south, side) =>
  [0, 1, 1, 0, 0].map((east, i) => [west + east * side, south + (i & 2 ? side : 0)]);
/** The square of side 1 about (2, 1), turned by 45°. With the unturned one it makes a star. */
const TURNED = [0, 1, 2, 3, 0].map((i) => [
  2 + Math.SQRT1_2 * Math.cos((i * Math.PI) / 2),
  1 + Math.SQRT1_2 * Math.sin((i * Math.PI) / 2),
]);

it.each([
  ['a twin', [[square(0.1, 0.1, 0.2)], [square(0.1, 0.1, 0.2)]], 0.04],
  ['a neighbour', [[square(0.3, 0.3, 1.2)], [square(1.5, 0.3, 1.2)]], 2.88],
  ['a star', [[square(1.5, 0.5, 1)], [TURNED]], 4 - 2 * Math.SQRT2],
  [
    'a hole that is partly covered',
    [[square(0.2, 0.2, 1.5), square(0.5, 0.5, 0.8)], [square(0.9, 0.9, 0.6)]],
    2.25 - 0.64 + 0.16,
  ],
])('rains once on the polygons of one file, with %s', async (_name, polygons, size) => {
  const folder = scratchFolder();
  const shapes = { type: 'MultiPolygon', coordinates: polygons };
  writeFileSync(join(folder, 'storm.geojson'), JSON.stringify(shapes));
  const area = { file: 'storm.geojson', crs: 'EPSG:32756' };
  const project = { crs: area.crs, rain: [{ area, mmPerHour: 36 }] };
  const { model } = await buildSmall(project, join(folder, 'pond.freshet'));
  expect(sum(model.rain[0].patch.areas)).toBeCloseTo(size, 12);
});

it('lays losses in layers, in metres and seconds', async () => {
  const { losses } = await modelOf({
    losses: [
      { initialMm: 10, continuingMmPerHour: 3.6 },
      { area: EAST_HALF, greenAmpt: { conductivityMmPerHour: 7.2, suctionMm: 110, deficit: 0.3 } },
    ],
  });
  const [first, second] = losses;
  expect(new Set([...first.cells, ...second.cells]).size).toBe(16);
  expect([first.cells.length, first.initial[0], second.suction[0], second.deficit[0]]).toEqual([
    8, 0.01, 0.11, 0.3,
  ]);
  expect(first.continuing[0]).toBeCloseTo(1e-6, 18);
  expect(second.conductivity[0]).toBeCloseTo(2e-6, 18);
});

it('takes the latitude from the CRS, or as given', async () => {
  const sydney = { x: [334_000, 334_004], y: [6_252_000, 6_252_002], cells: [4, 2] };
  const { coriolis } = await modelOf({
    crs: 'EPSG:32756',
    mesh: { rectangle: sydney },
    coriolis: true,
  });
  expect(coriolis).toBeCloseTo(-8.13e-5, 7);
  expect((await modelOf({ coriolis: { latitude: 30 } })).coriolis).toBeCloseTo(7.2921e-5, 9);
});

it('blows from the given direction, and veers through north at full speed', async () => {
  expect((await modelOf({ wind: { speed: 10, direction: 270 } })).wind.u.values[0]).toBe(10);
  const { u, v } = (
    await modelOf({
      wind: {
        speed: 10,
        direction: [
          [0, 340],
          [1, 20],
        ],
      },
    })
  ).wind;
  expect(v.values[u.times.indexOf(0.5)]).toBeCloseTo(-10, 12);
  expect(u.values[0]).toBeCloseTo(10 * Math.sin(Math.PI / 9), 12);
});

describe('lines', () => {
  it('counts flow to the left of a line as positive', async () => {
    const { mesh, flowLines } = await modelOf({ flowLines: [{ name: 'Section', line: ACROSS }] });
    const cells = [...flowLines[0].edges].map((edge) => centroid(mesh, Math.floor(edge / 3))[0]);
    expect(cells.map((x) => x > 1 && x < 2)).toEqual([true, true]);
  });

  it('snaps any line from bank to bank to a chain that spans the channel', async () => {
    const { mesh } = await modelOf(WIDE);
    const place = fc.oneof(
      fc.integer({ min: 4, max: 36 }).map((half) => half / 2),
      fc.double({ min: 2, max: 18, noNaN: true }),
    );
    const property = fc.property(place, place, place, place, (a, b, y, c) => {
      const chain = edgesOnLine(mesh, [
        [a, -1],
        [b, y],
        [c, 21],
      ]);
      const ends = chain
        .filter(({ edge }) => mesh.twins[edge] >= 0)
        .map(({ edge }) => endsOf(mesh, edge));
      expect(sum(ends.map(([start, end]) => end[1] - start[1]))).toBe(20);
      const loose = new Map();
      for (const [start, end] of ends) {
        loose.set(`${start}`, (loose.get(`${start}`) ?? 0) + 1);
        loose.set(`${end}`, (loose.get(`${end}`) ?? 0) - 1);
      }
      expect([...loose.values()].filter(Boolean).sort()).toEqual([-1, 1]);
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });

  it('gives a weir across the grain the length of its line, and places its breach', async () => {
    const breaches = [{ ...BREACH, at: [5, 5], width: 2 }];
    const { mesh, structures } = await modelOf({
      ...WIDE,
      ...weir({
        crest: [
          [20, 20],
          [0, 0],
        ],
        elevation: '2 + x/20',
        coefficient: 1.5,
        breaches,
      }),
    });
    const [
      {
        edges,
        crest,
        lengths,
        breaches: [breach],
      },
    ] = structures;
    const length = sum(
      [...edges]
        .map((edge) => endsOf(mesh, edge))
        .map(([a, b]) => Math.hypot(b[0] - a[0], b[1] - a[1])),
    );
    expect(length).toBeGreaterThan(37);
    // Half a square at each end lies on the outline.
    expect(sum(lengths)).toBeCloseTo(19 * Math.SQRT2, 4);
    expect(breach.centre / sum(lengths)).toBeCloseTo(0.25, 1);
    expect([crest[0], crest.at(-1)]).toEqual([expect.closeTo(2, 1), expect.closeTo(3, 1)]);
  });
});

it("keeps a culvert's ends apart and on their own sides of a weir, and fills in its defaults", async () => {
  const { mesh, structures } = await modelOf({
    terrain: [{ elevation: '-0.1*x' }],
    ...weir({
      crest: [
        [1, 2],
        [1, 0],
      ],
    }),
    culverts: [{ ...PIPE, radius: 3 }],
  });
  const { from, to, inverts, length, barrel } = structures[1];
  const xs = ({ cells }) => [...cells].map((cell) => centroid(mesh, cell)[0]);
  expect(xs(from).map((x) => x < 1)).toEqual([true, true, true, true]);
  expect(Math.min(...xs(to))).toBeGreaterThan(1.8);
  expect([...inverts, length]).toEqual([-0.03, -0.33, 3].map((value) => expect.closeTo(value, 12)));
  expect(barrel).toEqual({ shape: 'pipe', diameter: 0.5, inlet: 'squareHeadwall' });
});

it.each([
  [{ friction: [{ nikuradse: -0.1 }] }, /friction\[0].nikuradse: It cannot be -0.1/],
  [{ friction: [{ chezy: '10 - 5*x' }] }, /friction\[0].chezy: The value at \(2\.\d+, /],
  [
    {
      rain: [
        {
          mmPerHour: [
            [0, 1],
            [1, -1],
          ],
        },
      ],
    },
    /rain\[0].mmPerHour: It is negative at 1 s/,
  ],
  [{ losses: [{}] }, /losses\[0]: It needs exactly one kind/],
  [
    { losses: [{ greenAmpt: { conductivityMmPerHour: 1, suctionMm: 1, deficit: 30 } }] },
    /deficit: It cannot be 30/,
  ],
  [
    { sources: [{ area: { circle: [9, 9], radius: 1 }, discharge: 1 }] },
    /sources\[0].area: .*no part of the mesh/,
  ],
  [{ culverts: [{ ...PIPE, to: [5, 1] }] }, /culverts\[0].to: .*"Drain" at \(5, 1\) lies outside/],
  [{ culverts: [{ ...PIPE, to: [0.2, 0.2] }] }, /Both ends of the culvert "Drain"/],
  [{ culverts: [{ ...PIPE, inlet: 'flaredWingwalls' }] }, /inlet: .*not an inlet of a pipe/],
  [{ pumps: [{ ...PUMP, startLevel: 1, stopLevel: 2 }] }, /pumps\[0]: .*stop as it starts/],
  [{ pumps: [{ ...PUMP, from: [-1, 0] }] }, /pumps\[0].from: .*outside the mesh/],
  [
    weir({
      crest: [
        [9, 0],
        [9, 2],
      ],
    }),
    /weirs\[0].crest: The line from \(9, 0\) follows no edge/,
  ],
  [weir({ elevation: undefined }), /weirs\[0]: The crest has no heights/],
  [{ weirs: [...weir().weirs, ...weir().weirs] }, /weirs\[1].crest: .*as weirs\[0] does/],
  [weir({ breaches: [{ ...BREACH, at: [0, 1] }] }), /breaches\[0].at: .*2 m from the crest/],
  [weir({ breaches: [{ ...BREACH, bottom: 3 }] }), /breaches\[0].bottom: /],
  [{ rain: [{ area: BOW_TIE, mmPerHour: 1 }] }, /rain\[0].area: .*crosses itself near \(2, 1\)/],
  [{ initial: [{ area: BOW_TIE, level: 1 }] }, /initial\[0].area: .*crosses itself/],
  [{ coriolis: true }, /coriolis: The latitude .* not known/],
  [{ wind: { speed: 3 } }, /wind: It has only one of speed and direction/],
  [
    { culverts: [PIPE], flowLines: [{ name: 'Drain', line: ACROSS }] },
    /flowLines\[0].name: .*culverts\[0]/,
  ],
])('refuses %j', async (overrides, message) => {
  expect(await refusals(overrides)).toEqual([expect.stringMatching(message)]);
});

it.each([
  [{ friction: [{ nikuradse: 35 }] }, /in millimetres/],
  [weir({ elevation: -1 }), /weirs\[0]: The crest lies under the bed/],
  [weir({ breaches: [{ ...BREACH, bottom: -1 }] }), /bottom: The breach stops at the bed/],
  [{ culverts: [{ ...PIPE, inverts: [0, -1] }] }, /inverts\[1]: It lies under the bed/],
  [{ friction: [{ area: EAST_HALF, manning: 0.03 }] }, /friction: No entry applies at \(0.33/],
  [{ rain: [{ mmPerHour: 1 }], terrain: [{ elevation: 'x/10' }] }, /friction: No entry applies/],
  [weir({ coefficient: 3.1 }), /coefficient: .*in feet, give 1.71/],
  [weir({ breaches: [{ ...BREACH, time: undefined, level: -1 }] }), /level: It lies below the bed/],
  [{ culverts: [{ ...PIPE, diameter: 900 }] }, /900 m high. Is that in millimetres/],
  [{ culverts: [{ ...PIPE, manning: 80 }] }, /manning: .*Strickler/],
  [
    {
      terrain: [
        {
          crest: [
            [1, 0],
            [1, 2],
          ],
          elevation: 2,
        },
      ],
      culverts: [PIPE],
    },
    /culverts\[0].from: .*invert is taken at 0.6 m/,
  ],
  [{ solver: { gravity: 32.2 } }, /solver.gravity: 32.2 is its value in feet/],
  [
    {
      friction: [{ manning: 0.03 }],
      boundaries: [{ where: 'east', type: 'normalDepth', slope: 200 }],
    },
    /slope: It is 200 m a metre/,
  ],
  [
    {
      boundaries: [
        {
          where: 'east',
          type: 'wave',
          tide: { constituents: [{ name: 'M2', period: 12.42, amplitude: 1, phase: 0 }] },
        },
      ],
    },
    /period: It is 12.42 s, and that of M2 is 44714.2 s/,
  ],
])('warns of %j', async (overrides, message) => {
  expect((await buildSmall(overrides)).warnings).toEqual([expect.stringMatching(message)]);
});

it.each([
  ['boundaries[0].type', { boundaries: [{ where: 'east', type: 'free' }] }],
  ['rain', { rain: [{ mmPerHour: 1 }] }],
  ['losses', { losses: [{ initialMm: 1 }] }],
  ['sources', { sources: [{ area: EAST_HALF, discharge: 1 }] }],
  ['weirs', weir()],
  ['culverts', { culverts: [PIPE] }],
  ['pumps', { pumps: [PUMP] }],
  ['coriolis', { coriolis: { latitude: 50 } }],
  ['wind', { wind: { velocity: [1, 0] } }],
  ['flowLines', { flowLines: [{ name: 'Section', line: ACROSS }] }],
])('refuses %s for the reference method', async (place, overrides) => {
  expect(await refusals({ ...overrides, solver: { method: 'reference' } })).toEqual([
    expect.stringContaining(`, ${place}: The reference method does not support`),
  ]);
});
