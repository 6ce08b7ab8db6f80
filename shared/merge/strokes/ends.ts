// Bundles whose ends meet become one line, and one whose own ends meet is closed.
import KDBush from 'kdbush';
import { norm, type Point, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf, pointAlong } from '../../geometry/polyline.js';
import { NearestPoints } from '../strands/nearest.js';
import { directionAlong } from '../strands/strand.js';
import {
  type Bundle,
  bundleOf,
  commonPen,
  inkOf,
  type MeanPoint,
  pointsBetween,
  shifted,
  withEndAt,
} from './bundle.js';
import { FARTHEST_FROM_INK } from './ink.js';
import type { Judgement } from './judgement.js';

// Lengths are in reaches, the widest gap at which strokes could be one line.

/** An end's direction is read over this length. */
const END_LENGTH = 1.5;

/** Ends that turn by less than this continue one another. */
const SMOOTH_TURN = radians(40);

/** Between two straight lines, which bend by less than the second angle, a smaller turn is already a corner. */
const SMOOTH_TURN_OF_LINES = radians(20);
const STRAIGHT_BEND = radians(9);

/** Ends that turn by more than this make a cusp, and their tangents cross too far away to go by. */
const CUSP_TURN = radians(140);

/** One end continues another if it is no farther than this ahead of it, and no farther than this aside. */
const FARTHEST_AHEAD = 1.5;
const FARTHEST_ASIDE = 0.5;

/** Ends make a corner where their tangents cross, if neither falls short of it or overshoots it by more. */
const CORNER_REACH = 1.2;

/** Ends whose tangents do not cross nearby meet within this gap, or within the scatter of their strokes. */
const CUSP_GAP = 0.3;

/** Strokes drawn once were drawn where they were meant, so they get this share of those lengths. */
const SINGLE_SHARE = 0.3;

/** An end goes on across empty paper for no more than this share of the figure's size, or a given distance. */
const LONGEST_EXTENSION = 0.0065;

/** No gap is longer than this share of a line that it joins, so dashes stay dashes. */
const LONGEST_GAP = 1 / 5;

/** A bundle is overdrawn if it has this many passes on the whole. */
const OVERDRAWN_PASSES = 1.2;

/** An end meets a line within this many times the scatter of their strokes. */
const JUNCTION_DEVIATIONS = 2;

/** An end that moves aside to meet another eases the move out over this many times its size. */
const EASE = 12;

interface End {
  readonly bundle: Bundle;
  readonly at: Point;
  /** Unit tangent, pointing out of the line. */
  readonly direction: Point;
  readonly reach: number;
  readonly isOverdrawn: boolean;
  readonly isStraight: boolean;
}

/** Two ends, by index, and where they meet. */
interface Joint {
  readonly ends: readonly [number, number];
  readonly at: Point;
  readonly isSmooth: boolean;
  readonly cost: number;
}

