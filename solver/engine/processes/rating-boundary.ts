import type { Boundary, Rating } from '../../model/boundary';
import { holdDepth } from '../../physics/boundary';
import { ratedDischarge } from '../../physics/rating';
import { fallingRoot } from '../../physics/roots';
import type { Domain } from '../domain';
import { FILM_DEPTH, LEVEL_TOLERANCE } from '../thresholds';
import { BoundaryLine } from './boundary-line';
import type { Moment, Warnings } from './process';

/** Holds the one level at which the water that comes to the line is the rating's discharge. */
export class RatingBoundary extends BoundaryLine {
  private readonly rating: Rating;
  private readonly bottom = this.lowestBed();
  private traces = 0;

  constructor(domain: Domain, line: Boundary & { type: 'rating' }, warnings: Warnings) {
    super(domain, line, warnings);
    this.rating = line.rating;
    const blocks = this.edges.map(({ block }) => block);
    this.drivers = [{ blocks, beforeStage: (moment) => this.hold(moment) }];
  }

  /** What leaves if this level is held, less the rating's discharge. */
  private readonly surplus = (level: number): number => {
    const { water } = this;
    let outflow = 0;
    for (const edge of this.edges) {
      const depths = edge.flood(level);
      for (let point = 0; point < depths.length; point++) {
        holdDepth(edge.read(this.traces, point, water), depths[point], this.gravity);
        outflow += edge.length * edge.weights[point] * water.depth * water.speed;
      }
    }
    return outflow - ratedDischarge(this.rating, level + this.domain.datum);
  };

  private findLevel(): number {
    const inside = this.meanLevel(this.traces);
    if (!(this.surplus(inside) > 0)) return fallingRoot(this.surplus, this.bottom, inside);
    let rise = (inside - this.bottom) / 16 + FILM_DEPTH;
    while (this.surplus(inside + rise) > 0) rise *= 4;
    return fallingRoot(this.surplus, inside, inside + rise);
  }

  private hold({ begin, stage }: Moment): void {
    const { water } = this;
    this.traces = stage.reads;
    const level = this.findLevel();
    for (const edge of this.edges) {
      const depths = edge.flood(level);
      for (let point = 0; point < depths.length; point++) {
        holdDepth(edge.read(stage.reads, point, water), depths[point], this.gravity);
        edge.write(stage.reads, point, water);
      }
    }
    const { levels } = this.rating;
    if (level + this.domain.datum > levels[levels.length - 1]) {
      const remedy = 'Its last piece is extended. Add higher levels to it.';
      this.warn('exceeds its rating', begin, remedy);
    } else if (level === this.bottom && this.surplus(level - LEVEL_TOLERANCE) < 0) {
      const remedy = "Water leaves there as over a fall. Check the rating's datum.";
      this.warn('is rated for a level below the bed', begin, remedy);
    }
  }
}
