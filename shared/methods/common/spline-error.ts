// An error measure for the methods that change a spline a few spans at a time. It is separate from the verifier,
// which only says whether a finished fit holds, and must not share the mistakes of the code that it checks.
import { norm } from '../../geometry/cubic.js';
import { footParameter } from '../../geometry/nearest.js';
import { edgeAt, lengthOf, nearestShare, pointAlong, type Trace } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { spanCount, type Spline } from '../../spline/spline.js';

/** Errors under this share of the bound decide nothing, so a rough upper bound on them will do. */
const ROUGH = 0.7;

/** A point that steps back, but stays within this share of the bound of the last foot, keeps that foot. */
const HARMLESS = 0.6;

/** Larger errors are overstated by at most this share of the bound. */
const PRECISION = 0.01;

/** A foot is looked for at least this often in a span, so that Newton's method starts near it. */
const FEET_PER_SPAN = 4;

/** Each level quarters the bulge, so this many reach any precision that matters. */
const DEEPEST_SPLIT = 12;

/** A point of the trace, `place` along it, paired with the parameter `t` of the spline. */
interface Pair {
  readonly x: number;
  readonly y: number;
  readonly place: number;
  readonly t: number;
  readonly distance: number;
  /** The spline's point and velocity there. */
  readonly footX: number;
  readonly footY: number;
  readonly dx: number;
  readonly dy: number;
  /** Size of the spline's second derivative there. */
  readonly bend: number;
}

function pairWith(cursor: Cursor, x: number, y: number, place: number, t: number): Pair {
  const { x: footX, y: footY, dx, dy, ddx, ddy } = cursor;
  return { x, y, place, t, footX, footY, dx, dy, distance: norm(x - footX, y - footY), bend: norm(ddx, ddy) };
}

/** A later point of the trace, paired with the same point of the spline. Spreading `last` is several times slower. */
function waiting(last: Pair, x: number, y: number, place: number, distance: number): Pair {
  const { t, footX, footY, dx, dy, bend } = last;
  return { x, y, place, t, footX, footY, dx, dy, distance, bend };
}

/**
 * Measures a few spans of a spline, of any degree, against their stretch of the trace: both ways and in order, as
 * the verifier will. Unlike the verifier it tells which span is at fault, and where each lies along the trace.
 */
export class ErrorMeter {
  /** From the last `measure`: the largest distance in each span. */
  errors: number[] = [];
  /** For each span, the sum of the squared distances of the trace's own points. */
  squares: number[] = [];
  /** The length along the trace at which each span begins, and then where the last one ends. */
  places: number[] = [];
  private cursor!: Cursor;
  /** The last pair that went forward along the spline. */
  private peak!: Pair;
  private span = 0;
  private worst = 0;
  /** How far along the trace the next foot may be from the last. */
  private stride = 0;

  /** `bound` is the distance from the trace that a fit has to keep within. */
  constructor(
    readonly trace: Trace,
    readonly bound: number,
  ) {}

  /**
   * The largest distance between an open spline and the trace between two lengths along it, which on a closed
   * trace may pass the seam. It stops as soon as that exceeds `enough`, and the tables are then incomplete.
   */
  measure(spline: Spline, from: number, to: number, enough = Infinity): number {
    const { trace } = this;
    const { x, y, arc, count, closed } = trace;
    const spans = spanCount(spline);
    this.errors = new Array<number>(spans).fill(0);
    this.squares = new Array<number>(spans).fill(0);
    this.places = new Array<number>(spans + 1).fill(from);
    this.cursor = new Cursor(spline);
    this.span = this.worst = 0;
    const length = lengthOf(trace);
    let lap = closed ? Math.floor(from / length) * length : 0;
    let edge = edgeAt(trace, from - lap);
    let last = this.pairAt(...pointAlong(trace, from), from, spline.knots[spline.degree]);
    this.peak = last;
    while (this.worst <= enough) {
      const edgeEnd = lap + arc[edge + 1];
      const place = Math.min(edgeEnd, last.place + this.stride);
      if (place >= to || (!closed && place >= length)) {
        this.bridge(last, this.pairAt(...pointAlong(trace, to), to, spline.knots[spline.x.length]), 0);
        break;
      }
      const atPoint = place === edgeEnd;
      const share = atPoint ? 1 : (place - lap - arc[edge]) / (arc[edge + 1] - arc[edge]);
      const px = x[edge] + share * (x[edge + 1] - x[edge]);
      const pair = this.follow(last, px, y[edge] + share * (y[edge + 1] - y[edge]), place);
      this.bridge(last, pair, 0);
      if (pair.t > last.t) this.peak = pair;
      last = pair;
      if (!atPoint) continue;
      this.squares[this.span] += pair.distance * pair.distance;
      if (++edge === count - 1) [edge, lap] = [0, lap + length];
    }
    this.places.fill(to, this.span + 1);
    return this.worst;
  }

