// A rounded corner has one parameter, its radius, since its two sides fix the rest. The search prices each piece by
// itself and cannot know that, so amid a trace's noise it reads a small fillet as a chamfer, or as too narrow an arc.
// Reading them again here cut the false corners in traced icons by more than half.
import { sumOf } from '../base/numbers.js';
import { radians } from '../geometry/cubic.js';
import { vertexAt } from '../geometry/polyline.js';
import {
  intersect,
  lengthTo,
  offsetFrom,
  type Primitive,
  projectOnto,
  turnOnto,
} from '../geometry/primitive.js';
import type { Evidence } from './evidence.js';
import { fitPrimitive, isStraight, type Piece, PRICE } from './piece.js';
import { ARC_PRICE, LINE_PRICE, TIP_PRICE } from './segmentation.js';

/** In the picture's pixels. A tracer rounds sharp corners by up to 2, and from 5 to 6.5 traced icons come back alike. */
const SMALLEST_RADIUS = 5; // Trial: less gives -6 segments, -11 features; more gives +7 segments, +22 features.

/** Sides that turn by less than this, or more, hardly fix a radius. Trying 15° gained nothing on traced icons. */
// Trial: less gives -3 segments, -1 feature; more gives -1 segment, -7 features.
const TURNS = { least: radians(30), most: radians(150) };

/** The search cuts a fillet into at most this many pieces. */
const MOST_PIECES = 3; // The trial does not depend on it.

/** The radius is sought by these factors in turn, which ends within 3 % of the best. */
const RADIUS_STEPS = [1.3, 1.14, 1.07, 1.05];

/** A first guess that costs this many prices more than the pieces do is given up. */
const HOPELESS = 4; // The trial does not depend on it.

/** In observations, beyond as many as lie between the sides. It bounds the time that a long side takes. */
const SIDE_REACH = 48; // Trial: less gives -2 features.

/** A fillet and each of its sides keep at least this many steps between observations. */
const FEWEST_STEPS = 3; // The trial does not depend on it.

function costOf({ points: { x, y, weight }, sigma }: Evidence, piece: Piece): number {
  if (piece.free) return TIP_PRICE;
  let error = 0;
  for (let i = piece.first; i < piece.last; i++)
    error += weight[i] * offsetFrom(piece.primitive, x[i], y[i]) ** 2;
  return (isStraight(piece) ? LINE_PRICE : ARC_PRICE) + error / sigma ** 2;
}

function parallelTo({ x, y, tx, ty, curvature }: Primitive, offset: number): Primitive {
  return { x: x - offset * ty, y: y + offset * tx, tx, ty, curvature: curvature / (1 - curvature * offset) };
}

/** Two sides with an arc between them that touches both. `radius` has the sign of the turn. */
function rounded({ points, sigma }: Evidence, a: Piece, b: Piece, radius: number): Piece[] | undefined {
  // A side that bends half as tightly as the fillet is no side of it.
  if ([a, b].some(({ primitive }) => primitive.curvature * radius > 1 / 2)) return undefined;
  let first = (a.last + b.first) >> 1;
  let last = first;
  const [p, q] = [a, b].map(({ primitive }) => parallelTo(primitive, radius));
  const centre = intersect(p, q, vertexAt(points, first), 1e-3 * sigma);
  if (!centre) return undefined;
  const [start, end] = [a, b].map(({ primitive }) => projectOnto(primitive, ...centre));
  while (first > a.first && lengthTo(start, points.x[first], points.y[first]) > 0) first--;
  while (last < b.last && lengthTo(end, points.x[last], points.y[last]) < 0) last++;
  if (Math.min(first - a.first, last - first, b.last - last) < FEWEST_STEPS) return undefined;
  const primitive = projectOnto(
    { ...start, curvature: 1 / radius },
    ...vertexAt(points, (first + last) >> 1),
  );
  return [
    { ...a, last: first },
    { first, last, primitive, free: false, rules: {} },
    { ...b, first: last },
  ];
}

/** A side fitted to the observations that it has now. One that only bent to follow the fillet becomes a line. */
function refitted(evidence: Evidence, side: Piece): Piece {
  const fitted = (curved: boolean): Piece => ({
    ...side,
    primitive: fitPrimitive(evidence.points, side.first, side.last, curved),
  });
  const line = fitted(false);
  if (isStraight(side)) return line;
  const arc = fitted(true);
  return costOf(evidence, line) <= costOf(evidence, arc) ? line : arc;
}

