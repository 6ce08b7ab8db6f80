// Readies a chain for the finder: repeated points go, and a ring that must keep its start is opened there.
import { type Chain, isRing, SAMPLE_TURN, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import {
  type Cubic,
  isLine,
  line,
  moveEnd,
  moveStart,
  rotate,
  startDirection,
  turnAt,
} from '../geometry/cubic.js';

/** Segments this small, in tolerances, are repeated points. Dropping them moves a path by up to twice as much. */
export const CRUMB_SHARE = 1e-3;

/** A ring is fitted to at most this share of its size, or a large tolerance would let a dot or a hole collapse. */
const RING_SHARE = 1 / 12;

function withoutCrumbs(segments: readonly Cubic[], reach: number): readonly Cubic[] {
  const kept: Cubic[] = [];
  let [x, y] = segments[0];
  for (const c of segments) {
    const near = (i: number): boolean => Math.abs(c[i] - x) + Math.abs(c[i + 1] - y) <= reach;
    if (near(6) && near(2) && near(4)) continue;
    kept.push(c[0] === x && c[1] === y ? c : moveStart(c, x, y));
    x = c[6];
    y = c[7];
  }
  if (kept.length === segments.length) return segments;
  const end = segments[segments.length - 1];
  if (kept.length === 0) return [line(x, y, end[6], end[7])];
  if (x !== end[6] || y !== end[7]) kept[kept.length - 1] = moveEnd(kept[kept.length - 1], end[6], end[7]);
  return kept;
}

/** A ring as an open chain from its start, which stays as smooth there as it was. */
function openAtStart({ segments }: Chain): Chain {
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const turn = turnAt(last, first);
  const beside = Math.abs(turnAt(first, segments[1])) + Math.abs(turnAt(segments[segments.length - 2], last));
  // Between the chords of a flattened curve, the seam turns no more than the joints beside it.
  const sampled = isLine(first) && isLine(last) && Math.abs(turn) < Math.min(SAMPLE_TURN, beside);
  if (Math.abs(turn) > SMOOTH_TURN && !sampled) return { segments, closed: false };
  const tangent = rotate(startDirection(first), -turn / 2);
  return { segments, closed: false, startTangent: tangent, endTangent: tangent };
}

/** The chain to fit in place of this one, and the tolerance to fit it to. */
export function prepare(
  chain: Chain,
  bound: number,
  keepStart: boolean,
): { chain: Chain; tolerance: number } {
  const ring = isRing(chain);
  const size = sizeOf([chain]);
  const tolerance = Math.min(bound, ring ? RING_SHARE * size : size);
  const cleaned = { ...chain, segments: withoutCrumbs(chain.segments, CRUMB_SHARE * tolerance) };
  const pinned =
    ring &&
    cleaned.segments.length > 1 &&
    (chain.closed ? keepStart : !chain.startTangent && !chain.endTangent);
  return { chain: pinned ? openAtStart(cleaned) : cleaned, tolerance };
}
