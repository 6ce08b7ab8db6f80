import { lastAtMost, wrap } from '../base/numbers.js';
import type { Point } from '../geometry/cubic.js';
import type { Spline } from './spline.js';

/** `t` brought into the spline's domain: wrapped if the spline is closed, and stopped at the ends if not. */
export function intoDomain({ knots, degree, x, closed }: Spline, t: number): number {
  const start = knots[degree];
  const end = knots[x.length];
  if (t >= start && t <= end) return t;
  return closed ? start + wrap(t - start, end - start) : t < start ? start : end;
}

/** The span, counted from 0, that holds a parameter of the domain. The domain's end belongs to the last span. */
export function spanAt({ knots, degree, x }: Spline, t: number): number {
  return lastAtMost(knots, t, degree, x.length) - degree;
}

/**
 * The `degree + 1` basis functions that are not zero on `span`, and their derivatives up to `order`, by the
 * recurrence of Cox and de Boor. `out[k * (degree + 1) + j]` is derivative `k` for control point `span + j`.
 */
function basisAt(spline: Spline, span: number, t: number, order: number, out: Float64Array): void {
  const { knots, degree } = spline;
  const width = degree + 1;
  const left = span + degree;
  for (let i = width * width; i < (order + 1) * width; i++) out[i] = 0;
  out[0] = 1;
  for (let d = 1; d <= degree; d++) {
    // Derivative k starts from the functions of degree - k, and is differenced at each later step.
    const starting = degree - d + 1;
    if (starting <= order) for (let j = 0; j < d; j++) out[starting * width + j] = out[j];
    for (let k = starting; k <= order && k <= degree; k++) {
      let carried = 0;
      for (let j = 0; j < d; j++) {
        const share = (d * out[k * width + j]) / (knots[left + j + 1] - knots[left + j + 1 - d]);
        out[k * width + j] = carried - share;
        carried = share;
      }
      out[k * width + d] = carried;
    }
    let carried = 0;
    for (let j = 0; j < d; j++) {
      const after = knots[left + j + 1];
      const before = knots[left + j + 1 - d];
      const share = out[j] / (after - before);
      out[j] = carried + (after - t) * share;
      carried = (t - before) * share;
    }
    out[d] = carried;
  }
}

/** Evaluates a spline without allocating, fastest when each parameter is near the last. It sees moved points. */
export class Cursor {
  span = 0;
  /** As `basisAt` leaves it. */
  readonly basis: Float64Array;
  x = 0;
  y = 0;
  dx = 0;
  dy = 0;
  ddx = 0;
  ddy = 0;

  constructor(readonly spline: Spline) {
    this.basis = new Float64Array((spline.degree + 1) * Math.max(3, spline.degree + 1));
  }

  /** The parameter range of the span that the cursor is on. */
  spanWidth(): number {
    const { knots, degree } = this.spline;
    return knots[this.span + degree + 1] - knots[this.span + degree];
  }

  /** Sets the point, and its derivatives up to `order`; those above it keep their old values. */
  moveTo(parameter: number, order = 0): this {
    const { spline, basis } = this;
    const { knots, degree } = spline;
    const t = intoDomain(spline, parameter);
    if (!(t >= knots[this.span + degree] && t < knots[this.span + degree + 1])) this.span = spanAt(spline, t);
    basisAt(spline, this.span, t, order, basis);
    this.x = this.blend(spline.x, 0);
    this.y = this.blend(spline.y, 0);
    if (order < 1) return this;
    this.dx = this.blend(spline.x, 1);
    this.dy = this.blend(spline.y, 1);
    if (order < 2) return this;
    this.ddx = this.blend(spline.x, 2);
    this.ddy = this.blend(spline.y, 2);
    return this;
  }

  /** One coordinate of derivative `order` at the last `moveTo`, which must have gone as high. */
  blend(coordinates: Float64Array, order: number): number {
    const { basis, span } = this;
    const width = this.spline.degree + 1;
    let sum = 0;
    for (let j = 0; j < width; j++) sum += basis[order * width + j] * coordinates[span + j];
    return sum;
  }
}

/** The point at `t`, or its derivative of an `order` up to the degree. In a loop, use a `Cursor`. */
export function evaluate(spline: Spline, t: number, order = 0): Point {
  const cursor = new Cursor(spline).moveTo(t, order);
  return [cursor.blend(spline.x, order), cursor.blend(spline.y, order)];
}
