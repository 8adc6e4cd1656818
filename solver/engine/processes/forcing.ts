import type { TimeSeries } from '../../model/series';
import { rangeOver } from '../../physics/series';
import type { Activity } from '../activity';
import type { Domain } from '../domain';
import { JOB } from '../layout';
import { SINGLE_STAGE, stagesOf, type Stage } from '../runge-kutta';
import { CYCLE_VARIATION } from '../thresholds';
import type { Moment, Process } from './process';
import { formTeams, type Team } from './teams';

/**
 * Calls the processes at their places in a cycle. Times within it are shares of the cycle: `now` is
 * the start of the finest step, and the blocks that are due are those whose span is at most `widest`.
 */
export class Forcing {
  private readonly teams: Team[];
  private readonly spans: Float64Array;
  private readonly stages: Stage[];
  private readonly moment: Moment;
  /** The series that are averaged over cycles, with the most that each may vary in one. */
  private readonly averaged: { series: TimeSeries; tolerance: number }[];
  private from = 0;
  private cycle = 0;

  constructor(
    private readonly domain: Domain,
    activity: Activity,
    private readonly processes: Process[],
  ) {
    const { layout, memory } = domain.store;
    this.teams = formTeams(processes.flatMap(({ drivers }) => drivers));
    this.spans = new Float64Array(memory.buffer, layout.spans, layout.sizes.blocks);
    this.stages = stagesOf(layout.element.degree);
    this.moment = { begin: 0, step: 0, stage: this.stages[0] };
    this.averaged = processes
      .flatMap(({ averaged = [] }) => averaged)
      .map((series) => ({
        series,
        tolerance:
          CYCLE_VARIATION *
          series.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0),
      }));
    for (const { blocks } of this.teams) for (const block of blocks) activity.pin(block);
  }

  /** Before the survey of the steps, for a cycle that will end by `to`. */
  lookAhead(from: number, to: number): void {
    for (const process of this.processes) process.lookAhead?.(from, to);
    this.endSteps(1);
  }

  /** The time, between two bounds, for which a mean can stand for each averaged series. */
  steadyTime(from: number, shortest: number, longest: number): number {
    let time = longest;
    for (const { series, tolerance } of this.averaged) {
      while (time > shortest && rangeOver(series, from, from + time) > tolerance) time /= 2;
    }
    return Math.min(longest, Math.max(time, shortest));
  }

  beginCycle(from: number, cycle: number): void {
    this.from = from;
    this.cycle = cycle;
    for (const process of this.processes) process.beginCycle?.(from, cycle);
  }

  beginSteps(widest: number, now: number): void {
    for (const team of this.teams) {
      if (!this.isDue(team, widest, now)) continue;
      for (const driver of team.drivers) driver.clear?.();
      for (const driver of team.drivers) driver.beginStep?.(this.moment);
    }
  }

  beforeStage(stage: number, widest: number, now: number): void {
    const singleSpan = this.domain.store.reals[JOB.singleSpan / 8];
    for (const team of this.teams) {
      const single = this.spans[team.blocks[0]] <= singleSpan;
      if ((single && !this.stages[stage].closes) || !this.isDue(team, widest, now)) continue;
      this.moment.stage = single ? SINGLE_STAGE : this.stages[stage];
      for (const driver of team.drivers) driver.beforeStage?.(this.moment);
    }
  }

  /** Has a team's blocks all report the least of their steps, which keeps them in one class. */
  endSteps(widest: number): void {
    const { store } = this.domain;
    for (const { blocks, drivers } of this.teams) {
      if (this.spans[blocks[0]] > widest) continue;
      let step = Infinity;
      for (const block of blocks) step = Math.min(step, store.stableStep(block));
      for (const driver of drivers) step = Math.min(step, driver.longestStep?.() ?? Infinity);
      for (const block of blocks) store.limitStep(block, step);
    }
  }

  /** Sets the moment, if the team is due. */
  private isDue({ blocks }: Team, widest: number, now: number): boolean {
    const span = this.spans[blocks[0]];
    if (span > widest) return false;
    this.moment.begin = this.from + Math.floor(now / span) * span * this.cycle;
    this.moment.step = span * this.cycle;
    return true;
  }
}
