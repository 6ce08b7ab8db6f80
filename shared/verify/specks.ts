// Finds specks that an outline has passed right over. An island or a hole smaller than the tolerance can end up on
// the other side of an edge without crossing it, and so turn from ink to gap.
import { isRing, sizeOf } from '../geometry/chain.js';
import type { Cubic, Point } from '../geometry/cubic.js';
import { flatten } from '../geometry/polyline.js';
import {
  isNearBox,
  nearestOnSegment,
  pointAtPosition,
  reverseSegments,
  sliceSegments,
} from '../geometry/position.js';
import { boundsOf, type SegmentIndex } from '../geometry/segment-index.js';
import type { FittedPath, Flaw } from './crossings.js';
import { FLATNESS_SHARE } from './deviation.js';

/** A ring of more tolerances across is too large to lie between an edge and its fit. */
const LARGEST_SPECK = 20;

/** Shares of a speck's way round that must all have changed sides. One alone might lie on the edge. */
const PROBES = [0, 1 / 3, 2 / 3];

/** A test of whether a point is inside the outline that the segments make, with straight lines across their gaps. */
function insideOf(lists: readonly (readonly Cubic[])[], flatness: number): (point: Point) => boolean {
  const points: Point[] = [];
  for (const { x, y } of lists.map((list) => flatten(list, false, flatness)))
    x.forEach((_, i) => points.push([x[i], y[i]]));
  return ([x, y]) =>
    points.reduce((inside, [ax, ay], i) => {
      const [bx, by] = points[(i + 1) % points.length];
      return inside !== (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay));
    }, false);
}

/** The places on unchecked segments of filled outlines that have passed over a speck. `index` holds the results. */
export function findPassedSpecks(paths: readonly FittedPath[], index: SegmentIndex): Flaw[] {
  const widest = paths.reduce((most, { tolerance }) => Math.max(most, tolerance), 0);
  const flaws: Flaw[] = [];
  paths.forEach((speck, s) => {
    const ring = { segments: speck.output, closed: true };
    if (!speck.filled || !isRing(ring) || sizeOf([ring]) > LARGEST_SPECK * widest) return;
    const probes = PROBES.map((share) => pointAtPosition(speck.input, share * speck.input.length));
    for (const { list: path, from } of index.near(boundsOf(speck.output), widest)) {
      const edge = paths[path];
      if (path === s || !edge.filled || !edge.isUnchecked(from)) continue;
      if (!isNearBox(edge.output[from], probes[0], edge.tolerance)) continue;
      const { share, distance } = nearestOnSegment(edge.output[from], probes[0]);
      if (distance > edge.tolerance) continue;
      // The edge may have passed the speck with this segment and the next together.
      const [start, end] = [edge.moveAlong(from, -edge.tolerance), edge.moveAlong(from + 1, edge.tolerance)];
      const drawn = sliceSegments(edge.input, [edge.sourceOf(start) ?? 0, edge.sourceOf(end) ?? 0]);
      if (drawn.length === 0) continue;
      const fitted = reverseSegments(sliceSegments(edge.output, [start, end]));
      if (probes.every(insideOf([drawn, fitted], FLATNESS_SHARE * edge.tolerance)))
        flaws.push({ path, range: [from + share, from + share] });
    }
  });
  return flaws;
}
