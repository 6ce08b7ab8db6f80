// Mirror symmetry about an upright or a level axis: of a whole shape, or failing that of each chain by itself.
import { flatMap } from '../base/lists.js';
import { norm, type Point } from '../geometry/cubic.js';
import { edgeAt, type Polyline, shareOnEdge, squaredDistanceToEdge } from '../geometry/polyline.js';
import type { Evidence } from './evidence.js';

/** The line on which the coordinate `k` (0 for x, 1 for y) is `at`. */
export interface Axis {
  readonly k: 0 | 1;
  readonly at: number;
}

/** Two chains that are each other's image, by their indices. They are the same if the chain is symmetric. */
export interface MirrorPair {
  readonly axis: Axis;
  readonly chains: readonly [number, number];
  /** The axis is this one chain's, and not the whole shape's. */
  readonly isOwn: boolean;
}

/** Each chain is compared with its partner at this many places. */
const PROBES = 40; // The trial does not depend on it.

/** In sigmas: the most that an image may miss by anywhere, and on the whole. Exact chains get the third. */
const MOST_MISS = 6; // The trial does not depend on it.
const TYPICAL_MISS = 2.5; // The trial does not depend on it.
const EXACT_MISS = 4; // Trial: less gives +2 segments.

/** Pairing takes the square of this many steps. A shape of more chains is a picture, not an emblem. */
const MOST_CHAINS = 200; // Not tuned.

export function reflect({ k, at }: Axis, [x, y]: Point): Point {
  return k === 0 ? [2 * at - x, y] : [x, 2 * at - y];
}

/** The least and the greatest x, and the same of y. */
function rangesOf({ x, y }: Polyline): Point[] {
  return [x, y].map((values): Point => {
    let least = Infinity;
    let greatest = -Infinity;
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > greatest) greatest = values[i];
    }
    return [least, greatest];
  });
}

interface Outline {
  readonly evidence: Evidence;
  readonly path: Polyline;
  readonly ranges: readonly Point[];
  readonly reach: number;
}

/** How far the image of one outline is from another at each probe, and how fast that grows as the axis moves. */
function missesOf(from: Outline, { path, reach }: Outline, axis: Axis): Point[] | undefined {
  const { points } = from.evidence;
  const misses: Point[] = [];
  for (let probe = 0; probe < PROBES; probe++) {
    // The golden ratio spreads the first few probes, so that most shapes are refused early.
    const i = Math.floor(((probe * 0.618034) % 1) * points.count);
    const [x, y] = reflect(axis, [points.x[i], points.y[i]]);
    let edge = 0;
    let least = Infinity;
    for (let e = 0; e + 1 < path.count; e++) {
      const squaredGap = squaredDistanceToEdge(path, e, x, y);
      if (squaredGap < least) {
        edge = e;
        least = squaredGap;
      }
      // The path cannot come near again before it has gone as far as it is away.
      if (squaredGap > 16 * reach * reach)
        e = Math.max(e, edgeAt(path, path.arc[e + 1] + Math.sqrt(squaredGap) - 2 * reach) - 1);
    }
    if (least > 2 * reach * reach) return undefined;
    const [ex, ey] = [path.x[edge + 1] - path.x[edge], path.y[edge + 1] - path.y[edge]];
    const share = shareOnEdge(path, edge, x, y);
    const length = norm(ex, ey) || 1;
    const across = ((y - path.y[edge] - share * ey) * ex - (x - path.x[edge] - share * ex) * ey) / length;
    misses.push([across, (2 * (axis.k === 0 ? -ey : ex)) / length]);
  }
  return misses;
}

/** The pairs among these outlines, if together they are symmetric about an axis of the kind `k`. */
function pairUp(
  outlines: readonly Outline[],
  members: readonly number[],
  k: 0 | 1,
): MirrorPair[] | undefined {
  const range = (i: number, which: number): Point => outlines[i].ranges[which];
  const rough: Axis = {
    k,
    at:
      (Math.min(...members.map((i) => range(i, k)[0])) + Math.max(...members.map((i) => range(i, k)[1]))) / 2,
  };
  const mismatch = (a: number, b: number): number =>
    Math.max(
      ...[0, 1].map((end) =>
        Math.max(
          Math.abs(range(a, k)[end] + range(b, k)[1 - end] - 2 * rough.at),
          Math.abs(range(a, 1 - k)[end] - range(b, 1 - k)[end]),
        ),
      ),
    );
  const pairs: [number, number][] = [];
  const misses: { miss: Point; sigma: number }[] = [];
  for (const a of members) {
    const b = members.reduce((best, other) => (mismatch(a, other) < mismatch(a, best) ? other : best));
    const { evidence, reach } = outlines[a];
    const alike =
      evidence.chain.closed === outlines[b].evidence.chain.closed &&
      mismatch(a, b) <= 2 * (reach + evidence.noise.blur);
    const found = alike ? missesOf(outlines[a], outlines[b], rough) : undefined;
    if (!found) return undefined;
    for (const miss of found) misses.push({ miss, sigma: evidence.sigma });
    if (a <= b) pairs.push([a, b]);
  }
  const mean = (pick: (miss: Point) => number): number =>
    misses.reduce((sum, { miss, sigma }) => sum + pick(miss) / (sigma * sigma), 0) / misses.length;
  const shift = -mean(([across, rate]) => across * rate) / (mean(([, rate]) => rate * rate) || 1);
  if (mean(([across, rate]) => (across + shift * rate) ** 2) > TYPICAL_MISS ** 2) return undefined;
  return pairs.map((chains) => ({ axis: { k, at: rough.at + shift }, chains, isOwn: members.length === 1 }));
}

/** The mirror images among a shape's chains, those about upright axes first. */
export function findMirrors(chains: readonly Evidence[]): MirrorPair[] {
  if (chains.every(({ rough }) => rough)) return [];
  const outlines = chains.map((evidence): Outline => {
    const { noise, points, trace, sigma } = evidence;
    const path = noise.pixel > 0 ? points : trace;
    return {
      evidence,
      path,
      ranges: rangesOf(path),
      reach: sigma * (noise.sigma > 0 ? MOST_MISS : EXACT_MISS),
    };
  });
  const all = chains.map((_, i) => i);
  return flatMap([0, 1] as const, (k) => {
    const whole = chains.length > 1 && chains.length <= MOST_CHAINS ? pairUp(outlines, all, k) : undefined;
    return whole ?? flatMap(all, (i) => (chains[i].rough ? [] : (pairUp(outlines, [i], k) ?? [])));
  });
}
