import { wrap } from '../base/numbers.js';
import { columns, pointAlong, type Polyline } from '../geometry/polyline.js';
import type { BSpline } from './bspline.js';

/**
 * A `BSpline` in flat arrays, which is how fitters work on it. A closed one repeats its first `degree` control
 * points at the end; `setControl` keeps the copies alike. An open one is clamped unless noted otherwise.
 */
export interface Spline {
  readonly degree: number;
  readonly closed: boolean;
  readonly knots: Float64Array;
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Span `s`, counted from 0, runs from `knots[s + degree]` and has the control points `s` to `s + degree`. */
export function spanCount({ x, degree }: Spline): number {
  return x.length - degree;
}

/** The number of control points, without a closed spline's copies. */
export function controlCount(spline: Spline): number {
  return spline.closed ? spanCount(spline) : spline.x.length;
}

/** A view of the knots that bound the spans, from the start of the domain to its end. */
export function breaksOf({ knots, degree, x }: Spline): Float64Array {
  return knots.subarray(degree, x.length + 1);
}

/** Moves a control point, and its copies. A closed spline takes any index, and wraps it. */
export function setControl(spline: Spline, index: number, x: number, y: number): void {
  const count = controlCount(spline);
  for (let i = spline.closed ? wrap(index, count) : index; i < spline.x.length; i += count) {
    spline.x[i] = x;
    spline.y[i] = y;
  }
}

/** A spline with a span between each two `breaks`, clamped or periodic, and every control point at the origin. */
export function splineOver(breaks: ArrayLike<number>, degree: number, closed: boolean): Spline {
  const spans = breaks.length - 1;
  const knots = new Float64Array(spans + 1 + 2 * degree);
  const period = breaks[spans] - breaks[0];
  for (let i = -degree; i <= spans + degree; i++) {
    if (i >= 0 && i <= spans) knots[i + degree] = breaks[i];
    else if (closed) knots[i + degree] = breaks[wrap(i, spans)] + Math.floor(i / spans) * period;
    else knots[i + degree] = breaks[i < 0 ? 0 : spans];
  }
  const [x, y] = columns(2, spans + degree);
  return { degree, closed, knots, x, y };
}

/** The parameter that a control point pulls on most: the mean of its inner knots (its Greville abscissa). */
export function controlParameter({ knots, degree }: Spline, index: number): number {
  let sum = 0;
  for (let i = 1; i <= degree; i++) sum += knots[index + i];
  return sum / degree;
}

/** A first guess at a polyline, with its control points on it. `breaks` are lengths along the polyline. */
export function splineAlong(polyline: Polyline, breaks: ArrayLike<number>, degree: number): Spline {
  const spline = splineOver(breaks, degree, polyline.closed);
  for (let i = 0; i < controlCount(spline); i++) {
    const [x, y] = pointAlong(polyline, controlParameter(spline, i));
    setControl(spline, i, x, y);
  }
  return spline;
}

/** A copy with control points of its own. The knots, which nothing changes, are shared. */
export function copySpline(spline: Spline): Spline {
  return { ...spline, x: spline.x.slice(), y: spline.y.slice() };
}

export function toBSpline({ degree, closed, knots, x, y }: Spline): BSpline {
  return { degree, knots: Array.from(knots), controlPoints: Array.from(x, (_, i) => [x[i], y[i]]), closed };
}

export function fromBSpline({ degree, closed, knots, controlPoints }: BSpline): Spline {
  const x = Float64Array.from(controlPoints, (point) => point[0]);
  const y = Float64Array.from(controlPoints, (point) => point[1]);
  return { degree, closed, knots: Float64Array.from(knots), x, y };
}
