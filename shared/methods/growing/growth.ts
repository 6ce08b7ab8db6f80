// Section III: the spline grows along the run, and takes a control point whenever it can stretch no farther.
import { clamp } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Point } from '../../geometry/cubic.js';
import { columns, lengthOf, pointAlong, vertexAt } from '../../geometry/polyline.js';
import { controlParameter, type Spline } from '../../spline/spline.js';
import type { ErrorMeter } from '../common/spline-error.js';
import type { Run } from '../method.js';
import { MirroredEnd, mirroredKnot } from './ends.js';
import { type Chunk, fitChunk } from './reposition.js';

/** The control points at the tip that a new chunk may move, besides the mirrored one. */
export const MOVING_POINTS = 4;

/** The newest spans keep within these shares of the bound, because the next chunks will disturb them. */
const ROOM = [0.8, 0.9, 0.96];

/** The search for the longest chunk stops when it knows that to this share. */
const CLOSE_ENOUGH = 0.2;

/** The length, in bounds, that the search for the first chunk starts from. */
const FIRST_CHUNK = 32;

/** The rest of the run is tried as one chunk when it is within this multiple of the usual length. */
const LAST_CHUNK = 3;

/** No chunk is shorter than this share of the bound: at that size any curve through its ends is close enough. */
const SHORTEST_CHUNK = 0.25;

/** A chunk that has to be this much shorter than the last shows that the last went too far, into a turn. */
const CRAMPED = 0.12;

/** Such a chunk is grown again, to at most this share of its length. */
const RETREAT = 0.7;

/** The most chunks that can be taken back. Control points older than these chunks' are finished. */
export const DEEPEST_RETREAT = 3;

/** Growth that needs more chunks than this for each point of the trace, those taken back included, has stalled. */
const MOST_CHUNKS_PER_POINT = 12;

/** What the spline's tip holds from span `first` on. */
interface Tip {
  readonly first: number;
  readonly breaks: readonly number[];
  readonly places: readonly number[];
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
}

export class Growth {
  /** Control points, the mirrored ones included. */
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** The knots that bound the spans, and the lengths along the run that they stand for. */
  readonly breaks = [0];
  readonly places = [0];
  private readonly length: number;

  constructor(
    private readonly run: Run,
    private readonly meter: ErrorMeter,
    private readonly degree: number,
  ) {
    this.length = lengthOf(run.trace);
  }

  spline(): Spline {
    const { degree, breaks } = this;
    const knots = Float64Array.from({ length: breaks.length + 2 * degree }, (_, i) =>
      mirroredKnot(breaks, i - degree),
    );
    return { degree, closed: false, knots, x: Float64Array.from(this.x), y: Float64Array.from(this.y) };
  }

  /** Grows to the end of the run. False if it stalls. */
  *grow(): Steps<boolean> {
    const { places, length } = this;
    const shortest = SHORTEST_CHUNK * this.meter.bound;
    const history: { before: Tip; reach: number }[] = [];
    let most = Infinity;
    let done = 0;
    for (let left = MOST_CHUNKS_PER_POINT * this.run.trace.count; left > 0; left--) {
      const from = places[places.length - 1];
      if (from >= length) return true;
      const last = history[history.length - 1];
      const canRetreat = last !== undefined && RETREAT * last.reach > shortest;
      const least = canRetreat && most === Infinity ? Math.max(shortest, CRAMPED * last.reach) : shortest;
      const guess = last?.reach ?? FIRST_CHUNK * this.meter.bound;
      let tip: Tip | undefined;
      // A span that is already at the bound bears no disturbance, so the second try moves as little as it can.
      for (const moving of [MOVING_POINTS, this.degree - 1]) {
        tip ??= yield* asPart(this.longestChunk(least, guess, most, moving), done, done);
      }
      if (tip) {
        history.push({ before: this.tipFrom(tip.first), reach: tip.places[tip.places.length - 1] - from });
        if (history.length > DEEPEST_RETREAT) history.shift();
        this.setTip(tip);
        most = Infinity;
        done = Math.max(done, from / length);
      } else {
        for (most = 0; most < shortest;) {
          const undone = history.pop();
          if (!undone) return false;
          this.setTip(undone.before);
          most = RETREAT * undone.reach;
        }
      }
    }
    return false;
  }

