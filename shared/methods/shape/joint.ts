// Sections 3.1 and 3.2: the formulas that make two G1 Béziers, P and then Q, one C2 curve.
import { norm, type Point } from '../../geometry/cubic.js';
import { type Spline, splineOver } from '../../spline/spline.js';
import { type Bezier, cross, leg, legLength } from './bezier.js';

/** The ratio of the handles at the joint, which is that of the two pieces' parameter lengths (equation 6). */
export function ratioAt(p: Bezier, q: Bezier): number {
  return legLength(q, 0) / legLength(p, p.degree - 1);
}

/** Equation 15, and section 5 for higher degrees: P and Q as one C2 B-spline, with Q cut at λ, or whole at 1. */
export function mergePair(p: Bezier, q: Bezier, lambda: number): Spline {
  const { degree } = p;
  const u = ratioAt(p, q);
  const breaks = [
    0,
    ...new Array<number>(degree - 2).fill(1),
    ...(lambda < 1 ? [1 + lambda * u] : []),
    1 + u,
  ];
  const merged = splineOver(breaks, degree, false);
  for (const axis of ['x', 'y'] as const) {
    const [from, to, points] = [p[axis], q[axis], merged[axis]];
    points.set(from.subarray(0, degree - 1));
    points[degree - 1] = from[degree - 1] + lambda * u * (from[degree - 1] - from[degree - 2]);
    for (let j = 1; j < degree; j++) points[degree - 1 + j] = to[j] + lambda * (to[j + 1] - to[j]);
    points[points.length - 1] = to[degree];
  }
  return merged;
}

/** Equation 16: the largest λ that moves no control point by more than `room`. */
export function errorBound(p: Bezier, q: Bezier, room: number): number {
  const u = ratioAt(p, q);
  const [a, b, c, d] = [leg(p, p.degree - 2), leg(p, p.degree - 1), leg(q, 0), leg(q, 1)];
  const mismatch = norm(u * u * (a[0] - b[0]) + d[0] - c[0], u * u * (a[1] - b[1]) + d[1] - c[1]);
  return ((1 + u) * room) / mismatch;
}

/** Section 3.2: the largest λ, λ₂, at which the merged polygon turns as the two polygons did. */
export function inflectionBound(p: Bezier, q: Bezier): number {
  const [arriving, leaving] = [leg(p, p.degree - 2), leg(q, 1)];
  const across: Point = [q.x[1] - p.x[p.degree - 1], q.y[1] - p.y[p.degree - 1]];
  const turn = cross(arriving, leaving);
  const convex = cross(arriving, across) * cross(across, leaving) > 0;
  // The lines through those two legs meet at I, this many legs beyond P₂ or beyond Q₁.
  const bound = convex ? cross(across, leaving) / turn / ratioAt(p, q) : cross(across, arriving) / turn;
  return bound > 0 ? bound : Infinity;
}
