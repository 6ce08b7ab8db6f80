import { type Cubic, norm, type Point } from '../geometry/cubic.js';
import { flatten, type Polyline, squaredDistanceToEdge } from '../geometry/polyline.js';
import { FLATNESS_SHARE, type Held, type MatchedPath } from './deviation.js';

/** A part of a result. One that was left as drawn has no deviation. */
export interface VerifiedPart {
  readonly cubics: readonly Cubic[];
  readonly deviation?: Held;
}

export interface Worst {
  readonly distance: number;
  readonly point?: Point;
}

/** The figure is the true distance to within this share of the tolerance. */
const PRECISION = 0.025;

/** Edges that the search may visit before it settles for an upper bound. Only dense scribbles get that far. */
const SEARCH_BUDGET = 1_000_000;

const MOST_PROBES_PER_EDGE = 32;

/** A part of the input or the result, the part that it was matched with, and all the parts beside that one. */
interface Match {
  readonly side: MatchedPath;
  readonly partner: Polyline;
  readonly others: readonly Polyline[];
}

/** The squared distance from a point to the edges from `first` to `last`. */
function squaredDistance(path: Polyline, x: number, y: number, first: number, last: number): number {
  let least = Infinity;
  for (let i = first; i <= last; i++) least = Math.min(least, squaredDistanceToEdge(path, i, x, y));
  return least;
}

/** How much two edges differ in direction: the distance between their unit vectors. */
function divergence({ x, y, arc }: Polyline, a: number, b: number): number {
  const first = arc[a + 1] - arc[a];
  const second = arc[b + 1] - arc[b];
  if (first === 0 || second === 0) return 2;
  const dx = (x[a + 1] - x[a]) / first - (x[b + 1] - x[b]) / second;
  return norm(dx, (y[a + 1] - y[a]) / first - (y[b + 1] - y[b]) / second);
}

class Search implements Worst {
  distance = 0;
  point?: Point;
  private budget = SEARCH_BUDGET;

  constructor(private readonly precision: number) {}

  /** Takes in a point that is `gap` from its matching stretch. Another stretch, crossing or retraced, may be nearer. */
  private consider({ others }: Match, x: number, y: number, gap: number): void {
    let least = gap * gap;
    for (const path of this.budget > 0 ? others : []) {
      least = Math.min(least, squaredDistance(path, x, y, 0, path.count - 2));
      this.budget -= path.count;
    }
    if (Math.sqrt(least) <= this.distance) return;
    this.distance = Math.sqrt(least);
    this.point = [x, y];
  }

  /** Considers the side's points that could be the worst, starting with the likeliest. */
  tryPoints(match: Match): void {
    const { path, squaredGaps } = match.side;
    let likeliest = 0;
    for (let i = 1; i < path.count; i++) if (squaredGaps[i] > squaredGaps[likeliest]) likeliest = i;
    for (let n = 0; n < path.count; n++) {
      const i = n === 0 ? likeliest : n === likeliest ? 0 : n;
      const toBeat = this.point ? this.distance + this.precision : 0;
      if (squaredGaps[i] > toBeat * toBeat)
        this.consider(match, path.x[i], path.y[i], Math.sqrt(squaredGaps[i]));
    }
  }

  /** An edge that passes through a notch of the other path is farthest from it between its ends. */
  tryEdges(match: Match): void {
    const { side, partner } = match;
    const { path, squaredGaps, nearest } = side;
    const { x, y, arc } = path;
    for (let i = 0; i + 1 < path.count; i++) {
      const room = this.distance + this.precision - Math.sqrt(Math.max(squaredGaps[i], squaredGaps[i + 1]));
      if (nearest[i] === nearest[i + 1] || arc[i + 1] - arc[i] <= 2 * room) continue;
      const first = Math.min(nearest[i], nearest[i + 1]);
      const last = Math.max(nearest[i], nearest[i + 1]);
      const rise = ((arc[i + 1] - arc[i]) * divergence(partner, first, last)) / 4;
      if (rise <= room) continue;
      const probes = Math.min(MOST_PROBES_PER_EDGE, Math.ceil(rise / this.precision) + 1);
      for (let p = 1; p < probes; p++) {
        const px = x[i] + ((x[i + 1] - x[i]) * p) / probes;
        const py = y[i] + ((y[i + 1] - y[i]) * p) / probes;
        const gap = Math.sqrt(squaredDistance(partner, px, py, first, last));
        if (gap > this.distance + this.precision) this.consider(match, px, py, gap);
      }
    }
  }
}

/** The largest distance between a chain and its result, either way, from the gaps that the verifier found. */
export function findWorst(outcomes: readonly VerifiedPart[], tolerance: number): Worst {
  if (!outcomes.some((outcome) => outcome.deviation)) return { distance: 0 };
  const inputs: Polyline[] = [];
  const outputs: Polyline[] = [];
  const matches: (Match & { max: number })[] = [];
  for (const { deviation, cubics } of outcomes) {
    const drawn = deviation?.input.path ?? flatten(cubics, false, FLATNESS_SHARE * tolerance);
    inputs.push(drawn);
    outputs.push(deviation?.output.path ?? drawn);
    if (!deviation) continue;
    const { input, output, max } = deviation;
    matches.push({ side: input, partner: output.path, others: outputs, max });
    matches.push({ side: output, partner: input.path, others: inputs, max });
  }
  const search = new Search(PRECISION * tolerance);
  search.tryPoints(matches.reduce((a, b) => (b.max > a.max ? b : a)));
  for (const match of matches)
    if (match.max > search.distance + PRECISION * tolerance) search.tryPoints(match);
  for (const match of matches) search.tryEdges(match);
  return { distance: search.distance, point: search.point };
}
