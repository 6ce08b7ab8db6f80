import { BattenError } from '../base/errors.js';
import { checkPointCount, MAX_TRACE_POINTS, MIN_TOLERANCE_SHARE } from '../base/limits.js';
import { twoDigits } from '../base/numbers.js';
import { type Chain, segmentCount, sizeOf } from '../geometry/chain.js';
import { edgesNeeded } from '../geometry/polyline.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';

/** Refuses work that is past the limits, before any of it is done. */
export function checkWork(chains: readonly Chain[], tolerance: number): void {
  checkPointCount(segmentCount(chains));
  const size = sizeOf(chains);
  let points = 0;
  for (const { segments } of chains)
    for (const c of segments) points += edgesNeeded(c, FLATNESS_SHARE * tolerance);
  if (tolerance >= MIN_TOLERANCE_SHARE * size && points <= MAX_TRACE_POINTS) return;

  // The points needed fall with the square root of the tolerance; the margin covers their rounding up.
  const affordable = points > MAX_TRACE_POINTS ? tolerance * ((1.25 * points) / MAX_TRACE_POINTS) ** 2 : 0;
  const least = twoDigits(
    1.1 * Math.max(MIN_TOLERANCE_SHARE * size, Number.isFinite(affordable) ? affordable : 0),
  );
  throw new BattenError(
    `The tolerance ${tolerance} px is too small for this path, which is ${twoDigits(size)} px across. Use ${least} px or more.`,
  );
}
