import { norm } from '../../geometry/cubic.js';
import { boxEdges, type EdgeBoxes } from '../../geometry/edge-boxes.js';
import { type Polyline, shareOnEdge } from '../../geometry/polyline.js';
import type { Place } from './statistics.js';

export interface Nearest extends Place {
  /** Index of the polyline. */
  readonly line: number;
  /** Length along it. */
  readonly t: number;
  readonly distance: number;
}

/** Edges are short, so the nearest one is among this many with the nearest boxes. With 3, one sketch in 39 gets a stray. */
const CANDIDATES = 6;

/** Finds the nearest point on some polylines of short edges. */
export class NearestPoints {
  private readonly boxes: EdgeBoxes;

  /** There must be at least one edge. */
  constructor(private readonly lines: readonly Polyline[]) {
    this.boxes = boxEdges(lines, 1);
  }

  /** The nearest point within `reach`, among the edges that are `allowed` by their polyline and length along it. */
  find(place: Place, reach: number, allowed?: (line: number, t: number) => boolean): Nearest | undefined {
    const { lines } = this;
    const { index, owners, firstEdges } = this.boxes;
    const filter = allowed && ((e: number) => allowed(owners[e], lines[owners[e]].arc[firstEdges[e]]));
    let best: Nearest | undefined;
    for (const e of index.neighbors(place.x, place.y, CANDIDATES, reach, filter)) {
      const [line, i] = [owners[e], firstEdges[e]];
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
