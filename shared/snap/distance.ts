// How far a snap went. Nothing bounds it, so it is measured between sampled points and not verified.
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import {
  lengthOf,
  pointAlong,
  type Polyline,
  squaredDistanceToEdge,
  vertexAt,
} from '../geometry/polyline.js';
import type { ErrorSummary } from '../simplify/tally.js';
import { rootMeanSquare, traceOf } from './stroke.js';

/** Each path is probed at this many even steps, and at up to as many of its vertices. */
const PROBES = 128;

/** A denser path is measured against a polygon through this many of its vertices. */
const MOST_EDGES = 1024;

function thinned(path: Polyline, most: number): Polyline {
  const stride = Math.ceil(path.count / most);
  const [x, y, arc] = [path.x, path.y, path.arc].map((column) =>
    column.filter((_, i) => i % stride === 0 || i === path.count - 1),
  );
  return { x, y, arc, count: x.length, closed: path.closed };
}

function distanceTo(path: Polyline, [x, y]: Point): number {
  let least = Infinity;
  for (let i = 0; i + 1 < path.count; i++) least = Math.min(least, squaredDistanceToEdge(path, i, x, y));
  return Math.sqrt(least);
}

function probe(from: Polyline, to: Polyline): { point: Point; distance: number }[] {
  const vertices = thinned(from, PROBES);
  return [
    ...Array.from({ length: PROBES }, (_, i) => pointAlong(from, ((i + 0.5) * lengthOf(from)) / PROBES)),
    ...Array.from(vertices.x, (_, i) => vertexAt(vertices, i)),
  ].map((point) => ({ point, distance: distanceTo(to, point) }));
}

export function measureSnap(drawn: Chain, shape: Chain): ErrorSummary {
  const [before, after] = [drawn, shape].map((chain) => thinned(traceOf(chain), MOST_EDGES));
  const forward = probe(before, after);
  const worst = forward.concat(probe(after, before)).reduce((a, b) => (b.distance > a.distance ? b : a));
  const length = lengthOf(before);
  const rms = rootMeanSquare(forward.slice(0, PROBES).map(({ distance }) => distance));
  return {
    worst,
    length,
    squaredErrorLength: rms * rms * length,
    ownTolerance: worst.distance,
    usesTolerance: false,
  };
}
