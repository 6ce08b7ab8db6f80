// Keeps a mean line near its strokes. Where they part widely, their mean would run through empty paper.
import { clamp, sumOf, wrap } from '../../base/numbers.js';
import { quantile } from '../../base/quantile.js';
import { norm, type Point } from '../../geometry/cubic.js';
import { columns, lengthOf, type Polyline } from '../../geometry/polyline.js';
import { type Nearest, NearestPoints } from '../strands/nearest.js';
import type { Place } from '../strands/statistics.js';
import { type Bundle, bundleOf, type MeanPoint, shifted, smoothStep, tangentAt } from './bundle.js';
import { CrossSections } from './cross-sections.js';

/** A line may be this share of its figure's size from the ink, or as far as it is for half of its length. */
export const FARTHEST_FROM_INK = 0.004;

/** Ink is looked for within this many times the root mean square distance of the strokes. */
const SEARCH_DEVIATIONS = 4;

/** A move toward the ink is eased out over this many times the distance to it. */
const EASE = 8;

/** Strokes that part by this many times what is usual on their line are no longer a band with a middle. */
const WIDE_PARTING = 2;

/** Ink more than this many times as far as the nearest may be another part of the line, such as a loop's far side. */
const LONGEST_MOVE = 3;

/** Each round spreads a correction one point farther along the line. */
const SETTLING_ROUNDS = 4;

/** The input's strokes, indexed for measuring how far a line is from them. */
export class Ink {
  private readonly sections: CrossSections;
  private readonly points: NearestPoints;

  constructor(strokes: readonly Bundle[]) {
    this.sections = new CrossSections(strokes);
    this.points = new NearestPoints(strokes);
  }

  nearest(place: Place): Nearest {
    return this.points.find(place, Infinity) as Nearest;
  }

  /** The greatest distance of a vertex from the ink. */
  farthestOf({ x, y, count }: Polyline): number {
    let farthest = 0;
    for (let i = 0; i < count; i++)
      farthest = Math.max(farthest, this.nearest({ x: x[i], y: y[i] }).distance);
    return farthest;
  }

  /** How far the nearest stroke is to the left of a point, and to the right; Infinity for none. */
  gapsAt(bundle: Bundle, point: number): [number, number] {
    const { x, y, variance } = bundle.points[point];
    const gaps: [number, number] = [Infinity, Infinity];
    for (const { offset } of this.sections.at(bundle, point, SEARCH_DEVIATIONS * Math.sqrt(variance))) {
      const side = offset < 0 ? 0 : 1;
      gaps[side] = Math.min(gaps[side], Math.abs(offset));
    }
    // In a tight turn the nearest stroke does not run the line's way, so the normal misses it.
    const foot = this.nearest({ x, y });
    const [tx, ty] = tangentAt(bundle, point);
    gaps[(foot.y - y) * tx < (foot.x - x) * ty ? 0 : 1] = foot.distance;
    return gaps;
  }
}

/** The points, each brought within `farthest` of the ink. Their neighbours follow part of the way, to leave no kink. */
function settleOnInk(points: readonly MeanPoint[], closed: boolean, ink: Ink, farthest: number): MeanPoint[] {
  const onInk = (point: MeanPoint): MeanPoint => {
    const { x, y, distance } = ink.nearest(point);
    const share = 1 - farthest / distance;
    return share > 0 ? shifted(point, share * (x - point.x), share * (y - point.y)) : point;
  };
  const last = points.length - 1;
  let settled = points.map(onInk);
  for (let round = 0; round < SETTLING_ROUNDS; round++) {
    const before = settled;
    settled = points.map((point, i) => {
      let [dx, dy] = [0, 0];
      for (let k = i - 1; k <= i + 1; k++) {
        const j = closed ? wrap(k, last + 1) : clamp(k, 0, last);
        dx += (before[j].x - points[j].x) / 3;
        dy += (before[j].y - points[j].y) / 3;
      }
      return dx === 0 && dy === 0 ? point : onInk(shifted(point, dx, dy));
    });
  }
  return settled;
}

