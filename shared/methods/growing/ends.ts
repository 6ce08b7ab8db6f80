// Equation 3: the outer control points are mirrored through the ends, so that the curve reaches them.
import type { Point } from '../../geometry/cubic.js';
import { Cursor } from '../../spline/basis.js';
import type { Spline } from '../../spline/spline.js';

/** Along a prescribed tangent the curve keeps this much of the data's speed, so that it neither stalls nor turns back. */
const SLOWEST = 0.2;

/** A direction that is off by less than this many radians is kept. */
const KEPT = 1e-9;

/** A knot, where `breaks` are carried past both their ends as in a mirror. */
export function mirroredKnot(breaks: readonly number[], i: number): number {
  const last = breaks.length - 1;
  if (i < 0) return 2 * breaks[0] - mirroredKnot(breaks, -i);
  return i > last ? 2 * breaks[last] - mirroredKnot(breaks, 2 * last - i) : breaks[i];
}

/** One end of a spline whose parameter runs about as fast as length does. */
export class MirroredEnd {
  /** The control points that bear on the end, from the outer one inward, with their weights in point and velocity. */
  private readonly indices: number[] = [];
  private readonly weights: number[] = [];
  private readonly slopes: number[] = [];

  constructor(
    private readonly spline: Spline,
    atStart: boolean,
    private readonly place: Point,
    private readonly tangent?: Point,
  ) {
    const { degree, knots, x } = spline;
    const { basis, span } = new Cursor(spline).moveTo(knots[atStart ? degree : x.length], 1);
    for (let k = 0; k < degree; k++) {
      const j = atStart ? k : degree - k;
      this.indices.push(span + j);
      this.weights.push(basis[j]);
      this.slopes.push(basis[degree + 1 + j]);
    }
  }

  /** Puts the curve back on the end, and along its tangent. True if it was along that tangent already. */
  hold(): boolean {
    const { spline, indices, weights, slopes, tangent } = this;
    const vx = this.mirror(spline.x, this.place[0]);
    const vy = this.mirror(spline.y, this.place[1]);
    if (!tangent) return true;
    const speed = Math.max(SLOWEST, vx * tangent[0] + vy * tangent[1]);
    const [offX, offY] = [speed * tangent[0] - vx, speed * tangent[1] - vy];
    // The outer point's neighbour steers, and the outer point follows it.
    const leverage = slopes[1] - (slopes[0] * weights[1]) / weights[0];
    spline.x[indices[1]] += offX / leverage;
    spline.y[indices[1]] += offY / leverage;
    this.mirror(spline.x, this.place[0]);
    this.mirror(spline.y, this.place[1]);
    return Math.abs(offX) + Math.abs(offY) <= KEPT * speed;
  }

  /**
   * Mirrors one coordinate, and returns that of the velocity. For a quadratic this is p₀ = 2·end − p₁. Three points
   * bear on a cubic's end, so it mirrors their blend, in the proportion that their weights give.
   */
  private mirror(coordinates: Float64Array, end: number): number {
    const { indices, weights, slopes } = this;
    let [blend, velocity] = [0, 0];
    for (let k = 1; k < indices.length; k++) {
      blend += weights[k] * (coordinates[indices[k]] - end);
      velocity += slopes[k] * (coordinates[indices[k]] - end);
    }
    coordinates[indices[0]] = end - blend / weights[0];
    return velocity - (slopes[0] * blend) / weights[0];
  }
}
