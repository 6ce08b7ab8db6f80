import { columns } from '../../geometry/polyline.js';
import { THINNING_SHARE } from '../../geometry/samples.js';
import type { Run } from '../method.js';

/** The verifier's own margin for flattening both paths, and a little for the estimates made here. */
const VERIFIER_SHARE = 0.012;

/**
 * A run's samples in the form that the solver reads: from the run's start, in tolerances, so that every constant
 * of the method is free of scale. A loop is laid out twice, so that a window can span its seam.
 */
export class Track {
  /** How far a sample may be from the fit. */
  readonly limit = 1 - THINNING_SHARE - VERIFIER_SHARE;
  /** Index of the run's last sample; on a loop, the number of samples in a lap. */
  readonly last: number;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly tx: Float64Array;
  readonly ty: Float64Array;
  /** Progress along the tangents, which unlike length is not inflated by jitter. */
  readonly along: Float64Array;
  /** Each sample's parameter on its segment of the accepted fit. */
  readonly foot: Float64Array;

  // What the solver knows of each sample during one attempt.
  readonly trialFoot: Float64Array;
  readonly weight: Float64Array;
  readonly squaredError: Float64Array;
  /** From the foot to the sample. */
  readonly errorX: Float64Array;
  readonly errorY: Float64Array;
  /** The curve's derivative at the foot; zero where the sample must be met as a point. */
  readonly speedX: Float64Array;
  readonly speedY: Float64Array;

  constructor({ samples, closed }: Run, tolerance: number) {
    this.last = samples.count - 1;
    const count = closed ? 2 * this.last + 1 : samples.count;
    const all = columns(13, count);
    [this.x, this.y, this.tx, this.ty, this.along, this.foot] = all;
    [this.trialFoot, this.weight, this.squaredError, this.errorX, this.errorY, this.speedX, this.speedY] =
      all.slice(6);
    const { x, y, tx, ty, along } = this;
    for (let i = 0; i < count; i++) {
      const from = i > this.last ? i - this.last : i;
      x[i] = (samples.x[from] - samples.x[0]) / tolerance;
      y[i] = (samples.y[from] - samples.y[0]) / tolerance;
      tx[i] = samples.tx[from];
      ty[i] = samples.ty[from];
      if (i === 0) continue;
      const dx = x[i] - x[i - 1];
      const dy = y[i] - y[i - 1];
      const progress = Math.max(dx * tx[i] + dy * ty[i], dx * tx[i - 1] + dy * ty[i - 1]);
      along[i] = along[i - 1] + Math.max(progress, 0.05 * (Math.abs(dx) + Math.abs(dy)), 1e-9);
    }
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
}