/** Whether two lines were joined at a point, or the line turns back there. */
function isCorner({ x, y, points }: Bundle, i: number): boolean {
  const [from, to] = [Math.max(0, i - 1), Math.min(points.length - 1, i + 1)];
  return points[i].isCorner || (x[i] - x[from]) * (x[to] - x[i]) + (y[i] - y[from]) * (y[to] - y[i]) < 0;
}

/** Asks for a point of a line to be moved, and for those within `ease` along it to follow. */
interface Move {
  readonly point: number;
  readonly dx: number;
  readonly dy: number;
  readonly ease: number;
}

/** The points after the moves. A move keeps its direction as it fades, so a cusp or a tight turn keeps its shape. */
function withMoves(bundle: Bundle, points: readonly MeanPoint[], moves: readonly Move[]): MeanPoint[] {
  const { arc, closed } = bundle;
  const [sumX, sumY, weights] = columns(3, points.length);
  for (const { point, dx, dy, ease } of moves) {
    for (const step of [-1, 1]) {
      for (let k = point + Math.min(0, step); closed || (k >= 0 && k < points.length); k += step) {
        const lap = Math.floor(k / points.length);
        const j = k - lap * points.length;
        const share = 1 - smoothStep(Math.abs(arc[j] + lap * lengthOf(bundle) - arc[point]) / ease);
        if (share === 0) break;
        // The high power lets the largest move decide, without a step where another takes over.
        const weight = (share * norm(dx, dy)) ** 8;
        sumX[j] += weight * share * dx;
        sumY[j] += weight * share * dy;
        weights[j] += weight;
      }
    }
  }
  return points.map((p, j) => (weights[j] > 0 ? shifted(p, sumX[j] / weights[j], sumY[j] / weights[j]) : p));
}

/** The bundle, with each stretch that is too far from all the strokes moved toward those on its nearer side. */
export function keepToInk(bundle: Bundle, ink: Ink): Bundle {
  const { arc, closed, pen } = bundle;
  const points = bundle.points.slice(0, closed ? -1 : undefined);
  const allowed = FARTHEST_FROM_INK * pen.figureSize;
  if (ink.farthestOf(bundle) <= allowed) return bundle;
  const gaps = points.map((_, i) => ink.gapsAt(bundle, i));
  const nearest = gaps.map(([left, right]) => Math.min(left, right));
  const farthest = Math.max(allowed, quantile(nearest, 0.5));
  // A corner has no sides, and goes with its arms.
  const isOff = (i: number): boolean => nearest[i] > farthest && !isCorner(bundle, i);
  const moves: Move[] = [];
  let heading: Point = [0, 0];
  for (let from = 0, to = 0, previous = -Infinity; from < points.length; from = ++to) {
    if (!isOff(from)) continue;
    while (isOff(to + 1)) to++;
    const stretch = Array.from({ length: to + 1 - from }, (_, i) => from + i);
    const longest = (i: number): number => LONGEST_MOVE * nearest[i];
    const costOf = (which: number): number => sumOf(stretch, (i) => Math.min(gaps[i][which], longest(i)));
    // Stretches whose easing overlaps move the same way, or the line would weave, and a cusp's legs would part.
    const [tx, ty] = tangentAt(bundle, from);
    let side = tx * heading[1] < ty * heading[0] ? 0 : 1;
    const follows =
      arc[from] - previous < 2 * EASE * nearest[from] && stretch.every((i) => gaps[i][side] <= longest(i));
    if (!follows) side = costOf(0) <= costOf(1) ? 0 : 1;
    for (const point of stretch) {
      const gap = gaps[point][side];
      if (gap > longest(point)) continue;
      const [ux, uy] = tangentAt(bundle, point);
      heading = side ? [-uy, ux] : [uy, -ux];
      const way = gap - clamp(farthest - (nearest[point] - WIDE_PARTING * farthest), allowed, farthest);
      const ease = Math.min(EASE * gap, lengthOf(bundle) / 2);
      moves.push({ point, dx: way * heading[0], dy: way * heading[1], ease });
    }
    previous = arc[to];
  }
  // Easing also moves points that were on the ink, and can carry them off it.
  const settled = settleOnInk(withMoves(bundle, points, moves), closed, ink, farthest);
  return bundleOf(settled, closed, pen, bundle.branches);
}
