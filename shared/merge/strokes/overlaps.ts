// The stretch along which two bundles run side by side, found by walking along both from a place where they do.
import { quantile } from '../../base/quantile.js';
import { edgeAt, lengthOf } from '../../geometry/polyline.js';
import { type Bundle, tangentAt } from './bundle.js';
import { PARALLEL_COSINE } from './cross-sections.js';

/** A point of the guest, and the place across from it on the host. */
export interface PointMatch {
  readonly point: number;
  /** The length along the host. On a closed host it counts on past the seam. */
  readonly along: number;
  /** The signed distance between the two. */
  readonly offset: number;
  /** Of the angle between them. */
  readonly cosine: number;
}

/** The guest is the bundle that would be merged into the other, the host. A bundle that laps itself is both. */
export interface Overlap {
  readonly guest: Bundle;
  readonly host: Bundle;
  /** 1 if the two were drawn the same way, and -1 if not. */
  readonly sense: number;
  /** In the guest's order. Points where the two are not parallel have none. */
  readonly matches: readonly PointMatch[];
  /** Whether both go on, each its own way, before the first match and after the last. */
  readonly forks: readonly [boolean, boolean];
}

// Lengths are in reaches, the widest mean gap at which the two could be one line.

/** The two may part by this much on the way, if they come back to within the second figure. */
const WIDEST_BULGE = 3.2;
const WIDEST_END = 2;

/** The walk goes on through this length where the two are not parallel, as at a corner. */
const LONGEST_LAPSE = 4;

/** What is left of a stroke after the overlap is a flick of the pen up to this length, and this share of the overlap. */
const LONGEST_FLICK = 2.5;
const FLICK_SHARE = 0.4;

/** The place on the host, within `window` on from `from` in the direction `way`, that best matches a guest's point. */
function matchOf(
  { guest, host, sense }: Seed,
  point: number,
  from: number,
  way: number,
  window: number,
): PointMatch | undefined {
  const { x, y, arc, count, closed } = host;
  const px = guest.x[point];
  const py = guest.y[point];
  const tangent = tangentAt(guest, point);
  const length = lengthOf(host);
  let lap = closed ? Math.floor(from / length) * length : 0;
  let best: PointMatch | undefined;
  let leastSquared = Infinity;
  for (let i = edgeAt(host, from - lap), edges = 0; edges < count; i += way, edges++) {
    if (i < 0 || i === count - 1) {
      if (!closed) break;
      i = way > 0 ? 0 : count - 2;
      lap += way * length;
    }
    if (way * (lap + arc[way > 0 ? i : i + 1] - from) > window) break;
    const span = arc[i + 1] - arc[i];
    const ux = (x[i + 1] - x[i]) / span;
    const uy = (y[i + 1] - y[i]) / span;
    const cosine = sense * (ux * tangent[0] + uy * tangent[1]);
    if (!(cosine > 0)) continue;
    const ahead = (px - x[i]) * ux + (py - y[i]) * uy;
    const aside = (py - y[i]) * ux - (px - x[i]) * uy;
    const foot = Math.min(span, Math.max(0, ahead));
    const squaredGap = (ahead - foot) * (ahead - foot) + aside * aside;
    if (squaredGap >= leastSquared) continue;
    leastSquared = squaredGap;
    const gap = Math.sqrt(squaredGap);
    // Past the host's end, or a sharp turn of it, the nearest place is not across from the point.
    const isAcross = Math.abs(ahead - foot) <= Math.abs(aside) / 3 + span / 100;
    best = {
      point,
      along: lap + arc[i] + foot,
      offset: aside < 0 ? -gap : gap,
      cosine: isAcross ? cosine : 0,
    };
  }
  return best;
}

/** A place where two bundles run side by side. */
export interface Seed extends Pick<Overlap, 'guest' | 'host' | 'sense'> {
  readonly point: number;
  readonly along: number;
}

/** The matches from the seed on, in the guest's direction for `step` 1 and against it for -1. */
function walk(seed: Seed, step: number, reach: number): PointMatch[] {
  const { guest, sense } = seed;
  const way = step * sense;
  const matches: PointMatch[] = [];
  let [last, along, gap] = [seed.point, seed.along, reach];
  for (let i = seed.point + (step > 0 ? 0 : -1); i >= 0 && i < guest.count; i += step) {
    const travelled = Math.abs(guest.arc[i] - guest.arc[last]);
    if (Math.abs(i - last) > 3 && travelled > LONGEST_LAPSE * reach) break;
    const match = matchOf(seed, i, along, way, 2 * travelled + 3 * gap);
    if (!match || match.cosine < PARALLEL_COSINE || (way * (match.along - along) < 0 && i !== seed.point))
      continue;
    if (Math.abs(match.offset) > WIDEST_BULGE * reach) break;
    // Where laps are wanted, a point is no match for itself.
    if (guest === seed.host && match.along - guest.arc[i] < (seed.along - guest.arc[seed.point]) / 2) break;
    matches.push(match);
    last = i;
    along = match.along;
    gap = Math.abs(match.offset);
  }
  return matches;
}

/** How much of the guest, and of the host, lies beyond a match: before it for `side` 0, and after it for 1. */
export function restsBeyond(
  { guest, host, sense }: Omit<Seed, 'point' | 'along'>,
  { point, along }: PointMatch,
  side: number,
): [number, number] {
  const ofGuest = side ? lengthOf(guest) - guest.arc[point] : guest.arc[point];
  if (host.closed) return [ofGuest, Infinity];
  return [ofGuest, sense > 0 === side > 0 ? lengthOf(host) - along : along];
}

export function lengthOfOverlap({ guest, matches }: Pick<Overlap, 'guest' | 'matches'>): number {
  return guest.arc[matches[matches.length - 1].point] - guest.arc[matches[0].point];
}

/** All the matches that can be reached from a seed. */
export function matchesFrom(seed: Seed, reach: number): PointMatch[] {
  return walk(seed, -1, reach)
    .reverse()
    .concat(walk(seed, 1, reach));
}

/**
 * The part of the matches in which the two could be one line. Strokes that go over one line run together until one
 * of them ends. Lines that cross, touch or branch both go on, and then share only the part where they are closest.
 */
export function overlapOf(seed: Seed, all: readonly PointMatch[], reach: number): Overlap | undefined {
  const { guest, host, sense } = seed;
  const bounds = [0, all.length - 1];
  const trim = (side: number, widest: number): void => {
    while (bounds[0] < bounds[1] && Math.abs(all[bounds[side]].offset) > widest)
      bounds[side] += side ? -1 : 1;
  };
  trim(0, WIDEST_END * reach);
  trim(1, WIDEST_END * reach);
  if (bounds[0] >= bounds[1]) return undefined;
  const near = all.slice(bounds[0], bounds[1] + 1);
  const length = lengthOfOverlap({ guest, matches: near });
  const flick = Math.min(LONGEST_FLICK * reach, FLICK_SHARE * length) + lengthOf(guest) / guest.count;
  const forksAt = (side: number): boolean => Math.min(...restsBeyond(seed, all[bounds[side]], side)) > flick;
  const forks = [forksAt(0), forksAt(1)] as const;
  const usual = Math.max(
    reach / 12,
    1.5 *
      quantile(
        near.map(({ offset }) => Math.abs(offset)),
        0.5,
      ),
  );
  for (const side of [0, 1]) if (forks[side]) trim(side, usual);
  return bounds[0] < bounds[1]
    ? { guest, host, sense, matches: all.slice(bounds[0], bounds[1] + 1), forks }
    : undefined;
}
