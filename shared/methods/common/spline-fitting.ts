// What every B-spline method does with a run, whatever its way of fitting.
import { norm, type Point } from '../../geometry/cubic.js';
import { edgeAt, lengthOf, type Polyline } from '../../geometry/polyline.js';
import { sampleEvenly, type Samples } from '../../geometry/samples.js';
import type { Fit, Run } from '../method.js';
import { toCubics } from '../../spline/beziers.js';
import { type Spline, toBSpline } from '../../spline/spline.js';
import type { SplineSystem } from '../../spline/system.js';

/** Enough to determine the smallest spline several times over. */
const FEWEST_SAMPLES = 16;

/** Bounds the work when the tolerance is tiny: a trace holds no detail much finer than its own points. */
const MOST_SAMPLES_PER_POINT = 16;

/** Tangents are chords this many tolerances to either side, which jitter within the tolerance barely tilts. */
const TANGENT_ARM = 2;

/** A handle with a prescribed direction keeps this share of the end's span, so that it neither vanishes nor flips. */
const SHORTEST_HANDLE = 0.1;

/** The run at equal steps of about `spacing` tolerances. A closed run's last sample repeats its first. */
export function evenSamples({ trace }: Run, tolerance: number, spacing = 1): Samples {
  const steps = Math.min(lengthOf(trace) / (spacing * tolerance), MOST_SAMPLES_PER_POINT * trace.count);
  const count = Math.max(FEWEST_SAMPLES, Math.round(steps)) + 1;
  const arm = Math.min(TANGENT_ARM * tolerance, lengthOf(trace) / FEWEST_SAMPLES);
  return sampleEvenly(trace, count, arm);
}

/** The sample nearest to a length along the trace, such as the place where the verifier got stuck. */
export function sampleAt(samples: Polyline, along: number): number {
  const i = edgeAt(samples, along);
  return along - samples.arc[i] <= samples.arc[i + 1] - along ? i : i + 1;
}

/** Pins one clamped end of the system's spline to `place`, leaving it along `inward` if that is given. */
export function pinEnd(system: SplineSystem, atStart: boolean, place: Point, inward?: Point): void {
  const { x, y, degree } = system.spline;
  const end = atStart ? 0 : x.length - 1;
  const step = atStart ? 1 : -1;
  system.pin(end, place);
  if (!inward) return;
  const far = end + step * Math.min(degree, 2);
  const least = SHORTEST_HANDLE * norm(x[far] - place[0], y[far] - place[1]);
  system.pinToRay(end + step, place, inward, least);
}

/**
 * Makes the system keep an open run's ends and end tangents. The spline must already lie roughly on the run, as
 * `splineAlong` leaves it, and needs four control points to take two tangents.
 */
export function pinToRun(system: SplineSystem, { trace, closed, startTangent, endTangent }: Run): void {
  if (closed) return;
  const last = trace.count - 1;
  pinEnd(system, true, [trace.x[0], trace.y[0]], startTangent);
  pinEnd(system, false, [trace.x[last], trace.y[last]], endTangent && [-endTangent[0], -endTangent[1]]);
}

/** A spline of degree 3 or less as a method's answer. Cubic `s` is span `s`, if no span is empty. */
export function fitOf(spline: Spline): Fit {
  return { cubics: toCubics(spline), spline: toBSpline(spline) };
}

/** Where a fit gives up. It is far past the run's own count, since removal may bring a fit back under that. */
export function mostSpans({ segments }: Run): number {
  return 2 * segments.length + 64;
}
