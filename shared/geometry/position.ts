// A position on a list of joined segments is the index of a segment plus a share of it: of its length for a line,
// and of its parameter for a curve. An affine map changes no position. Past the ends, positions wrap round.
import { wrap } from '../base/numbers.js';
import {
  type Cubic,
  endDirection,
  isLine,
  line,
  moveEnd,
  moveStart,
  norm,
  type Point,
  pointAt,
  reverse,
  split,
  startDirection,
  unit,
  velocityAt,
} from './cubic.js';
import { nearestOnCubic } from './nearest.js';
import { nearestShare } from './polyline.js';

/** Two positions, the lower first. */
export type Range = readonly [from: number, to: number];

export function pointOnSegment(c: Cubic, share: number): Point {
  if (share === 1) return [c[6], c[7]];
  return isLine(c) ? [c[0] + share * (c[6] - c[0]), c[1] + share * (c[7] - c[1])] : pointAt(c, share);
}

export function directionOnSegment(c: Cubic, share: number): Point {
  if (share === 1) return endDirection(c);
  return share === 0 || isLine(c) ? startDirection(c) : unit(...velocityAt(c, share));
}

export function pointAtPosition(segments: readonly Cubic[], position: number): Point {
  if (position === segments.length) return pointOnSegment(segments[position - 1], 1);
  const index = Math.floor(position);
  return pointOnSegment(segments[wrap(index, segments.length)], position - index);
}

/** The share of a segment at which it is nearest to a point, and how near. */
export function nearestOnSegment(c: Cubic, [x, y]: Point): { share: number; distance: number } {
  const share = isLine(c)
    ? nearestShare(x - c[0], y - c[1], c[6] - c[0], c[7] - c[1])
    : nearestOnCubic(c, x, y);
  const foot = pointOnSegment(c, share);
  return { share, distance: norm(foot[0] - x, foot[1] - y) };
}

/** The nearest position to a point, by looking at every segment that could hold it. */
export function nearestPosition(
  segments: readonly Cubic[],
  point: Point,
): { position: number; distance: number } {
  let [position, distance] = [0, Infinity];
  segments.forEach((c, i) => {
    if (norm(c[0] - point[0], c[1] - point[1]) < distance)
      [position, distance] = [i, norm(c[0] - point[0], c[1] - point[1])];
  });
  segments.forEach((c, i) => {
    if (!isNearBox(c, point, distance)) return;
    const nearest = nearestOnSegment(c, point);
    if (nearest.distance < distance) [position, distance] = [i + nearest.share, nearest.distance];
  });
  return { position, distance };
}

/** Whether a point is within `reach`, along both axes, of the box round a segment's anchors and handles. */
export function isNearBox(c: Cubic, [x, y]: Point, reach: number): boolean {
  return (
    x + reach >= Math.min(c[0], c[2], c[4], c[6]) &&
    x - reach <= Math.max(c[0], c[2], c[4], c[6]) &&
    y + reach >= Math.min(c[1], c[3], c[5], c[7]) &&
    y - reach <= Math.max(c[1], c[3], c[5], c[7])
  );
}

/** The part of a segment between two shares. Parts that meet at a share have exactly the same anchor there. */
export function sliceSegment(c: Cubic, from: number, to: number): Cubic {
  if (from === 0 && to === 1) return c;
  const [start, end] = [pointOnSegment(c, from), pointOnSegment(c, to)];
  if (isLine(c) || from === to) return line(start[0], start[1], end[0], end[1]);
  const part = split(split(c, to)[0], from / to)[1];
  return [start[0], start[1], part[2], part[3], part[4], part[5], end[0], end[1]];
}

/** Sums round, so a position this near to an anchor is taken to be on it. */
const ROUNDING = 1e-8;

/** The segments between two positions. Those that are taken whole are the same objects. */
export function sliceSegments(segments: readonly Cubic[], [from, to]: Range): Cubic[] {
  const slice: Cubic[] = [];
  for (let i = Math.floor(from + ROUNDING); i < to - ROUNDING && from < to; i++) {
    const c = segments[wrap(i, segments.length)];
    slice.push(sliceSegment(c, from - i < ROUNDING ? 0 : from - i, to - i > 1 - ROUNDING ? 1 : to - i));
  }
  return slice;
}

/** How many segments a range takes in, whole or in part. */
export function segmentsIn([from, to]: Range): number {
  return Math.ceil(to) - Math.floor(from);
}

export function reverseSegments(segments: readonly Cubic[]): Cubic[] {
  return segments.map(reverse).reverse();
}

/** The segments with their first and last anchor moved; the same list if they are there already. */
export function withEnds(segments: readonly Cubic[], start: Point, end: Point): readonly Cubic[] {
  const last = segments.length - 1;
  const [a, b] = [segments[0], segments[last]];
  if (a[0] === start[0] && a[1] === start[1] && b[6] === end[0] && b[7] === end[1]) return segments;
  const moved = segments.slice();
  moved[0] = moveStart(moved[0], ...start);
  moved[last] = moveEnd(moved[last], ...end);
  return moved;
}

/** A ring, begun at its anchor that is nearest to the start of a segment. */
export function startNearest(ring: readonly Cubic[], [x, y]: Cubic): readonly Cubic[] {
  const gap = (i: number): number => norm(ring[i][0] - x, ring[i][1] - y);
  let start = 0;
  for (let i = 1; i < ring.length; i++) if (gap(i) < gap(start)) start = i;
  return start === 0 ? ring : ring.slice(start).concat(ring.slice(0, start));
}