  /** Pairs a point with the spline's at `t`, and notes how far to go on from there. */
  private pairAt(x: number, y: number, place: number, t: number, cursor = this.cursor.moveTo(t, 2)): Pair {
    const spanLength = norm(cursor.dx, cursor.dy) * cursor.spanWidth();
    this.stride = Math.max(this.bound, spanLength / FEET_PER_SPAN) || this.bound;
    return pairWith(cursor, x, y, place, t);
  }

  /** Pairs the next point of the trace with its foot, or, if that lies behind, waits where the last pair was. */
  private follow(last: Pair, x: number, y: number, place: number): Pair {
    const { cursor } = this;
    const end = cursor.spline.knots[cursor.spline.x.length];
    const speed = norm(last.dx, last.dy) || 1;
    const [offX, offY] = [x - last.footX, y - last.footY];
    const ahead = (offX * last.dx + offY * last.dy) / speed;
    const away = norm(offX, offY);
    if (ahead <= 0 && away < HARMLESS * this.bound) return waiting(last, x, y, place, away);
    // A point that falls behind is jitter, or has gone round a hairpin: then its foot is beyond the tip.
    const guess = last.t + Math.min(ahead > 0 ? ahead : 2 * away, 2 * this.stride) / speed;
    const pair = this.pairAt(x, y, place, footParameter(cursor, x, y, guess, last.t, end), cursor);
    if (ahead > 0 || (pair.t > last.t && pair.distance < away)) return pair;
    // The spline can wait halfway between the two ends of a step back, if that is still in this span.
    const { peak } = this;
    cursor.moveTo(
      Math.max(cursor.spline.knots[this.span + cursor.spline.degree], last.t + ahead / speed / 2),
    );
    const halfway = Math.max(norm(x - cursor.x, y - cursor.y), norm(peak.x - cursor.x, peak.y - cursor.y));
    return waiting(last, x, y, place, Math.min(away, halfway));
  }

  /** Records the distance between the straight stretch from `a` to `b` and the spline between them. */
  private bridge(a: Pair, b: Pair, depth: number): void {
    const { knots, degree, x } = this.cursor.spline;
    while (knots[this.span + degree + 1] <= a.t && this.span + degree + 1 < x.length) {
      this.places[++this.span] = a.place;
    }
    const spanEnd = knots[this.span + degree + 1];
    const bulge = (Math.max(a.bend, b.bend) * (b.t - a.t) * (b.t - a.t)) / 8;
    const most = Math.max(a.distance, b.distance) + bulge;
    const matters = most > ROUGH * this.bound && most > this.errors[this.span];
    if (b.t > spanEnd) this.split(a, b, spanEnd, depth);
    else if (matters && bulge > PRECISION * Math.max(this.bound, most) && depth < DEEPEST_SPLIT) {
      this.split(a, b, (a.t + b.t) / 2, depth + 1);
    } else if (!(most <= this.errors[this.span])) {
      this.errors[this.span] = most < Infinity ? most : Infinity;
      this.worst = Math.max(this.worst, this.errors[this.span]);
    }
  }

  private split(a: Pair, b: Pair, t: number, depth: number): void {
    const foot = this.cursor.moveTo(t, 2);
    const [ex, ey] = [b.x - a.x, b.y - a.y];
    const share = nearestShare(foot.x - a.x, foot.y - a.y, ex, ey);
    const place = a.place + share * (b.place - a.place);
    const middle = pairWith(foot, a.x + share * ex, a.y + share * ey, place, t);
    this.bridge(a, middle, depth);
    this.bridge(middle, b, depth);
  }
}
