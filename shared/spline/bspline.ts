import type { Point } from '../geometry/cubic.js';

/**
 * A B-spline in the textbook form: `knots.length === controlPoints.length + degree + 1`, defined from
 * `knots[degree]` to `knots[controlPoints.length]`. A closed one repeats its first `degree` control points at
 * the end, so the same evaluation serves both kinds.
 */
export interface BSpline {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly controlPoints: readonly Point[];
  readonly closed: boolean;
}
