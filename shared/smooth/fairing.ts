// The fairest curve near a stroke. It minimises
//   Σ (offset along the normal)² + Σ stiffness · |change of curvature|
// by reweighted least squares, in which each round moves the points of a thread along their normals by one banded solve.
// The absolute value lets curvature change quickly where the drawing does, and leaves circles their size.
import { BandedMatrix } from '../geometry/banded.js';
import { norm, type Point } from '../geometry/cubic.js';
import { columns, lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';
import type { Thread } from './thread.js';

/** Each point of a thread is compared with this many points of the stroke. */
const READINGS = 3;

/** A smaller change of curvature is weighed by its square. At ten times this, four times as many loops stay wavy. */
const FAINTEST_CHANGE = 3e-4;

/** The weight that holds an end's direction. It only has to outweigh the rest. */
const HELD = 1e9;

/** A point is out of its room when it is past it by this share. Its leash then starts at a weight, and grows by a factor. */
const SLACK = 0.05;
const LEASH = { first: 8, growth: 4 };

/** Lengths are in steps, so that nothing depends on the drawing's scale. */
export class Fairing {
  /** For each point. It is the fourth power of a length, about that of the smallest feature that stays. */
  readonly stiffness: Float64Array;
  /** The angle by which the thread turns at each point. */
  readonly turn: Float64Array;
  /** The two sums together, before the last round. */
  cost = 0;
  /** How far the thread may be from the stroke. */
  room = Infinity;
  /** Whether it was farther than that before the last round. */
  strays = false;
  /** The directions in which an open thread must leave and arrive. */
  tangents: readonly (Point | undefined)[] = [];
  private readonly normalX: Float64Array;
  private readonly normalY: Float64Array;
  private readonly edge: Float64Array;
  private readonly curvature: Float64Array;
  /** The weight that keeps each point within its room. */
  private readonly leash: Float64Array;
  private readonly move: Float64Array;
  private readonly readings: Float64Array;
  private readonly matrix: BandedMatrix;

  constructor(
    readonly thread: Thread,
    stroke: Polyline,
    private readonly step: number,
  ) {
    const { count, closed, place } = thread;
    [
      this.stiffness,
      this.turn,
      this.normalX,
      this.normalY,
      this.edge,
      this.curvature,
      this.leash,
      this.move,
    ] = columns(8, count);
    this.matrix = new BandedMatrix(count, 3, closed);
    [this.readings] = columns(1, 2 * READINGS * count);
    const lap = closed ? lengthOf(stroke) : 0;
    for (let i = 0, at = 0; i < count; i++) {
      const span =
        (place[i + 1] ?? (closed ? place[0] + lap : place[i])) -
        (place[i - 1] ?? (closed ? place[count - 1] - lap : place[0]));
      for (let k = 0; k < READINGS; k++, at += 2)
        [this.readings[at], this.readings[at + 1]] = pointAlong(
          stroke,
          place[i] + (span / 2) * ((k + 0.5) / READINGS - 0.5),
        );
    }
  }

  run(rounds: number): this {
    for (let round = 0; round < rounds; round++) {
      this.measure();
      this.matrix.values.fill(0);
      this.cost = this.pullToStroke() + this.evenCurvature();
      this.holdEnds();
      if (!this.matrix.solve(this.move)) break;
      const { x, y, count } = this.thread;
      for (let i = 0; i < count; i++) {
        const move = this.step * this.move[i];
        x[i] += move * this.normalX[i];
        y[i] += move * this.normalY[i];
      }
    }
    return this;
  }

  /** Edge i leads on from point i. The ends of an open thread get no normal, so they stay. */
  private measure(): void {
    const { x, y, count, closed } = this.thread;
    const { edge, turn, curvature, normalX, normalY, step } = this;
    let [ux, uy] = [0, 0];
    for (let i = closed ? -1 : 0; i < (closed ? count : count - 1); i++) {
      const [a, b] = [i < 0 ? count - 1 : i, (i + 1) % count];
      const length = norm(x[b] - x[a], y[b] - y[a]) || 1e-9 * step;
      const vx = (x[b] - x[a]) / length;
      const vy = (y[b] - y[a]) / length;
      edge[a] = length / step;
      if (i >= (closed ? 0 : 1)) {
        const across = norm(ux + vx, uy + vy) || 1;
        normalX[i] = -(uy + vy) / across;
        normalY[i] = (ux + vx) / across;
        turn[i] = Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
        curvature[i] = (2 * turn[i]) / (edge[i] + edge[i > 0 ? i - 1 : count - 1]);
      }
      ux = vx;
      uy = vy;
    }
  }

  /** A point that has left its room is also pulled back to the edge of that, and harder each time. */
  private pullToStroke(): number {
    const { x, y, count } = this.thread;
    const { readings, normalX, normalY, leash, matrix, move, step, room } = this;
    let cost = 0;
    this.strays = false;
    for (let i = 0, at = 0; i < count; i++) {
      let [offset, low, high] = [0, Infinity, -Infinity];
      for (let k = 0; k < READINGS; k++, at += 2) {
        const own = ((readings[at] - x[i]) * normalX[i] + (readings[at + 1] - y[i]) * normalY[i]) / step;
        offset += own / READINGS;
        low = Math.min(low, own);
        high = Math.max(high, own);
      }
      const middle = (low + high) / 2;
      const play = Math.max(0, room - (high - low) / 2);
      const excess = Math.abs(middle) - play;
      const isOut = excess > SLACK * room;
      if (isOut) leash[i] = Math.max(LEASH.first, LEASH.growth * leash[i]);
      else if (excess < 0) leash[i] /= LEASH.growth;
      this.strays ||= isOut;
      matrix.values[matrix.rowStart(i) + i] = 1 + leash[i];
      move[i] = offset + (leash[i] > 0 ? leash[i] * Math.sign(middle) * excess : 0);
      cost += offset * offset;
    }
    return cost;
  }

  /** The change of curvature from point i to the next is linear in the moves of the four points from i − 1 on. */
  private evenCurvature(): number {
    const { count, closed } = this.thread;
    const { edge, curvature, stiffness, matrix, move } = this;
    const { values } = matrix;
    const rates = [0, 0, 0, 0];
    const points = [0, 0, 0, 0];
    let cost = 0;
    for (let i = closed ? 0 : 1; i < (closed ? count : count - 2); i++) {
      for (let k = 0; k < 4; k++) points[k] = (i + k - 1 + count) % count;
      const [before, own, after] = [edge[points[0]], edge[i], edge[points[2]]];
      const [first, second] = [2 / (before + own), 2 / (own + after)];
      const next = curvature[points[2]];
      rates[0] = -first / before;
      rates[1] = first / before + (first + second) / own - curvature[i] * curvature[i];
      rates[2] = next * next - second / after - (first + second) / own;
      rates[3] = second / after;
      const change = next - curvature[i];
      const weight = stiffness[i] / (2 * Math.max(Math.abs(change), FAINTEST_CHANGE));
      cost += stiffness[i] * Math.abs(change);
      for (let a = 0; a < 4; a++) {
        move[points[a]] -= weight * rates[a] * change;
        const row = matrix.rowStart(points[a]);
        for (let b = 0; b < 4; b++)
          if (points[b] <= points[a]) values[row + points[b]] += weight * rates[a] * rates[b];
      }
    }
    return cost;
  }

  private holdEnds(): void {
    const { x, y, count, closed } = this.thread;
    const { matrix, move, normalX, normalY } = this;
    if (closed) return;
    [0, count - 1].forEach((end, side) => {
      // The end has no normal to move along, and its neighbours must not count on a move.
      matrix.values[matrix.indexOf(end, end)] += HELD ** 2;
      const tangent = this.tangents[side];
      if (!tangent) return;
      const i = end + 1 - 2 * side;
      const off = ((x[end] - x[i]) * tangent[1] - (y[end] - y[i]) * tangent[0]) / this.step;
      const rate = normalX[i] * tangent[1] - normalY[i] * tangent[0];
      matrix.values[matrix.indexOf(i, i)] += HELD * rate * rate;
      move[i] += HELD * rate * off;
    });
  }
}
