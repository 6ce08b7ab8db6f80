import { type Chain, SMOOTH_TURN } from '../geometry/chain.js';
import { isLine, turnAt } from '../geometry/cubic.js';

function hasCorner({ segments, closed }: Chain): boolean {
  const before = (j: number): number => (j > 0 ? j - 1 : segments.length - 1);
  return segments.some((c, j) => (j > 0 || closed) && Math.abs(turnAt(segments[before(j)], c)) > SMOOTH_TURN);
}

/** Whether a chain has curves, and its tangents agree at every anchor. A polyline has no tangents of its own. */
export function isSmooth(chain: Chain): boolean {
  return !chain.segments.every(isLine) && !hasCorner(chain);
}

/** Whether a result has a corner although its input is smooth. */
export function gainsCorner(input: Chain, result: Chain): boolean {
  return hasCorner(result) && isSmooth(input);
}
