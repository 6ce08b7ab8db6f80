// Searches among the edges of lists of points: for those near a place, the nearest, and the first that is crossed.
import type { Point } from '../../geometry/cubic.js';
import { nearestShare } from '../../geometry/polyline.js';
import { type Bounds, BoundsIndex } from '../../geometry/bounds-index.js';
import { between, distance, meeting, minus } from './points.js';

export interface IndexedEdge {
  readonly from: Point;
  readonly to: Point;
  /** The index of the polyline that it is part of. */
  readonly owner: number;
}

export interface EdgePoint {
  readonly point: Point;
  readonly distance: number;
  readonly edge: IndexedEdge;
}

export function nearestOnEdge({ from, to }: IndexedEdge, point: Point): Point {
  return between(
    from,
    to,
    nearestShare(point[0] - from[0], point[1] - from[1], to[0] - from[0], to[1] - from[1]),
  );
}

/** Where an edge crosses the one from `a` to `b`, if it does. */
export function crossingOf({ from, to }: IndexedEdge, a: Point, b: Point): Point | undefined {
  const [s, t] = meeting(a, minus(b, a), from, minus(to, from));
  return s >= 0 && s <= 1 && t >= 0 && t <= 1 ? between(a, b, s) : undefined;
}

const boxAround = (a: Point, b: Point, margin: number): Bounds => [
  Math.min(a[0], b[0]) - margin,
  Math.min(a[1], b[1]) - margin,
  Math.max(a[0], b[0]) + margin,
  Math.max(a[1], b[1]) + margin,
];

/** The edges of some polylines, for searches by place. A polyline of one point has one edge, of no length. */
export class EdgeIndex {
  readonly edges: IndexedEdge[] = [];
  private readonly tree?: BoundsIndex;

  constructor(polylines: readonly (readonly Point[])[]) {
    polylines.forEach((points, owner) => {
      for (let i = Math.min(1, points.length - 1); i < points.length; i++) {
        this.edges.push({ from: points[Math.max(0, i - 1)], to: points[i], owner });
      }
    });
    if (this.edges.length === 0) return;
    this.tree = new BoundsIndex(this.edges.map(({ from, to }) => boxAround(from, to, 0)));
  }

  /** The indices of the edges whose boxes come within `margin` of the box from `a` to `b`. */
  near(a: Point, b: Point, margin = 0): number[] {
    return this.tree?.search(...boxAround(a, b, margin)) ?? [];
  }

  nearest(to: Point, reach: number, counts?: (edge: IndexedEdge) => boolean): EdgePoint | undefined {
    let best: EdgePoint | undefined;
    for (const i of this.near(to, to, reach)) {
      const edge = this.edges[i];
      if (counts && !counts(edge)) continue;
      const point = nearestOnEdge(edge, to);
      const gap = distance(point, to);
      if (gap <= (best?.distance ?? reach)) best = { point, distance: gap, edge };
    }
    return best;
  }

  /** The distance to the nearest edge, however far. The search is quickest if it is a little under `guess`. */
  distanceTo(point: Point, guess: number): number {
    for (let reach = guess; this.tree && reach < Infinity; reach *= 2) {
      const found = this.nearest(point, reach);
      if (found) return found.distance;
    }
    return Infinity;
  }

  /** The first crossing on the way from `a` to `b`. */
  firstCrossing(a: Point, b: Point, counts?: (edge: IndexedEdge) => boolean): EdgePoint | undefined {
    let best: EdgePoint | undefined;
    for (const i of this.near(a, b)) {
      const edge = this.edges[i];
      const point = !counts || counts(edge) ? crossingOf(edge, a, b) : undefined;
      if (point && distance(a, point) < (best?.distance ?? Infinity)) {
        best = { point, distance: distance(a, point), edge };
      }
    }
    return best;
  }
}
