// Ends that belong on another line.
import { radians } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { NearestPoints } from '../strands/nearest.js';
import { directionAlong } from '../strands/strand.js';
import { type Bundle, bundleOf } from './bundle.js';
import { ledTo, LONGEST_GAP, readEnd } from './ends.js';
import { FARTHEST_FROM_INK } from './ink.js';
import type { Judgement } from './judgement.js';

/** An end meets a line within this many times the scatter of their strokes. */
const JUNCTION_DEVIATIONS = 2;

/** An end at a smaller angle than this to a line runs beside it, and does not head for it. */
const SHALLOWEST_JUNCTION = radians(20);

/** For a bundle's start and end, the index of the line that it should touch, if any. */
export type Hosts = readonly (number | undefined)[];

/**
 * Leads each end onto the line that it branched from, and each end of an overdrawn line onto one that it misses or
 * crosses by no more than the scatter of their strokes.
 */
export function leadOntoLines(
  bundles: readonly Bundle[],
  judgement: Judgement,
): { bundle: Bundle; hosts: Hosts }[] {
  const nearest = new NearestPoints(bundles);
  return bundles.map((bundle, own) => {
    if (bundle.closed || bundle.stroke !== undefined) return { bundle, hosts: [] };
    const ends = [0, 1].map((side) => readEnd(bundle, side, judgement));
    const feet = ends.map(({ at: [x, y], direction, reach, isOverdrawn }, side) => {
      const foot = nearest.find(
        { x, y },
        Math.min(reach, LONGEST_GAP * lengthOf(bundle)),
        (line) => line !== own,
      );
      if (!foot || bundle.branches[side]) return foot;
      const host = bundles[foot.line];
      const slack = Math.min(
        JUNCTION_DEVIATIONS * (bundle.scatter + host.scatter),
        FARTHEST_FROM_INK * bundle.pen.figureSize,
      );
      const [tx, ty] = directionAlong(host, foot.t - slack, foot.t + slack);
      const sine = direction[0] * ty - direction[1] * tx;
      if (
        !isOverdrawn ||
        foot.distance > slack * Math.abs(sine) ||
        Math.abs(sine) < Math.sin(SHALLOWEST_JUNCTION)
      )
        return undefined;
      const ahead = ((foot.x - x) * ty - (foot.y - y) * tx) / sine;
      return nearest.find(
        { x: x + ahead * direction[0], y: y + ahead * direction[1] },
        slack,
        (line) => line === foot.line,
      );
    });
    if (!feet[0] && !feet[1]) return { bundle, hosts: [] };
    const points = ledTo(
      ends,
      feet.map((foot) => foot && [foot.x, foot.y]),
    );
    return { bundle: bundleOf(points, false, bundle.pen), hosts: feet.map((foot) => foot?.line) };
  });
}
