// Lines through unordered points, and the choice of the distance at which they are clearest.
import { BattenError } from '../errors.js';
import { type Point, turnBetween } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import { asPart, type Steps } from '../steps.js';
import { attachEnds } from './attach.js';
import { analyse, delaunayEdges, pool, spanningTree } from './cloud.js';
import { withoutEchoes } from './echoes.js';
import { gather } from './gather.js';
import { growStrands } from './grow.js';
import { joinStrands } from './join.js';
import { NearestPoints } from './nearest.js';
import { boxAround, principalAxis, quantile, type Weighted } from './statistics.js';
import { slenderness, type Strand, type Tracing } from './strand.js';
import { untangle } from './untangle.js';

/** A curve shorter than this many band widths is a clump, or a spur of another curve. */
const SHORTEST_STRAND = 1.5;

/** A curve apart from all others that holds less than this share of the heaviest one's weight is made of strays. */
const STRAY_SHARE = 0.02;

/** Ends join across empty ground of this many distances. */
const WIDEST_GAP = 2.5;

/** The least distance tried spans most edges of the spanning tree with room to spare; outliers have the rest. */
const USUAL_EDGE = 0.75;
const EDGE_MARGIN = 1.5;

/** Distances are tried between these shares of the diagonal, each this many times the last. */
const FINEST = 1 / 300;
const COARSEST = 1 / 14;
const LADDER_STEP = 1.4;

/** Sparse points get this many tries, even beyond the coarsest share. */
const FEWEST_TRIES = 2;

/** In the cost of a tracing, a loop counts as this many diagonals of length, and so does each free end. */
const CURVE_COST = 0.25;

/** What a radian of turning counts as, and how many times over a length across empty ground does. */
const TURN_COST = 0.02;
const EMPTY_COST = 4;

/** Turning adds no more than this share of the length, or a detailed outline would always lose to a blurred one. */
const MOST_TURN_COST = 0.25;

/** Points at this mean distance from the curves, as a share of the diagonal, double the cost. */
const DOUBLING_DISTANCE = 0.016;

/** A point counts as no farther than this share of the diagonal, so that outliers do not decide. */
const FARTHEST = 0.07;

/** A finer distance must lower the cost by this factor, since the coarser gives the fairer curve. */
const WORTHWHILE_GAIN = 1.01;

/** The ladder ends after this many tries in a row that cost this many times the best: the lines are falling apart. */
const PATIENCE = 2;
const CLEARLY_WORSE = 1.15;

/** A distance that is asked for counts as no less than this share of the diagonal, which bounds the grids. */
const FINEST_ASKED = 1e-5;

/** Two dots are a line segment, with nothing to fit. */
const FEWEST_POINTS = 3;

/** A cloud narrower than this share of its length is a line even when it is solid. */
const SLENDER_CLOUD = 0.4;

/** Any other is a blob when the bands cover this share of it. */
const BLOB_COVER = 0.55;

/** The last fit pools points half as coarsely as growth does, since its bands may be half as wide. */
const GATHERED_PER_DISTANCE = 6;

/** Scattered points fix the middle of their band to about this share of its width. */
const PRECISION = 0.15;

/** The cost is measured on about this many points. */
const PROBES = 400;

/** The lines of the points at one distance. */
export function* traceCloud(points: readonly Weighted[], distance: number): Steps<Strand[]> {
  const cloud = analyse(points, distance);
  yield 0;
  const strands = yield* joinStrands(withoutEchoes(yield* growStrands(cloud)), WIDEST_GAP * distance);
  const weights = strands.map((strand) => strand.members.reduce((sum, member) => sum + member.weight, 0));
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return strands.filter(
    (strand, i) => slenderness(strand) >= SHORTEST_STRAND && weights[i] >= STRAY_SHARE * heaviest,
  );
}

/** Each probe's distance from the nearest strand, up to `farthest`. */
function missesOf(strands: readonly Strand[], probes: readonly Weighted[], farthest: number): number[] {
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  return probes.map((probe) => nearest.find(probe, farthest)?.distance ?? farthest);
}

/** A strand's length in diagonals, with surcharges for its ends, its turning and the empty ground that it crosses. */
function inkOf({ spine, members }: Strand, least: number, diagonal: number): number {
  const { x, y, count, closed } = spine;
  let turning = 0;
  for (let i = 2; i < count; i++) {
    turning += Math.abs(
      turnBetween([x[i - 1] - x[i - 2], y[i - 1] - y[i - 2]], [x[i] - x[i - 1], y[i] - y[i - 1]]),
    );
  }
  let empty = 0;
  members.forEach(({ t }, i) => {
    const before = i > 0 ? members[i - 1].t : closed ? members[members.length - 1].t - lengthOf(spine) : t;
    empty += Math.max(0, t - before - WIDEST_GAP * least);
  });
  const length = lengthOf(spine) / diagonal;
  const turns = Math.min(TURN_COST * turning, MOST_TURN_COST * length);
  return length + turns + (EMPTY_COST * empty) / diagonal + CURVE_COST * (closed ? 1 : 2);
}

