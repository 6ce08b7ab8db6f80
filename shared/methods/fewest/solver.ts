import { type Anchor, SEAM } from './anchor.js';
import { findFeet, spanBetween } from './feet.js';
import { holdsBetweenSamples } from './gaps.js';
import { Stepper } from './step.js';
import { type Track, WIDEST_LIMIT } from './track.js';

const MOST_STEPS = 9;

/** Reweighting starts after this many plain steps, or once the mean squared error is as low as the second. */
const PLAIN_STEPS = 2;
const NEARLY_THERE = 0.5;

/** Each reweighting gives every sample this share of the mean weight, so that one that fits now can return. */
const KEPT_WEIGHT = 0.1;

/** To forecast the mean squared error, its last ratio of decrease is raised to these powers: at first, and later. */
const FIRST_HOPE = 0.7;
const LATER_HOPE = 1.5;

/** From this step on, the largest squared error must be heading for this value or less. */
const PACE_FROM = 4;
const PACE_GOAL = 1.5;

/** A curve that slows to this share of its mean speed is close to a cusp. */
const SLOWEST_SHARE = 0.2;

/** Minimising ends after this many steps in a row that lower the largest error by less than this share. */
const MOST_IDLE_STEPS = 2;
const LEAST_GAIN = 0.02;
const MOST_MINIMISING_STEPS = 16;

/** It also ends when the mean squared error, forecast this many steps on, is above this share of the best largest. */
const MINIMISING_HOPE = 3;
const SLIGHT_GAIN = 0.8;

/** Between samples, the error that minimising finds is proved only to within this factor. */
const ERROR_PRECISION = 1.03;

export interface Aim {
  /** The window's last anchor is the frontier of a growing fit, and may move. */
  readonly endMoves?: boolean;
  /** Steps to take even if the window already holds. Default 1. */
  readonly leastSteps?: number;
  readonly mostSteps?: number;
  /** Go on for as long as the error keeps falling, however slowly it is heading for the limit. */
  readonly patient?: boolean;
  /** How hard segments are drawn toward parabolas, which have no inflection. */
  readonly stiffness?: number;
}

function nearCusp(track: Track, a: Anchor, b: Anchor): boolean {
  const ax = a.after * a.outX;
  const ay = a.after * a.outY;
  const cx = b.before * b.inX;
  const cy = b.before * b.inY;
  const bx = b.x - a.x - ax - cx;
  const by = b.y - a.y - ay - cy;
  const slowest = ((SLOWEST_SHARE * spanBetween(track, a, b)) / 3) ** 2;
  for (let t = 0.1; t < 0.95; t += 0.1) {
    const u = 1 - t;
    const x = u * u * ax + 2 * u * t * bx + t * t * cx;
    const y = u * u * ay + 2 * u * t * by + t * t * cy;
    if (x * x + y * y < slowest) return true;
  }
  return false;
}

/** Brings windows of a few segments within the tolerance, or finds out early that they will not get there. */
export class Solver {
  private readonly stepper: Stepper;
  private totalWeight = 0.5;

  constructor(private readonly track: Track) {
    this.stepper = new Stepper(track);
  }

  /**
   * Changes the window in place, starting from the track's trial feet. Lawson's reweighting moves least squares
   * toward the smallest largest error, and its weighted mean is a lower bound on that error.
   */
  solve(window: readonly Anchor[], aim: Aim = {}): boolean {
    const { endMoves = false, leastSteps = 1, mostSteps = MOST_STEPS, stiffness = 0, patient = false } = aim;
    const { track, stepper } = this;
    const { limit, scale } = track;
    this.begin(window, endMoves);
    let previousMean = Infinity;
    let previousLargest = Infinity;
    let reweighting = false;
    for (let step = 0; ; step++) {
      const largest = findFeet(track, window);
      if (step >= leastSteps && largest <= limit * limit && this.holds(window)) return true;
      if (step === mostSteps) return false;
      const mean = this.weightedMean(window) / (scale * scale);
      const fall = Math.min(1, mean / previousMean);
      const hope = patient ? (mostSteps - step) / 2 : step === 1 ? FIRST_HOPE : LATER_HOPE;
      if (step > 0 && !(mean <= 1 || mean * fall ** hope <= 1)) return false;
      if (
        step >= PACE_FROM &&
        largest + (mostSteps - step) * (largest - previousLargest) > PACE_GOAL * scale * scale
      )
        return false;
      previousMean = mean;
      previousLargest = largest;
      reweighting ||= step >= leastSteps && mean < (step >= PLAIN_STEPS ? 1 : NEARLY_THERE);
      if (reweighting) this.reweight(window);
      stepper.step(window, stiffness);
    }
  }

