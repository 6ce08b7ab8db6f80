import type { Chain } from './chain.js';
import type { Cubic, Point } from './cubic.js';
import { lastAtMost } from '../base/numbers.js';
import { edgeAt, flatten, lengthOf, shareOnEdge, squaredDistanceToEdge, type Trace } from './polyline.js';
import { sliceSegments } from './position.js';

/** A place within this share of the flatness of an anchor is that anchor, so that no sliver is cut off. */
const ANCHOR_REACH = 0.25;

/**
 * Places on a chain, as lengths along its trace. On a closed chain they may run on past its end, or be negative,
 * so that a stretch across the seam is a rising range like any other.
 */
export class ChainRuler {
  readonly trace: Trace;
  readonly length: number;
  /** The place of each segment's start, and of the chain's end. */
  private readonly anchors: readonly number[];

  constructor(
    readonly chain: Chain,
    private readonly flatness: number,
  ) {
    const trace = (this.trace = flatten(chain.segments, chain.closed, flatness));
    this.length = lengthOf(trace);
    this.anchors = trace.anchors.map((vertex) => trace.arc[vertex]);
  }

  private lapOf(place: number): number {
    return this.chain.closed ? Math.floor(place / this.length) : 0;
  }

  /** A place as a segment's index plus the parameter on it. Indices count on from lap to lap. */
  positionOf(place: number): number {
    const { anchors, trace } = this;
    const count = anchors.length - 1;
    const lap = this.lapOf(place);
    const along = place - lap * this.length;
    const j = lastAtMost(anchors, along, 0, count);
    const [behind, ahead] = [along - anchors[j], anchors[j + 1] - along];
    if (Math.min(behind, ahead) <= ANCHOR_REACH * this.flatness)
      return lap * count + j + Number(ahead < behind);
    const edge = edgeAt(trace, along);
    const share = (along - trace.arc[edge]) / (trace.arc[edge + 1] - trace.arc[edge]);
    return lap * count + j + (edge - trace.anchors[j] + share) / (trace.anchors[j + 1] - trace.anchors[j]);
  }

  /** The segments from one place to a later one, those at the ends cut to fit. Empty if the two are the same. */
  between(from: number, to: number): Cubic[] {
    return sliceSegments(this.chain.segments, [this.positionOf(from), this.positionOf(to)]);
  }

  /** The place nearest to a point, from `from` to `to`. */
  nearest([x, y]: Point, from: number, to: number): number {
    const { trace, length } = this;
    let [place, least] = [from, Infinity];
    let lap = this.lapOf(from);
    for (let edge = edgeAt(trace, from - lap * length); lap * length + trace.arc[edge] <= to; edge++) {
      const squaredGap = squaredDistanceToEdge(trace, edge, x, y);
      if (squaredGap < least) {
        least = squaredGap;
        place =
          lap * length +
          trace.arc[edge] +
          shareOnEdge(trace, edge, x, y) * (trace.arc[edge + 1] - trace.arc[edge]);
      }
      if (edge + 2 < trace.count) continue;
      if (!this.chain.closed) break;
      [edge, lap] = [-1, lap + 1];
    }
    return Math.min(to, Math.max(from, place));
  }
}
