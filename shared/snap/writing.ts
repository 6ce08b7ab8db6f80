// Handwriting is a run of strokes of like size, many of which are no shape. An "o" or an "l" among them is a letter.
import { DisjointSets } from '../base/disjoint-sets.js';
import { norm } from '../geometry/cubic.js';
import { type Bounds, BoundsIndex } from '../geometry/bounds-index.js';

/**
 * Neighbours in a word or a line are within this share of the larger one's size, and this ratio of each other's. At
 * 0.25, 33 flowchart symbols got better; at 1, 23 flowchart symbols got worse.
 */
const WIDEST_SPACE = 0.5;
/** At 1.5, 40 flowchart symbols got better; at 6, 23 flowchart symbols got worse, and 1 label better. */
const MOST_SIZE_RATIO = 3;

/**
 * Writing has this many free strokes or more, and they are this share of its strokes. At 1, 1 label got better; at 4,
 * there was no difference.
 */
const FEWEST_FREE = 2;
/** At 0.15, 20 flowchart symbols got worse; at 0.6, 38 flowchart symbols got better. */
const LEAST_FREE_SHARE = 0.3;

export interface BoxedStroke {
  readonly bounds: Bounds;
  /** By itself, it reads as no shape. */
  readonly free: boolean;
}

/** For each stroke, whether it is part of some handwriting. */
export function findWriting(strokes: readonly BoxedStroke[]): boolean[] {
  if (strokes.length === 0) return [];
  const sizes = strokes.map(({ bounds: [left, top, right, bottom] }) => norm(right - left, bottom - top));
  const index = new BoundsIndex(strokes.map(({ bounds }) => bounds));
  const groups = new DisjointSets(strokes.length);
  strokes.forEach(({ bounds: [left, top, right, bottom] }, i) => {
    const space = WIDEST_SPACE * sizes[i];
    for (const j of index.search(left - space, top - space, right + space, bottom + space)) {
      const other = strokes[j].bounds;
      const holds = other[0] > left && other[1] > top && other[2] < right && other[3] < bottom;
      // A box or a ring round a label is no letter of it.
      if (holds && !strokes[i].free) continue;
      if (sizes[j] <= sizes[i] && MOST_SIZE_RATIO * sizes[j] >= sizes[i]) groups.unite(i, j);
    }
  });
  const [all, free] = [new Int32Array(strokes.length), new Int32Array(strokes.length)];
  strokes.forEach((stroke, i) => {
    all[groups.find(i)]++;
    if (stroke.free) free[groups.find(i)]++;
  });
  return strokes.map((_, i) => {
    const group = groups.find(i);
    return free[group] >= Math.max(FEWEST_FREE, LEAST_FREE_SHARE * all[group]);
  });
}
