// The nearest point on a curve, or foot point, by Newton's method. It is local: it needs a guess on the right branch.
import { clamp } from '../base/numbers.js';
import { accelerationAt, type Cubic, norm, pointAt, velocityAt } from './cubic.js';

/** A point that moves along a piecewise polynomial curve, with its first and second derivatives there. */
export interface CurveCursor extends Record<'x' | 'y' | 'dx' | 'dy' | 'ddx' | 'ddy', number> {
  moveTo(t: number, order: number): CurveCursor;
  /** The parameter range of the polynomial that it is on. */
  spanWidth(): number;
}

/** Newton's method starts from a good guess here, and is done in two or three steps. */
const MOST_STEPS = 6;

/** A step that moves the point by less than this share of its distance changes that distance by nothing. */
const SETTLED = 0.02;

/**
 * The parameter, from `low` to `high`, of the foot of (x, y) that lies downhill of the guess `t`. It leaves the
 * cursor there, with two derivatives. No step is longer than half a span, so it keeps to its own branch.
 * Passing the previous point's foot as `low` keeps points in order, so that a retraced stroke stays retraced.
 */
export function footParameter(
  cursor: CurveCursor,
  x: number,
  y: number,
  t: number,
  low: number,
  high: number,
): number {
  let best = clamp(t, low, high);
  let leastSquared = Infinity;
  let next = best;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { dx, dy, ddx, ddy } = cursor.moveTo(next, 2);
    const ex = x - cursor.x;
    const ey = y - cursor.y;
    if (ex * ex + ey * ey > leastSquared) {
      next = (next + best) / 2;
      continue;
    }
    best = next;
    leastSquared = ex * ex + ey * ey;
    const speedSquared = dx * dx + dy * dy;
    // Near the centre of curvature Newton's denominator vanishes; half the Gauss-Newton one bounds it.
    const slope = Math.max(speedSquared - ex * ddx - ey * ddy, speedSquared / 2);
    const reach = cursor.spanWidth() / 2;
    const move = slope > 0 ? clamp((ex * dx + ey * dy) / slope, -reach, reach) : 0;
    next = clamp(best + move, low, high);
    if ((next - best) * (next - best) * speedSquared <= SETTLED * SETTLED * leastSquared) return best;
  }
  cursor.moveTo(best, 2);
  return best;
}

/** The search on a cubic starts from each of these that is nearer than its neighbours. None is an end. */
const GUESSES = Array.from({ length: 16 }, (_, i) => (i + 0.5) / 16);

/** The parameter of the point of a cubic that is nearest to (x, y). The distance is true to about 0.1 %. */
export function nearestOnCubic(c: Cubic, x: number, y: number): number {
  const gapAt = (t: number): number => {
    const point = pointAt(c, t);
    return norm(point[0] - x, point[1] - y);
  };
  const gaps = GUESSES.map(gapAt);
  const cursor = { x, y, dx: 0, dy: 0, ddx: 0, ddy: 0, spanWidth: (): number => 2 / GUESSES.length, moveTo };
  function moveTo(t: number): CurveCursor {
    [cursor.x, cursor.y] = pointAt(c, t);
    [cursor.dx, cursor.dy] = velocityAt(c, t);
    [cursor.ddx, cursor.ddy] = accelerationAt(c, t);
    return cursor;
  }
  const starts = GUESSES.filter((_, i) => !(gaps[i - 1] < gaps[i] || gaps[i + 1] < gaps[i]));
  // The ends are tried as they are: with a zero handle the curve stands still there, and Newton's method with it.
  const found = starts.map((t) => footParameter(cursor, x, y, t, 0, 1)).concat(0, 1);
  return found.reduce((a, b) => (gapAt(b) < gapAt(a) ? b : a));
}
