// A bundle is the mean line of the strokes found so far to go over one line. It starts as a single stroke.
import { clamp, sumOf, wrap } from '../../base/numbers.js';
import { norm, type Point } from '../../geometry/cubic.js';
import { columns, edgeAt, lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';

/** A point of a mean line. */
export interface MeanPoint {
  readonly x: number;
  readonly y: number;
  /** How many strokes pass here. It is fractional where one fades in or out. */
  readonly passes: number;
  /** The mean squared distance of those strokes from the point. */
  readonly variance: number;
  /** Set where two lines were joined at an angle, which fairing must not round off. */
  readonly isCorner?: boolean;
}

/** What is known of the strokes in a bundle, as means by length. */
export interface Pen {
  /** The diagonal of the box round a stroke. */
  readonly strokeSize: number;
  /** The size of the figure that they are part of, and its number of strokes. */
  readonly figureSize: number;
  readonly figureStrokes: number;
  /** In pixels; 0 if unknown. */
  readonly weight: number;
}

export interface Bundle extends Polyline {
  readonly points: readonly MeanPoint[];
  readonly pen: Pen;
  /** The root mean square distance of its strokes from it. */
  readonly scatter: number;
  /** Whether the start and the end were cut where they left another line, which they should then touch. */
  readonly branches: readonly [boolean, boolean];
  /** The index of the input stroke, while the bundle is that stroke or a pass of it and nothing has moved it. */
  readonly stroke?: number;
}

/** A closed bundle is given without repeating its first point. */
export function bundleOf(
  given: readonly MeanPoint[],
  closed: boolean,
  pen: Pen,
  branches: Bundle['branches'] = [false, false],
): Bundle {
  const points = closed ? given.concat(given[0]) : given;
  const [x, y, arc] = columns(3, points.length);
  points.forEach((point, i) => {
    x[i] = point.x;
    y[i] = point.y;
    if (i > 0) arc[i] = arc[i - 1] + norm(x[i] - x[i - 1], y[i] - y[i - 1]);
  });
  const scatter = Math.sqrt(sumOf(points, (point) => point.variance) / points.length);
  return { count: points.length, x, y, arc, closed, points, pen, scatter, branches, stroke: undefined };
}

export function reversed({ points, closed, pen, branches }: Bundle): Bundle {
  return bundleOf(points.slice(closed ? 1 : 0).reverse(), closed, pen, [branches[1], branches[0]]);
}

export function between(a: MeanPoint, b: MeanPoint, share: number): MeanPoint {
  return {
    x: a.x + share * (b.x - a.x),
    y: a.y + share * (b.y - a.y),
    passes: a.passes + share * (b.passes - a.passes),
    variance: a.variance + share * (b.variance - a.variance),
  };
}

export function shifted({ x, y, passes, variance, isCorner }: MeanPoint, dx: number, dy: number): MeanPoint {
  return { x: x + dx, y: y + dy, passes, variance, isCorner };
}

/** The point at a length along a bundle. A closed one wraps round; an open one stops at its ends. */
export function meanPointAt(bundle: Bundle, along: number): MeanPoint {
  const { arc, points, closed } = bundle;
  const t = closed ? wrap(along, lengthOf(bundle)) : along;
  const i = edgeAt(bundle, t);
  const share = (t - arc[i]) / (arc[i + 1] - arc[i] || 1);
  return between(points[i], points[i + 1], clamp(share, 0, 1));
}

/** The points from one length along a bundle to a later one, both included. */
export function pointsBetween(bundle: Bundle, from: number, to: number): MeanPoint[] {
  const { arc, points, count } = bundle;
  // A point this near a cut would make an edge too short to have a direction.
  const margin = lengthOf(bundle) / (count - 1) / 10;
  const part = [meanPointAt(bundle, from)];
  for (let i = edgeAt(bundle, from) + 1; i < count && arc[i] < to - margin; i++) {
    if (arc[i] > from + margin) part.push(points[i]);
  }
  part.push(meanPointAt(bundle, to));
  return part;
}

/** The unit direction at a point, read across its two edges. */
export function tangentAt({ x, y, count, closed }: Polyline, i: number): Point {
  const before = i > 0 ? i - 1 : closed ? count - 2 : 0;
  const after = i < count - 1 ? i + 1 : closed ? 1 : i;
  const length = norm(x[after] - x[before], y[after] - y[before]) || 1;
  return [(x[after] - x[before]) / length, (y[after] - y[before]) / length];
}

export function chordBetween(line: Polyline, from: number, to: number): number {
  const [a, b] = [pointAlong(line, from), pointAlong(line, to)];
  return norm(a[0] - b[0], a[1] - b[1]);
}

/** The length of all the strokes in a bundle. */
export function inkOf({ points, arc }: Bundle): number {
  let ink = 0;
  for (let i = 1; i < points.length; i++) ink += points[i].passes * (arc[i] - arc[i - 1]);
  return ink;
}

export function commonPen(bundles: readonly Bundle[]): Pen {
  const inks = bundles.map(inkOf);
  const total = sumOf(inks, (ink) => ink);
  const mean = (key: keyof Pen): number =>
    bundles.reduce((sum, { pen }, i) => sum + (pen[key] * inks[i]) / total, 0);
  return {
    strokeSize: mean('strokeSize'),
    figureSize: mean('figureSize'),
    figureStrokes: mean('figureStrokes'),
    weight: mean('weight'),
  };
}

/** Rises from 0 to 1, with no slope at either end. */
export function smoothStep(share: number): number {
  const t = clamp(share, 0, 1);
  return t * t * (3 - 2 * t);
}

/** The points with their start (`side` 0) or end (1) moved to `target`, and the move eased out over `ease`. */
export function withEndAt(
  points: readonly MeanPoint[],
  side: number,
  target: Point,
  ease: number,
): MeanPoint[] {
  const moved = side ? points.slice().reverse() : points.slice();
  const [dx, dy] = [target[0] - moved[0].x, target[1] - moved[0].y];
  let previous = moved[0];
  for (let i = 0, along = 0; i < moved.length - 1; i++) {
    along += norm(moved[i].x - previous.x, moved[i].y - previous.y);
    if (i > 0 && along >= ease) break;
    previous = moved[i];
    const share = i > 0 ? 1 - smoothStep(along / ease) : 1;
    moved[i] = shifted(previous, share * dx, share * dy);
  }
  return side ? moved.reverse() : moved;
}
