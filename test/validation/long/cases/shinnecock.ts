import { metres, under } from '../../../../solver/verify/checks';
import { lineChart } from '../../../../solver/plots/line-chart';
import { caseFile, gaugeSeries, readRows, rootMeanSquare, type RealCase } from './real-case';

const file = (name: string) => caseFile('shinnecock', name);

/** ADCIRC's drag coefficient in deep water. */
const DRAG = 0.0025;
/** The sea starts at rest and the tide in full, so the first hour is the shock of the start. */
const SETTLED = 3600;

/** ADCIRC's own sum at a node of fort.14, apart from the project's way to it. */
function prescribedTide(): (node: number, time: number) => number {
  const constituents = new Map(readRows(file('constituents.csv')).map((row) => [row.name, row]));
  const rows = readRows(file('boundary_tide.csv'));
  return (node, time) =>
    rows
      .filter((row) => row.node === node)
      .reduce((level, { constituent, amplitude_m, phase_deg }) => {
        const wave = constituents.get(constituent);
        const lag = ((wave.equilibrium_argument_deg - phase_deg) * Math.PI) / 180;
        const angle = wave.angular_frequency_rad_s * time + lag;
        return level + wave.nodal_factor * amplitude_m * Math.cos(angle);
      }, 0);
}

export const shinnecock: RealCase = {
  name: 'shinnecock',
  title: 'Shinnecock Inlet',
  project: () => ({
    crs: 'EPSG:32618',
    mesh: { file: file('fort.14'), crs: 'EPSG:4326' },
    friction: [{ chezy: Math.sqrt(9.81 / DRAG) }],
    coriolis: true,
    initial: [{ level: 0 }],
    boundaries: [
      {
        name: 'ocean',
        where: 'open 1',
        type: 'level',
        tide: {
          table: { file: file('boundary_tide.csv') },
          constituents: readRows(file('constituents.csv')).map((row) => ({
            name: String(row.name),
            period: (2 * Math.PI) / row.angular_frequency_rad_s,
            nodalFactor: row.nodal_factor,
            equilibrium: row.equilibrium_argument_deg,
          })),
        },
      },
    ],
    gauges: [
      { name: 'Offshore', at: [713_300, 4_521_500] },
      { name: 'Bay', at: [713_000, 4_526_500] },
    ],
    time: { end: 172_800, frameEvery: 1800, gaugeEvery: 600 },
  }),

  async score(run) {
    const { mesh, bed, nodesPerCell } = run;
    const tide = prescribedTide();
    const edges = [...mesh.sides.get('open 1')];
    const samples = [];
    for (const [index, time] of run.times.entries()) {
      const { depth } = await run.frame(index);
      const nodes = edges.map((edge) => {
        const at = nodesPerCell * Math.floor(edge / 3) + (edge % 3);
        return { level: bed[at] + depth[at], due: tide(mesh.triangles[edge] + 1, time) };
      });
      samples.push({ time, nodes, middle: nodes[edges.length >> 1] });
    }
    const gaps = samples
      .filter(({ time }) => time >= SETTLED)
      .flatMap(({ nodes }) => nodes.map(({ level, due }) => Math.abs(level - due)));

    const chart = (title: string, yTitle: string, series) =>
      lineChart({
        title,
        xTitle: 'Time, h',
        yTitle,
        series: series.map((own) => ({
          ...own,
          points: own.points.map(([t, z]) => [t / 3600, z]),
        })),
      });
    const atMiddle = (key: string) => samples.map(({ time, middle }) => [time, middle[key]]);
    const levels = await gaugeSeries(run, 'level');
    const panels = [
      chart('The middle of the open boundary', 'Level, m', [
        { label: 'Freshet', points: atMiddle('level') },
        { label: 'Prescribed', points: atMiddle('due'), style: 'marks' },
      ]),
      chart(
        'Either side of the inlet',
        'Level, m',
        levels.map((points, i) => ({ label: run.gauges[i].name, points, colour: 2 * i })),
      ),
    ];
    const name = `RMS gap to the prescribed tide (at most ${metres(Math.max(...gaps))})`;
    return {
      checks: [under(name, rootMeanSquare(gaps), 0.01, metres)],
      figures: [{ name: 'shinnecock', caption: 'The tide', panels }],
    };
  },
};
