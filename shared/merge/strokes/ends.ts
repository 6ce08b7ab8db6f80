// The ends of bundles, and moving them to where they meet another end or a line.
import { norm, type Point, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf, pointAlong } from '../../geometry/polyline.js';
import { directionAlong } from '../strands/strand.js';
import { type Bundle, inkOf, type MeanPoint, pointsBetween, shifted, withEndAt } from './bundle.js';
import type { Judgement } from './judgement.js';

/** An end's direction is read over this many reaches. */
const END_LENGTH = 1.5;

/** An end is straight if its direction is within this angle of the one read over four times the length. */
const STRAIGHT_BEND = radians(9);

/** A bundle is overdrawn if it has this many passes on the whole. */
const OVERDRAWN_PASSES = 1.2;

/** No gap is longer than this share of a line that it joins, so dashes stay dashes. */
export const LONGEST_GAP = 1 / 5;

/** An end that moves aside to meet another eases the move out over this many times its size. */
const EASE = 12;

export interface BundleEnd {
  readonly bundle: Bundle;
  readonly at: Point;
  /** Unit tangent, pointing out of the line. */
  readonly direction: Point;
  readonly reach: number;
  readonly isOverdrawn: boolean;
  readonly isStraight: boolean;
}

export function readEnd(bundle: Bundle, side: number, judgement: Judgement): BundleEnd {
  const length = lengthOf(bundle);
  const reach = judgement.reach(bundle, bundle);
  const inward = Math.min(length / 4, END_LENGTH * reach);
  const directionOver = (span: number): Point =>
    directionAlong(bundle, side ? length - span : span, side * length);
  const direction = directionOver(inward);
  return {
    bundle,
    at: pointAlong(bundle, side * length),
    direction,
    isStraight: Math.abs(turnBetween(direction, directionOver(4 * inward))) < STRAIGHT_BEND,
    reach,
    isOverdrawn: inkOf(bundle) >= OVERDRAWN_PASSES * length,
  };
}

/** A bundle's points, cut back or carried on at each end to a target. */
export function ledTo(ends: readonly BundleEnd[], targets: readonly (Point | undefined)[]): MeanPoint[] {
  const { bundle } = ends[0];
  const length = lengthOf(bundle);
  const aheads = ends.map(({ at, direction }, side) => {
    const target = targets[side] ?? at;
    return (target[0] - at[0]) * direction[0] + (target[1] - at[1]) * direction[1];
  });
  let points = pointsBetween(bundle, Math.max(0, -aheads[0]), length + Math.min(0, aheads[1]));
  targets.forEach((target, side) => {
    if (!target) return;
    const ahead = Math.max(0, aheads[side]);
    const tip = shifted(
      points[side * (points.length - 1)],
      ahead * ends[side].direction[0],
      ahead * ends[side].direction[1],
    );
    if (ahead > 0) points = side ? points.concat(tip) : [tip].concat(points);
    points = withEndAt(
      points,
      side,
      target,
      Math.min(length / 2, EASE * norm(target[0] - tip.x, target[1] - tip.y)),
    );
  });
  return points;
}
