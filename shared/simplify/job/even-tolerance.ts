// 'auto' for a job: one number for all its items. It goes by the size of the largest figure, a figure being items
// whose boxes overlap, and not by how far the figures are spread: a page of icons is no larger than one icon.
import { DisjointSets } from '../../base/disjoint-sets.js';
import { MAX_POINTS_PER_LAYER } from '../../base/limits.js';
import { type Chain, segmentCount } from '../../geometry/chain.js';
import { norm } from '../../geometry/cubic.js';
import { type Bounds, boundsOf, indexBounds } from '../../geometry/segment-index.js';
import { translation } from '../../geometry/transform.js';
import { cleanTolerance, settleTolerance } from '../tolerance.js';
import { Placement } from './placement.js';

export interface JobTolerance {
  readonly tolerance: number;
  /** For each item, what it is held to: less than the tolerance only for a figure far smaller than the rest. */
  readonly ofItems: readonly number[];
  /** The part of the tolerance that clears noise. A tighter fit would follow the noise. */
  readonly forNoise: number;
}

/** A small figure among large ones moves by no more than this share of its size, as it would not on its own. */
const MOST_OF_FIGURE = 1 / 50;

/** Boxes this near, as a share of their size, touch but for rounding. */
const TOUCHING = 1e-4;

/** So many segments show the noise of any job, and are within the limit for one call. */
const MOST_POOLED = MAX_POINTS_PER_LAYER / 2;

const diagonalOf = ([left, top, right, bottom]: Bounds): number => norm(right - left, bottom - top);

const around = (a: Bounds, b: Bounds): Bounds => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

/** For each box, the box round all those that it overlaps, directly or by way of others. */
function figuresOf(boxes: readonly Bounds[]): Bounds[] {
  const index = indexBounds(boxes);
  const sets = new DisjointSets(boxes.length);
  boxes.forEach((box, i) => {
    const margin = TOUCHING * diagonalOf(box);
    for (const j of index.search(box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin))
      sets.unite(i, j);
  });
  const figures = boxes.slice();
  boxes.forEach((box, i) => (figures[sets.find(i)] = around(figures[sets.find(i)], box)));
  return boxes.map((_, i) => figures[sets.find(i)]);
}

/** The items' chains, with each figure moved onto the largest. */
function stack(items: readonly (readonly Chain[])[], figures: readonly Bounds[], largest: Bounds): Chain[] {
  const stride = Math.ceil(items.reduce((sum, chains) => sum + segmentCount(chains), 0) / MOST_POOLED);
  const stacked: Chain[] = [];
  let room = MAX_POINTS_PER_LAYER;
  items.forEach((chains, i) => {
    if (i % stride !== 0 || segmentCount(chains) > room) return;
    room -= segmentCount(chains);
    const move = new Placement(translation({ x: largest[0] - figures[i][0], y: largest[1] - figures[i][1] }));
    for (const chain of chains) stacked.push({ ...chain, segments: move.segments(chain.segments) });
  });
  return stacked;
}

/** Each item is a list of chains in the job's space, none of them empty. One with no chains has no say. */
export function evenTolerance(items: readonly (readonly Chain[])[]): JobTolerance {
  const drawn = items.filter((chains) => chains.length > 0);
  if (drawn.length === 0) {
    const tolerance = settleTolerance([], 'auto');
    return { tolerance, ofItems: items.map(() => tolerance), forNoise: 0 };
  }
  const figures = figuresOf(drawn.map((chains) => chains.map((c) => boundsOf(c.segments)).reduce(around)));
  const largest = figures.reduce((a, b) => (diagonalOf(b) > diagonalOf(a) ? b : a));
  const tolerance = settleTolerance(stack(drawn, figures, largest), 'auto');
  let next = 0;
  const ofItems = items.map((chains) => {
    const figure = chains.length > 0 ? figures[next++] : largest;
    return figure === largest
      ? tolerance
      : Math.min(tolerance, MOST_OF_FIGURE * diagonalOf(figure) || tolerance);
  });
  return { tolerance, ofItems, forNoise: Math.max(0, tolerance - cleanTolerance(diagonalOf(largest))) };
}