function endOf(bundle: Bundle, side: number, judgement: Judgement): End {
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

function meeting(a: End, b: End, distance: number | 'auto'): Omit<Joint, 'ends'> | undefined {
  const [dx, dy] = [b.at[0] - a.at[0], b.at[1] - a.at[1]];
  const gap = norm(dx, dy);
  const isOverdrawn = a.isOverdrawn || b.isOverdrawn;
  const reach = (isOverdrawn || distance !== 'auto' ? 1 : SINGLE_SHARE) * Math.min(a.reach, b.reach);
  const longest = LONGEST_GAP * Math.min(lengthOf(a.bundle), lengthOf(b.bundle));
  const blank = distance === 'auto' ? LONGEST_EXTENSION * a.bundle.pen.figureSize : distance;
  if (gap > longest) return undefined;
  const turn = Math.abs(turnBetween(a.direction, [-b.direction[0], -b.direction[1]]));
  const middle: Point = [a.at[0] + dx / 2, a.at[1] + dy / 2];
  const cost = gap / reach + 2 * turn;
  const aside = [dy * a.direction[0] - dx * a.direction[1], dy * b.direction[0] - dx * b.direction[1]];
  if (turn < (a.isStraight && b.isStraight ? SMOOTH_TURN_OF_LINES : SMOOTH_TURN)) {
    const ahead = (dx * (a.direction[0] - b.direction[0]) + dy * (a.direction[1] - b.direction[1])) / 2;
    const continues =
      ahead <= 2 * blank &&
      gap <= FARTHEST_AHEAD * reach &&
      Math.abs(aside[0] - aside[1]) / 2 <= FARTHEST_ASIDE * reach;
    return continues ? { at: middle, isSmooth: true, cost } : undefined;
  }
  if (gap < 1e-6 * reach) return { at: middle, isSmooth: false, cost };
  if (!isOverdrawn) return undefined;
  const sine = a.direction[0] * b.direction[1] - a.direction[1] * b.direction[0];
  const [fromA, fromB] = [-aside[1] / sine, -aside[0] / sine];
  if (
    turn < CUSP_TURN &&
    Math.max(fromA, fromB) <= blank &&
    Math.max(Math.abs(fromA), Math.abs(fromB)) <= Math.min(longest, CORNER_REACH * reach)
  ) {
    return {
      at: [a.at[0] + fromA * a.direction[0], a.at[1] + fromA * a.direction[1]],
      isSmooth: false,
      cost,
    };
  }
  // The two sides of a slot end side by side too, but do not draw together as those of a cusp do.
  const converges = gap <= Math.max(CUSP_GAP * reach, 2 * (a.bundle.scatter + b.bundle.scatter));
  return converges && gap <= Math.min(2 * blank, reach) ? { at: middle, isSmooth: false, cost } : undefined;
}

/** For each end, 2i and 2i + 1 for bundle i, the joint that it is in. */
function pairEnds(ends: readonly End[], distance: number | 'auto'): (Joint | undefined)[] {
  const index = new KDBush(ends.length);
  for (const { at } of ends) index.add(at[0], at[1]);
  index.finish();
  const candidates: Joint[] = [];
  ends.forEach((end, i) => {
    for (const j of index.within(end.at[0], end.at[1], 2 * CORNER_REACH * end.reach)) {
      const found = j > i && meeting(end, ends[j], distance);
      if (found) candidates.push({ ...found, ends: [i, j] });
    }
  });
  candidates.sort((a, b) => a.cost - b.cost || a.ends[0] - b.ends[0] || a.ends[1] - b.ends[1]);
  const joints = new Array<Joint | undefined>(ends.length).fill(undefined);
  const isFree = (joint: Joint): boolean => joint.ends.every((end) => !joints[end]);
  for (const joint of candidates)
    if (joint.isSmooth && isFree(joint)) joints[joint.ends[0]] = joints[joint.ends[1]] = joint;
  // Where three ends meet, as at an arrow's tip, nothing says which two would make the corner.
  const corners = candidates.filter(isFree);
  const rivals = new Uint32Array(ends.length);
  for (const joint of corners) for (const end of joint.ends) rivals[end]++;
  for (const joint of corners)
    if (joint.ends.every((end) => rivals[end] === 1)) joints[joint.ends[0]] = joints[joint.ends[1]] = joint;
  return joints;
}

/** A bundle's points, cut back or carried on at each end to its joint there. */
function ledToJoints(ends: readonly End[], targets: readonly (Point | undefined)[]): MeanPoint[] {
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

export function joinEnds(bundles: readonly Bundle[], judgement: Judgement): Bundle[] {
  const joined = bundles.filter((bundle) => bundle.closed);
  const open = bundles.filter((bundle) => !bundle.closed);
  if (open.length === 0) return joined;
  const ends = Array.from({ length: 2 * open.length }, (_, i) => endOf(open[i >> 1], i & 1, judgement));
  const joints = pairEnds(ends, judgement.distance);
  const used = new Uint8Array(open.length);

  const follow = (start: number): Bundle => {
    const members: Bundle[] = [];
    const points: MeanPoint[] = [];
    for (let entry = start; ;) {
      const [first, joint] = [entry & ~1, joints[entry ^ 1]];
      used[entry >> 1] = 1;
      if (entry === start && !joint) return open[entry >> 1];
      members.push(open[entry >> 1]);
      const own = ledToJoints(ends.slice(first, first + 2), [joints[first]?.at, joints[first + 1]?.at]);
      if (entry & 1) own.reverse();
      if (joints[entry]?.isSmooth === false) own[0] = { ...own[0], isCorner: true };
      for (const point of own.slice(0, joint ? -1 : undefined)) points.push(point);
      if (!joint) {
        const branches = [
          open[start >> 1].branches[start & 1],
          open[entry >> 1].branches[(entry ^ 1) & 1],
        ] as const;
        return bundleOf(points, false, commonPen(members), branches);
      }
      entry = joint.ends[1 - joint.ends.indexOf(entry ^ 1)];
      if (entry === start) return bundleOf(points, true, commonPen(members));
    }
  };

  // Free ends first; whatever is left after them is a loop.
  for (const loops of [false, true]) {
    for (let end = 0; end < ends.length; end++)
      if (!used[end >> 1] && (loops || !joints[end])) joined.push(follow(end));
  }
  return joined;
}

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
    const ends = [0, 1].map((side) => endOf(bundle, side, judgement));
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
        Math.abs(sine) < Math.sin(SMOOTH_TURN_OF_LINES)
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
    const points = ledToJoints(
      ends,
      feet.map((foot) => foot && [foot.x, foot.y]),
    );
    return { bundle: bundleOf(points, false, bundle.pen), hosts: feet.map((foot) => foot?.line) };
  });
}