  /**
   * Lowers the window's largest error until it stalls. `onBetter` is called whenever the window holds with less error
   * than before and than `toBeat`. The limit follows the error down, so the tolerance plays no part in the result.
   */
  minimise(window: readonly Anchor[], toBeat: number, onBetter: (error: number) => void): void {
    const { track, stepper } = this;
    this.begin(window, false);
    const [start, end] = [window[0], window[window.length - 1]];
    const isLoop = end.sample - start.sample === track.last && start.freedom === SEAM && window.length > 2;
    if (isLoop) stepper.freeSeam(window);
    let best = Math.min(toBeat, WIDEST_LIMIT);
    let lowest = Infinity;
    let previousMean = Infinity;
    for (let step = 0, idle = 0; ; step++) {
      let error = Math.sqrt(findFeet(track, window));
      track.limitTo(ERROR_PRECISION * Math.min(error, best));
      if (error < best) {
        let holds = this.holds(window);
        if (!holds) {
          // The curve is farther off between two samples than at any, and `holds` has raised their errors to that.
          const errors = track.squaredError.subarray(start.sample + 1, end.sample + 1);
          error = Math.sqrt(errors.reduce((a, b) => Math.max(a, b)));
          track.limitTo(ERROR_PRECISION * error);
          holds = error < best && this.holds(window);
        }
        if (holds) onBetter((best = error));
      }
      idle = error < (1 - LEAST_GAIN) * lowest ? 0 : idle + 1;
      lowest = Math.min(lowest, error);
      if (idle >= MOST_IDLE_STEPS || step === MOST_MINIMISING_STEPS) break;
      const mean = this.weightedMean(window);
      const forecast = mean * Math.min(1, mean / previousMean) ** MINIMISING_HOPE;
      if (step >= PLAIN_STEPS && forecast > SLIGHT_GAIN * best * best) break;
      previousMean = mean;
      if (step >= PLAIN_STEPS) this.reweight(window);
      stepper.step(window, 0);
    }
    track.limitTo(WIDEST_LIMIT);
  }

  private begin(window: readonly Anchor[], endMoves: boolean): void {
    const { weight } = this.track;
    this.stepper.prepare(window, endMoves);
    for (let i = window[0].sample + 1; i <= window[window.length - 1].sample; i++) weight[i] = 1;
  }

  /** The weighted mean squared error. It notes the total weight, for `reweight`. */
  private weightedMean(window: readonly Anchor[]): number {
    const { weight, squaredError } = this.track;
    let sum = 0;
    let total = 0;
    for (let i = window[0].sample + 1, last = window[window.length - 1].sample; i <= last; i++) {
      sum += weight[i] * squaredError[i];
      total += weight[i];
    }
    this.totalWeight = total;
    return sum / total;
  }

  /** Lawson's step: each weight grows with its sample's error. */
  private reweight(window: readonly Anchor[]): void {
    const { weight, squaredError, scale } = this.track;
    const [first, last] = [window[0].sample + 1, window[window.length - 1].sample];
    const kept = (KEPT_WEIGHT * scale * this.totalWeight) / (last - first + 1);
    for (let i = first; i <= last; i++) weight[i] = (weight[i] * Math.sqrt(squaredError[i]) + kept) / scale;
  }

  private holds(window: readonly Anchor[]): boolean {
    let holds = true;
    for (let k = 1; k < window.length; k++) {
      const a = window[k - 1];
      const b = window[k];
      holds = holdsBetweenSamples(this.track, a, b) && holds && !nearCusp(this.track, a, b);
    }
    return holds;
  }
}
