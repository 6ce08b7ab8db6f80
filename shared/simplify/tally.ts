import type { Chain } from '../geometry/chain.js';
import { type Cubic, hullLength, isLine } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import type { MethodId } from '../methods/method.js';
import type { BSpline } from '../spline/bspline.js';
import { measureFairness } from '../verify/fairness.js';
import { findWorst, type Worst } from '../verify/worst-point.js';
import type { ChainResult } from './chain.js';
import type { Outcome } from './fit-piece.js';
import type { Report } from './report.js';

const anchorsOf = (segments: readonly Cubic[], closed: boolean): number =>
  segments.length + (closed && segments.length > 0 ? 0 : 1);

/** Control points after the first, which belongs to the piece before. */
function addedControlPoints({ cubics, spline }: Outcome): number {
  if (spline) return spline.controlPoints.length - (spline.closed ? spline.degree : 1);
  return cubics.reduce((sum, c) => sum + (isLine(c) ? 1 : 3), 0);
}

/** Adds up a report chain by chain, so that no chain's measurements outlive it. */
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
  /** The largest bound that the method chose for itself. */
  ownTolerance = 0;

  constructor(
    private readonly method: MethodId,
    private readonly tolerance: number,
  ) {}

  add({ segments: before, closed }: Chain, { segments, outcomes }: ChainResult): void {
    const { sums } = this;
    const fairness = measureFairness({ segments, closed });
    sums.segmentsBefore += before.length;
    sums.segments += segments.length;
    sums.pointsBefore += anchorsOf(before, closed);
    sums.points += anchorsOf(segments, closed);
    sums.controlPoints += closed ? 0 : 1;
    sums.inflections += fairness.inflections;
    sums.corners += fairness.corners;
    sums.bendingEnergy += fairness.bendingEnergy;
    for (const outcome of outcomes) this.addOutcome(outcome);
    const worst = findWorst(outcomes, this.tolerance);
    if (worst.distance > this.worst.distance) this.worst = worst;
  }

  report(): Report {
    const { distance, point } = this.worst;
    return {
      method: this.method,
      tolerance: this.ownTolerance > 0 ? Math.max(this.ownTolerance, distance) : this.tolerance,
      ...this.sums,
      maxError: distance,
      ...(point && { worstPoint: point }),
      rmsError: this.length > 0 ? Math.min(distance, Math.sqrt(this.squaredErrorLength / this.length)) : 0,
      continuity: this.onlySplines && this.splines.length > 0 ? 'C2' : 'G1',
    };
  }

  private addOutcome(outcome: Outcome): void {
    const { cubics, deviation, spline, fitted, fellBack, ownTolerance = 0 } = outcome;
    const length = deviation
      ? lengthOf(deviation.input.path)
      : cubics.reduce((sum, c) => sum + hullLength(c), 0);
    this.length += length;
    this.squaredErrorLength += (deviation?.rms ?? 0) ** 2 * length;
    this.sums.controlPoints += addedControlPoints(outcome);
    this.ownTolerance = Math.max(this.ownTolerance, ownTolerance);
    if (fellBack) this.sums.fallbacks++;
    if (spline) this.splines.push(spline);
    if (fitted && cubics.length > 1 && !(spline && spline.degree >= 3)) this.onlySplines = false;
  }
}
