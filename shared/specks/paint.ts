// Where the paint of some contours lies: which edges are near a point, and which figure is on top there.
import { norm, type Point } from '../geometry/cubic.js';
import { flatten, shareOnEdge, type Trace } from '../geometry/polyline.js';
import { type Bounds, BoundsIndex } from '../geometry/bounds-index.js';
import type { Contour } from './figure.js';
import { flatnessFor } from './thinness.js';

interface Edge {
  readonly contour: Contour;
  readonly trace: Trace;
  /** The segment of the contour's result that it is part of. */
  readonly segment: number;
  /** The point of the trace at which it begins. */
  readonly at: number;
}

/** The point of an edge that is nearest to some place. */
export interface Foot {
  readonly contour: Contour;
  readonly segment: number;
  /** How far along that segment it is, from 0 to 1. */
  readonly share: number;
  readonly distance: number;
  /** From the foot to the place. */
  readonly offset: Point;
  readonly place: Point;
}

/** The level of a place that nothing covers. */
export const BARE = -1;

function footOn({ contour, trace, segment, at }: Edge, place: Point): Foot {
  const [px, py] = place;
  const { x, y, anchors } = trace;
  const along = shareOnEdge(trace, at, px, py);
  const [ex, ey] = [x[at + 1] - x[at], y[at + 1] - y[at]];
  const [dx, dy] = [px - x[at] - along * ex, py - y[at] - along * ey];
  const share = (at + along - anchors[segment]) / (anchors[segment + 1] - anchors[segment]);
  return { contour, segment, share, distance: norm(dx, dy), offset: [dx, dy], place };
}

/** It holds the contours' results as they are when it is made. At least one of them must have a segment. */
export class Paint {
  private readonly edges: Edge[] = [];
  private readonly index: BoundsIndex;

  constructor(contours: readonly Contour[], width: number) {
    const boxes: Bounds[] = [];
    for (const contour of contours) {
      if (contour.result.length === 0) continue;
      const trace = flatten(contour.result, contour.filled, flatnessFor(width, contour.size));
      const { x, y, anchors, count } = trace;
      const margin = contour.figure.strokeWeight / 2;
      for (let at = 0, segment = 0; at < count - 1; at++) {
        if (at === anchors[segment + 1]) segment++;
        this.edges.push({ contour, trace, segment, at });
        boxes.push([
          Math.min(x[at], x[at + 1]) - margin,
          Math.min(y[at], y[at + 1]) - margin,
          Math.max(x[at], x[at + 1]) + margin,
          Math.max(y[at], y[at + 1]) + margin,
        ]);
      }
    }
    this.index = new BoundsIndex(boxes);
  }

  /** A foot on each edge that comes within `reach` of a place, or whose stroke does. */
  near(place: Point, reach: number): Foot[] {
    const [x, y] = place;
    return this.index
      .search(x - reach, y - reach, x + reach, y + reach)
      .map((i) => footOn(this.edges[i], place))
      .filter(({ contour, distance }) => distance <= reach + contour.figure.strokeWeight / 2);
  }

  /** The contour with the edge whose box is nearest. */
  nearest([x, y]: Point): Contour {
    return this.edges[this.index.neighbors(x, y, 1, Infinity)[0]].contour;
  }

  /** The highest level whose fill covers a place by the even-odd rule, and so by either rule. */
  fillAt(place: Point): number {
    const inside = new Set<number>();
    for (const { level } of this.crossedFrom(place)) if (!inside.delete(level)) inside.add(level);
    return Array.from(inside).reduce((top, level) => Math.max(top, level), BARE);
  }

  encloses(ring: Contour, place: Point): boolean {
    return this.crossedFrom(place).filter((contour) => contour === ring).length % 2 === 1;
  }

  /** The ring of each edge that a ray to the right crosses. */
  private crossedFrom([px, py]: Point): Contour[] {
    const crosses = ({ contour, trace: { x, y }, at }: Edge): boolean =>
      contour.filled &&
      y[at] > py !== y[at + 1] > py &&
      px < x[at] + ((py - y[at]) * (x[at + 1] - x[at])) / (y[at + 1] - y[at]);
    const edges = this.index.search(px, py, Infinity, py).map((i) => this.edges[i]);
    return edges.filter(crosses).map(({ contour }) => contour);
  }
}
