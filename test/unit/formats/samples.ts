/** Small files of every format that we parse, written here from the formats' specifications. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { asciiGrid, bytesOf, geoTiff, packer } from '../../support/raster-files';
import { scratchFolder } from '../../support/scratch';

/** Writes files into a fresh folder, and gives the path of the first. */
export function writeFiles(files) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return join(folder, Object.keys(files)[0]);
}

const int16 = packer(2, 'writeUInt16LE');
const int32 = packer(4, 'writeInt32LE');
const int32BE = packer(4, 'writeInt32BE');
const double = packer(8, 'writeDoubleLE');
const doubleBE = packer(8, 'writeDoubleBE');
const floatBE = packer(4, 'writeFloatBE');
const size64 = (...values) => packer(8, 'writeBigInt64LE')(...values.map(BigInt));

// Every mesh is this 20 m × 10 m strip, whose bed falls from 2 m to 1 m.
const X = [0, 10, 20, 0, 10, 20];
const Y = [0, 0, 0, 10, 10, 10];
const Z = [2, 1.5, 1, 2, 1.5, 1];
const TRIANGLES = [
  [1, 2, 5],
  [1, 5, 4],
  [2, 3, 6],
  [2, 6, 5],
];
const nodeLines = (card, sign = 1) =>
  X.map((x, i) => `${card}${i + 1} ${x} ${Y[i]} ${sign * Z[i]}`).join('\n');
const cellLines = (before, between, after = '') =>
  TRIANGLES.map((nodes, i) => `${before}${i + 1} ${between}${nodes.join(' ')}${after}`).join('\n');

function selafin() {
  const record = (bytes) => [
    int32BE(Buffer.from(bytes).length),
    bytes,
    int32BE(Buffer.from(bytes).length),
  ];
  return bytesOf(
    [
      'strip'.padEnd(80),
      int32BE(1, 0),
      'BOTTOM'.padEnd(32),
      int32BE(1, ...Array(9).fill(0)),
      int32BE(4, 6, 3, 1),
      int32BE(...TRIANGLES.flat()),
      int32BE(1, 2, 3, 6, 5, 4),
      floatBE(...X),
      floatBE(...Y),
      floatBE(0),
      floatBE(...Z),
    ].map(record),
  );
}

const CLI = [
  [1, '4 5 5'],
  [2, '2 2 2'],
  [3, '5 4 4'],
  [6, '5 4 4'],
  [5, '2 2 2'],
  [4, '4 5 5'],
]
  .map(([node, codes], row) => `${codes} 0. 0. 0. 0. 2 0. 0. 0. ${node} ${row + 1}\n`)
  .join('');

/** Classic netCDF, with its faces along the second dimension and its bed as a depth. */
function ugrid() {
  const text = (value) => [
    int32BE(value.length),
    value.padEnd(4 * Math.ceil(value.length / 4), '\0'),
  ];
  const attributes = (entries) => [
    int32BE(12, Object.keys(entries).length),
    Object.entries(entries).map(([key, value]) => [
      text(key),
      typeof value === 'string' ? [int32BE(2), text(value)] : int32BE(4, 1, value),
    ]),
  ];
  const topology = {
    cf_role: 'mesh_topology',
    node_coordinates: 'x y',
    face_node_connectivity: 'faces',
    face_dimension: 'face',
  };
  const variables = [
    ['mesh', [], topology, 4, int32BE(0)],
    ['x', [0], {}, 6, doubleBE(...X)],
    ['y', [0], {}, 6, doubleBE(...Y)],
    ['h', [0], { standard_name: 'sea_floor_depth_below_geoid' }, 6, doubleBE(...Z.map((z) => -z))],
    [
      'faces',
      [2, 1],
      { start_index: 1 },
      4,
      int32BE(...[0, 1, 2].flatMap((k) => TRIANGLES.map((nodes) => nodes[k]))),
    ],
  ];
  const header = (begin) =>
    bytesOf(
      'CDF\x01',
      int32BE(0, 10, 3),
      text('node'),
      int32BE(6),
      text('face'),
      int32BE(4),
      text('three'),
      int32BE(3),
      int32BE(0, 0, 11, variables.length),
      variables.map(([name, dimensions, entries, type, data]) => [
        text(name),
        int32BE(dimensions.length, ...dimensions),
        attributes(entries),
        int32BE(type, data.length, (begin += data.length) - data.length),
      ]),
    );
  return bytesOf(
    header(header(0).length),
    variables.map((variable) => variable[4]),
  );
}

export const MESHES = {
  '2DM': {
    'a.2dm': `MESH2D\n${cellLines('E3T ', '', ' 1')}\n${nodeLines('ND ')}\nNS 1 -4 inflow\nMAT 1 "Prés"\n`,
  },
  'Gmsh 2.2': {
    'a.msh': `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n1\n1 7 "inflow"\n$EndPhysicalNames\n$Nodes\n6\n${nodeLines('')}\n$EndNodes\n$Elements\n5\n${cellLines('', '2 2 1 1 ')}\n5 1 2 7 1 1 4\n$EndElements\n`,
  },
  'Gmsh 4.1, binary': {
    'a.msh': bytesOf(
      '$MeshFormat\n4.1 1 8\n',
      int32(1),
      '\n$EndMeshFormat\n$Entities\n',
      size64(0, 0, 1, 0),
      int32(1),
      double(0, 0, 0, 20, 10, 2),
      size64(1),
      int32(3),
      size64(0),
      '\n$EndEntities\n$Nodes\n',
      size64(1, 6, 1, 6),
      int32(2, 1, 0),
      size64(6, 1, 2, 3, 4, 5, 6),
      X.map((x, i) => double(x, Y[i], Z[i])),
      '\n$EndNodes\n$Elements\n',
      size64(1, 4, 1, 4),
      int32(2, 1, 2),
      size64(4),
      TRIANGLES.map((nodes, i) => size64(i + 1, ...nodes)),
      '\n$EndElements\n',
    ),
  },
  'fort.14': {
    'fort.14': `strip\n4 6\n${nodeLines('', -1)}\n${cellLines('', '3 ')}\n1 ! open\n2\n2\n1\n4\n1\n3\n3 0\n1\n2\n3\n`,
  },
  'SRH-2D': {
    'a.srhgeom': `SRHGEOM 30\nGridUnit "Meters"\n${cellLines('Elem ', '')}\n${nodeLines('Node ')}\nNodeString 1 1\n 4\n`,
    'a.srhmat': 'SRHMAT 30\nMatName 1 "bank"\nMaterial 1 1\n 2\n',
    'a.srhhydro': 'SRHHYDRO 30\nManningsN 0 0.02\nManningsN 1 0.05\nBC 1 INLET-Q\n',
  },
  Selafin: { 'a.slf': selafin(), 'a.cli': CLI },
  UGRID: { 'a.nc': ugrid() },
};

