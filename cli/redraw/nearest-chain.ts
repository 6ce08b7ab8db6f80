import { type Chain, sizeOf } from '../../shared/geometry/chain.js';
import type { Point } from '../../shared/geometry/cubic.js';
import { nearestPosition } from '../../shared/geometry/position.js';
import { SegmentIndex } from '../../shared/geometry/segment-index.js';

const SEGMENTS_IN_GROUP = 4;

/** The search starts within this share of the drawing's size, and widens until it finds something. */
const FIRST_REACH = 1e-3;

/** A search for the nearest of the chains, of which at least one has segments. */
export function nearestChainFinder(
  chains: readonly Chain[],
): (point: Point) => { chain: number; distance: number } {
  const lists = chains.map(({ segments }) => segments);
  const index = new SegmentIndex(lists, SEGMENTS_IN_GROUP);
  const firstReach = FIRST_REACH * sizeOf(chains) || 1;
  return (point) => {
    for (let reach = firstReach; reach < Infinity; reach *= 2) {
      let nearest = { chain: 0, distance: Infinity };
      for (const { list, from, to } of index.near([...point, ...point], reach)) {
        const { distance } = nearestPosition(lists[list].slice(from, to), point);
        if (distance < nearest.distance) nearest = { chain: list, distance };
      }
      if (nearest.distance <= reach) return nearest;
    }
    return { chain: 0, distance: Infinity };
  };
}
