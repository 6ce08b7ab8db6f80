// The merged pieces as one B-spline.
import { wrap } from '../../base/numbers.js';
import type { BSpline } from '../../spline/bspline.js';
import { blossom } from '../../spline/knots.js';
import { ratioAt } from './joint.js';
import type { MergedBezier } from './merge.js';

/**
 * Each knot interval is the last one times the ratio of the handles between them (section 3.3). Round a loop
 * those ratios need not multiply to 1, so a closed spline's intervals repeat only up to a common factor; its
 * control points repeat exactly.
 */
export function assemble(spans: readonly MergedBezier[], closed: boolean): BSpline {
  const { degree } = spans[0].bezier;
  // A loop starts at a simple knot, since a repeated one would end its domain with an empty span.
  const seam = spans.findIndex((span) => span.multiplicity === 1);
  const spanAt = (i: number): MergedBezier => spans[wrap(seam + i, spans.length)];
  // A loop's spans are carried on past the seam, for as long as a control point reaches.
  const [from, to] = closed ? [-degree, spans.length + degree] : [0, spans.length];
  const knots: number[] = [];
  /** The span that starts at each knot. */
  const owners: number[] = [];
  const starts = [0];
  let width = 1;
  for (let i = from; i < to; i++) {
    if (i > from) width *= ratioAt(spanAt(i - 1).bezier, spanAt(i).bezier);
    for (let k = !closed && i === 0 ? degree + 1 : spanAt(i).multiplicity; k > 0; k--) {
      knots.push(starts[i - from]);
      owners.push(i);
    }
    starts.push(starts[i - from] + width);
  }
  for (let k = 0; k <= degree; k++) knots.push(starts[to - from]);
  const first = owners.lastIndexOf(0) - degree;
  const end = closed ? owners.lastIndexOf(spans.length) : owners.length;
  const widthOf = (i: number): number => starts[i - from + 1] - starts[i - from];
  const controlPoints: [number, number][] = [];
  for (let k = first; k < end; k++) {
    if (closed && k >= end - degree) {
      controlPoints.push(controlPoints[k - (end - degree)]);
      continue;
    }
    // Any span under the control point gives its value; the widest extrapolates least.
    const under = owners.slice(k, k + degree + 1).filter((_, j) => knots[k + j + 1] > knots[k + j]);
    const owner = under.reduce((a, b) => (widthOf(b) > widthOf(a) ? b : a), under[0] ?? owners[k]);
    const at = knots
      .slice(k + 1, k + degree + 1)
      .map((knot) => (knot - starts[owner - from]) / widthOf(owner));
    const { bezier } = spanAt(owner);
    controlPoints.push([blossom(bezier, bezier.x, 0, at), blossom(bezier, bezier.y, 0, at)]);
  }
  const [start, length] = [knots[first + degree], knots[end] - knots[first + degree]];
  return {
    degree,
    closed,
    controlPoints,
    knots: knots.slice(first, end + degree + 1).map((t) => (t - start) / length),
  };
}
