import { intoDomain, spanAt } from './basis.js';
import { breaksOf, controlCount, setControl, type Spline, splineOver } from './spline.js';

/**
 * The blossom of one span's polynomial: de Boor's algorithm with a parameter of its own, `at[from + level]`, at
 * each level. Every control point of the same curve on other knots, a Bézier's too, is such a value.
 */
export function blossom(
  { knots, degree }: Spline,
  coordinates: Float64Array,
  span: number,
  at: ArrayLike<number>,
  from = 0,
): number {
  const values: number[] = [];
  for (let j = 0; j <= degree; j++) values.push(coordinates[span + j]);
  for (let level = 0; level < degree; level++) {
    for (let j = degree; j > level; j--) {
      const before = knots[span + j];
      const share = (at[from + level] - before) / (knots[span + j + degree - level] - before);
      values[j] = values[j - 1] + share * (values[j] - values[j - 1]);
    }
  }
  return values[degree];
}

/** The same curve with more knots, in one pass. Each must lie inside the domain; a closed spline wraps them. */
export function insertKnots(spline: Spline, parameters: readonly number[]): Spline {
  const { degree, closed } = spline;
  const breaks = Array.from(breaksOf(spline)).concat(parameters.map((t) => intoDomain(spline, t)));
  breaks.sort((a, b) => a - b);
  const refined = splineOver(breaks, degree, closed);
  const { knots } = refined;
  // A closed spline's points are read where they reach into the domain with their first span.
  const first = closed ? degree : 0;
  for (let i = first; i < first + controlCount(refined); i++) {
    // Any span under the control point gives its value; the widest extrapolates least.
    let widest = Math.max(i, degree);
    for (let k = widest + 1; k <= i + degree && k < refined.x.length; k++) {
      if (knots[k + 1] - knots[k] > knots[widest + 1] - knots[widest]) widest = k;
    }
    const span = spanAt(spline, (knots[widest] + knots[widest + 1]) / 2);
    const x = blossom(spline, spline.x, span, knots, i + 1);
    setControl(refined, i, x, blossom(spline, spline.y, span, knots, i + 1));
  }
  if (!closed)
    setControl(refined, refined.x.length - 1, spline.x[spline.x.length - 1], spline.y[spline.y.length - 1]);
  return refined;
}
