import { lengthOf } from '../../geometry/polyline.js';
import { NearestPoints } from '../strands/nearest.js';
import { directionAlong, sizeAt, type Strand } from '../strands/strand.js';

/** A line duplicates another only if it runs within about 35° of it on the whole. */
const DUPLICATE_COSINE = 0.8;

/** A duplicate stays within this many band widths of its original, and within one on the whole unless it touches it. */
const DUPLICATE_REACH = 2;

/** A line shorter than this share of the other is a flick of the pen, and is dropped as if it touched it. */
const FLICK_SHARE = 0.1;

/** A bulge, which leaves a line and comes back to it, may go this far. */
const BULGE_REACH = 3.5;

/** Drops each line that only duplicates a longer one: the fringe of a band, or a stroke that bulged from its fellows. */
export function withoutDuplicates(strands: readonly Strand[]): readonly Strand[] {
  if (strands.length < 2) return strands;
  const lengths = strands.map((strand) => lengthOf(strand.spine));
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  const widest = strands.reduce(
    (most, { members }) => members.reduce((m, { size }) => Math.max(m, size), most),
    0,
  );
  return strands.filter(({ spine, blocked }, own) => {
    if (spine.closed) return true;
    const reach = blocked[0] && blocked[1] ? BULGE_REACH : DUPLICATE_REACH;
    let [gap, alignment] = [0, 0];
    let branches = blocked[0] || blocked[1];
    for (let i = 0; i < spine.count; i++) {
      const place = { x: spine.x[i], y: spine.y[i] };
      const foot = nearest.find(place, reach * widest, (line) => lengths[line] > lengths[own]);
      if (!foot) return true;
      const size = sizeAt(strands[foot.line].members, foot.t);
      if (foot.distance > reach * size) return true;
      const [ax, ay] = directionAlong(spine, spine.arc[i] - size, spine.arc[i] + size);
      const [bx, by] = directionAlong(strands[foot.line].spine, foot.t - size, foot.t + size);
      // Beyond the other line's end, this one continues it.
      if (Math.abs((place.x - foot.x) * bx + (place.y - foot.y) * by) > size / 2) return true;
      branches ||= foot.distance < size / 2 || lengths[own] < FLICK_SHARE * lengths[foot.line];
      gap += foot.distance / size / spine.count;
      alignment += Math.abs(ax * bx + ay * by) / spine.count;
    }
    return alignment < DUPLICATE_COSINE || (gap > 1 && !branches);
  });
}
