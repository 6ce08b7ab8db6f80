// The shortest description of a chain in lines and arcs, as a shortest path over break points. A piece costs its
// squared error over σ², plus a price for each parameter. Time is linear: only the vertices of a close polygon
// may be break points, and only a bounded number of pieces are kept growing.
import type { Steps } from '../base/steps.js';
import { isLine } from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';
import { polygonVertices } from '../geometry/polygon.js';
import { CORNER, INSIDE, LONG_SIDE, type Observations, SAMPLE } from './observations.js';
import type { Evidence } from './evidence.js';
import { arcVariance, fitPrimitive, momentsOf, type Piece, PRICE } from './piece.js';

/** An arc has a parameter more than a line, and a little more is asked so that noise does not bend a line. */
// Trial: less gives +20 segments, +31 features; more gives -31 segments, -22 features.
export const LINE_PRICE = 2 * PRICE;
// Trial: less gives -19 segments, +10 features; more gives +17 segments, +34 features.
export const ARC_PRICE = 3.2 * PRICE;
/** A curve left as it was drawn, and a blunted tip that is passed over, cost this whatever their shape. */
const DRAWN_CURVE_PRICE = 5 * PRICE; // Trial: less gives -3 segments; more gives -1 segment.
// Trial: less gives +10 segments, +15 features; more gives +1 segment, +16 features.
export const TIP_PRICE = 1.2 * PRICE;

/** A blunted tip is up to this many blur radii long. */
const TIP_LENGTH = 2.5; // Trial: less gives -4 segments, +26 features; more gives -1 segment, +32 features.

/** The polygon of break points keeps within this many sigmas of the observations. */
const POLYGON_WIDTH = 2.5; // Trial: less gives +12 segments, +29 features; more gives +6 segments, +3 features.

/** At most this many pieces are grown at once. The newest few are always among them. */
const MOST_GROWING = 16; // Trial: less gives +7 segments, +24 features; more gives +7 segments.
const NEWEST_KEPT = 6; // Trial: less gives +7 segments; more gives +4 segments, +1 feature.

/** Where a path turns back by more than this cosine, one line could fit both ways, so a break is forced. */
const REVERSAL_COSINE = -0.7; // Trial: more gives +12 segments.
const SHORTEST_REVERSAL = 6; // Trial: less gives -3 segments; more gives +7 segments.

const BREAKS_PER_STEP = 128;

/** The places where the first search may break: observations' indices, in order. */
export function coarseBreaks(points: Observations, sigma: number): number[] {
  const { mark, count } = points;
  const breaks = [0];
  for (let from = 0, to = 1; to < count; to++) {
    if (
      to + 1 < count &&
      mark[to] <= INSIDE &&
      (mark[to] === INSIDE || (mark[to - 1] === SAMPLE && mark[to + 1] === SAMPLE))
    )
      continue;
    if (mark[from + 1] === INSIDE) breaks.push(to);
    else for (const i of polygonVertices(points, from, to, POLYGON_WIDTH * sigma)) breaks.push(i);
    from = to;
  }
  return breaks;
}

const NEAR_BREAKS = [-8, -4, -2, -1, 0, 1, 2, 4, 8];

/** The places where a second search may break: close to where the first did, or `only` there. */
export function fineBreaks(
  { mark, count, closed }: Observations,
  found: readonly number[],
  only: boolean,
): number[] {
  const allowed = new Uint8Array(count);
  for (const at of found) {
    for (const offset of only || mark[at] === CORNER ? [0] : NEAR_BREAKS)
      allowed[closed ? (at + offset + 8 * (count - 1)) % (count - 1) : at + offset] = 1;
  }
  const breaks = [0];
  for (let i = 1; i + 1 < count; i++)
    if (mark[i] !== INSIDE && (allowed[i] || mark[i - 1] === INSIDE || mark[i + 1] === INSIDE))
      breaks.push(i);
  return [...breaks, count - 1];
}

/** A piece that is still growing: where it began, and what the description up to its present end costs. */
interface Candidate {
  start: number;
  cost: number;
  /** It takes in a line that was drawn as one, and so can be no arc. */
  straight: boolean;
  readonly moments: Moments;
}

const [LINE, ARC, FREE] = [0, 1, 2];

