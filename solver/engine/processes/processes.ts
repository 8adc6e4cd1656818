import type { Boundary } from '../../model/boundary';
import type { Patch } from '../../model/forcing';
import type { Passed, Tally } from '../../model/simulation';
import type { FlowLine, Structure } from '../../model/structure';
import type { Activity } from '../activity';
import { edgeLength } from '../blocks';
import type { Domain } from '../domain';
import { BoundaryLine } from './boundary-line';
import { DischargeBoundary } from './discharge-boundary';
import { FreeBoundary } from './free-boundary';
import { absorbedVolume } from './ground';
import { LevelBoundary } from './level-boundary';
import { Mouth } from './mouth';
import { NormalDepthBoundary } from './normal-depth-boundary';
import { crossed } from './open-edge';
import { Warnings, type Process } from './process';
import { RatingBoundary } from './rating-boundary';
import { Fall, Supply } from './supply';
import { CulvertTransfer, PumpTransfer, Sink, Transfer } from './transfers';
import { WeirLine } from './weir-line';
import { windStress } from './wind-stress';

function openBoundary(domain: Domain, line: Boundary, warnings: Warnings): BoundaryLine {
  switch (line.type) {
    case 'discharge':
      return new DischargeBoundary(domain, line, warnings);
    case 'level':
    case 'wave':
      if (!line.level && !line.tide) return new BoundaryLine(domain, line, warnings);
      return new LevelBoundary(domain, line, warnings);
    case 'free':
      return new FreeBoundary(domain, line, warnings);
    case 'normalDepth':
      return new NormalDepthBoundary(domain, line, warnings);
    case 'rating':
      return new RatingBoundary(domain, line, warnings);
    case 'farField':
      return new BoundaryLine(domain, line, warnings);
    case 'wall':
      return new BoundaryLine(domain, { ...line, edges: new Int32Array(0) }, warnings);
  }
}

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

/** The model's boundaries, rain, sources, structures and wind, and the volumes that they have moved. */
export class Processes {
  readonly warnings = new Warnings();
  /** Those that have work to do. A run with none steps as a closed basin does. */
  readonly active: Process[];
  private readonly boundaries: BoundaryLine[];
  private readonly rain: Fall[];
  private readonly sources: (Fall | Sink)[];
  readonly structures: (WeirLine | Transfer)[];
  private readonly supply?: Supply;

  /** The kernels must have taken in the initial water. */
  constructor(
    private readonly domain: Domain,
    activity: Activity,
  ) {
    const { boundaries, rain = [], sources = [], structures = [], wind } = domain.model;
    this.boundaries = boundaries.map((line) => openBoundary(domain, line, this.warnings));
    this.rain = rain.map(({ patch, rate }) => new Fall(domain, patch, rate, 'm/s'));
    const springs = sources.map(({ patch, discharge }) =>
      discharge.values.some((value) => value < 0)
        ? undefined
        : new Fall(domain, patch, discharge, 'm³/s'),
    );
    if (domain.store.layout.features.supply) {
      this.supply = new Supply(domain, activity, [
        ...this.rain,
        ...springs.flatMap((fall) => fall ?? []),
      ]);
    }
    this.sources = sources.map(
      (source, i) => springs[i] ?? new Sink(source, this.mouth(source.patch), this.warnings),
    );
    this.structures = structures.map((structure) => this.build(structure));
    this.active = [
      ...this.boundaries.filter(({ drivers }) => drivers.length > 0),
      ...(this.supply ? [this.supply] : []),
      ...this.sources.filter((source): source is Sink => source instanceof Sink),
      ...this.structures,
      ...(wind ? [windStress(domain, wind)] : []),
    ];
  }

  private mouth(patch: Patch): Mouth {
    return new Mouth(this.domain, patch, this.supply!.rates);
  }

  private build(structure: Structure): WeirLine | Transfer {
    const { domain } = this;
    if (structure.type === 'weir') return new WeirLine(domain, structure);
    const from = this.mouth(structure.from);
    return structure.type === 'pump'
      ? new PumpTransfer(
          domain,
          structure,
          this.warnings,
          from,
          structure.to && this.mouth(structure.to),
        )
      : new CulvertTransfer(domain, structure, [from, this.mouth(structure.to)]);
  }

  volumes(): Required<Pick<Tally, 'inflow' | 'outflow' | 'rain' | 'infiltration'>> {
    const parts = [...this.sources, ...this.structures];
    const moved = (way: 'inflow' | 'outflow') =>
      total(this.boundaries.map(({ edges }) => crossed(edges, way))) +
      total(parts.map((part) => (part instanceof Transfer ? part[way] : 0)));
    const fallen = (falls: unknown[]) =>
      total(falls.map((fall) => (fall instanceof Fall ? fall.volume : 0)));
    return {
      inflow: moved('inflow') + fallen(this.sources),
      outflow: moved('outflow'),
      rain: fallen(this.rain),
      infiltration: absorbedVolume(this.domain),
    };
  }

  passed(): Passed {
    return {
      boundaries: this.boundaries.map(
        ({ edges }) => crossed(edges, 'inflow') - crossed(edges, 'outflow'),
      ),
      sources: this.sources.map((source) =>
        source instanceof Fall ? source.volume : source.passed(),
      ),
      structures: this.structures.map((structure) => structure.passed()),
      flowLines: (this.domain.model.flowLines ?? []).map((line) => this.through(line)),
    };
  }

  private through({ edges }: FlowLine): number {
    const { model, store, blocks } = this.domain;
    return edges.reduce((volume, halfEdge) => {
      const slot = blocks.slotOf[Math.floor(halfEdge / 3)];
      const carried = store.get(slot, store.layout.record.carried[halfEdge % 3]);
      return volume + edgeLength(model.mesh, halfEdge) * carried;
    }, 0);
  }
}
