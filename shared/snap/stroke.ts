// A stroke as evenly spaced points, so that neither the pen's speed nor the form of the path decides its reading.
import { sumOf } from '../base/numbers.js';
import { type Chain, isRing, signedArea, sizeOf } from '../geometry/chain.js';
import { chord, type Cubic, line, norm, type Point } from '../geometry/cubic.js';
import {
  flatten,
  lengthOf,
  pointAlong,
  type Polyline,
  squaredDistanceToEdge,
  type Trace,
} from '../geometry/polyline.js';

/**
 * Enough for a dozen points on each side of the most intricate shape that is looked for. At 80, 1 simulated stroke and
 * 1 flowchart symbol got worse; at 320, there was no difference.
 */
const EDGES = 160;

/** Curves are flattened to this share of their size. This trades time for precision, and was not tuned. */
const FLATNESS = 5e-4;

/**
 * The hook where a pen lands or lifts is up to this share of the stroke's size. At 0.045, 2 recorded strokes and 3
 * simulated strokes got worse; at 0.18, 6 recorded strokes, 4 simulated strokes and 3 flowchart symbols got worse, and
 * 1 recorded stroke and 1 simulated stroke better.
 */
export const LONGEST_HOOK = 0.09;

export interface Stroke {
  readonly points: readonly Point[];
  /** The same points as a path. It is open even for a ring, whose two ends are then in one place. */
  readonly path: Trace;
  /** The diagonal of its box. */
  readonly size: number;
  /** It ends where it starts, so that it can be no open shape. */
  readonly ring: boolean;
}

export const distanceBetween = (a: Point, b: Point): number => norm(b[0] - a[0], b[1] - a[1]);

export const vectorBetween = (a: Point, b: Point): Point => [b[0] - a[0], b[1] - a[1]];

export const meanOf = (points: readonly Point[]): Point => [
  sumOf(points, ([x]) => x) / points.length,
  sumOf(points, ([, y]) => y) / points.length,
];

export const rootMeanSquare = (values: readonly number[]): number =>
  Math.sqrt(sumOf(values, (value) => value * value) / (values.length || 1));

/** The distance from a point to a path, or to its stretch between two of its vertices. */
export function distanceTo(path: Polyline, [x, y]: Point, first = 0, last = path.count - 1): number {
  let least = Infinity;
  for (let i = first; i < last; i++) least = Math.min(least, squaredDistanceToEdge(path, i, x, y));
  return Math.sqrt(least);
}

export function linesThrough(points: readonly Point[], closed: boolean): Cubic[] {
  const ends = closed ? [...points.slice(1), points[0]] : points.slice(1);
  return ends.map((end, i) => line(...points[i], ...end));
}

export function traceOf(chain: Chain): Trace {
  return flatten(chain.segments, isRing(chain), FLATNESS * sizeOf([chain]) || 1);
}

export function strokeOf(chain: Chain): Stroke {
  const trace = traceOf(chain);
  const step = lengthOf(trace) / EDGES;
  const points = Array.from({ length: EDGES + 1 }, (_, i) => pointAlong(trace, i * step));
  const segments = linesThrough(points, false);
  return {
    points,
    path: flatten(segments, false, 1),
    size: sizeOf([{ segments, closed: false }]),
    ring: trace.closed,
  };
}

/** The points without those at either end that may belong to a hook. */
export function withoutEnds({ points, path, size, ring }: Stroke, longest = Infinity): readonly Point[] {
  const skipped = ring ? 0 : Math.ceil((Math.min(longest, LONGEST_HOOK * size) * EDGES) / lengthOf(path));
  return points.slice(skipped, points.length - skipped);
}

/** Twice a polygon's area over its perimeter: the radius of a circle, or nearly the short side of a thin box. */
export function widthOf(points: readonly Point[]): number {
  const segments = linesThrough(points, true);
  return (2 * Math.abs(signedArea(segments))) / sumOf(segments, chord);
}

/** The points of a loop without its hooks. These are short for its width too, or a thin box would lose a side. */
export const loopOf = (stroke: Stroke): readonly Point[] => withoutEnds(stroke, widthOf(stroke.points) / 2);
