// What lies beside a bundle: the others that a normal to it crosses while they run its way.
import { norm } from '../../geometry/cubic.js';
import { boxEdges, type EdgeBoxes } from '../../geometry/edge-boxes.js';
import { type Bundle, tangentAt } from './bundle.js';

/** Lines at more than 35° to each other cross. */
export const PARALLEL_COSINE = 0.82;

/** Edges are indexed in groups of this many, which makes the index quicker to build than it makes it slower to ask. */
const EDGES_PER_BOX = 4;

export interface Neighbour {
  readonly bundle: Bundle;
  /** The length along that bundle. */
  readonly along: number;
  /** The signed distance along the normal. */
  readonly offset: number;
  /** 1 if it was drawn the same way, and -1 if not. */
  readonly sense: number;
}

export class CrossSections {
  private readonly boxes: EdgeBoxes;

  /** There must be at least one bundle. */
  constructor(private readonly bundles: readonly Bundle[]) {
    this.boxes = boxEdges(bundles, EDGES_PER_BOX);
  }

  /** The neighbours within `reach` to either side of a bundle's point, in no order. Its own other laps count. */
  at(own: Bundle, point: number, reach: number): Neighbour[] {
    const neighbours: Neighbour[] = [];
    this.visit(own, point, reach, (bundle, along, offset, sense) =>
      neighbours.push({ bundle, along, offset, sense }),
    );
    return neighbours;
  }

  /** Of those neighbours, the nearest other bundle on each side, and the bundle's own next lap. */
  nearestAt(own: Bundle, point: number, reach: number): Neighbour[] {
    const nearest: Neighbour[] = [];
    const least = [Infinity, Infinity, Infinity];
    this.visit(own, point, reach, (bundle, along, offset, sense) => {
      if (bundle === own && (own.closed || sense < 0 || along < own.arc[point])) return;
      const slot = bundle === own ? 2 : offset < 0 ? 0 : 1;
      const distance = bundle === own ? along : Math.abs(offset);
      if (distance >= least[slot]) return;
      least[slot] = distance;
      nearest[slot] = { bundle, along, offset, sense };
    });
    return nearest.filter(Boolean);
  }

  private visit(
    own: Bundle,
    point: number,
    reach: number,
    found: (bundle: Bundle, along: number, offset: number, sense: number) => void,
  ): void {
    const [px, py] = [own.x[point], own.y[point]];
    const [tx, ty] = tangentAt(own, point);
    const [halfWidth, halfHeight] = [reach * Math.abs(ty), reach * Math.abs(tx)];
    const { index, owners, firstEdges } = this.boxes;
    for (const box of index.search(px - halfWidth, py - halfHeight, px + halfWidth, py + halfHeight)) {
      const bundle = this.bundles[owners[box]];
      const { x, y, arc, count, closed } = bundle;
      const last = Math.min(firstEdges[box] + EDGES_PER_BOX, count - 1);
      for (let i = firstEdges[box]; i < last; i++) {
        const from = (x[i] - px) * tx + (y[i] - py) * ty;
        const to = (x[i + 1] - px) * tx + (y[i + 1] - py) * ty;
        if (from > 0 === to > 0) continue;
        if (bundle === own && (i === point || i === point - 1 || (closed && i - point === count - 2)))
          continue;
        const dx = x[i + 1] - x[i];
        const dy = y[i + 1] - y[i];
        if (Math.abs(to - from) < PARALLEL_COSINE * norm(dx, dy)) continue;
        const share = from / (from - to);
        const offset = (y[i] + share * dy - py) * tx - (x[i] + share * dx - px) * ty;
        if (Math.abs(offset) > reach) continue;
        found(bundle, arc[i] + share * (arc[i + 1] - arc[i]), offset, Math.sign(to - from));
      }
    }
  }
}
