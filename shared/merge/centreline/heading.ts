// Where a line was going when it disappeared.
import { type Cubic, type Point, pointAt, rotate, turnBetween } from '../../geometry/cubic.js';
import type { PenSize } from './pen.js';
import { advance, cross, directionTo, distance, dot, last, leftOf, meeting, minus } from './points.js';

export interface Heading {
  readonly point: Point;
  readonly direction: Point;
  /** Positive to the left. */
  readonly curvature: number;
}

/**
 * The lengths of line, in radii, that are tried in turn for one that keeps a single curvature. At half these, 1
 * outlined icon, 1 letter and 1 traced icon got better; at twice these, 1 outlined icon and 1 traced icon got worse,
 * and 2 outlined icons, 1 letter and 1 traced icon better.
 */
const WINDOWS = [8, 5, 3, 2, 1.3, 0.8, 0.4];

/**
 * How far the points may be from that curve, in radii, and in deviations of the noise. At 0.003, 1 outlined icon got
 * better; at 0.012, 1 outlined icon got better.
 */
const EVEN_MISFIT = 0.006;
/**
 * At 0.015, 1 letter and 3 traced icons got worse, and 5 letters and 2 traced icons better; at 0.06, 1 letter and 3
 * traced icons got worse, and 1 letter and 2 traced icons better.
 */
const UNEVEN_MISFIT = 0.03;
/** At 4, 1 letter got worse, and 1 traced icon better; at 1, there was no difference. */
const NOISE_MISFIT = 2;

/**
 * The least-squares fit of y = a + b·x + c·(x² + y²), with the origin on the last point and x along the chord. It is
 * a circle, or a line if c is held at 0.
 */
function fitHeading(points: readonly Point[], isCurved: boolean): { heading: Heading; misfit: number } {
  const origin = last(points);
  const axis = directionTo(points[0], origin);
  const rows = points.map((point) => {
    const offset = minus(point, origin);
    return [dot(axis, offset), dot(offset, offset), cross(axis, offset)];
  });
  const means = [0, 1, 2].map((k) => rows.reduce((sum, row) => sum + row[k], 0) / rows.length);
  const moment = (j: number, k: number): number =>
    rows.reduce((sum, row) => sum + (row[j] - means[j]) * (row[k] - means[k]), 0);
  const [xx, xq, xy] = [moment(0, 0), moment(0, 1), moment(0, 2)];
  const c = isCurved ? (xx * moment(1, 2) - xq * xy) / (xx * moment(1, 1) - xq * xq) || 0 : 0;
  const b = (xy - c * xq) / xx || 0;
  const a = means[2] - b * means[0] - c * means[1];
  return {
    heading: {
      point: advance(origin, leftOf(axis), a),
      direction: rotate(axis, Math.atan(b)),
      curvature: (2 * c) / Math.sqrt(1 + b * b),
    },
    misfit: rows.reduce((most, [x, q, y]) => Math.max(most, Math.abs(a + b * x + c * q - y)), 0),
  };
}

/** The heading at the last of the points, from the longest stretch before it that is straight or evenly curved. */
export function headingOf(points: readonly Point[], pen: PenSize): Heading {
  const allowed = pen.isEven
    ? Math.max(EVEN_MISFIT * pen.radius, NOISE_MISFIT * pen.noise)
    : UNEVEN_MISFIT * pen.radius;
  let heading: Heading = { point: last(points), direction: [1, 0], curvature: 0 };
  for (const window of WINDOWS) {
    let [first, length] = [points.length - 1, 0];
    for (; first > 0 && length < window * pen.radius; first--)
      length += distance(points[first - 1], points[first]);
    const stretch = points.slice(first);
    const straight = fitHeading(stretch, false);
    const best = straight.misfit > allowed && stretch.length > 4 ? fitHeading(stretch, true) : straight;
    heading = best.heading;
    if (best.misfit <= allowed) break;
  }
  return heading;
}

/** The point that a heading reaches after a length. */
export function pointAhead({ point, direction, curvature }: Heading, length: number): Point {
  const half = (curvature * length) / 2;
  return advance(point, rotate(direction, half), half === 0 ? length : (length * Math.sin(half)) / half);
}

/** The points between two ends that meet where their directions do, or nothing if they do not within `reach`. */
export function cornerBetween(a: Heading, b: Heading, reach: number, step: number): Point[] | undefined {
  const lengths = meeting(a.point, a.direction, b.point, b.direction);
  if (!lengths.every((length) => length > 0 && length < reach)) return undefined;
  const [first, second] = [a, b].map((heading, i) => {
    const count = Math.max(1, Math.round(lengths[i] / step));
    return Array.from({ length: count }, (_, k) => pointAhead(heading, (lengths[i] * (k + 1)) / count));
  });
  return first.concat(second.reverse().slice(1));
}

/** The points between two ends on a curve that leaves each in its direction, and is an arc if one fits. */
export function bendBetween(a: Heading, b: Heading, step: number): Point[] {
  const gap = distance(a.point, b.point);
  const turn = Math.PI - Math.abs(turnBetween(a.direction, b.direction));
  const handle = gap / 3 / Math.cos(turn / 4) ** 2;
  const curve: Cubic = [
    ...a.point,
    ...advance(a.point, a.direction, handle),
    ...advance(b.point, b.direction, handle),
    ...b.point,
  ];
  const count = Math.round(gap / step);
  return Array.from({ length: Math.max(0, count - 1) }, (_, i) => pointAt(curve, (i + 1) / count));
}
