import type { Anchor } from './anchor.js';
import { findFeet, spanBetween } from './feet.js';
import { holdsBetweenSamples } from './gaps.js';
import { Stepper } from './step.js';
import type { Track } from './track.js';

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
    const { weight, squaredError, limit } = track;
    const first = window[0].sample + 1;
    const last = window[window.length - 1].sample;
    stepper.prepare(window, endMoves);
    for (let i = first; i <= last; i++) weight[i] = 1;
    let previousMean = Infinity;
    let previousLargest = Infinity;
    let reweighting = false;
    for (let step = 0; ; step++) {
      const largest = findFeet(track, window);
      if (step >= leastSteps && largest <= limit * limit && this.holds(window)) return true;
      if (step === mostSteps) return false;
      let sum = 0;
      let total = 0;
      for (let i = first; i <= last; i++) {
        sum += weight[i] * squaredError[i];
        total += weight[i];
      }
      const mean = sum / total;
      const fall = Math.min(1, mean / previousMean);
      const hope = patient ? (mostSteps - step) / 2 : step === 1 ? FIRST_HOPE : LATER_HOPE;
      if (step > 0 && !(mean <= 1 || mean * fall ** hope <= 1)) return false;
      if (step >= PACE_FROM && largest + (mostSteps - step) * (largest - previousLargest) > PACE_GOAL)
        return false;
      previousMean = mean;
      previousLargest = largest;
      reweighting ||= step >= leastSteps && mean < (step >= PLAIN_STEPS ? 1 : NEARLY_THERE);
      if (reweighting) {
        const kept = (KEPT_WEIGHT * total) / (last - first + 1);
        for (let i = first; i <= last; i++) weight[i] = weight[i] * Math.sqrt(squaredError[i]) + kept;
      }
      stepper.step(window, stiffness);
    }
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
