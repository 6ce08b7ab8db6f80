// The paper's data (section 4.1): points with tangents and inflections, here at the scale of the tolerance.
import type { Steps } from '../../base/steps.js';
import { norm, type Point, unit } from '../../geometry/cubic.js';
import { columns } from '../../geometry/polyline.js';
import type { Samples } from '../../geometry/samples.js';
import { BandedMatrix } from '../../geometry/banded.js';
import type { Run } from '../method.js';

/** The widest blur, in samples. Ripples longer than this are shape, however low they are. */
const WIDEST_BLUR = 16;

/** Blurring draws a bend inward. It may do so by this share of the bound. */
const MOST_SHRINKAGE = 0.2;

/** No point moves by more than this share of the bound, which is just inside what the G1 stage may use. */
const MOST_SHIFT = 0.6;

/** How fast the blur may widen from one sample to the next. Faster, and the guide kinks where it is narrow. */
const WIDENING = 0.4;

/** Each round narrows the blur where it went too far: by half at most, and always enough to get somewhere. */
const NARROWING = { most: 0.5, least: 0.85 };

/** Enough to narrow the widest blur to nothing. */
const MOST_ROUNDS = 12;

/** A turn of fewer radians than this is rounding, and has no side. */
export const NO_TURN = 1e-7;

/** A smooth copy of a run. Point i stands for the place `arc[i]` along the run. */
export interface Guide extends Samples {
  /** The points with the blur's shrinkage put back: what a fit aims at between its ends. */
  readonly targetX: Float64Array;
  readonly targetY: Float64Array;
  /** The side that the guide turns to at each point, 1 or -1; straight parts keep the last. 0 if it never turns. */
  readonly side: Int8Array;
  /** The number of inflections before each point. */
  readonly inflections: Int32Array;
}

/**
 * One implicit step of diffusion, about `width[i]` samples wide at point i. Its matrix is totally positive, so
 * unlike a smoothing spline it never rings: it takes inflections away and adds none. Open ends stay.
 */
function blur(values: Float64Array, width: Float64Array, closed: boolean): Float64Array {
  const last = values.length - 1;
  const first = closed ? 0 : 1;
  const matrix = new BandedMatrix(last - first, 1, closed);
  const result = new Float64Array(values.length);
  for (let i = first; i < last; i++) {
    const row = i - first;
    const hold = 4 / (width[i] * width[i]);
    matrix.values[matrix.rowStart(row) + row] = 2 + hold;
    if (row > 0) matrix.values[matrix.rowStart(row) + row - 1] = -1;
    // Solving for the move, not the place, keeps the precision far from the origin.
    result[i] = values[i === 0 ? last - 1 : i - 1] - values[i] + (values[i + 1] - values[i]);
  }
  if (closed) matrix.values[matrix.rowStart(last - 1)] = -1;
  matrix.solve(result.subarray(first, last));
  result[last] = result[0];
  for (let i = 0; i <= last; i++) result[i] += values[i];
  return result;
}

/** Narrows the blur round its narrow places. A loop takes two laps to carry that over the seam. */
function easeWidths(width: Float64Array, closed: boolean): void {
  const last = width.length - 1;
  for (let lap = closed ? 2 : 1; lap > 0; lap--) {
    for (let i = 1; i <= last; i++) width[i] = Math.min(width[i], width[i - 1] + WIDENING);
    for (let i = last - 1; i >= 0; i--) width[i] = Math.min(width[i], width[i + 1] + WIDENING);
    if (closed) width[0] = width[last] = Math.min(width[0], width[last]);
  }
}

/** The samples, blurred at each place as widely as the bound allows there. */
function* smooth(samples: Samples, bound: number): Steps<Float64Array[]> {
  const { count, closed } = samples;
  const width = new Float64Array(count).fill(Math.min(WIDEST_BLUR, count / 8));
  for (let round = 1; ; round++) {
    const blurred: Float64Array[] = [];
    for (let values of [samples.x, samples.y]) {
      for (let pass = 0; pass < 3; pass++) {
        values = blur(values, width, closed);
        if (pass > 0) blurred.push(values);
        yield round / (MOST_ROUNDS + 1);
      }
    }
    // Two passes make the guide. A third finds no jitter left, so what it moves is the shrinkage of one pass.
    const [x, furtherX, y, furtherY] = blurred;
    let settled = true;
    for (let i = 0; i < count; i++) {
      const shrinkage = 2 * norm(furtherX[i] - x[i], furtherY[i] - y[i]);
      const shift = norm(x[i] - samples.x[i], y[i] - samples.y[i]);
      const excess = Math.max(shrinkage / MOST_SHRINKAGE, shift / MOST_SHIFT) / bound;
      if (excess <= 1) continue;
      settled = false;
      width[i] *= Math.max(NARROWING.most, NARROWING.least / Math.sqrt(excess));
    }
    if (settled || round === MOST_ROUNDS) {
      const unshrunk = (v: Float64Array, further: Float64Array): Float64Array =>
        v.map((p, i) => p + 2 * (p - further[i]));
      return [x, y, unshrunk(x, furtherX), unshrunk(y, furtherY)];
    }
    easeWidths(width, closed);
  }
}

/** Fills in the straight parts of `side`, and counts its changes. */
function countInflections(side: Int8Array, closed: boolean): Int32Array {
  const inflections = new Int32Array(side.length);
  const turning = side.filter((value) => value !== 0);
  let current = turning[closed ? turning.length - 1 : 0] ?? 0;
  for (let i = 0; i < side.length; i++) {
    if (i > 0) inflections[i] = inflections[i - 1] + (side[i] * current < 0 ? 1 : 0);
    current = side[i] ||= current;
  }
  return inflections;
}

/** Tangents bisect the turns of the smoothed polygon, so the test of section 2.1 is a change of their side. */
export function* guideOf(run: Run, samples: Samples, bound: number): Steps<Guide> {
  const { count, closed } = samples;
  const [x, y, targetX, targetY] = yield* smooth(samples, bound);
  const [tx, ty] = columns(2, count);
  const side = new Int8Array(count);
  const last = count - 1;
  const edge = (i: number): Point => unit(x[i + 1] - x[i], y[i + 1] - y[i], [samples.tx[i], samples.ty[i]]);
  let before = closed ? edge(last - 1) : (run.startTangent ?? edge(0));
  for (let i = 0; i <= last; i++) {
    const after = i < last ? edge(i) : closed ? edge(0) : (run.endTangent ?? before);
    const turn = before[0] * after[1] - before[1] * after[0];
    const sum: Point = [before[0] + after[0], before[1] + after[1]];
    const length = norm(sum[0], sum[1]);
    // Where the run doubles back on itself exactly, the bisector is across it.
    [tx[i], ty[i]] = length > NO_TURN ? [sum[0] / length, sum[1] / length] : [-before[1], before[0]];
    side[i] = Math.abs(turn) > NO_TURN ? Math.sign(turn) : length > 1 ? 0 : 1;
    before = after;
  }
  if (run.startTangent) [tx[0], ty[0]] = run.startTangent;
  if (run.endTangent) [tx[last], ty[last]] = run.endTangent;
  return { ...samples, x, y, tx, ty, targetX, targetY, side, inflections: countInflections(side, closed) };
}