/** How much drawing the strands take, scaled by how far they leave the points. Lower is better. */
function costOf(
  strands: readonly Strand[],
  probes: readonly Weighted[],
  least: number,
  diagonal: number,
): number {
  if (strands.length === 0) return Infinity;
  let missed = 0;
  for (const distance of missesOf(strands, probes, FARTHEST * diagonal)) {
    const miss = distance / (DOUBLING_DISTANCE * diagonal);
    missed += (miss + miss * miss) / 2;
  }
  const ink = strands.reduce((sum, strand) => sum + inkOf(strand, least, diagonal), 0);
  return ink * (1 + missed / probes.length);
}

/** Whether the strands' bands cover so much of a cloud that any other path through it would have done as well. */
function isBlob(strands: readonly Strand[], probes: readonly Weighted[]): boolean {
  const { along, across } = principalAxis(probes);
  if (across < SLENDER_CLOUD * along) return false;
  // An even band is four median distances wide, and an even rectangle has 12 times the deviations' product.
  const width = 4 * quantile(missesOf(strands, probes, along), 0.5);
  const length = strands.reduce((sum, { spine }) => sum + lengthOf(spine), 0);
  return length * width > BLOB_COVER * 12 * along * across;
}

/** Traces the points at a ladder of distances, widest first, and keeps the simplest result that stays near them. */
function* traceAtBestDistance(
  points: readonly Weighted[],
  probes: readonly Weighted[],
  diagonal: number,
): Steps<Pick<Tracing, 'strands' | 'distance'>> {
  const edges = spanningTree(points.length, delaunayEdges(points)).map((edge) => edge.length);
  const least = Math.max(FINEST * diagonal, EDGE_MARGIN * quantile(edges, USUAL_EDGE));
  const tries = Math.max(
    FEWEST_TRIES,
    Math.ceil(Math.log((COARSEST * diagonal) / least) / Math.log(LADDER_STEP)),
  );
  let best = { strands: [] as Strand[], distance: least, cost: Infinity };
  for (let i = 0, worse = 0; i < tries && worse < PATIENCE; i++) {
    const distance = least * LADDER_STEP ** (tries - 1 - i);
    const strands = yield* asPart(traceCloud(points, distance), i / tries, (i + 1) / tries);
    const cost = costOf(strands, probes, least, diagonal);
    worse = cost > CLEARLY_WORSE * best.cost ? worse + 1 : 0;
    if (cost * WORTHWHILE_GAIN < best.cost) best = { strands, distance, cost };
  }
  return best;
}

/** Gives nothing if the points are a blob. */
export function* traceDots(given: readonly Point[], asked: number | 'auto'): Steps<Tracing | undefined> {
  // In one order, so that the result does not depend on the one they came in.
  const all = given.map(([x, y]) => ({ x, y, weight: 1 })).sort((a, b) => a.x - b.x || a.y - b.y);
  const { diagonal } = boxAround(all);
  const finest = Math.min(
    FINEST * diagonal,
    asked === 'auto' ? Infinity : Math.max(asked, FINEST_ASKED * diagonal),
  );
  const points = diagonal > 0 ? pool(all, finest / 3) : all.slice(0, 1);
  if (points.length < FEWEST_POINTS) {
    throw new BattenError(
      `A curve needs at least ${FEWEST_POINTS} dots in different places, but there ${points.length === 1 ? 'is' : 'are'} ${points.length}.`,
    );
  }
  const probes = all.filter((_, i) => i % Math.ceil(all.length / PROBES) === 0);
  const clamped = asked === 'auto' ? 0 : Math.min(diagonal, Math.max(finest, asked));
  const { strands, distance } =
    asked === 'auto'
      ? yield* asPart(traceAtBestDistance(points, probes, diagonal), 0, 0.8)
      : { strands: yield* asPart(traceCloud(points, clamped), 0, 0.8), distance: clamped };
  if (strands.length > 0 && isBlob(strands, probes)) return undefined;
  const sites = pool(points, distance / GATHERED_PER_DISTANCE);
  const gathered = yield* asPart(gather(yield* untangle(strands), sites), 0.8, 1);
  return {
    strands: yield* attachEnds(gathered, true),
    distance,
    precision: PRECISION,
    finest: FINEST * diagonal,
  };
}
