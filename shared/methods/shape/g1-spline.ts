// Procedure 1: the longest Béziers, one after another, that keep to the tolerance and add no inflection.
import { asPart, type Steps } from '../../base/steps.js';
import { norm, type Point, turnBetween } from '../../geometry/cubic.js';
import type { Samples } from '../../geometry/samples.js';
import type { ErrorMeter } from '../common/spline-error.js';
import type { Run } from '../method.js';
import { type Bezier, changesOf, type FittedBezier, leg, legLength, sidesOf } from './bezier.js';
import { type DataRange, hermite, leastSquaresBezier, quadratic } from './candidates.js';
import { type Guide, guideOf } from './guide.js';

/** A fit this many times the limit from the guide cannot be within the limit of the run. */
const HOPELESS = 1.5;

/** The search for the first piece starts from this many points, and each later one from the last piece. */
const FIRST_REACH = 16;

/** Bisection stops when the bracket is this share of the piece. */
const CLOSE_ENOUGH = 0.02;

/** A stretch can fail where a longer one holds, so these multiples of the longest found are tried too. */
const LEAPS = [1.15, 1.35, 1.7];

/** A free end may leave the data's tangent by this many radians. More would look like a hook. */
const FREE_END_TURN = 0.5;

/** A free end's handle keeps this share of the chord, for the same reason. */
const SHORTEST_FREE_HANDLE = 0.05;

/** An edge of the guide under this share of its stretch of the run has shrunk to a point. */
const SHORTEST_EDGE = 0.01;

/** No piece is more than this share of a loop. */
const MOST_OF_A_LOOP = 0.75;

/** A last piece under this share of the one before is a stub, and the two are shared out anew if they can be. */
const STUB = 0.4;

/** How the spline stands at a point of the data. */
interface LinkEnd {
  readonly index: number;
  /** The side that the spline last turned to; 0 before it has turned. */
  readonly side: number;
  /** Inflections of the last piece's data that the spline has not used: the next piece may (section 2.2). */
  readonly spare: number;
  /** The logarithm of the speed that the merged spline will have here, against that at its start. */
  readonly drift: number;
}

interface Link extends FittedBezier {
  readonly start: LinkEnd;
  readonly end: LinkEnd;
}

function rangeFrom({ index: first, drift }: LinkEnd, last: number): DataRange {
  return { first, last, freeStart: false, freeEnd: false, drift };
}

function driftAfter(start: LinkEnd, bezier: Bezier): number {
  return start.drift + Math.log(legLength(bezier, bezier.degree - 1) / legLength(bezier, 0));
}

export class G1Fitter {
  private guide!: Guide;

  /** `share` of the meter's bound is the paper's ε₁. */
  constructor(
    private readonly run: Run,
    private readonly meter: ErrorMeter,
    private readonly share: number,
    private readonly degree: number,
  ) {}

  *fit(samples: Samples): Steps<FittedBezier[]> {
    this.guide = yield* asPart(guideOf(this.run, samples, this.meter.bound), 0, 0);
    const { count, closed, side } = this.guide;
    const links: Link[] = [];
    let start: LinkEnd = { index: 0, side: closed ? side[0] : 0, spare: 0, drift: 0 };
    // One piece needs no merge, and so may use the merge's share of the tolerance too.
    const single = closed ? undefined : this.link(start, count - 1, this.meter.bound);
    if (single) return [single];
    let reach = FIRST_REACH;
    while (start.index < count - 1) {
      const link = yield* this.longest(start, reach);
      links.push(link);
      reach = link.end.index - start.index;
      start = link.end;
    }
    if (links.length > 1) links.push(...this.withoutStub(links.splice(-2)));
    return links;
  }

  /** Doubles the stretch from `reach` points until it fails, and then bisects. */
  private *longest(start: LinkEnd, reach: number): Steps<Link> {
    const { count, closed } = this.guide;
    // A loop needs two pieces to have a seam to merge, however small it is.
    const left = closed && start.index === 0 ? Math.floor(MOST_OF_A_LOOP * count) : count - 1 - start.index;
    let best: Link | undefined;
    let holds = 0;
    let fails = Infinity;
    const tryLength = (length: number): boolean => {
      const link = this.link(start, start.index + length);
      if (link) [best, holds] = [link, length];
      return link !== undefined;
    };
    for (let length = Math.min(left, reach); holds < left;) {
      if (!tryLength(length)) fails = length;
      yield (start.index + holds) / count;
      if (fails - holds <= Math.max(1, CLOSE_ENOUGH * holds)) {
        const leaps = LEAPS.map((leap) => Math.min(left, Math.ceil(leap * fails)));
        if (!leaps.some((leap, i) => leap > (leaps[i - 1] ?? fails) && tryLength(leap))) break;
        fails = Infinity;
      }
      length = fails < Infinity ? (holds + fails) >> 1 : Math.min(left, 2 * holds);
    }
    return best ?? this.shortest(start);
  }

