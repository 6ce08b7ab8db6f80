import { BattenError } from '../errors.js';
import { type Chain, sizeOf } from '../geometry/chain.js';
import { FLATNESS_SHARE } from '../geometry/deviation.js';
import { measureNoise } from '../geometry/noise.js';
import { edgesNeeded } from '../geometry/polyline.js';
import { checkPointCount, MAX_TRACE_POINTS, MIN_TOLERANCE_SHARE } from '../limits.js';

/** A clean 24 px icon gets 0.05 px. Larger art gets more, but less than in proportion: it is seen at like zoom. */
const ICON_SIZE = 30;
const ICON_TOLERANCE = 0.05;
const GROWTH = 0.75;

/** The bound must clear nearly all of the jitter, or the fit follows it; this is in typical deviations. */
const NOISE_CLEARANCE = 4;

/** However rough a path is, a tolerance past this share of its size would change the drawing. */
const MOST_OF_SIZE = 1 / 60;

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** What 'auto' comes to for a path of this size with no noise. */
export function cleanTolerance(size: number): number {
  return ICON_TOLERANCE * (Math.min(size / ICON_SIZE, (size / ICON_SIZE) ** GROWTH) || 1);
}

function automaticTolerance(chains: readonly Chain[], size: number): number {
  const rough = Math.min(NOISE_CLEARANCE * measureNoise(chains), MOST_OF_SIZE * size);
  return twoDigits(Math.max(cleanTolerance(size), rough, 10 * MIN_TOLERANCE_SHARE * size));
}

/** The number that `asked` stands for on these chains. Work past the limits is refused before any of it is done. */
export function settleTolerance(chains: readonly Chain[], asked: number | 'auto'): number {
  checkPointCount(chains.reduce((sum, chain) => sum + chain.segments.length, 0));
  const size = sizeOf(chains);
  const tolerance = asked === 'auto' ? automaticTolerance(chains, size) : asked;
  let points = 0;
  for (const { segments } of chains)
    for (const c of segments) points += edgesNeeded(c, FLATNESS_SHARE * tolerance);
  if (tolerance >= MIN_TOLERANCE_SHARE * size && points <= MAX_TRACE_POINTS) return tolerance;

  // The points needed fall with the square root of the tolerance; the margin covers their rounding up.
  const affordable = points > MAX_TRACE_POINTS ? tolerance * ((1.25 * points) / MAX_TRACE_POINTS) ** 2 : 0;
  const least = twoDigits(
    1.1 * Math.max(MIN_TOLERANCE_SHARE * size, Number.isFinite(affordable) ? affordable : 0),
  );
  throw new BattenError(
    `The tolerance ${tolerance} px is too small for this path, which is ${twoDigits(size)} px across. Use ${least} px or more.`,
  );
}
