import type { Cursor } from './basis.js';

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
  cursor: Cursor,
  x: number,
  y: number,
  t: number,
  low: number,
  high: number,
): number {
  const { knots, degree } = cursor.spline;
  let best = Math.min(high, Math.max(low, t));
  let leastSquared = Infinity;
  let next = best;
  for (let step = 0; step < MOST_STEPS; step++) {
    const { dx, dy, ddx, ddy, span } = cursor.moveTo(next, 2);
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
    const reach = (knots[span + degree + 1] - knots[span + degree]) / 2;
    const move = slope > 0 ? Math.min(reach, Math.max(-reach, (ex * dx + ey * dy) / slope)) : 0;
    next = Math.min(high, Math.max(low, best + move));
    if ((next - best) * (next - best) * speedSquared <= SETTLED * SETTLED * leastSquared) return best;
  }
  cursor.moveTo(best, 2);
  return best;
}