  /** Steps 1 to 3 for the data from `start` to the point `last`. */
  private link(start: LinkEnd, last: number, limit = this.share * this.meter.bound): Link | undefined {
    const { guide, run, degree } = this;
    const tied = rangeFrom(start, last);
    const freeStart = !run.closed && start.index === 0 && !run.startTangent;
    const freeEnd = !run.closed && last === guide.count - 1 && !run.endTangent;
    for (const stretch of freeStart || freeEnd ? [{ ...tied, freeStart, freeEnd }, tied] : [tied]) {
      const bezier = leastSquaresBezier(guide, stretch, degree, HOPELESS * limit);
      if (!bezier) return undefined;
      const end = this.hasHook(bezier, stretch) ? undefined : this.endAfter(start, bezier, last);
      if (end) return this.within(limit, bezier, start, end);
    }
    const bezier = quadratic(guide, tied, degree);
    const end = bezier && this.endAfter(start, bezier, last);
    return end && this.within(limit, bezier, start, end);
  }

  /** The piece over one edge of the data, taken when nothing holds. It bends only as that edge's ends do. */
  private shortest(start: LinkEnd): Link {
    const { guide, degree } = this;
    const [first, last] = [start.index, start.index + 1];
    const stretch = rangeFrom(start, last);
    // At the tip of an exact hairpin the two points may be one, and handles of no length have no direction.
    const chord = norm(guide.x[last] - guide.x[first], guide.y[last] - guide.y[first]);
    const least = SHORTEST_EDGE * (guide.arc[last] - guide.arc[first]);
    const third = Math.max(chord, least) / 3;
    const convex = chord >= least ? quadratic(guide, stretch, degree) : undefined;
    const bezier = convex ?? hermite(guide, stretch, [third, third], degree);
    const end = { index: last, side: guide.side[last], spare: 0, drift: driftAfter(start, bezier) };
    return this.measured(bezier, start, end, Infinity);
  }

  private hasHook(bezier: Bezier, { first, last, freeStart, freeEnd }: DataRange): boolean {
    const { x, y, tx, ty } = this.guide;
    const shortest = SHORTEST_FREE_HANDLE * norm(x[last] - x[first], y[last] - y[first]);
    const hooks = (handle: number, tangent: Point): boolean =>
      legLength(bezier, handle) < shortest ||
      Math.abs(turnBetween(leg(bezier, handle), tangent)) > FREE_END_TURN;
    return (
      (freeStart && hooks(0, [tx[first], ty[first]])) ||
      (freeEnd && hooks(this.degree - 1, [tx[last], ty[last]]))
    );
  }

  /** Section 2.2. Undefined if the piece, or its joint with the last, has an inflection that the data has not. */
  private endAfter(start: LinkEnd, bezier: Bezier, last: number): LinkEnd | undefined {
    const { inflections, side: dataSide, count, closed } = this.guide;
    const sides = sidesOf(bezier);
    const inData = inflections[last] - inflections[start.index];
    if (!sides || sides.length - 1 > Math.min(1, inData)) return undefined;
    const side = sides[sides.length - 1] ?? start.side;
    const unused = start.spare + inData - changesOf([start.side, ...sides]);
    // A piece that ends on the other side than the data leaves an inflection to come, and must leave room for it.
    const owed = side * dataSide[last] < 0 && (closed || last < count - 1) ? 1 : 0;
    const drift = driftAfter(start, bezier);
    const spare = Math.min(unused, Math.max(inData, owed));
    return unused >= owed ? { index: last, side, spare, drift } : undefined;
  }

  private measured(bezier: Bezier, start: LinkEnd, end: LinkEnd, enough: number): Link {
    const [from, to] = [this.guide.arc[start.index], this.guide.arc[end.index]];
    return { bezier, start, end, from, to, error: this.meter.measure(bezier, from, to, enough) };
  }

  private within(limit: number, bezier: Bezier, start: LinkEnd, end: LinkEnd): Link | undefined {
    const link = this.measured(bezier, start, end, limit);
    return link.error <= limit ? link : undefined;
  }

  private withoutStub([before, last]: Link[]): Link[] {
    const [first, joint, end] = [before.start.index, last.start.index, last.end.index];
    if (end - joint >= STUB * (joint - first)) return [before, last];
    for (const share of [0.5, 0.6, 0.7, 0.8]) {
      const middle = Math.round(first + share * (end - first));
      const head = middle < joint ? this.link(before.start, middle) : undefined;
      const tail = head && this.link(head.end, end);
      if (tail) return [head, tail];
    }
    return [before, last];
  }
}
