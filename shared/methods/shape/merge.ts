// Sections 3 and 5: G1 Béziers are merged, joint by joint, into one C2 B-spline.
import { norm, type Point } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { bezierOfSpan } from '../../spline/beziers.js';
import { spanCount, type Spline, splineOver } from '../../spline/spline.js';
import type { Steps } from '../../steps.js';
import type { Gauge } from '../gauge.js';
import { type Bezier, bezierOf, changesOf, cross, leg, legLength, type Piece, sidesOf } from './bezier.js';

/** Procedure 2 stops when it has λ to within this. */
const LAMBDA_PRECISION = 0.001;

/** Unless Q can stay whole, it is cut no later than in the middle, for even spans (section 3.2). */
const EVEN_CUT = 0.5;

/** λ₂ itself would leave a control point with no turn, and the curve a flat spot. */
const SHORT_OF_FLAT = 0.95;

/** A piece that is still to be merged again keeps within this share of the bound, so that some λ always holds. */
const ROOM_FOR_NEXT = 0.93;

/** λ₁ holds by proof. It is halved at most this often for a polygon whose turns the proof of λ₂ does not cover. */
const MOST_HALVINGS = 6;

/** A piece of the merged curve. */
export interface Span extends Piece {
  /** How often the knot at its start is repeated. */
  readonly multiplicity: number;
}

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
export function inflexionBound(p: Bezier, q: Bezier): number {
  const [arriving, leaving] = [leg(p, p.degree - 2), leg(q, 1)];
  const across: Point = [q.x[1] - p.x[p.degree - 1], q.y[1] - p.y[p.degree - 1]];
  const turn = cross(arriving, leaving);
  const convex = cross(arriving, across) * cross(across, leaving) > 0;
  // The lines through those two legs meet at I, this many legs beyond P₂ or beyond Q₁.
  const bound = convex ? cross(across, leaving) / turn / ratioAt(p, q) : cross(across, arriving) / turn;
  return bound > 0 ? bound : Infinity;
}

function beziersOf(spline: Spline): { bezier: Bezier; span: number }[] {
  const { knots, degree } = spline;
  return Array.from({ length: spanCount(spline) }, (_, span) => span)
    .filter((span) => knots[span + degree + 1] > knots[span + degree])
    .map((span) => ({
      span,
      bezier: bezierOf(bezierOfSpan(spline, spline.x, span), bezierOfSpan(spline, spline.y, span)),
    }));
}

/** Whether the new pieces have no more inflexions than the old, whatever comes before and after them. */
function keepsShape(old: readonly Bezier[], merged: readonly Bezier[]): boolean {
  const [before, after] = [old, merged].map((all) =>
    ([] as number[]).concat(...all.map((b) => sidesOf(b) ?? [1, -1, 1])),
  );
  return changesOf([before[0] ?? 0, ...after, before[before.length - 1] ?? 0]) <= changesOf(before);
}

/** The merging of one joint. */
class Merger {
  /** `limits` are the errors allowed to what becomes of P, and to the last part of Q. */
  constructor(
    private readonly p: Span,
    private readonly q: Piece,
    private readonly gauge: Gauge,
    private readonly limits: Point,
  ) {}

  /** Procedure 2: the largest λ that holds when measured against the data. */
  best(mayStayWhole: boolean): Span[] {
    const { p, q, gauge } = this;
    const shapely = SHORT_OF_FLAT * inflexionBound(p.bezier, q.bezier);
    let high = Math.min(EVEN_CUT, shapely);
    let best = (mayStayWhole && shapely >= 1 ? this.holding(1) : undefined) ?? this.holding(high);
    if (best) return best;
    const room = Math.max(
      Math.min(this.limits[0] - p.error, gauge.bound - q.error),
      LAMBDA_PRECISION * gauge.bound,
    );
    let low = Math.min(high, errorBound(p.bezier, q.bezier, room));
    while (high - low > LAMBDA_PRECISION) {
      const lambda = (low + high) / 2;
      const spans = this.holding(lambda);
      if (spans) [low, best] = [lambda, spans];
      else high = lambda;
    }
    for (let i = 0; !best && i <= MOST_HALVINGS; i++) best = this.holding(low / 2 ** i);
    return best ?? this.spansOf(mergePair(p.bezier, q.bezier, low), Infinity)!;
  }

  private holding(lambda: number): Span[] | undefined {
    const { p, q, limits, gauge } = this;
    const spans = this.spansOf(mergePair(p.bezier, q.bezier, lambda), gauge.bound);
    if (!spans || spans[0].error > limits[0] || spans[spans.length - 1].error > limits[1]) return undefined;
    return keepsShape(
      [p.bezier, q.bezier],
      spans.map((span) => span.bezier),
    )
      ? spans
      : undefined;
  }

  private spansOf(merged: Spline, enough: number): Span[] | undefined {
    const { p, q, gauge } = this;
    if (gauge.measure(merged, p.from, q.to, enough) > enough) return undefined;
    const multiplicities = [p.multiplicity, merged.degree - 2, 1];
    return beziersOf(merged).map(({ bezier, span }, i) => ({
      bezier,
      from: gauge.places[span],
      to: gauge.places[span + 1],
      error: gauge.errors[span],
      multiplicity: multiplicities[i],
    }));
  }
}

/** Step 4 of procedure 3. On a closed run the first piece is merged a second time, as the last (section 6). */
export function* mergeAll(pieces: readonly Piece[], gauge: Gauge): Steps<Span[]> {
  const { bound, trace } = gauge;
  const roomy = ROOM_FOR_NEXT * bound;
  const spans: Span[] = [{ ...pieces[0], multiplicity: 1 }];
  for (let i = 1; i < pieces.length; i++) {
    const isFirst = trace.closed && i === 1;
    const isLast = !trace.closed && i === pieces.length - 1;
    const limits: Point = [isFirst ? roomy : bound, isLast ? bound : roomy];
    spans.push(...new Merger(spans.pop()!, pieces[i], gauge, limits).best(true));
    yield i / pieces.length;
  }
  if (!trace.closed) return spans;
  const first = spans.shift()!;
  const again = { ...first, from: first.from + lengthOf(trace), to: first.to + lengthOf(trace) };
  // Left whole, the first piece would change its curvature at its far end, which is already joined.
  spans.push(...new Merger(spans.pop()!, again, gauge, [bound, bound]).best(false));
  return spans;
}
