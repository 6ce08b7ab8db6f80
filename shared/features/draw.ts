// Lines and arcs as the cubics that a designer would use for them.
import { type Cubic, line, type Point, radians } from '../geometry/cubic.js';
import { pinEnds } from '../geometry/ellipse.js';
import { advance, type Primitive } from '../geometry/primitive.js';
import { isStraight, type Piece, reachTo } from './piece.js';

const QUARTER = Math.PI / 2;

/** One cubic stands for an arc of up to this sweep. Wider ones are cut at their extremes. */
const WIDEST_CUBIC = radians(100); // Trial: less gives +24 segments; more gives -47 segments, -47 features.

/** But not at an extreme this near an end, which would leave a stub; with anchors on all extremes, the second. */
const SHORTEST_SWEEP = radians(15); // Trial: less gives +11 segments; more gives -15 segments, -2 features.
const SHORTEST_SWEEP_TO_EXTREME = radians(0.2); // Not tuned.

function arcCubic(primitive: Primitive, from: number, to: number): Cubic {
  const [a, b] = [advance(primitive, from), advance(primitive, to)];
  const handle = ((4 / 3) * Math.tan(((to - from) * primitive.curvature) / 4)) / primitive.curvature;
  return [
    a.x,
    a.y,
    a.x + handle * a.tx,
    a.y + handle * a.ty,
    b.x - handle * b.tx,
    b.y - handle * b.ty,
    b.x,
    b.y,
  ];
}

function cubicsBetween(primitive: Primitive, cuts: readonly number[]): Cubic[] {
  return cuts.slice(1).map((to, i) => arcCubic(primitive, cuts[i], to));
}

/** The first length along an arc, from `from` on, at which it is level or upright. */
function nextExtreme({ tx, ty, curvature }: Primitive, from: number): number {
  const heading = Math.sign(curvature) * Math.atan2(ty, tx);
  const bend = Math.abs(curvature);
  return (Math.ceil((heading + bend * from) / QUARTER) * QUARTER - heading) / bend;
}

/** A whole circle as equal arcs from one of its extremes. */
export function drawCircle(primitive: Primitive, count = 4): Cubic[] {
  const [first, step] = [nextExtreme(primitive, 0), (2 * Math.PI) / count / Math.abs(primitive.curvature)];
  return cubicsBetween(
    primitive,
    Array.from({ length: count + 1 }, (_, k) => first + k * step),
  );
}

/** A line or an arc from one point on it to another. Empty if the second is not ahead of the first. */
export function drawPiece(piece: Piece, start: Point, end: Point, onAllExtremes: boolean): Cubic[] {
  const [from, to] = [reachTo(piece, -1, start), reachTo(piece, 1, end)];
  if (!(to > from)) return [];
  if (isStraight(piece)) return [line(...start, ...end)];
  const { primitive } = piece;
  const radius = 1 / Math.abs(primitive.curvature);
  const stub = radius * (onAllExtremes ? SHORTEST_SWEEP_TO_EXTREME : SHORTEST_SWEEP);
  const cuts = [from];
  if (onAllExtremes || to - from > radius * WIDEST_CUBIC)
    for (let at = nextExtreme(primitive, from + stub); at < to - stub; at += radius * QUARTER) cuts.push(at);
  return pinEnds(cubicsBetween(primitive, [...cuts, to]), start, end);
}
