import { clamp } from '../../base/numbers.js';
import { Arms } from '../../geometry/arms.js';
import { type Cubic, unit } from '../../geometry/cubic.js';
import { columns, lengthOf } from '../../geometry/polyline.js';
import { type Samples, THINNING_SHARE } from '../../geometry/samples.js';
import type { Bend, Run } from '../method.js';

/** The verifier's own margin for flattening both paths, and the precision of the proof between samples. */
const VERIFIER_SHARE = 0.017;

export const WIDEST_LIMIT = 1 - THINNING_SHARE - VERIFIER_SHARE;

/** An error under this is as good as none, and the solver needs a scale. */
const NARROWEST_LIMIT = 0.01;

/** The heading must change by this many radians before any of it counts as turning, so that jitter does not. */
const HEADING_PLAY = 0.4;

/** Even a step backwards counts as this share of its length forwards, so that progress always rises. */
const LEAST_PROGRESS = 1e-3;

/** Tangents are taken over at most this share of the run each way. Longer arms would blur its very shape. */
const LONGEST_ARM = 0.025;

/** On a run of this many tolerances or more, the samples' own tangents have arms no longer than that. */
const LONG_RUN = 100;

/** The samples, with new tangents if the tolerance is large for the run. */
function withShortArms(samples: Samples, tolerance: number): Samples {
  if (lengthOf(samples) >= LONG_RUN * tolerance) return samples;
  const [tx, ty] = columns(2, samples.count);
  const arms = new Arms(samples, LONGEST_ARM * lengthOf(samples));
  for (let i = 0; i < samples.count; i++) {
    arms.moveTo(i);
    [tx[i], ty[i]] = unit(arms.inX + arms.outX, arms.inY + arms.outY);
  }
  return { ...samples, tx, ty };
}

/** The sample before the longest gap, which thinning leaves where a loop is flattest. */
function flattestSample({ arc, count }: Samples): number {
  let flattest = 0;
  for (let i = 1; i + 1 < count; i++) {
    if (arc[i + 1] - arc[i] > 1.001 * (arc[flattest + 1] - arc[flattest])) flattest = i;
  }
  return flattest;
}

/**
 * A run's samples in the form that the solver reads: from its start, and in tolerances, so that every constant of
 * the method is free of scale. A loop starts where it is flattest and goes round twice, so windows can span its seam.
 */
export class Track {
  /** How far a sample may be from the fit. It is lowered once the count is settled. */
  limit = WIDEST_LIMIT;
  /** The limit as a share of its widest. The solver's constants that are in tolerances count in this. */
  scale = 1;
  /** Index of the run's last sample; on a loop, the number of samples in a lap. */
  readonly last: number;
  readonly bends: readonly Bend[];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly tx: Float64Array;
  readonly ty: Float64Array;
  /** Progress along the tangents, which unlike length is not inflated by jitter. */
  readonly along: Float64Array;
  /** Radians turned so far, either way. */
  readonly turning: Float64Array;
  /** Length so far. */
  readonly arc: Float64Array;

  /** Each sample's parameter on its segment of the draft, and its squared distance from there. */
  readonly foot: Float64Array;
  readonly draftError: Float64Array;

  // The same and more for the window on trial.
  readonly trialFoot: Float64Array;
  readonly squaredError: Float64Array;
  readonly orderedFoot: Float64Array;
  readonly weight: Float64Array;
  /** From the foot to the sample. */
  readonly errorX: Float64Array;
  readonly errorY: Float64Array;
  /** The curve's derivative at the foot; zero where the sample must be met as a point. */
  readonly speedX: Float64Array;
  readonly speedY: Float64Array;

  private readonly originX: number;
  private readonly originY: number;

  constructor(
    run: Run,
    private readonly tolerance: number,
  ) {
    const { closed, bends } = run;
    const samples = withShortArms(run.samples, tolerance);
    const last = (this.last = samples.count - 1);
    const start = closed ? flattestSample(samples) : 0;
    const all = columns(17, closed ? 2 * last + 1 : last + 1);
    [this.x, this.y, this.tx, this.ty, this.along, this.turning, this.foot, this.draftError] = all;
    [this.trialFoot, this.squaredError, this.orderedFoot, this.weight] = all.slice(8);
    [this.errorX, this.errorY, this.speedX, this.speedY, this.arc] = all.slice(12);
    this.originX = samples.x[start];
    this.originY = samples.y[start];
    this.bends = closed
      ? bends
          .map((bend) => ({ ...bend, sample: (bend.sample - start + last) % last }))
          .sort((a, b) => a.sample - b.sample)
      : bends;
    const { x, y, tx, ty } = this;
    for (let i = 0; i < x.length; i++) {
      const from = closed ? (start + i) % last : i;
      x[i] = (samples.x[from] - this.originX) / tolerance;
      y[i] = (samples.y[from] - this.originY) / tolerance;
      tx[i] = samples.tx[from];
      ty[i] = samples.ty[from];
    }
    this.measure();
  }

  private measure(): void {
    const { x, y, tx, ty, along, turning } = this;
    let progress = 0;
    let lead = 0;
    for (let i = 1; i < x.length; i++) {
      const dx = x[i] - x[i - 1];
      const dy = y[i] - y[i - 1];
      progress += Math.max(dx * tx[i] + dy * ty[i], dx * tx[i - 1] + dy * ty[i - 1]);
      along[i] = Math.max(progress, along[i - 1] + LEAST_PROGRESS * (Math.abs(dx) + Math.abs(dy)) + 1e-9);
      // Close enough to the angle for small turns, and growing with it up to a reversal.
      const sine = tx[i - 1] * ty[i] - ty[i - 1] * tx[i];
      lead += tx[i - 1] * tx[i] + ty[i - 1] * ty[i] > 0 ? sine : (sine < 0 ? -2 : 2) - sine;
      const counted =
        lead > HEADING_PLAY ? lead - HEADING_PLAY : lead < -HEADING_PLAY ? lead + HEADING_PLAY : 0;
      lead -= counted;
      this.arc[i] = this.arc[i - 1] + Math.sqrt(dx * dx + dy * dy);
      turning[i] = turning[i - 1] + Math.abs(counted);
    }
  }

  /** Sets the limit, but never past the tolerance. */
  limitTo(error: number): void {
    this.limit = clamp(error, NARROWEST_LIMIT, WIDEST_LIMIT);
    this.scale = this.limit / WIDEST_LIMIT;
  }

  /** The first sample after `from`, and no later than `to`, whose progress is at least `along`. */
  sampleAt(along: number, from: number, to: number): number {
    let low = from;
    let high = to;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.along[middle] < along) low = middle;
      else high = middle;
    }
    return high;
  }

  /** A cubic of the track in the run's own coordinates. */
  place(c: Cubic): Cubic {
    const x = (i: number): number => this.originX + c[i] * this.tolerance;
    const y = (i: number): number => this.originY + c[i] * this.tolerance;
    return [x(0), y(1), x(2), y(3), x(4), y(5), x(6), y(7)];
  }
}