/** Whether the path turns back at observation `at`, seen over chords of `arm` that end between `from` and `to`. */
function turnsBack({ x, y }: Observations, from: number, at: number, to: number, arm: number): boolean {
  const squaredGap = (i: number): number => (x[i] - x[at]) ** 2 + (y[i] - y[at]) ** 2;
  let [a, b] = [at - 1, at + 1];
  while (a > from && squaredGap(a) < arm * arm) a--;
  while (b < to && squaredGap(b) < arm * arm) b++;
  const dot = (x[at] - x[a]) * (x[b] - x[at]) + (y[at] - y[a]) * (y[b] - y[at]);
  const [before, after] = [squaredGap(a), squaredGap(b)];
  return Math.min(before, after) >= arm * arm && dot < REVERSAL_COSINE * Math.sqrt(before * after);
}

export interface Segmentation {
  readonly pieces: Piece[];
  /** The length of the description. */
  readonly cost: number;
}

/** The cheapest pieces from the first observation to the last, breaking only at `breaks`, with no arcs if `linesOnly`. */
export function* segment(
  evidence: Evidence,
  breaks: readonly number[],
  linesOnly = false,
): Steps<Segmentation> {
  const { points, sigma } = evidence;
  const blur = evidence.smooth ? 0 : evidence.noise.blur;
  const { x, y, arc, mark } = points;
  const noisy = evidence.noise.sigma > 0;
  const variance = sigma * sigma;
  const best = new Float64Array(breaks.length);
  const startOf = new Int32Array(breaks.length);
  const kindOf = new Uint8Array(breaks.length);
  const growing: Candidate[] = [];
  let live = 0;
  for (let b = 1; b < breaks.length; b++) {
    if (b % BREAKS_PER_STEP === 0) yield b / breaks.length;
    const [from, to] = [breaks[b - 1], breaks[b]];
    const forced =
      b > 1 &&
      (mark[from] === CORNER ||
        (noisy && (mark[from - 1] === INSIDE) !== (mark[from + 1] === INSIDE)) ||
        turnsBack(points, breaks[b - 2], from, to, SHORTEST_REVERSAL * sigma));
    if (forced) live = 0;
    const newest = (growing[live++] ??= { start: 0, cost: 0, straight: false, moments: new Moments() });
    newest.start = b - 1;
    newest.straight = false;
    newest.moments.reset(x[from], y[from]);

    const block = momentsOf(points, from, to);
    const drawnAsOne = mark[from + 1] === INSIDE && points.segment[to - 1] === points.segment[from];
    const edge =
      drawnAsOne && isLine(evidence.segmentAt(from)) && arc[to] - arc[from] >= LONG_SIDE * evidence.tolerance;
    let least = drawnAsOne ? best[b - 1] + DRAWN_CURVE_PRICE : Infinity;
    startOf[b] = b - 1;
    kindOf[b] = FREE;
    for (let k = 0; k < live; k++) {
      const candidate = growing[k];
      const { start, moments } = candidate;
      moments.add(block);
      moments.measure();
      const asLine = LINE_PRICE + moments.lineError / variance;
      candidate.straight ||= edge;
      const asArc =
        linesOnly || candidate.straight
          ? Infinity
          : ARC_PRICE + moments.circleError / arcVariance(evidence, moments);
      const isTip = !candidate.straight && arc[to] - arc[breaks[start]] <= TIP_LENGTH * blur;
      candidate.cost = best[start] + (isTip ? TIP_PRICE : asLine <= asArc ? asLine : asArc);
      if (candidate.cost >= least) continue;
      least = candidate.cost;
      startOf[b] = start;
      kindOf[b] = isTip ? FREE : asLine <= asArc ? LINE : ARC;
    }
    best[b] = least;

    // A piece that costs more than ending the best one here and paying for a new arc can never catch up.
    const limit = least + ARC_PRICE;
    if (live === MOST_GROWING) {
      let worst = -Infinity;
      for (let k = 0; k < live - NEWEST_KEPT; k++) worst = Math.max(worst, growing[k].cost);
      if (worst < limit) growing[growing.findIndex(({ cost }) => cost === worst)].cost = limit;
    }
    let kept = 0;
    for (let k = 0; k < live; k++) {
      const candidate = growing[k];
      if (!(candidate.cost < limit)) continue;
      growing[k] = growing[kept];
      growing[kept++] = candidate;
    }
    live = kept;
  }

  const pieces: Piece[] = [];
  for (let b = breaks.length - 1; b > 0; b = startOf[b]) {
    const [first, last] = [breaks[startOf[b]], breaks[b]];
    const primitive = fitPrimitive(points, first, last, kindOf[b] !== LINE && last - first > 1);
    pieces.push({ first, last, primitive, free: kindOf[b] === FREE, rules: {} });
  }
  return { pieces: pieces.reverse(), cost: best[breaks.length - 1] };
}
