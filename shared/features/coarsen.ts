// The search takes errors to be independent, and they are not: a trace drifts along a side, and a designer's circle
// is four cubics that differ a little. So it finds slight bends and breaks that nobody drew. They go here.
import { offsetFrom } from '../geometry/primitive.js';
import type { Evidence } from './evidence.js';
import { CORNER, INSIDE, SHARP } from './observations.js';
import { fitPrimitive, isStraight, lengthOfPiece, type Piece } from './piece.js';

/** An arc that bulges from its chord by less than this many sigmas is a line. */
const SLIGHTEST_BULGE = 2;

/** Two arcs are one if their radii agree to this share, and one circle is within this share of the tolerance of both. */
const LIKE_RADII = 0.06;
const ONE_CIRCLE_SHARE = 0.6;

function straightened({ points, sigma }: Evidence, piece: Piece): Piece {
  const bulge = (lengthOfPiece(piece, points) ** 2 * Math.abs(piece.primitive.curvature)) / 8;
  const drawn = points.mark[piece.first + 1] === INSIDE;
  if (isStraight(piece) || piece.free || drawn || bulge > SLIGHTEST_BULGE * sigma) return piece;
  return { ...piece, primitive: fitPrimitive(points, piece.first, piece.last, false) };
}

function asOneArc({ points, tolerance }: Evidence, a: Piece, b: Piece): Piece | undefined {
  const mark = points.mark[b.first];
  if (a.free || b.free || mark === SHARP || mark === CORNER || points.mark[b.first + 1] === INSIDE) return undefined;
  if (!(Math.abs(a.primitive.curvature / b.primitive.curvature - 1) <= LIKE_RADII)) return undefined;
  const primitive = fitPrimitive(points, a.first, b.last, true);
  for (let i = a.first; i <= b.last; i++)
    if (Math.abs(offsetFrom(primitive, points.x[i], points.y[i])) > ONE_CIRCLE_SHARE * tolerance) return undefined;
  return { ...a, last: b.last, primitive };
}

/** An arc is refitted at most this many times as it grows, which keeps time linear. */
const MOST_MERGED = 8;

export function coarsen(evidence: Evidence, pieces: readonly Piece[]): Piece[] {
  const coarse: Piece[] = [];
  let merged = 0;
  for (const piece of pieces) {
    const next = straightened(evidence, piece);
    const both = coarse.length > 0 && merged < MOST_MERGED && asOneArc(evidence, coarse[coarse.length - 1], next);
    merged = both ? merged + 1 : 0;
    if (both) coarse[coarse.length - 1] = both;
    else coarse.push(next);
  }
  return coarse;
}
