// The spatial index under the searches among the edges of polylines.
import type { Polyline } from './polyline.js';
import { type Bounds, BoundsIndex } from './bounds-index.js';

export interface EdgeBoxes {
  readonly index: BoundsIndex;
  /** For each box, its polyline and the first of its edges. */
  readonly owners: readonly number[];
  readonly firstEdges: readonly number[];
}

/** A box round each run of so many edges, in order. There must be at least one edge. */
export function boxEdges(polylines: readonly Polyline[], edgesPerBox: number): EdgeBoxes {
  const boxes: Bounds[] = [];
  const owners: number[] = [];
  const firstEdges: number[] = [];
  polylines.forEach(({ x, y, count }, owner) => {
    for (let first = 0; first < count - 1; first += edgesPerBox) {
      const box: Bounds = [x[first], y[first], x[first], y[first]];
      for (let i = first + 1; i <= first + edgesPerBox && i < count; i++) {
        box[0] = Math.min(box[0], x[i]);
        box[1] = Math.min(box[1], y[i]);
        box[2] = Math.max(box[2], x[i]);
        box[3] = Math.max(box[3], y[i]);
      }
      boxes.push(box);
      owners.push(owner);
      firstEdges.push(first);
    }
  });
  return { index: new BoundsIndex(boxes), owners, firstEdges };
}