/** The first and last of the pieces with one fillet in place of those between, if that costs less. */
function filletOf(evidence: Evidence, pieces: readonly Piece[]): Piece[] | undefined {
  const { points, noise } = evidence;
  let [a, b] = [pieces[0], pieces[pieces.length - 1]];
  if (a.free || b.free) return undefined;
  const turn = turnOnto(
    projectOnto(a.primitive, ...vertexAt(points, a.last)),
    projectOnto(b.primitive, ...vertexAt(points, b.first)),
  );
  if (Math.abs(turn) < TURNS.least || Math.abs(turn) > TURNS.most) return undefined;
  const totalOf = (some: readonly Piece[]): number => sumOf(some, (piece) => costOf(evidence, piece));
  // Long sides are compared only near the fillet, and are as good as fixed.
  const [first, last] = [a.first, b.last];
  const reach = SIDE_REACH + b.first - a.last;
  [a, b] = [
    { ...a, first: Math.max(first, a.last - reach) },
    { ...b, last: Math.min(last, b.first + reach) },
  ];
  const now = totalOf([a, ...pieces.slice(1, -1), b]);
  const least = SMALLEST_RADIUS * noise.pixel;
  let radius = Math.max(least, (points.arc[b.first] - points.arc[a.last]) / Math.abs(turn));
  let best: Piece[] | undefined;
  let cost = Infinity;
  for (const step of RADIUS_STEPS) {
    // The pieces between seldom cover all of a fillet, so the first round looks farther up.
    for (const tried of [radius / step, radius, radius * step, ...(best ? [] : [radius * step * step])]) {
      const three = rounded(evidence, a, b, Math.sign(turn) * tried);
      const total = three ? totalOf(three) : Infinity;
      if (total < cost) [best, cost, radius] = [three, total, tried];
    }
    // Later rounds gain a few prices at most, and most corners are plainly no fillet.
    if (!best || cost - ARC_PRICE > now + HOPELESS * PRICE) return undefined;
    a = best[0].first === first ? refitted(evidence, best[0]) : best[0];
    b = best[2].last === last ? refitted(evidence, best[2]) : best[2];
  }
  if (!best || radius < least || cost - ARC_PRICE + PRICE >= now) return undefined;
  return [refitted(evidence, { ...a, first }), best[1], refitted(evidence, { ...b, last })];
}

/** The pieces with their fillets, but for any across the seam of a loop. */
function filletsAlong(evidence: Evidence, pieces: readonly Piece[]): Piece[] {
  const done = [pieces[0]];
  for (let i = 1; i < pieces.length; i++) {
    let fillet: Piece[] | undefined;
    for (let count = Math.min(MOST_PIECES, pieces.length - 1 - i); count >= 0 && !fillet; count--) {
      fillet = filletOf(evidence, [done[done.length - 1], ...pieces.slice(i, i + count + 1)]);
      if (fillet) i += count;
    }
    if (fillet) done.splice(-1, 1, ...fillet);
    else done.push(pieces[i]);
  }
  return done;
}

/** A loop's pieces from piece `k` on, with its observations begun there too. */
function startedAt(evidence: Evidence, pieces: readonly Piece[], k: number): Piece[] {
  const [start, edges] = [pieces[k].first, evidence.points.count - 1];
  evidence.startAt(start);
  return [...pieces.slice(k), ...pieces.slice(0, k)].map((piece) => {
    const first = (piece.first - start + edges) % edges;
    return { ...piece, first, last: first + piece.last - piece.first };
  });
}

/** A trace's pieces, with a fillet wherever that is the shorter description of what lies between two sides. */
export function withFillets(evidence: Evidence, pieces: readonly Piece[]): Piece[] {
  const done = filletsAlong(evidence, pieces);
  if (!evidence.chain.closed || done.length < 4) return done;
  // The loop is begun some pieces before its seam for a look across that, and then at its old first piece again.
  const reach = Math.min(MOST_PIECES + 1, done.length >> 1);
  const inFirst = evidence.points.count - 1 - done[done.length - reach].first + (done[0].last >> 1);
  const turned = startedAt(evidence, done, done.length - reach);
  const all = [...filletsAlong(evidence, turned.slice(0, 2 * reach + 1)), ...turned.slice(2 * reach + 1)];
  return startedAt(
    evidence,
    all,
    all.findIndex(({ last }) => last > inFirst),
  );
}