const CLOCKWISE = [
  [0, 0],
  [0, 10],
  [10, 10],
  [10, 0],
  [0, 0],
];
const HOLE = [
  [2, 2],
  [4, 2],
  [4, 4],
  [2, 4],
  [2, 2],
];

function shapefile() {
  const shape = bytesOf(
    int32(5),
    double(0, 0, 10, 10),
    int32(2, 10, 0, 5),
    double(...HOLE.flat(), ...CLOCKWISE.flat()),
  );
  const header = (bytes) => [
    int32BE(9994, 0, 0, 0, 0, 0, bytes / 2),
    int32(1000, 5),
    Buffer.alloc(64),
  ];
  const field = (name, type, size) => [
    name.padEnd(11, '\0'),
    type,
    int32(0),
    [Buffer.of(size)],
    Buffer.alloc(15),
  ];
  return {
    'a.shp': bytesOf(header(108 + shape.length), int32BE(1, shape.length / 2), shape),
    'a.SHX': bytesOf(header(108), int32BE(50, shape.length / 2)),
    'a.dbf': bytesOf(
      int32(3, 1),
      int16(97, 12),
      Buffer.alloc(20),
      field('name', 'C', 6),
      field('n', 'N', 5),
      '\r ',
      Buffer.from('\xd0\xe5\xea\xe0  ', 'latin1'),
      '0.035',
    ),
    'a.cpg': '1251',
  };
}

export const WKB_POLYGON = bytesOf(
  Buffer.of(1),
  int32(6, 1),
  Buffer.of(1),
  int32(3, 2, 5),
  double(...CLOCKWISE.flat()),
  int32(5),
  double(...HOLE.flat()),
);

export function geoJson(features, crs) {
  return JSON.stringify({
    type: 'FeatureCollection',
    crs: crs && { type: 'name', properties: { name: crs } },
    features: features.map(([type, coordinates, properties]) => ({
      type: 'Feature',
      properties,
      geometry: { type, coordinates },
    })),
  });
}

export const VECTORS = {
  Shapefile: shapefile(),
  GeoJSON: { 'a.geojson': geoJson([['Polygon', [CLOCKWISE, HOLE], { name: 'Река', n: 0.035 }]]) },
};

// Every terrain is z = x + y at 4 × 3 points, every series 1.5, 12.25 and 3 at steps of an hour.
const plane = (x, y) => x + y;
export const TERRAINS = {
  'ESRI ASCII': { 'a.asc': asciiGrid({ cols: 4, rows: 3 }, plane) },
  GeoTIFF: { 'a.tif': geoTiff({ cols: 4, rows: 3, epsg: 32756, nodata: -9999 }, plane) },
  'GeoTIFF, big-endian with a predictor': {
    'a.tif': geoTiff({ cols: 4, rows: 3, integers: true }, plane),
  },
  XYZ: {
    'a.csv': `x,y,z\n${[0.5, 1.5, 2.5, 3.5].flatMap((x) => [0.5, 1.5, 2.5].map((y) => `${x},${y},${x + y}\n`)).join('')}`,
  },
};

const readings = (row) => [1.5, 12.25, 3].map(row);
export const SERIES = {
  CSV: { 'a.csv': `time (h),Q (m3/s)\n${readings((q, hour) => `${hour},${q}\n`).join('')}` },
  'CSV with dates': {
    'a.csv': `date,Q (m3/s)\n${readings((q, hour) => `2020-04-23 0${hour}:00,${q}\n`).join('')}`,
  },
  qsl: {
    'a.qsl': `#\nT Q(1)\ns m3/s\n${readings((q, hour) => `${3600 * hour}. ${q}\n`).join('')}`,
  },
  NOOS: {
    'a.noos': `# Location : quay\n# Unit : discharge\n# Timezone : MET\n${readings((q, hour) => `202004230${hour}00  ${q}\n`).join('')}`,
  },
  RDB: {
    'a.rdb': `# USGS\nsite_no\tdatetime\ttz_cd\t1_00060\n15s\t20d\t6s\t14n\n${readings((q, hour) => `01\t2020-04-23 0${hour}:00\tEDT\t${q}\n`).join('')}`,
  },
  'USGS JSON': {
    'a.json': JSON.stringify({
      value: {
        timeSeries: [
          {
            name: 'q',
            variable: { unit: { unitCode: 'ft3/s' } },
            values: [
              {
                value: readings((q, hour) => ({
                  value: `${q}`,
                  dateTime: `2020-04-23T0${hour}:00:00.000-04:00`,
                })),
              },
            ],
          },
        ],
      },
    }),
  },
};
