import { type Bounds, BoundsIndex } from './bounds-index.js';
import type { Cubic } from './cubic.js';

/** The box round the anchors and handles of the segments from `from` to before `to`, grown by `margin`. */
export function boundsOf(segments: readonly Cubic[], margin = 0, from = 0, to = segments.length): Bounds {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (let s = from; s < to; s++) {
    const c = segments[s];
    for (let i = 0; i < 8; i += 2) {
      if (c[i] < left) left = c[i];
      if (c[i] > right) right = c[i];
      if (c[i + 1] < top) top = c[i + 1];
      if (c[i + 1] > bottom) bottom = c[i + 1];
    }
  }
  return [left - margin, top - margin, right + margin, bottom + margin];
}

/** Whether the boxes round two segments come within `reach` of each other along both axes. */
export function boxesMeet(a: Cubic, b: Cubic, reach: number): boolean {
  for (let k = 0; k < 2; k++) {
    if (Math.min(a[k], a[k + 2], a[k + 4], a[k + 6]) > Math.max(b[k], b[k + 2], b[k + 4], b[k + 6]) + reach)
      return false;
    if (Math.min(b[k], b[k + 2], b[k + 4], b[k + 6]) > Math.max(a[k], a[k + 2], a[k + 4], a[k + 6]) + reach)
      return false;
  }
  return true;
}

/** Consecutive segments of one list, from `from` to before `to`, that share a box in the index. */
export interface SegmentGroup {
  readonly list: number;
  readonly from: number;
  readonly to: number;
  readonly bounds: Bounds;
}

/** A spatial index of lists of segments. Grouping short neighbours makes it far smaller and quicker to build. */
export class SegmentIndex {
  readonly groups: SegmentGroup[] = [];
  private readonly index: BoundsIndex;

  constructor(lists: readonly (readonly Cubic[])[], groupSize: number) {
    lists.forEach((segments, list) => {
      for (let from = 0; from < segments.length; from += groupSize) {
        const to = Math.min(segments.length, from + groupSize);
        this.groups.push({ list, from, to, bounds: boundsOf(segments, 0, from, to) });
      }
    });
    this.index = new BoundsIndex(this.groups.map((group) => group.bounds));
  }

  /** The groups whose boxes come within `reach` of a box, in no particular order. */
  near(box: Bounds, reach: number): SegmentGroup[] {
    const found = this.index.search(box[0] - reach, box[1] - reach, box[2] + reach, box[3] + reach);
    return found.map((i) => this.groups[i]);
  }
}
