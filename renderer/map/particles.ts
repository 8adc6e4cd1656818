import type { Frame } from '../../solver/model/simulation';
import { anchorSpacing, STILL_SPEED, type Anchor, type Flow } from './arrows';
import { GlyphList } from './glyphs';

export const TICKS_PER_SECOND = 30;
const PER_ANCHOR = 2;
const MOST = 3000;
const TRAIL_POINTS = 12;
const LIFE_TICKS = { least: 30, most: 80 };
/** Of the fastest water. Others go as the root of their speed, so that slow water still shows. */
const PIXELS_PER_TICK = 3.2;
const WIDTH_PIXELS = 1.7;

interface Particle {
  /** x, y and level of its last places, oldest first. */
  trail: number[];
  cell: number;
  ticksLeft: number;
}

/** Streaks that run along the streamlines of the frame that is shown. */
export class Particles {
  private all: Particle[] = [];
  private seeded: { frame: Frame; anchors: Anchor[]; wet: Anchor[] } | null = null;

  constructor(private readonly random: () => number = Math.random) {}

  tick(flow: Flow): void {
    const wet = this.wetAnchors(flow);
    const wanted = Math.min(PER_ANCHOR * wet.length, MOST);
    this.all = this.all.filter((particle) => advance(particle, flow)).slice(-wanted || MOST);
    const spacing = anchorSpacing(flow.zoom);
    // A few at a time, or they would live and die in waves.
    const births = Math.min(wanted - this.all.length, Math.ceil(wanted / TRAIL_POINTS));
    for (let born = 0; born < births; born++) {
      const anchor = wet[Math.floor(this.random() * wet.length)];
      const [x, y] = [anchor.x, anchor.y].map((at) => at + (this.random() - 0.5) * 1.2 * spacing);
      const site = flow.sampler.locate(x, y, anchor.site.cell);
      if (!site) continue;
      const { level } = flow.sampler.read(site, flow.frame);
      const ticksLeft = LIFE_TICKS.least + this.random() * (LIFE_TICKS.most - LIFE_TICKS.least);
      this.all.push({ trail: [x, y, level], cell: site.cell, ticksLeft });
    }
  }

  glyphs({ sampler, zoom }: Flow): Float32Array {
    const glyphs = new GlyphList(sampler.scene, this.all.length * TRAIL_POINTS);
    const width = WIDTH_PIXELS / 2 ** zoom;
    for (const { trail } of this.all) {
      for (let at = 3; at < trail.length; at += 3) {
        const east = trail[at] - trail[at - 3];
        const north = trail[at + 1] - trail[at - 2];
        const up = trail[at + 2] - trail[at - 1];
        const [x, y, level] = [
          trail[at] - east / 2,
          trail[at + 1] - north / 2,
          trail[at + 2] - up / 2,
        ];
        glyphs.add(x, y, level, east, north, up, width, at / (3 * (TRAIL_POINTS - 1)));
      }
    }
    return glyphs.values;
  }

  private wetAnchors({ sampler, frame, anchors, film }: Flow): Anchor[] {
    if (this.seeded?.frame !== frame || this.seeded.anchors !== anchors) {
      const wet = anchors.filter(({ site }) => sampler.value(site, frame.depth) > film);
      this.seeded = { frame, anchors, wet };
    }
    return this.seeded.wet;
  }
}

/** A tick's move from a point, or null where the water is absent or still. */
function stride(particle: Particle, x: number, y: number, flow: Flow) {
  const site = flow.sampler.locate(x, y, particle.cell);
  if (!site) return null;
  particle.cell = site.cell;
  const { level, depth, u, v } = flow.sampler.read(site, flow.frame);
  const speed = Math.hypot(u, v);
  if (depth <= flow.film || speed < STILL_SPEED) return null;
  const metres = (PIXELS_PER_TICK * Math.sqrt(Math.min(speed / flow.fastest, 1))) / 2 ** flow.zoom;
  return { east: (metres * u) / speed, north: (metres * v) / speed, level };
}

/** Moves by the midpoint rule, which does not spiral out of an eddy. False once it has faded. */
function advance(particle: Particle, flow: Flow): boolean {
  const { trail } = particle;
  const [x, y] = [trail[trail.length - 3], trail[trail.length - 2]];
  const guess = particle.ticksLeft-- > 0 ? stride(particle, x, y, flow) : null;
  const move = guess && stride(particle, x + guess.east / 2, y + guess.north / 2, flow);
  if (move) trail.push(x + move.east, y + move.north, move.level);
  else particle.ticksLeft = 0;
  if (!move || trail.length > 3 * TRAIL_POINTS) trail.splice(0, 3);
  return trail.length > 0;
}
