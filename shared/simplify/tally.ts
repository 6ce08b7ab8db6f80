import type { Chain } from '../geometry/chain.js';
import { type Cubic, hullLength, isLine } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import type { MethodId } from '../methods/method.js';
import type { BSpline } from '../spline/bspline.js';
import { measureFairness } from '../verify/fairness.js';
import { findWorst, type Worst } from '../verify/worst-point.js';
import type { Outcome } from './outcome.js';
import type { Placement } from './job/placement.js';
import type { Report } from './report.js';

const anchorsOf = (segments: readonly Cubic[], closed: boolean): number =>
  segments.length + (closed && segments.length > 0 ? 0 : 1);

/** Control points after the first, which belongs to the piece before. */
function addedControlPoints({ cubics, spline }: Outcome): number {
  if (spline) return spline.controlPoints.length - (spline.closed ? spline.degree : 1);
  return cubics.reduce((sum, c) => sum + (isLine(c) ? 1 : 3), 0);
}

/** What a report needs of the verifier's measurements, which are too large to keep. */
export interface ErrorSummary {
  readonly worst: Worst;
  /** Of the input. */
  readonly length: number;
  /** The squared error, summed along the input. */
  readonly squaredErrorLength: number;
  /** The largest bound that an outcome chose for itself, or 0. */
  readonly ownTolerance: number;
  /** Something was changed under the settled tolerance. */
  readonly usesTolerance: boolean;
}

export function summariseErrors(outcomes: readonly Outcome[], tolerance: number): ErrorSummary {
  const summary = { length: 0, squaredErrorLength: 0, ownTolerance: 0, usesTolerance: false };
  for (const { cubics, deviation, ownTolerance = 0 } of outcomes) {
    const length = deviation
      ? lengthOf(deviation.input.path)
      : cubics.reduce((sum, c) => sum + hullLength(c), 0);
    summary.length += length;
    summary.squaredErrorLength += (deviation?.rms ?? 0) ** 2 * length;
    summary.ownTolerance = Math.max(summary.ownTolerance, ownTolerance);
    summary.usesTolerance ||= deviation !== undefined && ownTolerance === 0;
  }
  return { ...summary, worst: findWorst(outcomes, tolerance) };
}

/** Adds up the report on one path or layer, in the pixels of its job. */
export class Tally {
  readonly splines: BSpline[] = [];
  private readonly sums = {
    segmentsBefore: 0,
    segments: 0,
    pointsBefore: 0,
    points: 0,
    controlPoints: 0,
    inflections: 0,
    corners: 0,
    bendingEnergy: 0,
    fallbacks: 0,
  };
  private worst: Worst = { distance: 0 };
  private length = 0;
  private squaredErrorLength = 0;
  private onlySplines = true;
  private ownTolerance = 0;
  private usesTolerance = false;

  constructor(
    private readonly method: MethodId,
    private readonly tolerance: number,
  ) {}

  /** A chain and its result, in coordinates that are `scale` pixels to the unit. */
  addChain({ segments: before, closed }: Chain, segments: readonly Cubic[], scale: number): void {
    const { sums } = this;
    const fairness = measureFairness({ segments, closed });
    sums.segmentsBefore += before.length;
    sums.segments += segments.length;
    sums.pointsBefore += anchorsOf(before, closed);
    sums.points += anchorsOf(segments, closed);
    sums.controlPoints += closed ? 0 : 1;
    sums.inflections += fairness.inflections;
    sums.corners += fairness.corners;
    sums.bendingEnergy += fairness.bendingEnergy / scale;
  }

  /** `placement` takes the outcomes to the coordinates that the splines are wanted in. */
  addOutcomes(outcomes: readonly Outcome[], placement: Placement): void {
    for (const outcome of outcomes) {
      const { cubics, spline, fitted, fellBack } = outcome;
      this.sums.controlPoints += addedControlPoints(outcome);
      if (fellBack) this.sums.fallbacks++;
      if (spline)
        this.splines.push({ ...spline, controlPoints: spline.controlPoints.map((p) => placement.point(p)) });
      if (fitted && cubics.length > 1 && !(spline && spline.degree >= 3)) this.onlySplines = false;
    }
  }

  /** `frame` takes the errors to the job's space. They were measured from a path that is up to `gap` from this one. */
  addErrors(errors: ErrorSummary, frame: Placement, gap: number): void {
    const { scale } = frame;
    const distance = errors.worst.distance * scale + gap;
    const point = errors.worst.point && frame.point(errors.worst.point);
    if (distance > this.worst.distance) this.worst = { distance, point };
    this.length += errors.length * scale;
    this.squaredErrorLength += errors.squaredErrorLength * scale ** 3;
    if (errors.ownTolerance > 0)
      this.ownTolerance = Math.max(this.ownTolerance, errors.ownTolerance * scale + gap);
    this.usesTolerance ||= errors.usesTolerance;
  }

  report(): Report {
    const { distance, point } = this.worst;
    const settled = this.usesTolerance || this.ownTolerance === 0 ? this.tolerance : 0;
    return {
      method: this.method,
      tolerance: this.ownTolerance > 0 ? Math.max(settled, this.ownTolerance, distance) : settled,
      ...this.sums,
      joinable: 0,
      specks: 0,
      specksRemoved: 0,
      maxError: distance,
      ...(point && { worstPoint: point }),
      rmsError: this.length > 0 ? Math.min(distance, Math.sqrt(this.squaredErrorLength / this.length)) : 0,
      continuity: this.onlySplines && this.splines.length > 0 ? 'C2' : 'G1',
    };
  }
}
