// Section 3.1: a B-spline that samples itself, looks for the data across its tangent, and moves toward it.
import { clamp } from '../../base/numbers.js';
import { norm, type Point, unit } from '../../geometry/cubic.js';
import { columns, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { spanCount, type Spline } from '../../spline/spline.js';
import type { SplineSystem } from '../../spline/system.js';

/** The oversampling ratio R. It is the same for every span, so short spans see their data more densely. */
export const SAMPLES_PER_SPAN = 12;

/** The search keeps within this share of the span's stretch of data, so it stays in order and on its own branch. */
const SEARCH_REACH = 0.25;

/** The secant method needs two or three steps on anything but jitter, where one crossing is as good as the next. */
const MOST_SEARCH_STEPS = 5;

/** The search takes the data to advance along the tangent by at least this much of its own length. */
const SHALLOWEST_CROSSING = 0.3;

/** A data point counts as on the perpendicular when it is off it by this share of the bound or of its distance. */
const ON_PERPENDICULAR = 0.05;

/** The weight of sliding along the data, against 1 for leaving it: enough to keep the hinges from running off. */
const SLIDING_WEIGHT = 0.02;

/** The samples of a few spans, both ends included, and the data point that each has found. */
export class ActiveContour {
  /** The way from each sample to its data point, as its signed part along the normal (equation 1). */
  readonly displacements: Float64Array;
  /** The length along the data of each sample's data point. */
  readonly places: Float64Array;
  private readonly parameters: Float64Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly tx: Float64Array;
  private readonly ty: Float64Array;
  private readonly dataX: Float64Array;
  private readonly dataY: Float64Array;
  /** Length along the samples. */
  private readonly arc: Float64Array;
  /** The weight of each sample's error along the tangent. */
  private readonly sliding: Float64Array;
  private readonly cursor: Cursor;

  /** `hinges` are the lengths along the data at which the spans begin, and the last one ends. */
  constructor(
    private readonly spline: Spline,
    hinges: readonly number[],
    private readonly data: Polyline,
    private readonly bound: number,
  ) {
    const count = spanCount(spline) * SAMPLES_PER_SPAN + 1;
    const all = columns(11, count);
    [this.displacements, this.places, this.parameters, this.arc, this.sliding] = all;
    [this.x, this.y, this.tx, this.ty, this.dataX, this.dataY] = all.slice(5);
    this.cursor = new Cursor(spline);
    hinges.forEach((place, span) => (this.places[span * SAMPLES_PER_SPAN] = place));
    for (let i = 0; i < count; i++) {
      const knot = Math.floor(i / SAMPLES_PER_SPAN) + spline.degree;
      const share = (i % SAMPLES_PER_SPAN) / SAMPLES_PER_SPAN;
      this.parameters[i] = spline.knots[knot] + share * (spline.knots[knot + 1] - spline.knots[knot]);
    }
  }

  /** Moves the system's free control points to where the error energy is least, for the data points last found. */
  move(system: SplineSystem): void {
    const { parameters, dataX, dataY, tx, ty, sliding } = this;
    for (let i = 0; i < parameters.length; i++) {
      system.addDirectional(parameters[i], dataX[i], dataY[i], tx[i], ty[i], 1, sliding[i]);
    }
    system.solve();
  }

  /** Samples the spline where it now is, and finds each sample's data point. Unless it is a loop, its ends stay. */
  search(): void {
    const { places, arc } = this;
    const last = places.length - 1;
    const period = places[last] - places[0];
    this.sample();
    for (let i = 0; i <= last; i += SAMPLES_PER_SPAN) {
      const isEnd = i === 0 || i === last;
      if (i === last && this.spline.closed) places[i] = places[0] + period;
      const before =
        i > 0 ? places[i] - places[i - SAMPLES_PER_SPAN] : places[last] - places[last - SAMPLES_PER_SPAN];
      const after = i < last ? places[i + SAMPLES_PER_SPAN] - places[i] : 0;
      const reach = isEnd && !this.spline.closed ? 0 : SEARCH_REACH * Math.min(before, after);
      this.find(i, places[i], places[i] - reach, places[i] + reach);
    }
    for (let first = 0; first < last; first += SAMPLES_PER_SPAN) {
      const end = first + SAMPLES_PER_SPAN;
      const stretch = places[end] - places[first];
      const reach = SEARCH_REACH * stretch;
      for (let i = first + 1; i < end; i++) {
        const share = (arc[i] - arc[first]) / (arc[end] - arc[first]) || (i - first) / SAMPLES_PER_SPAN;
        const guess = Math.max(places[i - 1], places[first] + share * stretch);
        this.find(i, guess, Math.max(places[i - 1], guess - reach), Math.min(places[end], guess + reach));
      }
    }
  }

  private sample(): void {
    const { parameters, cursor, x, y, tx, ty, arc } = this;
    for (let i = 0; i < parameters.length; i++) {
      const { dx, dy } = cursor.moveTo(parameters[i], 1);
      x[i] = cursor.x;
      y[i] = cursor.y;
      [tx[i], ty[i]] = unit(dx, dy);
      if (i > 0) arc[i] = arc[i - 1] + norm(x[i] - x[i - 1], y[i] - y[i - 1]);
    }
  }

  /**
   * Finds where the perpendicular at sample `i` crosses the data going the same way, between two lengths along
   * it. If it does not, the spline is still far off, and the sample is drawn straight to the place guessed.
   */
  private find(i: number, guess: number, low: number, high: number): void {
    const [x, y, tx, ty] = [this.x[i], this.y[i], this.tx[i], this.ty[i]];
    const guessed = pointAlong(this.data, guess);
    let point = guessed;
    let place = guess;
    let slope = 1;
    let off = (point[0] - x) * tx + (point[1] - y) * ty;
    const gap = norm(point[0] - x, point[1] - y);
    const close = ON_PERPENDICULAR * Math.max(this.bound, gap);
    const isNear = gap <= Math.max(high - low, this.bound);
    for (let step = 0; isNear && step < MOST_SEARCH_STEPS && Math.abs(off) > close; step++) {
      const next = clamp(place - off / slope, low, high);
      if (next === place) break;
      point = pointAlong(this.data, next);
      const nextOff = (point[0] - x) * tx + (point[1] - y) * ty;
      slope = Math.max(SHALLOWEST_CROSSING, (nextOff - off) / (next - place));
      [place, off] = [next, nextOff];
    }
    const found = isNear && Math.abs(off) <= close;
    this.pair(i, found ? place : guess, found ? point : guessed, found ? SLIDING_WEIGHT : 1);
  }

  private pair(i: number, place: number, [x, y]: Point, sliding: number): void {
    const [ex, ey] = [x - this.x[i], y - this.y[i]];
    this.places[i] = place;
    this.dataX[i] = x;
    this.dataY[i] = y;
    this.sliding[i] = sliding;
    this.displacements[i] = this.tx[i] * ey - this.ty[i] * ex;
  }
}
