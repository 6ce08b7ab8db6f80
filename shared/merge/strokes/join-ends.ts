// Bundles whose ends meet become one line, and one whose own ends meet is closed.
import KDBush from 'kdbush';
import { flatMap } from '../../base/lists.js';
import { norm, type Point, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { type Walk, walksFromFreeEnds } from '../../geometry/walks.js';
import { type Bundle, bundleOf, commonPen, type MeanPoint } from './bundle.js';
import { type BundleEnd, ledTo, LONGEST_GAP, readEnd } from './ends.js';
import type { Judgement } from './judgement.js';

// Lengths are in reaches, the widest gap at which strokes could be one line.

/** Ends that turn by less than this continue one another. */
const SMOOTH_TURN = radians(40);

/** Between two straight lines, a smaller turn is already a corner. */
const SMOOTH_TURN_OF_LINES = radians(20);

/** Ends that turn by more than this make a cusp, and their tangents cross too far away to go by. */
const CUSP_TURN = radians(140);

/** One end continues another if it is no farther than this ahead of it, and no farther than this aside. */
const FARTHEST_AHEAD = 1.5;
const FARTHEST_ASIDE = 0.5;

/** Ends make a corner where their tangents cross, if neither falls short of it or overshoots it by more. */
const CORNER_REACH = 1.2;

/** Ends whose tangents do not cross nearby meet within this gap, or within the scatter of their strokes. */
const CUSP_GAP = 0.3;

/** Ends within this gap are one point, but for rounding. */
const TOUCHING_GAP = 1e-6;

/** Strokes drawn once were drawn where they were meant, so they get this share of those lengths. */
const SINGLE_SHARE = 0.3;

/** An end goes on across empty paper for no more than this share of the figure's size, or a given distance. */
const LONGEST_EXTENSION = 0.0065;

/** Two ends, by index, and where they meet. */
interface EndPair {
  readonly ends: readonly [number, number];
  readonly at: Point;
  readonly isSmooth: boolean;
  readonly cost: number;
}

function meeting(a: BundleEnd, b: BundleEnd, distance: number | 'auto'): Omit<EndPair, 'ends'> | undefined {
  const [dx, dy] = [b.at[0] - a.at[0], b.at[1] - a.at[1]];
  const gap = norm(dx, dy);
  const isOverdrawn = a.isOverdrawn || b.isOverdrawn;
  const reach = (isOverdrawn || distance !== 'auto' ? 1 : SINGLE_SHARE) * Math.min(a.reach, b.reach);
  const longest = LONGEST_GAP * Math.min(lengthOf(a.bundle), lengthOf(b.bundle));
  const blank = distance === 'auto' ? LONGEST_EXTENSION * a.bundle.pen.figureSize : distance;
  // Strokes that touch exactly and merged with nothing were placed so, and joining would only move them.
  const touch = gap < TOUCHING_GAP * reach;
  if (gap > longest || (touch && a.bundle.stroke !== undefined && b.bundle.stroke !== undefined))
    return undefined;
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
  if (touch) return { at: middle, isSmooth: false, cost };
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
function pairEnds(ends: readonly BundleEnd[], distance: number | 'auto'): (EndPair | undefined)[] {
  const index = new KDBush(ends.length);
  for (const { at } of ends) index.add(at[0], at[1]);
  index.finish();
  const candidates: EndPair[] = [];
  ends.forEach((end, i) => {
    for (const j of index.within(end.at[0], end.at[1], 2 * CORNER_REACH * end.reach)) {
      const found = j > i && meeting(end, ends[j], distance);
      if (found) candidates.push({ ...found, ends: [i, j] });
    }
  });
  candidates.sort((a, b) => a.cost - b.cost || a.ends[0] - b.ends[0] || a.ends[1] - b.ends[1]);
  const joints = new Array<EndPair | undefined>(ends.length).fill(undefined);
  const isFree = (joint: EndPair): boolean => joint.ends.every((end) => !joints[end]);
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

export function joinEnds(bundles: readonly Bundle[], judgement: Judgement): Bundle[] {
  const joined = bundles.filter((bundle) => bundle.closed);
  const open = bundles.filter((bundle) => !bundle.closed);
  if (open.length === 0) return joined;
  const ends = Array.from({ length: 2 * open.length }, (_, i) => readEnd(open[i >> 1], i & 1, judgement));
  const joints = pairEnds(ends, judgement.distance);
  const join = ({ entries, closed }: Walk): Bundle => {
    const members = entries.map((entry) => open[entry >> 1]);
    if (members.length === 1 && !closed) return members[0];
    const points = flatMap(entries, (entry): MeanPoint[] => {
      const first = entry & ~1;
      const own = ledTo(ends.slice(first, first + 2), [joints[first]?.at, joints[first + 1]?.at]);
      if (entry & 1) own.reverse();
      if (joints[entry]?.isSmooth === false) own[0] = { ...own[0], isCorner: true };
      return joints[entry ^ 1] ? own.slice(0, -1) : own;
    });
    if (closed) return bundleOf(points, true, commonPen(members));
    const [start, end] = [entries[0], entries[entries.length - 1] ^ 1].map(
      (i) => open[i >> 1].branches[i & 1],
    );
    return bundleOf(points, false, commonPen(members), [start, end]);
  };
  const walks = walksFromFreeEnds(open.length, (end) => joints[end]?.ends.find((other) => other !== end));
  return joined.concat(walks.map(join));
}
