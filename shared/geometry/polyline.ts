import { clamp, lastAtMost, wrap } from '../base/numbers.js';
import { type Cubic, isLine, norm, type Point, turnBetween } from './cubic.js';

/** Points in order. A closed polyline repeats its first point as its last. */
export interface Polyline {
  readonly count: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Length along the way from the first point to each point. */
  readonly arc: Float64Array;
  readonly closed: boolean;
}

/** A polyline through curves, which knows where each of them begins. */
export interface Trace extends Polyline {
  /** Index of each segment's first point, and then of the very last point. */
  readonly anchors: readonly number[];
  /** No curve is farther than this from the polyline; 0 when all segments are lines. */
  readonly flatness: number;
}

/** Wang's bound: the number of equal parameter steps that keeps a polyline within `flatness`. */
export function edgesNeeded(c: Cubic, flatness: number): number {
  if (isLine(c)) return 1;
  const bend = Math.max(
    norm(c[0] - 2 * c[2] + c[4], c[1] - 2 * c[3] + c[5]),
    norm(c[2] - 2 * c[4] + c[6], c[3] - 2 * c[5] + c[7]),
  );
  return Math.max(1, Math.ceil(Math.sqrt((0.75 * bend) / flatness)));
}

/** In bytes. Columns that are short are cut from a slab of this size, as Node's buffers are. */
const SLAB = 1 << 16;
let slab = { buffer: new ArrayBuffer(0), used: 0 };

/** Zeroed columns of one length in one buffer: allocating a buffer costs more than filling a short one. */
export function columns(howMany: number, length: number): Float64Array[] {
  const bytes = 8 * howMany * length;
  let home = slab;
  if (4 * bytes > SLAB) home = { buffer: new ArrayBuffer(bytes), used: 0 };
  else if (slab.used + bytes > slab.buffer.byteLength)
    home = slab = { buffer: new ArrayBuffer(SLAB), used: 0 };
  const all: Float64Array[] = [];
  for (let i = 0; i < howMany; i++, home.used += 8 * length)
    all.push(new Float64Array(home.buffer, home.used, length));
  return all;
}

/** Flattens one or more joined segments. Every anchor is a point of the result, repeated ones too. */
export function flatten(segments: readonly Cubic[], closed: boolean, flatness: number): Trace {
  const anchors = [0];
  for (let s = 0; s < segments.length; s++) anchors.push(anchors[s] + edgesNeeded(segments[s], flatness));
  const count = anchors[segments.length] + 1;
  const [x, y, arc] = columns(3, count);
  x[0] = segments[0][0];
  y[0] = segments[0][1];
  let curved = false;
  for (let s = 0; s < segments.length; s++) {
    const c = segments[s];
    const first = anchors[s];
    const edges = anchors[s + 1] - first;
    curved ||= !isLine(c);
    for (let i = 1; i < edges; i++) {
      const t = i / edges;
      const u = 1 - t;
      const b1 = 3 * u * u * t;
      const b2 = 3 * u * t * t;
      const b3 = t * t * t;
      x[first + i] = c[0] + b1 * (c[2] - c[0]) + b2 * (c[4] - c[0]) + b3 * (c[6] - c[0]);
      y[first + i] = c[1] + b1 * (c[3] - c[1]) + b2 * (c[5] - c[1]) + b3 * (c[7] - c[1]);
    }
    x[first + edges] = c[6];
    y[first + edges] = c[7];
  }
  for (let i = 1; i < count; i++) arc[i] = arc[i - 1] + norm(x[i] - x[i - 1], y[i] - y[i - 1]);
  return { count, x, y, arc, closed, anchors, flatness: curved ? flatness : 0 };
}

export function vertexAt({ x, y }: Polyline, i: number): Point {
  return [x[i], y[i]];
}

export function lengthOf(polyline: Polyline): number {
  return polyline.arc[polyline.count - 1];
}

/** Index of the edge that holds the place `along` the polyline; the first or last edge beyond its ends. */
export function edgeAt({ arc, count }: Polyline, along: number): number {
  return lastAtMost(arc, along, 0, count - 1);
}

/** The point at a length along the polyline. Closed polylines wrap round; open ones stop at their ends. */
export function pointAlong(polyline: Polyline, along: number): Point {
  const { x, y, arc } = polyline;
  const length = lengthOf(polyline);
  const place = polyline.closed && length > 0 ? wrap(along, length) : along;
  const i = edgeAt(polyline, place);
  const span = arc[i + 1] - arc[i];
  const t = span > 0 ? clamp((place - arc[i]) / span, 0, 1) : 0;
  return [x[i] + t * (x[i + 1] - x[i]), y[i] + t * (y[i + 1] - y[i])];
}

/** The unsigned angle between the chords that reach about `arm` each way from a place on the polyline. */
export function turnOver(polyline: Polyline, along: number, arm: number): number {
  const a = pointAlong(polyline, along - arm);
  const b = pointAlong(polyline, along);
  const c = pointAlong(polyline, along + arm);
  return Math.abs(turnBetween([b[0] - a[0], b[1] - a[1]], [c[0] - b[0], c[1] - b[1]]));
}

/** Where on a line segment, from 0 to 1, a point is nearest. The point and the far end are offsets from its start. */
export function nearestShare(px: number, py: number, ex: number, ey: number): number {
  const dot = px * ex + py * ey;
  const squaredLength = ex * ex + ey * ey;
  return dot <= 0 ? 0 : dot >= squaredLength ? 1 : dot / squaredLength;
}

/** The same for the edge that begins at point `i`. */
export function shareOnEdge({ x, y }: Pick<Polyline, 'x' | 'y'>, i: number, px: number, py: number): number {
  return nearestShare(px - x[i], py - y[i], x[i + 1] - x[i], y[i + 1] - y[i]);
}

/** Squared distance from a point to the edge that begins at point `i`. */
export function squaredDistanceToEdge(path: Polyline, i: number, px: number, py: number): number {
  const { x, y } = path;
  const share = shareOnEdge(path, i, px, py);
  const dx = px - x[i] - share * (x[i + 1] - x[i]);
  const dy = py - y[i] - share * (y[i + 1] - y[i]);
  return dx * dx + dy * dy;
}
