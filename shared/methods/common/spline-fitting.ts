// What every B-spline method does with a run, whatever its way of fitting.
import { norm, type Point } from '../../geometry/cubic.js';
import { vertexAt } from '../../geometry/polyline.js';
import { toCubics } from '../../spline/beziers.js';
import { type Spline, toBSpline } from '../../spline/spline.js';
import type { SplineSystem } from '../../spline/system.js';
import type { Fit, Run } from '../method.js';

/** A handle with a prescribed direction keeps this share of the end's span, so that it neither vanishes nor flips. */
const SHORTEST_HANDLE = 0.1;

/** Pins one clamped end of the system's spline to `place`, leaving it along `inward` if that is given. */
function pinEnd(system: SplineSystem, atStart: boolean, place: Point, inward?: Point): void {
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
 * Makes the system keep those of an open run's ends that its spline reaches, with their tangents. The spline must
 * already lie roughly on the run, as `splineAlong` leaves it, and needs four control points to take two tangents.
 */
export function pinToRun(system: SplineSystem, run: Run, atStart: boolean, atEnd: boolean): SplineSystem {
  const { trace, startTangent, endTangent } = run;
  const back: Point | undefined = endTangent && [-endTangent[0], -endTangent[1]];
  if (atStart) pinEnd(system, true, vertexAt(trace, 0), startTangent);
  if (atEnd) pinEnd(system, false, vertexAt(trace, trace.count - 1), back);
  return system;
}

/** A spline of degree 3 or less as a method's answer. Cubic `s` is span `s`, if no span is empty. */
export function fitOf(spline: Spline): Fit {
  return { cubics: toCubics(spline), spline: toBSpline(spline) };
}

/** Where a fit gives up. It is far past the run's own count, since removal may bring a fit back under that. */
export function mostSpans({ segments }: Run): number {
  return 2 * segments.length + 64;
}
