// What a stroke covers, as polygons.
import { type Point, rotate, turnBetween } from '../../geometry/cubic.js';
import { advance, directionTo, last, leftOf } from './points.js';
import type { StrokeStyle } from './style.js';
import { areaOf } from './union.js';

/**
 * A round cap or join is a polygon with sides of this many radians, which is within 0.5 % of the radius. This trades
 * time for precision, and was not tuned.
 */
const ROUND_STEP = 0.2;

/** The sector of a disc that starts in a direction and turns by an angle. */
function sector(centre: Point, from: Point, angle: number, radius: number): Point[] {
  const count = Math.ceil(Math.abs(angle) / ROUND_STEP) || 1;
  return [
    centre,
    ...Array.from({ length: count + 1 }, (_, i) =>
      advance(centre, rotate(from, (angle * i) / count), radius),
    ),
  ];
}

/** Polygons that together cover what a stroke along the points does. */
export function strokePolygons(
  points: readonly Point[],
  closed: boolean,
  { weight, cap, join, miterLimit }: StrokeStyle,
): Point[][] {
  const radius = weight / 2;
  const normals = points.slice(1).map((point, i) => leftOf(directionTo(points[i], point)));
  const polygons: Point[][] = [];
  normals.forEach((normal, i) => {
    const [a, b] = [points[i], points[i + 1]];
    polygons.push([
      advance(a, normal, radius),
      advance(a, normal, -radius),
      advance(b, normal, -radius),
      advance(b, normal, radius),
    ]);
    if (i === 0 && !closed) return;
    const before = normals[i - 1] ?? last(normals);
    const turn = turnBetween(before, normal);
    const outer = turn > 0 ? -radius : radius;
    const mitre = 1 / Math.cos(turn / 2);
    const tip =
      join === 'miter' && mitre <= miterLimit ? [advance(a, rotate(before, turn / 2), outer * mitre)] : [];
    polygons.push(
      join === 'round'
        ? sector(a, before, turn, outer)
        : [a, advance(a, before, outer), ...tip, advance(a, normal, outer)],
    );
  });
  if (!closed && cap === 'round' && normals.length > 0) {
    polygons.push(
      sector(points[0], normals[0], Math.PI, radius),
      sector(last(points), last(normals), -Math.PI, radius),
    );
  }
  return polygons
    .map((polygon) => [...polygon, polygon[0]])
    .map((ring) => (areaOf(ring) < 0 ? ring.reverse() : ring));
}
