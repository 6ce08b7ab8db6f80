// Section II: control points move by the error vectors under them, weighted by normalised blending functions.
import { norm } from '../../geometry/cubic.js';
import { footParameter } from '../../geometry/nearest.js';
import { columns, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { spanCount, type Spline } from '../../spline/spline.js';

/** The given and the computed curve are compared at this many points of each span. */
const POINTS_PER_SPAN = 10;

/** The approximation constant α of equation 6 starts at the paper's value for quick approach. */
export const FIRST_ALPHA = 3;

/** A step has overshot when the next one would take back more than this share of it. */
const OVERSHOOT = 0.85;

/** What is left of α after a step that overshoots. Below 2 none does. */
const DAMPING = 0.6;

/** Repositioning ends when no point moves by this share of the bound. The slowest error shrinks by 5 % a step. */
const AT_REST = 0.005;
const MOST_STEPS = 150;

/** The points are paired evenly at first, and then this many times by their feet on the curve. */
const PAIRINGS = 3;

/** Repositioning gives up on a curve that is still this many bounds from its points. */
const HOPELESS = 2.5;

/** A few spans of a spline, of which the control points from `firstFree` up to `endFree` may move. */
export interface Chunk {
  readonly spline: Spline;
  /** The lengths along the given curve at which the spans begin, and the last one ends. */
  readonly places: readonly number[];
  readonly firstFree: number;
  readonly endFree: number;
  /** Brings the points that depend on the free ones up to date. True if the ends' tangents needed no correction. */
  follow(): boolean;
}

/**
 * The sums of equations 5 and 6. E(i) is linear in the control points, so Σ E(i)·Bₖ(i) is summed over the samples
 * once, as the pull of the present errors less the overlap of Bₖ with each blending function that then moves.
 */
export class ErrorVectors {
  private readonly pullX: Float64Array;
  private readonly pullY: Float64Array;
  /** Σ Bₖ(i), with each function cut to the curve's domain. */
  private readonly mass: Float64Array;
  private readonly overlap: Float64Array;
  private readonly startX: Float64Array;
  private readonly startY: Float64Array;
  private readonly moveX: Float64Array;
  private readonly moveY: Float64Array;
  alpha = FIRST_ALPHA;

  constructor(private readonly chunk: Chunk) {
    const count = chunk.spline.x.length;
    [this.pullX, this.pullY, this.mass, this.startX, this.startY, this.moveX, this.moveY] = columns(7, count);
    this.overlap = new Float64Array(count * count);
  }

  /** Adds E = (x, y) − C for the point of the computed curve where the cursor is (equation 4). */
  add(cursor: Cursor, x: number, y: number): void {
    const { basis, span, spline } = cursor;
    for (let j = 0; j <= spline.degree; j++) {
      this.pullX[span + j] += basis[j] * (x - cursor.x);
      this.pullY[span + j] += basis[j] * (y - cursor.y);
      this.mass[span + j] += basis[j];
      const row = (span + j) * spline.x.length + span;
      for (let k = 0; k <= spline.degree; k++) this.overlap[row + k] += basis[j] * basis[k];
    }
  }

  /** Repeats equation 7 until no point moves by `rest`, and forgets the errors. */
  reposition(rest: number): void {
    const { chunk, moveX, moveY } = this;
    const { spline, firstFree, endFree } = chunk;
    this.startX.set(spline.x);
    this.startY.set(spline.y);
    moveX.fill(0);
    moveY.fill(0);
    for (let step = 0; step < MOST_STEPS; step++) {
      const largestSquared = this.aim();
      for (let k = firstFree; k < endFree; k++) {
        spline.x[k] += this.alpha * moveX[k];
        spline.y[k] += this.alpha * moveY[k];
      }
      chunk.follow();
      if (largestSquared <= rest * rest) break;
    }
    for (const sums of [this.pullX, this.pullY, this.mass, this.overlap]) sums.fill(0);
  }

  /** Sets each free point's displacement for α = 1, damps α if the last step overshot, and returns the largest squared. */
  private aim(): number {
    const { overlap, startX, startY, moveX, moveY, mass } = this;
    const { spline, firstFree, endFree } = this.chunk;
    const { x, y, degree } = spline;
    let [largestSquared, before, onward] = [0, 0, 0];
    for (let k = firstFree; k < endFree; k++) {
      let dx = this.pullX[k];
      let dy = this.pullY[k];
      for (let j = Math.max(0, k - degree); j <= k + degree && j < x.length; j++) {
        dx -= overlap[k * x.length + j] * (x[j] - startX[j]);
        dy -= overlap[k * x.length + j] * (y[j] - startY[j]);
      }
      before += mass[k] * (moveX[k] * moveX[k] + moveY[k] * moveY[k]);
      onward += dx * moveX[k] + dy * moveY[k];
      moveX[k] = mass[k] > 0 ? dx / mass[k] : 0;
      moveY[k] = mass[k] > 0 ? dy / mass[k] : 0;
      largestSquared = Math.max(largestSquared, moveX[k] * moveX[k] + moveY[k] * moveY[k]);
    }
    // The step landed about as far beyond its target as it began before it, or farther.
    if (onward < -OVERSHOOT * before) this.alpha *= DAMPING;
    return largestSquared;
  }
}

/** Tangents at both ends of one span pull on each other, and settle by a factor of four each time. */
const MOST_CORRECTIONS = 30;

/** Fits the chunk's free points to the given curve. False if it plainly stays beyond `bound`, or off an end's tangent. */
export function fitChunk(chunk: Chunk, given: Polyline, bound: number): boolean {
  const { spline, places } = chunk;
  const { knots, degree } = spline;
  const count = spanCount(spline) * POINTS_PER_SPAN;
  const [x, y, parameters] = columns(3, count);
  const cursor = new Cursor(spline);
  const errors = new ErrorVectors(chunk);
  chunk.follow();
  for (let i = 0; i < count; i++) {
    const span = Math.floor(i / POINTS_PER_SPAN);
    const share = (i + 0.5) / POINTS_PER_SPAN - span;
    [x[i], y[i]] = pointAlong(given, places[span] + share * (places[span + 1] - places[span]));
    parameters[i] = knots[span + degree] + share * (knots[span + degree + 1] - knots[span + degree]);
    errors.add(cursor.moveTo(parameters[i]), x[i], y[i]);
  }
  errors.reposition(AT_REST * bound);
  for (let pairing = 0; pairing < PAIRINGS; pairing++) {
    for (let i = 0; i < count; i++) {
      const low = i > 0 ? parameters[i - 1] : knots[degree];
      parameters[i] = footParameter(cursor, x[i], y[i], parameters[i], low, knots[spline.x.length]);
      if (!(norm(x[i] - cursor.x, y[i] - cursor.y) <= HOPELESS * bound)) return false;
      errors.add(cursor, x[i], y[i]);
    }
    errors.reposition(AT_REST * bound);
  }
  for (let i = 0; i < MOST_CORRECTIONS; i++) if (chunk.follow()) return true;
  return false;
}
