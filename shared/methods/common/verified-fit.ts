// A method measures its error in its own way, so the verifier may refuse its fit. It then tries a tighter bound.
import { asPart, type Steps } from '../../base/steps.js';
import { type Broken, measureDeviation } from '../../verify/deviation.js';
import type { Fit, Run } from '../method.js';
import { ErrorMeter } from './spline-error.js';

/** The share of the remaining progress that an attempt is given. The first nearly always holds. */
const ATTEMPT_SHARE = 0.9;

/** The first verified fit of attempts at each of `shares` of the tolerance. Each is told where the last one failed. */
export function* tightenUntilVerified<Result extends Pick<Fit, 'cubics'>>(
  { trace }: Run,
  tolerance: number,
  shares: readonly number[],
  attempt: (bound: number, refusal?: Broken) => Steps<Result | undefined>,
): Steps<Result | undefined> {
  let refusal: Broken | undefined;
  let done = 0;
  for (const share of shares) {
    const until = done + ATTEMPT_SHARE * (1 - done);
    const fit = yield* asPart(attempt(share * tolerance, refusal), done, until);
    const deviation = fit && measureDeviation(trace, fit.cubics, tolerance);
    if (deviation?.holds) return fit;
    [refusal, done] = [deviation, until];
  }
  return undefined;
}

/** The first leaves room for the verifier's own flattening. */
const METER_SHARES = [0.975, 0.85, 0.6];

/** The same for a method that measures with an `ErrorMeter`. */
export function fitWithMeter<Result extends Pick<Fit, 'cubics'>>(
  run: Run,
  tolerance: number,
  attempt: (meter: ErrorMeter) => Steps<Result | undefined>,
): Steps<Result | undefined> {
  const meterAt = (bound: number): ErrorMeter => new ErrorMeter(run.trace, bound - run.trace.flatness);
  return tightenUntilVerified(run, tolerance, METER_SHARES, (bound) => attempt(meterAt(bound)));
}
