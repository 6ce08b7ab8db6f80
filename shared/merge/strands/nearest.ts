import Flatbush from 'flatbush';
import { sumOf } from '../../base/numbers.js';
import { norm } from '../../geometry/cubic.js';
import type { Polyline } from '../../geometry/polyline.js';
import { shareOnEdge } from '../../geometry/polyline.js';
import type { Place } from './statistics.js';

export interface Nearest extends Place {
  /** Index of the polyline. */
  readonly line: number;
  /** Length along it. */
  readonly t: number;
  readonly distance: number;
}

/** Edges are short, so the nearest one is among this many with the nearest boxes. */
const CANDIDATES = 3;

/** Finds the nearest point on some polylines of short edges. */
export class NearestPoints {
  private readonly index: Flatbush;
  private readonly edges: (readonly [line: number, edge: number])[] = [];

  /** There must be at least one edge. */
  constructor(private readonly lines: readonly Polyline[]) {
    this.index = new Flatbush(sumOf(lines, (line) => line.count - 1));
    lines.forEach(({ count, x, y }, line) => {
      for (let i = 0; i < count - 1; i++) {
        const [left, top] = [Math.min(x[i], x[i + 1]), Math.min(y[i], y[i + 1])];
        this.index.add(left, top, Math.max(x[i], x[i + 1]), Math.max(y[i], y[i + 1]));
        this.edges.push([line, i]);
      }
    });
    this.index.finish();
  }

  /** The nearest point within `reach`, among the edges that are `allowed` by their polyline and length along it. */
  find(place: Place, reach: number, allowed?: (line: number, t: number) => boolean): Nearest | undefined {
    const { edges, lines } = this;
    const filter = allowed && ((e: number) => allowed(edges[e][0], lines[edges[e][0]].arc[edges[e][1]]));
    let best: Nearest | undefined;
    for (const e of this.index.neighbors(place.x, place.y, CANDIDATES, reach, filter)) {
      const [line, i] = edges[e];
      const { x, y, arc } = lines[line];
      const share = shareOnEdge(lines[line], i, place.x, place.y);
      const [footX, footY] = [x[i] + share * (x[i + 1] - x[i]), y[i] + share * (y[i + 1] - y[i])];
      const distance = norm(place.x - footX, place.y - footY);
      if (distance > (best?.distance ?? reach)) continue;
      best = { x: footX, y: footY, line, t: arc[i] + share * (arc[i + 1] - arc[i]), distance };
    }
    return best;
  }
}
