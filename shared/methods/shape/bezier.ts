// Single Béziers of any degree, held as splines of one span from 0 to 1.
import { norm, type Point, turnBetween } from '../../geometry/cubic.js';
import { bezierOfSpan } from '../../spline/beziers.js';
import { spanCount, type Spline, splineOver } from '../../spline/spline.js';
import { NO_TURN } from './guide.js';

export type Bezier = Spline;

/** A Bézier that stands for the run between two lengths along it, and is no farther than `error` from that. */
export interface FittedBezier {
  readonly bezier: Bezier;
  readonly from: number;
  readonly to: number;
  readonly error: number;
}

export function bezierOf(x: readonly number[], y: readonly number[]): Bezier {
  const bezier = splineOver([0, 1], x.length - 1, false);
  bezier.x.set(x);
  bezier.y.set(y);
  return bezier;
}

/** The spans of a spline that are not empty. */
export function beziersOf(spline: Spline): { bezier: Bezier; span: number }[] {
  const { knots, degree } = spline;
  return Array.from({ length: spanCount(spline) }, (_, span) => span)
    .filter((span) => knots[span + degree + 1] > knots[span + degree])
    .map((span) => ({
      span,
      bezier: bezierOf(bezierOfSpan(spline, spline.x, span), bezierOfSpan(spline, spline.y, span)),
    }));
}

/** The leg of the control polygon that leaves point `i`. */
export function leg({ x, y }: Bezier, i: number): Point {
  return [x[i + 1] - x[i], y[i + 1] - y[i]];
}

export function legLength(bezier: Bezier, i: number): number {
  return norm(...leg(bezier, i));
}

export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

/**
 * The sides that the control polygon turns to, in order and without repeats. The curve has no more inflections
 * than these have changes, unless a bend passes half a turn: it might then hide a loop or a cusp, and the answer
 * is undefined (section 2.1).
 */
export function sidesOf(bezier: Bezier): number[] | undefined {
  const sides: number[] = [];
  let bend = 0;
  for (let i = 1; i < bezier.degree; i++) {
    const turn = turnBetween(leg(bezier, i - 1), leg(bezier, i));
    if (Math.abs(turn) <= NO_TURN) continue;
    if (turn * bend <= 0) {
      sides.push(Math.sign(turn));
      bend = 0;
    }
    bend += turn;
    if (!(Math.abs(bend) <= Math.PI + NO_TURN)) return undefined;
  }
  return sides;
}

/** The number of inflections in a series of sides. A 0, which stands for straight, is skipped. */
export function changesOf(sides: readonly number[]): number {
  const turning = sides.filter((side) => side !== 0);
  return turning.filter((side, i) => i > 0 && side !== turning[i - 1]).length;
}