  /** The longest chunk from `least` to `most` that one more control point can follow, by doubling and bisection. */
  private *longestChunk(least: number, guess: number, most: number, moving: number): Steps<Tip | undefined> {
    const from = this.places[this.places.length - 1];
    const left = this.length - from;
    const longest = Math.min(most, left);
    let best: Tip | undefined;
    let [holds, fails] = [0, Infinity];
    for (let reach = clamp(guess, least, longest); ;) {
      const tip = this.tryChunk(reach < left ? from + reach : this.length, moving);
      yield 0;
      if (tip) [best, holds] = [tip, reach];
      else fails = reach;
      if (holds >= longest || fails <= least || fails - holds <= CLOSE_ENOUGH * holds) break;
      reach = fails < Infinity ? Math.max(least, (holds + fails) / 2) : Math.min(longest, 2 * holds);
    }
    // The rest of the run has no next chunk to leave room for, so it can hold where less does not.
    const mayFinish = fails < left && left <= Math.min(most, LAST_CHUNK * Math.max(holds, guess));
    return (mayFinish ? this.tryChunk(this.length, moving) : undefined) ?? best;
  }

  /** The tip as it would be with one more span, ending at `to`; undefined if that is not within the bound. */
  private tryChunk(to: number, moving: number): Tip | undefined {
    const { meter, breaks, places, run } = this;
    breaks.push(breaks[breaks.length - 1] + to - places[places.length - 1]);
    places.push(to);
    const { chunk, first } = this.chunkAtTip(moving);
    const grown = breaks.slice(first);
    breaks.pop();
    places.pop();
    const { spline } = chunk;
    if (!fitChunk(chunk, run.trace, meter.bound)) return undefined;
    if (meter.measure(spline, chunk.places[0], to, meter.bound) > meter.bound) return undefined;
    const spans = meter.errors.length;
    const roomy = (error: number, span: number): boolean =>
      error <= (ROOM[spans - 1 - span] ?? 1) * meter.bound;
    if (to < this.length && !meter.errors.every(roomy)) return undefined;
    return { first, breaks: grown, places: meter.places, x: spline.x, y: spline.y };
  }

  /** The last spans, just after a knot was added, with the control points that depend on it started on the run. */
  private chunkAtTip(moving: number): { chunk: Chunk; first: number } {
    const { degree, breaks, places } = this;
    const { trace, startTangent, endTangent } = this.run;
    const outer = breaks.length + degree - 2;
    const free = Math.max(1, outer - moving);
    const first = Math.max(0, free - degree);
    const count = outer + 1 - first;
    const knots = new Float64Array(count + degree + 1).map((_, i) =>
      mirroredKnot(breaks, first + i - degree),
    );
    const [x, y] = columns(2, count);
    const spline: Spline = { degree, closed: false, knots, x, y };
    const to = places[places.length - 1];
    for (let i = 0; i < count; i++) {
      const isNew = first + i > outer - degree;
      const behind = breaks[breaks.length - 1] - controlParameter(spline, i);
      [x[i], y[i]] =
        isNew || outer === degree ? pointAlong(trace, to - behind) : [this.x[first + i], this.y[first + i]];
    }
    const atEnd = to === this.length;
    const tip: Point = atEnd ? vertexAt(trace, trace.count - 1) : pointAlong(trace, to);
    const end = new MirroredEnd(spline, false, tip, atEnd ? endTangent : undefined);
    const start =
      free < degree ? new MirroredEnd(spline, true, pointAlong(trace, 0), startTangent) : undefined;
    const follow = (): boolean => {
      const held = start?.hold() ?? true;
      return end.hold() && held;
    };
    return {
      first,
      chunk: { spline, places: places.slice(first), firstFree: free - first, endFree: count - 1, follow },
    };
  }

  private tipFrom(first: number): Tip {
    const [breaks, places, x, y] = [this.breaks, this.places, this.x, this.y].map((all) => all.slice(first));
    return { first, breaks, places, x, y };
  }

  private setTip(tip: Tip): void {
    for (const key of ['breaks', 'places', 'x', 'y'] as const) {
      this[key].splice(tip.first, Infinity, ...Array.from(tip[key]));
    }
  }
}
