// Any smooth curve can be cut into arcs. What tells drawn lines and arcs from such a cutting is that their curvature
// steps where a free curve's drifts. Unrolled, a line is straight, an arc is a parabola and a free curve is a
// polynomial, so the two readings can be compared by linear least squares.
import { lengthTo, offsetFrom, projectOnto, turnOnto } from '../geometry/primitive.js';
import type { Evidence } from './evidence.js';
import {
  arcVariance,
  isStraight,
  type Joint,
  lengthOfPiece,
  momentsOf,
  type Piece,
  reachTo,
} from './piece.js';

/** The comparison looks at about this many points of each piece. */
const POINTS_PER_PIECE = 24; // Trial: less gives +1 feature.

/** A path unrolled along its pieces: length along them, and the double integral of curvature plus the residual. */
class Unrolled {
  readonly along: number[] = [];
  readonly height: number[] = [];
  readonly weight: number[] = [];
  /** What the pieces themselves leave unexplained. */
  error = 0;

  constructor(private readonly evidence: Evidence) {}

  /**
   * Adds a piece's points within `range` of the place `origin` along its primitive. There, the unrolled path is
   * at `at` with the given height and slope.
   */
  add(piece: Piece, origin: number, range: number, at: number, height: number, slope: number): void {
    const { x, y, weight } = this.evidence.points;
    const { primitive } = piece;
    const [start, end] = [piece.first, piece.last].map((i, k) => reachTo(piece, 2 * k - 1, [x[i], y[i]]));
    const share = Math.min(1, range / (end - start));
    const count = Math.ceil(share * (piece.last - piece.first));
    const [first, last] = origin < 0 ? [piece.first, piece.first + count] : [piece.last - count, piece.last];
    const stride = Math.ceil(count / POINTS_PER_PIECE);
    for (let i = first; i <= last; i += stride) {
      let [sum, offset, along] = [0, 0, 0];
      for (let k = i; k < i + stride && k <= last; k++) {
        const w = k > piece.first && k < piece.last ? weight[k] : weight[k] / 2;
        sum += w;
        offset += w * offsetFrom(primitive, x[k], y[k]);
        along += w * lengthTo(primitive, x[k], y[k]);
      }
      const s = along / sum - origin;
      this.along.push(at + s);
      this.height.push(height + s * (slope + (primitive.curvature * s) / 2) + offset / sum);
      this.weight.push(sum);
      this.error += (offset * offset) / sum;
    }
  }

  /** What the best polynomial leaves unexplained, by Forsythe's orthogonal polynomials. It uses the heights up. */
  polynomialError(degree: number): number {
    const { along, height, weight } = this;
    let [previous, current] = [along.map(() => 0), along.map(() => 1)];
    let previousNorm = 1;
    for (let order = 0; order <= degree && order < along.length; order++) {
      let [squaredNorm, centre, projection] = [0, 0, 0];
      for (let i = 0; i < along.length; i++) {
        squaredNorm += weight[i] * current[i] * current[i];
        centre += weight[i] * current[i] * current[i] * along[i];
        projection += weight[i] * current[i] * height[i];
      }
      if (!(squaredNorm > 0)) break;
      for (let i = 0; i < along.length; i++) {
        height[i] -= (projection / squaredNorm) * current[i];
        previous[i] =
          (along[i] - centre / squaredNorm) * current[i] - (squaredNorm / previousNorm) * previous[i];
      }
      [previous, current, previousNorm] = [current, previous, squaredNorm];
    }
    return height.reduce((sum, value, i) => sum + weight[i] * value * value, 0);
  }
}

/** The pieces beyond one side, -1 or 1, of the piece in question, up to a corner; each with the joint that leads to it. */
export interface Neighbours {
  readonly side: number;
  readonly steps: readonly { readonly piece: Piece; readonly joint: Joint }[];
}

/** How much shorter the description is with this piece than with a free curve through it and as much again beside it. */
export function advantageOf(evidence: Evidence, piece: Piece, sides: readonly Neighbours[]): number {
  const { points, sigma } = evidence;
  const path = new Unrolled(evidence);
  path.add(piece, 0, Infinity, 0, 0, 0);
  for (const { side, steps } of sides) {
    let [from, origin, at, height, slope, range] = [piece, 0, 0, 0, 0, lengthOfPiece(piece, points)];
    for (const { piece: next, joint } of steps) {
      const { point } = joint;
      const { primitive } = from;
      const s = reachTo(from, side, point) - origin;
      at += s;
      height +=
        s * (slope + (primitive.curvature * s) / 2) +
        offsetFrom(primitive, ...point) -
        offsetFrom(next.primitive, ...point);
      slope +=
        primitive.curvature * s +
        turnOnto(projectOnto(primitive, ...point), projectOnto(next.primitive, ...point));
      [from, origin] = [next, reachTo(next, -side, point)];
      path.add(next, origin, range, at, height, slope);
      range -= lengthOfPiece(next, points);
      if (range <= 0 || !isStraight(piece)) break;
    }
  }
  const { error } = path;
  const saved = path.polynomialError(2 + 2 * sides.length) - error;
  if (saved > 0 || isStraight(piece)) return saved / (sigma * sigma);
  const moments = momentsOf(points, piece.first, piece.last);
  moments.measure();
  return saved / arcVariance(evidence, moments);
}
