/**
 * The fast method's arithmetic in wet cells, in plain loops over typed arrays: the yardstick for the
 * emitted kernels. It takes a periodic mesh with a flat bed. It makes the kernels' checks, and throws
 * where they would leave the wet path.
 */
import { edgeLength } from '../../solver/engine/blocks';
import { VERTICES, createElement, onEdge } from '../../solver/engine/element';
import { stagesOf } from '../../solver/engine/runge-kutta';
import {
  COURANT,
  DRAIN_SHARE,
  NEIGHBOUR_SHARE,
  OVERFALL,
  POND_OPENING,
  SHORE_SHARE,
} from '../../solver/engine/thresholds';
import { nextHalfEdge, triangleArea } from '../../solver/mesh/mesh';
import { DEFAULT_WET_DEPTH } from '../../solver/model/envelopes';

export function plainLoops(mesh, degree, gravity, state: Float64Array) {
  const { points, weights: w, edgePoints, edgeWeights, interpolate } = createElement(degree);
  const [P, E, cells] = [points.length, edgePoints.length, mesh.triangles.length / 3];
  const [weights, lineWeights] = [Float64Array.from(w), Float64Array.from(edgeWeights)];
  const toEdges = Float64Array.from(
    [0, 1, 2].flatMap((edge) => edgePoints.flatMap((along) => interpolate(onEdge(edge, along)))),
  );
  const [alongXi, alongZeta] = [1, 2].map((towards) =>
    Float64Array.from(
      points.flatMap((point) => {
        const moved = (by) => point.map((l, i) => l + (i === towards ? by : i === 0 ? -by : 0));
        const behind = interpolate(moved(-0.5));
        return interpolate(moved(0.5)).map((ahead, q) => ahead - behind[q]);
      }),
    ),
  );
  const [nx, ny, ratio] = [0, 1, 2].map(() => new Float64Array(3 * cells));
  for (let edge = 0; edge < 3 * cells; edge++) {
    const [from, to] = [mesh.triangles[edge], mesh.triangles[nextHalfEdge(edge)]];
    const length = edgeLength(mesh, edge);
    nx[edge] = (mesh.y[to] - mesh.y[from]) / length;
    ny[edge] = (mesh.x[from] - mesh.x[to]) / length;
    ratio[edge] = length / triangleArea(mesh, Math.floor(edge / 3));
  }
  const { twins } = mesh;
  const toVertices = Float64Array.from(VERTICES.flatMap(interpolate));
  const budgets = new Float64Array(3 * cells);
  const rise = new Float64Array(3 * cells);
  const [lowestBed, level, foot, signal] = [0, 1, 2, 3].map(() => new Float64Array(cells));
  const exchangeTime = new Float64Array(cells).fill(Infinity);
  const report = { maxSpeed: 0, minDepth: Infinity };
  const peaks = new Float32Array(9 * cells);
  const [fullest, peakTime, duration] = [0, 1, 2].map(() => new Float64Array(cells));
  const start = new Float64Array(state.length);
  const traces = new Float64Array(9 * E * cells);
  const [u, v, a, b, rateH, rateX, rateY] = Array.from({ length: 7 }, () => new Float64Array(P));

  function velocities(at) {
    for (let q = 0; q < P; q++) {
      const inverse = 1 / state[at + q];
      u[q] = state[at + P + q] * inverse;
      v[q] = state[at + 2 * P + q] * inverse;
    }
  }

  function storeTraces(cell) {
    const at = 3 * P * cell;
    velocities(at);
    for (let i = 0; i < 3 * E; i++) {
      let h = 0;
      let x = 0;
      let y = 0;
      for (let q = 0; q < P; q++) {
        const weight = toEdges[i * P + q];
        h += weight * state[at + q];
        x += weight * u[q];
        y += weight * v[q];
      }
      const to = 3 * (3 * E * cell + i);
      traces[to] = h;
      traces[to + 1] = x;
      traces[to + 2] = y;
    }
  }

  function addEdge(edge, side, step) {
    let leaving = 0;
    let entering = 0;
    for (let e = 0; e < E; e++) {
      const inner = 3 * (E * edge + e);
      const outer = 3 * (E * twins[edge] + E - 1 - e);
      const h = traces[inner];
      const H = traces[outer];
      const un = traces[inner + 1] * nx[edge] + traces[inner + 2] * ny[edge];
      const Un = traces[outer + 1] * nx[edge] + traces[outer + 2] * ny[edge];
      const speed = Math.max(
        Math.sqrt(gravity * h) + Math.abs(un),
        Math.sqrt(gravity * H) + Math.abs(Un),
      );
      const mass = (h * un + H * Un + speed * (h - H)) / 2;
      const damping = Math.max(speed * Math.min((h + H) / 2, 2 * Math.min(h, H)), Math.abs(mass));
      leaving = Math.max(leaving, mass);
      entering = Math.max(entering, -mass);
      if (Un - un > OVERFALL * speed) throw new Error('An edge is an overfall.');
      const push = gravity * (h - H) * h;
      const x =
        (mass * traces[outer + 1] +
          damping * (traces[inner + 1] - traces[outer + 1]) -
          push * nx[edge]) /
        2;
      const y =
        (mass * traces[outer + 2] +
          damping * (traces[inner + 2] - traces[outer + 2]) -
          push * ny[edge]) /
        2;
      for (let q = 0; q < P; q++) {
        const lift = ratio[edge] * lineWeights[e] * toEdges[(side * E + e) * P + q];
        rateH[q] -= lift * mass;
        rateX[q] -= lift * x;
        rateY[q] -= lift * y;
      }
    }
    const other = (twins[edge] / 3) | 0;
    if (Math.min(exchangeTime[(edge / 3) | 0], exchangeTime[other]) < Infinity) {
      throw new Error('An edge is at a shoreline.');
    }
    if (leaving * step > budgets[edge] || entering * step > budgets[twins[edge]]) {
      throw new Error('An edge is overdrawn.');
    }
  }

  function update(cell, step, stride, blend) {
    const at = 3 * P * cell;
    const xiX = (-nx[3 * cell + 2] * ratio[3 * cell + 2]) / 2;
    const xiY = (-ny[3 * cell + 2] * ratio[3 * cell + 2]) / 2;
    const zetaX = (-nx[3 * cell] * ratio[3 * cell]) / 2;
    const zetaY = (-ny[3 * cell] * ratio[3 * cell]) / 2;
    velocities(at);
    for (let q = 0; q < P; q++) {
      a[q] = state[at + P + q] * xiX + state[at + 2 * P + q] * xiY;
      b[q] = state[at + P + q] * zetaX + state[at + 2 * P + q] * zetaY;
      rateH[q] = rateX[q] = rateY[q] = 0;
    }
    const pull = gravity * Math.min(1, (POND_OPENING * exchangeTime[cell]) / step);
    for (let side = 0; side < 3; side++) addEdge(3 * cell + side, side, step);
    for (let p = 0; p < P; p++) {
      let hXi = rise[3 * cell + 1] - rise[3 * cell];
      let hZeta = rise[3 * cell + 2] - rise[3 * cell];
      let advectedU = 0;
      let advectedV = 0;
      for (let q = 0; q < P; q++) {
        const carried = a[p] * alongXi[p * P + q] + b[p] * alongZeta[p * P + q];
        rateH[q] += weights[p] * carried;
        rateX[q] += (weights[p] * carried * u[p]) / 2;
        rateY[q] += (weights[p] * carried * v[p]) / 2;
        advectedU += carried * u[q];
        advectedV += carried * v[q];
        hXi += alongXi[p * P + q] * state[at + q];
        hZeta += alongZeta[p * P + q] * state[at + q];
      }
      const weight = pull * state[at + p];
      rateX[p] -= weights[p] * (advectedU / 2 + weight * (hXi * xiX + hZeta * zetaX));
      rateY[p] -= weights[p] * (advectedV / 2 + weight * (hXi * xiY + hZeta * zetaY));
    }
    for (let q = 0; q < P; q++) {
      const scale = (stride * step) / weights[q];
      advance(at + q, scale * rateH[q], blend);
      advance(at + P + q, scale * (rateX[q] + (rateH[q] * u[q]) / 2), blend);
      advance(at + 2 * P + q, scale * (rateY[q] + (rateH[q] * v[q]) / 2), blend);
    }
    const depth = dotRow(weights, 0, at);
    const height = depth + (rise[3 * cell] + rise[3 * cell + 1] + rise[3 * cell + 2]) / 3;
    level[cell] = lowestBed[cell] + height;
    foot[cell] = lowestBed[cell] + Math.min(height, 3 * depth);
    const least = SHORE_SHARE * depth;
    for (let vertex = 0; vertex < 3; vertex++) {
      if (dotRow(toVertices, vertex, at) < least) throw new Error('A cell is at a shoreline.');
    }
  }

  function dotRow(matrix, row, at) {
    let total = 0;
    for (let q = 0; q < P; q++) total += matrix[row * P + q] * state[at + q];
    return total;
  }

  /** Shares out the cell's water among its edges, and checks that the step is stable. */
  function prepare(cell, step) {
    const at = 3 * P * cell;
    const depth = dotRow(weights, 0, at);
    const meanU = dotRow(weights, 0, at + P) / depth;
    const meanV = dotRow(weights, 0, at + 2 * P) / depth;
    const celerity = Math.sqrt(gravity * depth);
    signal[cell] = Math.sqrt(meanU * meanU + meanV * meanV) + celerity;
    velocities(at);
    for (let vertex = 0; vertex < 3; vertex++) {
      let x = 0;
      let y = 0;
      for (let q = 0; q < P; q++) {
        x += toVertices[vertex * P + q] * u[q];
        y += toVertices[vertex * P + q] * v[q];
      }
      const h = dotRow(toVertices, vertex, at);
      report.maxSpeed = Math.max(report.maxSpeed, Math.sqrt(x * x + y * y));
      report.minDepth = Math.min(report.minDepth, h);
      const peak = 3 * (3 * cell + vertex);
      peaks[peak] = Math.max(peaks[peak], h);
      peaks[peak + 1] = Math.max(peaks[peak + 1], x * x + y * y);
      peaks[peak + 2] = Math.max(peaks[peak + 2], h * h * (x * x + y * y));
    }
    if (depth > fullest[cell]) {
      fullest[cell] = depth;
      peakTime[cell] = duration[cell];
    }
    if (depth > DEFAULT_WET_DEPTH) duration[cell] += step;
    let around = 0;
    let perimeter = 0;
    let capacity = 0;
    let pace = 0;
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      let h = 0;
      for (let e = 0; e < E; e++) h += lineWeights[e] * traces[3 * (E * edge + e)];
      const outward = meanU * nx[edge] + meanV * ny[edge];
      budgets[edge] = h * (Math.max(outward, 0) + celerity);
      around = Math.max(around, signal[(twins[edge] / 3) | 0]);
      perimeter += ratio[edge];
      capacity += budgets[edge] * ratio[edge];
      pace += (Math.abs(outward) + Math.sqrt(gravity * h)) * ratio[edge];
    }
    for (let edge = 3 * cell; edge < 3 * cell + 3; edge++) {
      budgets[edge] *= (DRAIN_SHARE[degree] * depth) / capacity;
    }
    pace = Math.max(pace, NEIGHBOUR_SHARE * around * perimeter);
    if (step * pace > 2 * COURANT[degree]) throw new Error('The step is unstable.');
  }

  function advance(i, change, blend) {
    state[i] = start[i] + blend * (state[i] - start[i] + change);
  }

  const stages = stagesOf(degree);
  return function takeStep(step) {
    start.set(state);
    for (const { index, stride, blend } of stages) {
      for (let cell = 0; cell < cells; cell++) storeTraces(cell);
      if (index === 0) for (let cell = 0; cell < cells; cell++) prepare(cell, step);
      for (let cell = 0; cell < cells; cell++) update(cell, step, stride, blend);
    }
  };
}
