// A cluster is the items of a job whose boxes overlap. It is what is seen as one drawing: a page of icons is no larger
// than one icon.
import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Chain } from '../../geometry/chain.js';
import { type Bounds, BoundsIndex, diagonalOf } from '../../geometry/bounds-index.js';
import { boundsOf } from '../../geometry/segment-index.js';

export interface Cluster {
  /** The diagonal of its box. */
  readonly size: number;
}

/** Boxes this near, as a share of their size, touch but for rounding. */
const TOUCHING = 1e-4;

const around = (a: Bounds, b: Bounds): Bounds => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

/** The cluster of each item, which is a list of chains that have segments. Items of one cluster get the same object. */
export function clustersOf(items: readonly (readonly Chain[])[]): Cluster[] {
  const boxes = items
    .filter((chains) => chains.length > 0)
    .map((chains) => chains.map(({ segments }) => boundsOf(segments)).reduce(around));
  const sets = new DisjointSets(boxes.length);
  const index = new BoundsIndex(boxes);
  boxes.forEach((box, i) => {
    const margin = TOUCHING * diagonalOf(box);
    const near = index.search(box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin);
    for (const j of near) sets.unite(i, j);
  });
  const wholes = boxes.slice();
  boxes.forEach((box, i) => (wholes[sets.find(i)] = around(wholes[sets.find(i)], box)));
  const clusters = wholes.map((whole) => ({ size: diagonalOf(whole) }));
  let next = 0;
  return items.map((chains) => (chains.length > 0 ? clusters[sets.find(next++)] : { size: 0 }));
}
