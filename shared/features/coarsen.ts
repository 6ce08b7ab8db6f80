// The search takes errors to be independent, and they are not: a trace drifts along a side, and a designer's circle
// is four cubics that differ a little. So it finds slight bends and breaks that nobody drew. They go here.
import { offsetFrom, type Primitive } from '../geometry/primitive.js';
import type { Evidence } from './evidence.js';
import { CORNER, INSIDE, PLAIN_EDGE, SHARP } from './observations.js';
import { fitPrimitive, isStraight, type Joint, lengthOfPiece, momentsOf, type Piece } from './piece.js';

/** An arc that bulges from its chord by less than this many sigmas is a line. */
const SLIGHTEST_BULGE = 2; // The trial does not depend on it.

/** A tracer lets a long side sag by up to this much. Allowing for it took potrace's lines from 89 % to 91 %. */
const SAG = { sigmas: 4, ofLength: 1 / 60 }; // Trial: more gives -1 segment.

/** Two arcs are one if their radii agree to this share, and one circle is within this share of the tolerance of both. */
const LIKE_RADII = 0.06; // The trial does not depend on it.
const ONE_CIRCLE_SHARE = 0.6; // Trial: more gives +3 features.

function straightened({ points, sigma, cornersMayMove }: Evidence, piece: Piece): Piece {
  const length = lengthOfPiece(piece, points);
  const bulge = (length ** 2 * Math.abs(piece.primitive.curvature)) / 8;
  const drawn = points.mark[piece.first + 1] === INSIDE;
  const isSag = cornersMayMove && bulge < SAG.ofLength * length && bulge <= SAG.sigmas * sigma;
  if (isStraight(piece) || piece.free || drawn || (bulge > SLIGHTEST_BULGE * sigma && !isSag)) return piece;
  return { ...piece, primitive: fitPrimitive(points, piece.first, piece.last, false) };
}

/** The best circle through a stretch of observations, if it is close to them all. */
function circleAlong({ points, tolerance }: Evidence, first: number, last: number): Primitive | undefined {
  const primitive = fitPrimitive(points, first, last, true);
  for (let i = first; i <= last; i++)
    if (Math.abs(offsetFrom(primitive, points.x[i], points.y[i])) > ONE_CIRCLE_SHARE * tolerance)
      return undefined;
  return primitive;
}

function asOneArc(evidence: Evidence, a: Piece, b: Piece): Piece | undefined {
  const { points, noise } = evidence;
  const mark = points.mark[b.first];
  if (
    a.free ||
    b.free ||
    (mark === SHARP && noise.sigma === 0) ||
    mark === CORNER ||
    points.mark[b.first + 1] === INSIDE
  )
    return undefined;
  if (!(Math.abs(a.primitive.curvature / b.primitive.curvature - 1) <= LIKE_RADII)) return undefined;
  const primitive = circleAlong(evidence, a.first, b.last);
  return primitive && { ...a, last: b.last, primitive };
}

/** An arc is refitted at most this many times as it grows, which keeps time linear. */
const MOST_MERGED = 8; // The trial does not depend on it.

export function coarsen(evidence: Evidence, pieces: readonly Piece[]): Piece[] {
  const coarse: Piece[] = [];
  let merged = 0;
  for (const piece of pieces) {
    const next = straightened(evidence, piece);
    const both =
      coarse.length > 0 && merged < MOST_MERGED && asOneArc(evidence, coarse[coarse.length - 1], next);
    merged = both ? merged + 1 : 0;
    if (both) coarse[coarse.length - 1] = both;
    else coarse.push(next);
  }
  return coarse;
}

/** A side is bowed if a circle leaves under this share of a line's squared error, and it strays by this many pixels. */
const BOWED = { errorShare: 1 / 3, pixels: 0.8 }; // The trial does not depend on it.

/** A straightened side keeps within this share of the tolerance, which leaves room for its corners to settle. */
const SIDE_SHARE = 0.9; // Trial: less gives +2 features; more gives +2 segments.

/** One line for the pieces of a side, if they only waver about it within the tolerance. */
function asOneLine({ points, tolerance, noise }: Evidence, side: readonly Piece[]): Piece | undefined {
  const [{ first }, { last }] = [side[0], side[side.length - 1]];
  const primitive = fitPrimitive(points, first, last, false);
  let farthest = 0;
  // Its ends are blurred into the corners, and say nothing.
  for (let i = first; i <= last; i++)
    if (Math.min(points.arc[i] - points.arc[first], points.arc[last] - points.arc[i]) >= noise.blur)
      farthest = Math.max(farthest, Math.abs(offsetFrom(primitive, points.x[i], points.y[i])));
  const moments = momentsOf(points, first, last);
  moments.measure();
  const isBowed =
    moments.circleError < BOWED.errorShare * moments.lineError && farthest > BOWED.pixels * noise.pixel;
  const isLong = points.arc[last] - points.arc[first] >= PLAIN_EDGE * tolerance;
  return isLong && farthest <= SIDE_SHARE * tolerance && !isBowed
    ? { first, last, primitive, free: false, rules: {} }
    : undefined;
}

/** A trace's pieces, with each side from corner to corner that only wavers made one line. Joint i starts piece i. */
export function withStraightSides(
  evidence: Evidence,
  pieces: readonly Piece[],
  joints: readonly Joint[],
): Piece[] {
  const straight: Piece[] = [];
  for (let from = 0, to = 1; to <= pieces.length; to++) {
    if (to < pieces.length && !joints[to].corner) continue;
    const side = pieces.slice(from, to);
    const mayStraighten =
      joints[from].corner && joints[to].corner && (side.length > 1 || !isStraight(side[0]));
    const line = mayStraighten && asOneLine(evidence, side);
    for (const piece of line ? [line] : side) straight.push(piece);
    from = to;
  }
  return straight;
}
