// The automatic distance for dots. No statistic of the points tells strands of one line from separate lines,
// so several distances are tried and their results compared.
import { sumOf } from '../../base/numbers.js';
import { quantile, quantileOf } from '../../base/quantile.js';
import { asPart, type Steps } from '../../base/steps.js';
import { type Point, turnBetween } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { NearestPoints } from '../strands/nearest.js';
import type { Weighted } from '../strands/statistics.js';
import type { Strand } from '../strands/strand.js';
import type { Tracing } from './draw-lines.js';
import type { Edge } from './cloud.js';
import { traceCloud, WIDEST_GAP } from './trace.js';

/** The least distance tried spans most edges of the spanning tree with room to spare; outliers have the rest. */
const USUAL_EDGE = 0.75;
const EDGE_MARGIN = 1.5;

/** Distances are tried between these shares of the diagonal, each this many times the last. */
export const FINEST = 1 / 300;
const COARSEST = 1 / 14;
const DISTANCE_STEP = 1.4;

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
const DOUBLING_DISTANCE = 0.013;

/** A point counts as no farther than this share of the diagonal, so that outliers do not decide. */
const FARTHEST = 0.07;

/** A finer distance must lower the cost by this factor, since the coarser gives the fairer curve. */
const WORTHWHILE_GAIN = 1.01;

/** The search ends after this many tries in a row that cost this many times the best: the lines are falling apart. */
const PATIENCE = 2;
const CLEARLY_WORSE = 1.15;

/** It ends at once at this many times the best, or when no point is off by this share of the diagonal. */
const HOPELESS = 1.6;
const EXACT = 1 / 130;

/** Costs that differ by less than this share are those of the same lines. */
const SAME_COST = 0.03;

/** Each probe's distance from the nearest strand, up to `farthest`. */
export function missesOf(
  strands: readonly Strand[],
  probes: readonly Weighted[],
  farthest: number,
): number[] {
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  return probes.map((probe) => nearest.find(probe, farthest)?.distance ?? farthest);
}

/** A strand's length in diagonals, with surcharges for its ends, its turning and the empty ground that it crosses. */
function drawingCostOf({ spine, members }: Strand, least: number, diagonal: number): number {
  const { x, y, count, closed } = spine;
  const edge = (i: number): Point => [x[i] - x[i - 1], y[i] - y[i - 1]];
  let turning = 0;
  for (let i = 2; i < count; i++) turning += Math.abs(turnBetween(edge(i - 1), edge(i)));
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
function costOf(strands: Strand[], misses: number[], least: number, diagonal: number): number {
  const scaled = misses.map((distance) => distance / (DOUBLING_DISTANCE * diagonal));
  const drawing = sumOf(strands, (strand) => drawingCostOf(strand, least, diagonal));
  return drawing * (1 + sumOf(scaled, (miss) => (miss + miss * miss) / 2) / misses.length);
}

/** The least distance at which the points hang together, given their spanning tree. */
export function leastDistance(tree: readonly Edge[], diagonal: number): number {
  return Math.max(FINEST * diagonal, EDGE_MARGIN * quantileOf(tree, (edge) => edge.length, USUAL_EDGE));
}

/** Traces the points at a series of distances, widest first, and keeps the simplest result that stays near them. */
export function* traceAtBestDistance(
  points: readonly Weighted[],
  probes: readonly Weighted[],
  least: number,
  diagonal: number,
): Steps<Pick<Tracing, 'strands' | 'distance'>> {
  const tries = Math.max(
    FEWEST_TRIES,
    Math.ceil(Math.log((COARSEST * diagonal) / least) / Math.log(DISTANCE_STEP)),
  );
  let best = { strands: [] as Strand[], distance: least, cost: Infinity };
  for (let i = 0, worse = 0, last = Infinity; i < tries && worse < PATIENCE; i++) {
    const distance = least * DISTANCE_STEP ** (tries - 1 - i);
    const strands = yield* asPart(traceCloud(points, distance), i / tries, (i + 1) / tries);
    if (strands.length === 0) continue;
    const misses = missesOf(strands, probes, FARTHEST * diagonal);
    const cost = costOf(strands, misses, least, diagonal);
    worse = cost > CLEARLY_WORSE * best.cost ? worse + 1 : 0;
    // Where two tries agree, the distance matters little, so the next one is skipped.
    if (Math.abs(cost / last - 1) < SAME_COST && i + 2 < tries) i++;
    last = cost;
    if (cost * WORTHWHILE_GAIN < best.cost) best = { strands, distance, cost };
    if (cost > HOPELESS * best.cost || quantile(misses, 1) < EXACT * diagonal) break;
  }
  return best;
}
