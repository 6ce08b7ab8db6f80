// Sections 3 and 5: G1 Béziers are merged, joint by joint, into one C2 B-spline.
import type { Steps } from '../../base/steps.js';
import { lengthOf } from '../../geometry/polyline.js';
import type { Spline } from '../../spline/spline.js';
import type { ErrorMeter } from '../common/spline-error.js';
import { type Bezier, beziersOf, changesOf, type FittedBezier, sidesOf } from './bezier.js';
import { errorBound, inflectionBound, mergePair } from './joint.js';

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

/** The room, as a share of the bound, that λ₁ is given even where the pieces have left none. */
const LEAST_ROOM = 0.001;

/** A cut this many bounds from its joint, or nearer, is worth trying on the joint's other side. */
const SLIVER = 4;

/** A polygon that might hide a loop counts as the two inflections that it might hide instead. */
const MAY_LOOP = [1, -1, 1];

/** A piece of the merged curve. */
export interface MergedBezier extends FittedBezier {
  /** How often the knot at its start is repeated. */
  readonly multiplicity: number;
}

/** Whether the new pieces have no more inflections than the old, whatever comes before and after them. */
function keepsShape(old: readonly FittedBezier[], merged: readonly FittedBezier[]): boolean {
  const [before, after] = [old, merged].map((all) =>
    ([] as number[]).concat(...all.map(({ bezier }) => sidesOf(bezier) ?? MAY_LOOP)),
  );
  return changesOf([before[0] ?? 0, ...after, before[before.length - 1] ?? 0]) <= changesOf(before);
}

function reversed({ degree, closed, knots, x, y }: Spline): Spline {
  const mirrored = knots.map((knot) => knots[knots.length - 1] - knot).reverse();
  return { degree, closed, knots: mirrored, x: x.slice().reverse(), y: y.slice().reverse() };
}

/** The two pieces at a joint, with the errors allowed to the first and the last of what they become. */
interface JointPair {
  readonly p: MergedBezier;
  readonly q: FittedBezier;
  readonly limits: readonly [first: number, last: number];
}

/** One way to merge a joint: by cutting Q as the paper does, or by its mirror image, which cuts P. */
class Merger {
  private readonly kept: Bezier;
  private readonly cut: Bezier;
  /** The largest λ that keeps the shape. */
  private readonly shapely: number;

  constructor(
    private readonly pair: JointPair,
    private readonly meter: ErrorMeter,
    private readonly cutsP: boolean,
  ) {
    const { p, q } = pair;
    [this.kept, this.cut] = cutsP ? [reversed(q.bezier), reversed(p.bezier)] : [p.bezier, q.bezier];
    this.shapely = SHORT_OF_FLAT * inflectionBound(this.kept, this.cut);
  }

  /** The merge with λ = 1, which adds no span, if that holds. */
  uncut(): MergedBezier[] | undefined {
    return this.shapely >= 1 ? this.holding(1) : undefined;
  }

  /** Procedure 2: the largest λ that holds when measured against the data. */
  optimised(): MergedBezier[] | undefined {
    let high = Math.min(EVEN_CUT, this.shapely);
    let best = this.holding(high);
    if (best) return best;
    let low = this.safeLambda();
    while (high - low > LAMBDA_PRECISION) {
      const lambda = (low + high) / 2;
      const spans = this.holding(lambda);
      if (spans) [low, best] = [lambda, spans];
      else high = lambda;
    }
    for (let i = 0; !best && i <= MOST_HALVINGS; i++) best = this.holding(low / 2 ** i);
    return best;
  }

  /** The merge at the two explicit bounds, whatever its error. */
  unoptimised(): MergedBezier[] {
    const merged = this.mergeAt(this.safeLambda());
    this.meter.measure(merged, this.pair.p.from, this.pair.q.to);
    return this.spansOf(merged);
  }

  private safeLambda(): number {
    const { p, q, limits } = this.pair;
    const room = Math.max(Math.min(limits[0] - p.error, limits[1] - q.error), LEAST_ROOM * this.meter.bound);
    return Math.min(EVEN_CUT, this.shapely, errorBound(this.kept, this.cut, room));
  }

  private mergeAt(lambda: number): Spline {
    const merged = mergePair(this.kept, this.cut, lambda);
    return this.cutsP ? reversed(merged) : merged;
  }

  private holding(lambda: number): MergedBezier[] | undefined {
    const { meter } = this;
    const { p, q, limits } = this.pair;
    const merged = this.mergeAt(lambda);
    if (meter.measure(merged, p.from, q.to, meter.bound) > meter.bound) return undefined;
    if (meter.errors[0] > limits[0] || meter.errors[meter.errors.length - 1] > limits[1]) return undefined;
    const spans = this.spansOf(merged);
    return keepsShape([p, q], spans) ? spans : undefined;
  }

  /** The pieces of the merged curve that was measured last. */
  private spansOf(merged: Spline): MergedBezier[] {
    const { places, errors } = this.meter;
    const atJoint = merged.degree - 2;
    const multiplicities = [this.pair.p.multiplicity, this.cutsP ? 1 : atJoint, this.cutsP ? atJoint : 1];
    return beziersOf(merged).map(({ bezier, span }, i) => ({
      bezier,
      from: places[span],
      to: places[span + 1],
      error: errors[span],
      multiplicity: multiplicities[i],
    }));
  }
}

function mergeJoint(pair: JointPair, meter: ErrorMeter, mayStayWhole: boolean): MergedBezier[] {
  const forward = new Merger(pair, meter, false);
  const whole = mayStayWhole ? forward.uncut() : undefined;
  if (whole) return whole;
  const middle = (spans?: MergedBezier[]): number => (spans?.length === 3 ? spans[1].to - spans[1].from : -1);
  const cutQ = forward.optimised();
  // Where Q starts flat, λ₂ is next to nothing, and the sliver cut from Q would put two anchors in one place.
  const cutP = middle(cutQ) < SLIVER * meter.bound ? new Merger(pair, meter, true).optimised() : undefined;
  return (middle(cutP) > middle(cutQ) ? cutP : cutQ) ?? forward.unoptimised();
}

/** Step 4 of procedure 3. On a closed run the first piece is merged a second time, as the last (section 6). */
export function* mergeAll(pieces: readonly FittedBezier[], meter: ErrorMeter): Steps<MergedBezier[]> {
  const { bound, trace } = meter;
  const roomy = ROOM_FOR_NEXT * bound;
  const spans: MergedBezier[] = [{ ...pieces[0], multiplicity: 1 }];
  for (let i = 1; i < pieces.length; i++) {
    const isFirst = trace.closed && i === 1;
    const isLast = !trace.closed && i === pieces.length - 1;
    const limits = [isFirst ? roomy : bound, isLast ? bound : roomy] as const;
    spans.push(...mergeJoint({ p: spans.pop()!, q: pieces[i], limits }, meter, true));
    yield i / pieces.length;
  }
  if (!trace.closed) return spans;
  const first = spans.shift()!;
  const again = { ...first, from: first.from + lengthOf(trace), to: first.to + lengthOf(trace) };
  // Left whole, the first piece would change its curvature at its far end, which is already joined.
  spans.push(...mergeJoint({ p: spans.pop()!, q: again, limits: [bound, bound] }, meter, false));
  return spans;
}
