import type { Anchor } from './anchor.js';
import { findFeet, spanBetween } from './feet.js';
import { holdsBetweenSamples } from './gaps.js';
import { Stepper } from './step.js';
import type { Track } from './track.js';

const MOST_STEPS = 10;

/** Steps of plain least squares before the samples are reweighted by their error. */
const PLAIN_STEPS = 2;

/** The weight of error along the curve: at first, and its fall with each step. */
const FIRST_TANGENTIAL = 0.02;
const TANGENTIAL_FALL = 0.4;
const LEAST_TANGENTIAL = 0.002;

/** Reweighting keeps this much of a sample that fits, in squared tolerances, so that it can return. */
const WEIGHT_FLOOR = 0.05;

/** The weighted mean squared error at which to give up: after the first step, and after later ones. */
const HOPELESS_FIRST = 3;
const HOPELESS = 0.9;

/** A curve that slows to this share of its mean speed is close to a cusp. */
const SLOWEST_SHARE = 0.2;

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
  /** The mean squared error of the last window tried, before reweighting: how near its limit it was. */
  strain = 0.5;

  constructor(readonly track: Track) {
    this.stepper = new Stepper(track);
  }

  /**
   * Changes the window in place, starting from the track's trial feet. Lawson's reweighting moves least squares
   * toward the smallest largest error, and its weighted mean is a lower bound on that error.
   */
  solve(window: readonly Anchor[], endMoves: boolean): boolean {
    const { track, stepper } = this;
    const { weight, squaredError } = track;
    const first = window[0].sample + 1;
    const last = window[window.length - 1].sample;
    const squaredLimit = track.limit * track.limit;
    stepper.prepare(window, endMoves);
    weight.fill(1, first, last + 1);
    let tangential = FIRST_TANGENTIAL;
    for (let step = 0; ; step++) {
      const largest = findFeet(track, window);
      if (step > 0 && largest <= squaredLimit && this.holds(window)) return true;
      let sum = 0;
      let total = 0;
      for (let i = first; i <= last; i++) {
        sum += weight[i] * squaredError[i];
        total += weight[i];
      }
      const hopeless = step === 0 ? Infinity : step === 1 ? HOPELESS_FIRST : HOPELESS;
      if (step === MOST_STEPS || !(sum <= hopeless * total)) return false;
      if (step >= PLAIN_STEPS) {
        const scale = (last - first + 1) / (sum + WEIGHT_FLOOR * total);
        for (let i = first; i <= last; i++) weight[i] *= scale * (squaredError[i] + WEIGHT_FLOOR);
      }
      stepper.step(window, tangential);
      tangential = Math.max(LEAST_TANGENTIAL, tangential * TANGENTIAL_FALL);
    }
  }

  private holds(window: readonly Anchor[]): boolean {
    let holds = true;
    for (let k = 1; k < window.length; k++) {
      const [a, b] = [window[k - 1], window[k]];
      holds = holdsBetweenSamples(this.track, a, b) && holds && !nearCusp(this.track, a, b);
    }
    return holds;
  }
}
