// The fit holds each end of a line on its point, as it must for a drawn path. A centreline's ends are only as sure as
// the rest of it, so they are moved afterwards, by no more than the tolerance.
import type { Chain } from '../../geometry/chain.js';
import {
  type Cubic,
  endDirection,
  isLine,
  line,
  moveEnd,
  type Point,
  reverse,
} from '../../geometry/cubic.js';
import { EdgeIndex } from './edge-index.js';
import { advance, distance } from './points.js';
import { pointsOf } from './union.js';

/**
 * A line is meant to be level or upright if it slopes by less than this: two degrees. At 0.0175 or 0.07, no shape got
 * better or worse.
 */
const LEVEL_SLOPE = 0.035;

/**
 * The curves that ends land on are flattened to this share of the tolerance. This trades time for precision, and was
 * not tuned.
 */
const FLATNESS = 0.01;

/** Changes the last segment of an open chain, and then the first, which is handed over reversed. */
function atBothEnds(chain: Chain, change: (segment: Cubic) => Cubic): Chain {
  if (chain.closed) return chain;
  const segments = chain.segments.slice();
  segments[segments.length - 1] = change(segments[segments.length - 1]);
  segments[0] = reverse(change(reverse(segments[0])));
  return { ...chain, segments };
}

/** A line that is nearly level or upright, made so by moving its end, or both ends if it is `alone` in its chain. */
function levelled(c: Cubic, alone: boolean, tolerance: number): Cubic {
  const [width, height] = [Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1])];
  const rise = Math.min(width, height);
  if (!isLine(c) || rise > Math.min(tolerance, LEVEL_SLOPE * Math.max(width, height))) return c;
  const [x, y] = alone ? [(c[0] + c[6]) / 2, (c[1] + c[7]) / 2] : c;
  return width > height ? line(c[0], y, c[6], y) : line(x, c[1], x, c[7]);
}

/** Makes lines that end level or upright exactly so, and slides each end that stops at another line exactly onto it. */
export function settleEnds(chains: readonly Chain[], tolerance: number): Chain[] {
  const level = chains.map((chain) =>
    atBothEnds(chain, (c) => levelled(c, chain.segments.length === 1, tolerance)),
  );
  const polylines = level.map((chain) => pointsOf(chain, FLATNESS * tolerance));
  const index = new EdgeIndex(polylines);
  return level.map((chain, i) =>
    atBothEnds(chain, (c) => {
      const end: Point = [c[6], c[7]];
      const [from, to] = [-tolerance, tolerance].map((length) => advance(end, endDirection(c), length));
      const hit = index.firstCrossing(from, to, ({ owner }) => owner !== i);
      return hit && distance([c[0], c[1]], end) > 2 * tolerance ? moveEnd(c, ...hit.point) : c;
    }),
  );
}
