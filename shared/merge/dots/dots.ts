// Lines through unordered points.
import { BattenError } from '../../base/errors.js';
import { clamp, sumOf } from '../../base/numbers.js';
import { quantile } from '../../base/quantile.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Point } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { attachEnds } from './attach.js';
import { boxAround, principalAxis, type Weighted } from '../strands/statistics.js';
import type { Strand } from '../strands/strand.js';
import type { Tracing } from './draw-lines.js';
import { FINEST, leastDistance, missesOf, traceAtBestDistance } from './automatic-distance.js';
import { delaunayEdges, pool, SITES_PER_DISTANCE, spanningTree } from './cloud.js';
import { gather } from './gather.js';
import { untangle } from './junctions.js';
import { strandThrough } from './sparse-dots.js';
import { traceCloud } from './trace.js';

/** A distance that is asked for counts as no less than this share of the diagonal, which bounds the grids. */
const FINEST_ASKED = 1e-5;

/** Two dots are a line segment, with nothing to fit. */
const FEWEST_POINTS = 3;

/** A cloud narrower than this share of its length is a line even when it is solid. */
const SLENDER_CLOUD = 0.4;

/** Any other is a blob when the bands cover this share of it. */
const BLOB_COVER = 0.55;

/** The last fit pools points twice as finely as growth does, for the sake of corners and ends. */
const GATHERED_PER_DISTANCE = 6;

/** Scattered points fix the middle of their band to about this share of its width. */
const PRECISION = 0.15;

/** A result is judged on about this many points. */
const PROBES = 400;

/** Whether the strands' bands cover so much of a cloud that any other path through it would have done as well. */
function isBlob(strands: readonly Strand[], probes: readonly Weighted[]): boolean {
  const { along, across } = principalAxis(probes);
  if (across < SLENDER_CLOUD * along) return false;
  // An even band is four median distances wide, and an even rectangle has 12 times the deviations' product.
  const width = 4 * quantile(missesOf(strands, probes, along), 0.5);
  const length = sumOf(strands, ({ spine }) => lengthOf(spine));
  return length * width > BLOB_COVER * 12 * along * across;
}

function* findStrands(
  points: readonly Weighted[],
  probes: readonly Weighted[],
  asked: number | 'auto',
  scale: number,
  diagonal: number,
): Steps<Pick<Tracing, 'strands' | 'distance'>> {
  const tree = spanningTree(points.length, delaunayEdges(points));
  const least = leastDistance(tree, diagonal);
  const sparse = strandThrough(points, tree);
  if (sparse && (asked === 'auto' || asked >= sparse.members[0].size))
    return { strands: [sparse], distance: least };
  if (asked !== 'auto') return { strands: yield* traceCloud(points, asked), distance: asked };
  const best = yield* traceAtBestDistance(points, probes, least, diagonal);
  if (scale === 1) return best;
  // Below the least distance the points fall apart, and no curve would show.
  const distance = clamp(scale * best.distance, least, Math.max(least, diagonal));
  return { strands: yield* traceCloud(points, distance), distance };
}

/** Gives nothing if the points are a blob. `scale` multiplies the automatic distance. */
export function* traceDots(
  given: readonly Point[],
  asked: number | 'auto',
  scale: number,
): Steps<Tracing | undefined> {
  // In one order, so that the result does not depend on the one they came in.
  const all = given.map(([x, y]) => ({ x, y, weight: 1 })).sort((a, b) => a.x - b.x || a.y - b.y);
  const { diagonal } = boxAround(all);
  const wanted = asked === 'auto' ? asked : clamp(asked, FINEST_ASKED * diagonal, diagonal);
  const finest = Math.min(FINEST * diagonal, wanted === 'auto' ? Infinity : wanted);
  const points = diagonal > 0 ? pool(all, finest / SITES_PER_DISTANCE) : all.slice(0, 1);
  if (points.length < FEWEST_POINTS) {
    throw new BattenError(
      `A curve needs at least ${FEWEST_POINTS} dots in different places, but there ${points.length === 1 ? 'is' : 'are'} ${points.length}.`,
    );
  }
  const probes = all.filter((_, i) => i % Math.ceil(all.length / PROBES) === 0);
  const { strands, distance } = yield* asPart(findStrands(points, probes, wanted, scale, diagonal), 0, 0.8);
  if (strands.length > 0 && isBlob(strands, probes)) return undefined;
  const sites = pool(points, distance / GATHERED_PER_DISTANCE);
  // Twice, since the first measure of the scatter includes the error of the curve that it is measured from.
  const first = yield* asPart(gather(yield* untangle(strands), sites), 0.8, 0.9);
  const gathered = yield* asPart(gather(first, sites), 0.9, 1);
  return {
    strands: yield* attachEnds(gathered),
    distance,
    precision: PRECISION,
    finest: FINEST * diagonal,
  };
}
