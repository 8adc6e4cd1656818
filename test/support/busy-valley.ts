const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

/**
 * A small flood with everything that has a memory: soil that fills, a levee that breaches at a level,
 * a pump that switches, a culvert, a wave boundary, rain that stops, and cells of several sizes.
 */
export const BUSY_VALLEY = {
  version: 1,
  name: 'Busy valley',
  mesh: {
    generate: {
      outline: box(0, 0, 80, 40),
      size: 7,
      breaklines: [
        [
          [40, 0],
          [40, 40],
        ],
      ],
      refine: [{ area: { circle: [40, 20], radius: 4 }, size: 3 }],
    },
  },
  terrain: [{ elevation: '0.8 - 0.02*x + 0.001*(y - 20)^2' }],
  friction: [{ manning: 0.03 }],
  initial: [{ level: -0.5 }, { area: box(0, 0, 40, 40), level: 0.6 }],
  boundaries: [
    {
      name: 'river',
      where: [
        [0, 0],
        [0, 40],
      ],
      type: 'discharge',
      value: [
        [0, 2],
        [25, 16],
        [60, 1],
        [120, 1],
      ],
    },
    {
      name: 'sea',
      where: [
        [80, 0],
        [80, 40],
      ],
      type: 'wave',
      value: [
        [0, -0.5],
        [120, -0.4],
      ],
    },
  ],
  rain: [
    {
      area: box(50, 0, 80, 15),
      mmPerHour: [
        [0, 200],
        [40, 300],
        [41, 0],
        [120, 0],
      ],
    },
  ],
  losses: [{ greenAmpt: { conductivityMmPerHour: 100, suctionMm: 100, deficit: 0.3 } }],
  weirs: [
    {
      name: 'levee',
      crest: [
        [40, 0],
        [40, 40],
      ],
      elevation: 1.4,
      breaches: [{ at: [40, 20], level: 0.8, bottom: 0.1, width: 12, duration: 40 }],
    },
  ],
  culverts: [{ name: 'pipe', from: [33, 8], to: [47, 8], diameter: 0.5 }],
  pumps: [{ name: 'pump', from: [32, 28], discharge: 0.5, startLevel: 0.8, stopLevel: 0.3 }],
  flowLines: [
    {
      name: 'road',
      line: [
        [60, 0],
        [60, 40],
      ],
    },
  ],
  gauges: [
    { name: 'Above', at: [30, 21] },
    { name: 'Below', at: [55, 19] },
  ],
  time: { end: 120, frameEvery: 10, gaugeEvery: 2 },
};
