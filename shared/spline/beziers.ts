import type { Cubic } from '../geometry/cubic.js';
import { blossom } from './knots.js';
import { spanCount, type Spline } from './spline.js';

/** One coordinate of the `degree + 1` Bézier points of a span that is not empty. */
export function bezierOfSpan(spline: Spline, coordinates: Float64Array, span: number): number[] {
  const { knots, degree } = spline;
  const ends: number[] = [];
  for (let i = 0; i < 2 * degree; i++) ends.push(knots[span + degree + (i < degree ? 0 : 1)]);
  const points: number[] = [];
  for (let i = 0; i <= degree; i++) points.push(blossom(spline, coordinates, span, ends, i));
  return points;
}

/** One coordinate of a Bézier, as the same polynomial in a degree that is no lower. */
export function raiseDegree(points: number[], degree: number): number[] {
  const n = points.length;
  if (n > degree) return points;
  const raised = points.map((p, i) => (i === 0 ? p : p + (i / n) * (points[i - 1] - p)));
  return raiseDegree(raised.concat(points[n - 1]), degree);
}

/**
 * A spline of degree 3 or less as exactly the same curve in cubics, one for each span that is not empty. Joints,
 * a closed seam and clamped ends match to the last bit.
 */
export function toCubics(spline: Spline): Cubic[] {
  const { knots, degree, closed } = spline;
  const last = spline.x.length - 1;
  const cubics: [...Cubic][] = [];
  for (let span = 0; span < spanCount(spline); span++) {
    if (knots[span + degree + 1] === knots[span + degree]) continue;
    const x = raiseDegree(bezierOfSpan(spline, spline.x, span), 3);
    const y = raiseDegree(bezierOfSpan(spline, spline.y, span), 3);
    if (cubics.length > 0) cubics[cubics.length - 1].splice(6, 2, x[0], y[0]);
    cubics.push([x[0], y[0], x[1], y[1], x[2], y[2], x[3], y[3]]);
  }
  const final = cubics[cubics.length - 1];
  if (closed) final.splice(6, 2, cubics[0][0], cubics[0][1]);
  else if (knots[last + 1] === knots[last + degree]) final.splice(6, 2, spline.x[last], spline.y[last]);
  return cubics;
}
