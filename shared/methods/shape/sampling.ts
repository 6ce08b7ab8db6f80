// Section 4.1: samples close enough that the polygon through them stands for the run.
import { norm, type Point } from '../../geometry/cubic.js';
import { lengthOf, type Trace } from '../../geometry/polyline.js';
import { sampleEvenly, type Samples } from '../../geometry/samples.js';
import type { Run } from '../method.js';

/** Enough steps to determine the smallest spline several times over. */
const FEWEST_STEPS = 16;

/** Bounds the work when the tolerance is tiny: a trace holds no detail much finer than its own points. */
const MOST_STEPS_PER_POINT = 16;

/** Tangents are chords this many bounds to either side, which jitter within the bound barely tilts. */
const TANGENT_ARM = 2;

/** A run that needs more samples than this for each of its points has too few points to be simplified. */
const MOST_SAMPLES_PER_POINT = 128;

/** The sine of half the sharpest turn from one edge of the trace to the next. */
function sharpness({ x, y, count, closed }: Trace): number {
  let before: Point | undefined;
  let sharpest = 0;
  for (let step = 0; step < (closed ? 2 : 1) * (count - 1); step++) {
    const i = step % (count - 1);
    const length = norm(x[i + 1] - x[i], y[i + 1] - y[i]);
    if (length === 0) continue;
    const after: Point = [(x[i + 1] - x[i]) / length, (y[i + 1] - y[i]) / length];
    if (before) sharpest = Math.max(sharpest, norm(after[0] - before[0], after[1] - before[1]) / 2);
    before = after;
  }
  return sharpest;
}

/** The number of even samples that cut no turn of the trace by more than half the bound. */
export function samplesNeeded(trace: Trace, bound: number): number {
  return Math.ceil((lengthOf(trace) / bound) * Math.min(1, 2 * sharpness(trace)));
}

/** Samples about a bound apart, or as many more, up to `most`, as sharp turns between long edges need. */
export function sampleRun(
  { trace }: Run,
  bound: number,
  most = MOST_SAMPLES_PER_POINT * trace.count,
): Samples {
  const steps = Math.min(lengthOf(trace) / bound, MOST_STEPS_PER_POINT * trace.count);
  const usual = Math.max(FEWEST_STEPS, Math.round(steps)) + 1;
  const needed = Math.min(most, samplesNeeded(trace, bound));
  if (needed > usual) return sampleEvenly(trace, needed, bound);
  return sampleEvenly(trace, usual, Math.min(TANGENT_ARM * bound, lengthOf(trace) / FEWEST_STEPS));
}
