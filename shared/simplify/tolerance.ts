import { BattenError } from '../base/errors.js';
import { checkPointCount, MAX_TRACE_POINTS, MIN_TOLERANCE_SHARE } from '../base/limits.js';
import { quantile } from '../base/quantile.js';
import { facetDepth } from '../features/facets.js';
import { measureNoise } from '../features/noise.js';
import { isRaw, measureWobble } from '../features/wobble.js';
import { type Chain, isRing, segmentCount, sizeOf } from '../geometry/chain.js';
import { isLine } from '../geometry/cubic.js';
import { edgesNeeded } from '../geometry/polyline.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { measureFairness } from '../verify/fairness.js';

/** A clean 24 px icon gets 0.05 px. Larger art gets more, but less than in proportion: it is seen at like zoom. */
const ICON_SIZE = 30;
const ICON_TOLERANCE = 0.05;
const GROWTH = 0.65;

/** The bound must clear nearly all of the jitter, or the fit follows it; this is in typical deviations. */
const NOISE_CLEARANCE = 6;

/**
 * However rough a path is, a tolerance past this share of its size would change the drawing. Nor does a hand
 * shake in proportion to what it draws, so large paths are held to this many times the root of their size.
 */
const MOST_OF_SIZE = 1 / 50;
const MOST_OF_ROOT_SIZE = 0.11;

/** An open raw stroke was drawn by hand, and wavers by about this share of the most even where it does not jitter. */
const HAND_SHARE = 0.4;

/** The roughness of an outline may be detail, such as a coast; that of a stroke is jitter up to this much more. */
const HAND_ALLOWANCE = 1.8;

/** Pixels up to this many times the most that a size allows are a trace's stairs. Larger ones are pixel art. */
const PIXEL_ALLOWANCE = 1.2;

/** The curve through the vertices of facets is off them by their depth, and its cubics by a little more. */
const FACET_CLEARANCE = 1.2;

const FEWEST_WOBBLING = 6;

const mostFor = (size: number): number => Math.min(MOST_OF_SIZE * size, MOST_OF_ROOT_SIZE * Math.sqrt(size));

/** Even a short pencil stroke changes its bend at every other curve or more, as no one would design it to. */
function wobbles(chain: Chain): boolean {
  const count = chain.segments.length;
  return (
    count >= FEWEST_WOBBLING &&
    !chain.segments.some(isLine) &&
    2 * measureFairness(chain).inflections >= count
  );
}

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** What 'auto' comes to for a path of this size with no noise. */
export function cleanTolerance(size: number): number {
  return ICON_TOLERANCE * (Math.min(size / ICON_SIZE, (size / ICON_SIZE) ** GROWTH) || 1);
}

function automaticTolerance(chains: readonly Chain[], size: number): number {
  const drawn = chains.filter(({ segments }) => segments.length > 0);
  const noises = measureNoise(drawn, PIXEL_ALLOWANCE * mostFor(size));
  const rough = new Set(drawn.filter((_, i) => noises[i].rough));
  const strokes = drawn.filter(
    (chain) => ((rough.has(chain) && isRaw(chain)) || wobbles(chain)) && !isRing(chain),
  );
  const byHand = 2 * segmentCount(strokes) > segmentCount(chains);
  const sizes = strokes.map((stroke) => sizeOf([stroke]));
  const wavering = byHand ? HAND_SHARE * mostFor(quantile(sizes, 0.5)) : 0;
  const noise = rough.size > 0 ? measureWobble(drawn, rough, mostFor(size) / NOISE_CLEARANCE, !byHand) : 0;
  const jitter = Math.min(
    NOISE_CLEARANCE * noise,
    MOST_OF_SIZE * size,
    (byHand ? HAND_ALLOWANCE : 1) * mostFor(size),
  );
  const tracing = noises.reduce(
    (most, { rough, pixel, clearance }) => Math.max(most, rough ? pixel : clearance),
    0,
  );
  const facets = Math.min(
    FACET_CLEARANCE * facetDepth(drawn.filter((chain) => !strokes.length || !rough.has(chain))),
    MOST_OF_SIZE * size,
  );
  return twoDigits(
    Math.max(
      cleanTolerance(size),
      wavering,
      jitter,
      Math.min(tracing, MOST_OF_SIZE * size),
      facets,
      10 * MIN_TOLERANCE_SHARE * size,
    ),
  );
}

/** The number that `asked` stands for on these chains. Work past the limits is refused before any of it is done. */
export function settleTolerance(chains: readonly Chain[], asked: number | 'auto'): number {
  checkPointCount(segmentCount(chains));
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
