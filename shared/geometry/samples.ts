import { norm } from './cubic.js';
import { columns, lengthOf, pointAlong, type Polyline } from './polyline.js';

/** Distinct points on a path with a unit tangent at each. `arc` measures along the path that was sampled. */
export interface Samples extends Polyline {
  readonly tx: Float64Array;
  readonly ty: Float64Array;
}

/**
 * `count` points at equal steps along a polyline of some length, both ends included. Each tangent is the chord
 * from `arm` before the point to `arm` after it, so detail smaller than the arm does not steer it.
 */
export function sampleEvenly(source: Polyline, count: number, arm: number): Samples {
  const [x, y, arc, tx, ty] = columns(5, count);
  for (let i = 0; i < count; i++) {
    arc[i] = (lengthOf(source) * i) / (count - 1);
    [x[i], y[i]] = pointAlong(source, arc[i]);
    const behind = pointAlong(source, arc[i] - arm);
    const ahead = pointAlong(source, arc[i] + arm);
    const length = norm(ahead[0] - behind[0], ahead[1] - behind[1]);
    tx[i] = length > 0 ? (ahead[0] - behind[0]) / length : 1;
    ty[i] = length > 0 ? (ahead[1] - behind[1]) / length : 0;
  }
  return { count, x, y, arc, tx, ty, closed: source.closed };
}
