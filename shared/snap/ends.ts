// The ends of an open shape, which is all lines or one arc.
import type { Bounds } from '../geometry/bounds-index.js';
import { type Chain, sizeOf } from '../geometry/chain.js';
import {
  chord,
  endDirection,
  isLine,
  type Point,
  radians,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { pointAtPosition, withEnds } from '../geometry/position.js';
import { intersect, type Primitive, turnOnto } from '../geometry/primitive.js';
import { drawArc } from './rounds.js';
import { distanceBetween, linesThrough, vectorBetween } from './stroke.js';

/**
 * Directions that differ by less than this run alongside each other. At 7.5° or 30°, no drawing got better or worse.
 */
const LEAST_ANGLE = radians(15);

/** End 2s is the start of shape s in a list, and 2s + 1 its end. */
export type EndId = number;

export interface End {
  readonly point: Point;
  /** Leads out of the shape. */
  readonly ray: Primitive;
  /** Of its last side, or of its arc. */
  readonly length: number;
}

export function endOf(shape: Chain, id: EndId): End {
  const { segments } = shape;
  const c = segments[id & 1 ? segments.length - 1 : 0];
  const [x, y] = id & 1 ? [c[6], c[7]] : c;
  const [tx, ty] = id & 1 ? endDirection(c) : startDirection(c).map((value) => -value);
  return {
    point: [x, y],
    ray: { x, y, tx, ty, curvature: 0 },
    length: isLine(c) ? chord(c) : sizeOf([shape]),
  };
}

/** The shape with one end in another place. */
export function withEndAt(shape: Chain, id: EndId, to: Point): Chain {
  const { segments } = shape;
  const other = endOf(shape, id ^ 1).point;
  const [start, end] = id & 1 ? [other, to] : [to, other];
  if (isLine(segments[0])) return { segments: withEnds(segments, start, end), closed: false };
  // An arc keeps a point near its middle, at which its ends are half of its sweep apart.
  const middle = pointAtPosition(segments, segments.length / 2);
  return drawArc(start, end, 2 * turnBetween(vectorBetween(start, middle), vectorBetween(middle, end)));
}

export const boxAround = ([x, y]: Point, reach: number): Bounds => [
  x - reach,
  y - reach,
  x + reach,
  y + reach,
];

/** Where two lines cross, unless they run alongside each other. `size` is that of the things that they belong to. */
export function crossing(a: Primitive, b: Primitive, size: number): Point | undefined {
  const across = Math.abs(Math.sin(turnOnto(a, b))) >= Math.sin(LEAST_ANGLE);
  return across ? intersect(a, b, [a.x, a.y], 1e-9 * size) : undefined;
}

/**
 * The shape with a level or upright last side slid across, so that it ends at a point and keeps its direction. There is
 * none if that would tilt the side before it.
 */
export function slid({ segments }: Chain, id: EndId, to: Point): Chain | undefined {
  if (!segments.every(isLine)) return undefined;
  const vertices: Point[] = [[segments[0][0], segments[0][1]], ...segments.map((c): Point => [c[6], c[7]])];
  const [end, elbow, before] = id & 1 ? vertices.reverse() : vertices;
  const share = (a: Point, b: Point, k: number): boolean =>
    Math.abs(a[k] - b[k]) <= 1e-9 * distanceBetween(a, b);
  const k = [0, 1].find((axis) => share(end, elbow, axis));
  if (k === undefined || (before && !share(elbow, before, 1 - k))) return undefined;
  vertices.splice(0, 2, to, k ? [elbow[0], to[1]] : [to[0], elbow[1]]);
  return { segments: linesThrough(id & 1 ? vertices.reverse() : vertices, false), closed: false };
}
