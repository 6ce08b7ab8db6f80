// How far a snap went. Nothing bounds it, so it is measured between sampled points and not verified.
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';
import type { ErrorSummary } from '../simplify/tally.js';
import { distanceTo, rootMeanSquare, traceOf } from './stroke.js';

/**
 * Each path is probed at this many even steps, which are halved this often about each peak. This trades time for
 * precision, and was not tuned.
 */
const PROBES = 96;
const HALVINGS = 6;

/**
 * A denser path is measured against a polygon through this many of its vertices. This trades time for precision, and
 * was not tuned.
 */
const MOST_EDGES = 1024;

function thinned(path: Polyline, most: number): Polyline {
  const stride = Math.ceil(path.count / most);
  const [x, y, arc] = [path.x, path.y, path.arc].map((column) =>
    column.filter((_, i) => i % stride === 0 || i === path.count - 1),
  );
  return { x, y, arc, count: x.length, closed: path.closed };
}

interface Probe {
  readonly along: number;
  readonly point: Point;
  readonly distance: number;
}

/** The distances at even steps along one path from another, and the farthest point, found by halving from the peaks. */
function probe(from: Polyline, to: Polyline): { distances: number[]; worst: Probe } {
  const step = lengthOf(from) / PROBES;
  const at = (along: number): Probe => {
    const point = pointAlong(from, along);
    return { along, point, distance: distanceTo(to, point) };
  };
  const farther = (a: Probe, b: Probe): Probe => (b.distance > a.distance ? b : a);
  const probes = Array.from({ length: PROBES + 1 }, (_, i) => at(i * step));
  let worst = probes.reduce(farther);
  // Distance changes no faster than length along the path, so only a peak within half a step of the worst can pass it.
  probes.forEach((peak, i) => {
    const isPeak = [probes[i - 1], probes[i + 1]].every((other) => !other || other.distance <= peak.distance);
    if (!isPeak || peak.distance + step / 2 < worst.distance) return;
    let best = peak;
    for (let k = 0, reach = step / 2; k < HALVINGS; k++, reach /= 2)
      best = [best, at(best.along - reach), at(best.along + reach)].reduce(farther);
    worst = farther(worst, best);
  });
  return { distances: probes.map(({ distance }) => distance), worst };
}

export function measureSnap(drawn: Chain, shape: Chain): ErrorSummary {
  const [before, after] = [drawn, shape].map((chain) => thinned(traceOf(chain), MOST_EDGES));
  const [forward, back] = [probe(before, after), probe(after, before)];
  const { point, distance } = back.worst.distance > forward.worst.distance ? back.worst : forward.worst;
  const length = lengthOf(before);
  const squaredErrorLength = rootMeanSquare(forward.distances) ** 2 * length;
  return {
    worst: { point, distance },
    length,
    squaredErrorLength,
    ownTolerance: distance,
    usesTolerance: false,
  };
}
