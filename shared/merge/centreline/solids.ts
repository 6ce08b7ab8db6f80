// The parts of a shape that are no stroke: separate blobs, and junctions that their lines leave unfilled.
import type { Point } from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import type { SampledOutline } from './outline.js';
import type { PenSize } from './pen.js';
import { advance, distance, last, stepsTo } from './points.js';
import { headingOf } from './heading.js';
import { extend, type Junction, pointsToward, type Port } from './track.js';
import type { Ring } from './union.js';
import type { Offset, Wall } from './walls.js';

/**
 * Two strokes side by side fill a disc of twice their radius. Crossings fill more, but with a line through it. At 2.04,
 * 2 traced icons got better; at 2.16, there was no difference.
 */
const FILLED_BY_WALLS = 2.08;

/**
 * A swelling of this many radii at the end of a stroke is a dot or a head on it. At 1.18, 1 outlined icon got worse; at
 * 1.7, 3 traced icons got worse.
 */
const LEAST_HEAD = 1.35;

/**
 * A disc of this many radii, or more, is the smallest ring: a stroke round a hole that has closed. At 1.45, 4 traced
 * icons got worse; at 2.8, 2 traced icons got better.
 */
export const CLOSED_RING = 1.9;

export function isSolid(
  { discs, ports, radius }: Junction,
  offsets: readonly Offset[],
  pen: PenSize,
): boolean {
  if (radius < LEAST_HEAD * pen.radius) return false;
  const lines = new EdgeIndex(offsets.map(({ points }) => points));
  const isHead =
    ports.length <= 1 &&
    radius < CLOSED_RING * pen.radius &&
    offsets.every(({ points }) => distance(points[0], last(points)) < 2 * radius);
  if (isHead && discs.every(({ links }) => links.length < 3)) return true;
  if (radius < FILLED_BY_WALLS * pen.radius) return false;
  // Lines that converge fill more than their walls show. One or two that enter a blob do not make it a stroke.
  const spokes = new EdgeIndex(
    (ports.length > 2 ? ports : []).map(({ track, end, point }) => [
      point,
      advance(point, headingOf(pointsToward(track, end), pen).direction, 4 * radius),
    ]),
  );
  const isCovered = (point: Point): boolean =>
    [lines, spokes].some((index) => index.nearest(point, (FILLED_BY_WALLS - 1) * pen.radius));
  return discs.some((disc) => disc.radius >= FILLED_BY_WALLS * pen.radius && !isCovered(disc.centre));
}

/** The outline of a solid junction, closed across its ports. The lines that enter it are led a little way in. */
export function cutOutSolid(
  outline: SampledOutline,
  { ports }: Junction,
  walls: readonly Wall[],
  pen: PenSize,
): Ring[] {
  const leaving = new Map<Port | undefined, Wall>(walls.map((wall) => [wall.from, wall]));
  const used = new Set<Wall>();
  const rings: Ring[] = [];
  for (const first of walls) {
    const ring: Point[] = [];
    for (
      let wall: Wall | undefined = first;
      wall && !used.has(wall);
      wall = wall.to && leaving.get(wall.to)
    ) {
      used.add(wall);
      for (const i of wall.samples) ring.push(outline.points[i]);
    }
    if (ring.length > 2) rings.push([...ring, ring[0]]);
  }
  const border = new EdgeIndex(rings);
  for (const { track, end, point } of ports) {
    const { direction } = headingOf(pointsToward(track, end), pen);
    const gap = border.firstCrossing(point, advance(point, direction, 3 * pen.radius))?.distance ?? 0;
    extend(track, end, stepsTo(point, advance(point, direction, gap + pen.radius / 2), outline.spacing));
    end.junction = undefined;
  }
  return rings;
}
