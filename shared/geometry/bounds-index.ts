// A tree of boxes, which is built once. It stands in for a library because the smallest one that indexes boxes is 7 kB,
// in a bundle that has none to spare.
import { norm } from './cubic.js';

export type Bounds = [left: number, top: number, right: number, bottom: number];

export const diagonalOf = ([left, top, right, bottom]: Bounds): number => norm(right - left, bottom - top);

/** The boxes from `from` to before `to` of the tree's order. Only a branch has halves. */
interface Node {
  readonly bounds: Bounds;
  readonly from: number;
  readonly to: number;
  readonly halves?: readonly [Node, Node];
}

/** A leaf holds up to this many boxes. It trades the tree's size for the time of a search, and was not tuned. */
const LEAF_SIZE = 8;

const keepAll = (): boolean => true;

function squaredGap(box: Bounds, x: number, y: number): number {
  const dx = Math.max(box[0] - x, 0, x - box[2]);
  const dy = Math.max(box[1] - y, 0, y - box[3]);
  return dx * dx + dy * dy;
}

/** A query gives places in the list of boxes, and leaves out those that `keep` refuses. */
export class BoundsIndex {
  private readonly order: number[];
  private readonly root: Node;

  constructor(private readonly boxes: readonly Bounds[]) {
    this.order = boxes.map((_, i) => i);
    this.root = this.nodeOf(0, boxes.length);
  }

  /** The boxes that meet one, in no particular order. */
  search(
    left: number,
    top: number,
    right: number,
    bottom: number,
    keep: (i: number) => boolean = keepAll,
  ): number[] {
    const { boxes, order } = this;
    const found: number[] = [];
    const meets = (box: Bounds): boolean =>
      box[0] <= right && box[1] <= bottom && box[2] >= left && box[3] >= top;
    const visit = ({ bounds, from, to, halves }: Node): void => {
      if (!meets(bounds)) return;
      if (halves) halves.forEach(visit);
      else for (let k = from; k < to; k++) if (meets(boxes[order[k]]) && keep(order[k])) found.push(order[k]);
    };
    visit(this.root);
    return found;
  }

  /** Up to `most` boxes within `reach` of a point, the nearest first. */
  neighbors(
    x: number,
    y: number,
    most: number,
    reach: number,
    keep: (i: number) => boolean = keepAll,
  ): number[] {
    const { boxes, order } = this;
    const found: number[] = [];
    const gaps: number[] = [];
    const isNear = (gap: number): boolean =>
      found.length < most ? gap <= reach * reach : gap < gaps[most - 1];
    const visit = ({ from, to, halves }: Node): void => {
      if (halves) {
        const first = Number(squaredGap(halves[1].bounds, x, y) < squaredGap(halves[0].bounds, x, y));
        for (let k = 0; k < 2; k++)
          if (isNear(squaredGap(halves[first ^ k].bounds, x, y))) visit(halves[first ^ k]);
        return;
      }
      for (let k = from; k < to; k++) {
        const gap = squaredGap(boxes[order[k]], x, y);
        if (!isNear(gap) || !keep(order[k])) continue;
        let at = Math.min(found.length, most - 1);
        for (; at > 0 && gaps[at - 1] > gap; at--) {
          gaps[at] = gaps[at - 1];
          found[at] = found[at - 1];
        }
        gaps[at] = gap;
        found[at] = order[k];
      }
    };
    visit(this.root);
    return found;
  }

  /** Splits boxes by which side of the middle their centres lie on, along the axis on which those spread farther. */
  private nodeOf(from: number, to: number): Node {
    const { boxes, order } = this;
    const bounds: Bounds = [Infinity, Infinity, -Infinity, -Infinity];
    const centres = bounds.slice();
    for (let i = from; i < to; i++) {
      const box = boxes[order[i]];
      for (let k = 0; k < 2; k++) {
        bounds[k] = Math.min(bounds[k], box[k]);
        bounds[k + 2] = Math.max(bounds[k + 2], box[k + 2]);
        centres[k] = Math.min(centres[k], box[k] + box[k + 2]);
        centres[k + 2] = Math.max(centres[k + 2], box[k] + box[k + 2]);
      }
    }
    if (to - from <= LEAF_SIZE) return { bounds, from, to, halves: undefined };
    const k = Number(centres[3] - centres[1] > centres[2] - centres[0]);
    const middle = (centres[k] + centres[k + 2]) / 2;
    let split = from;
    for (let i = from; i < to; i++) {
      const own = order[i];
      if (boxes[own][k] + boxes[own][k + 2] >= middle) continue;
      order[i] = order[split];
      order[split++] = own;
    }
    // Boxes with one centre can be split anywhere.
    if (split === from || split === to) split = (from + to) >> 1;
    return { bounds, from, to, halves: [this.nodeOf(from, split), this.nodeOf(split, to)] };
  }
}
