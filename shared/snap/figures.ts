// A figure is a loop of strokes whose ends meet, such as a box drawn a side at a time. Loops are found on the ink, so a
// stroke that is no shape by itself may still be part of one. The loop is read as one stroke, and each of its strokes
// then takes its part of the shape.
import { flatMap } from '../base/lists.js';
import { sumOf, wrap } from '../base/numbers.js';
import type { Steps } from '../base/steps.js';
import { BoundsIndex } from '../geometry/bounds-index.js';
import type { Chain } from '../geometry/chain.js';
import { type Point, unit } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import { nearestPosition, type Range, reverseSegments, sliceSegments } from '../geometry/position.js';
import { lengthTo, type Primitive } from '../geometry/primitive.js';
import { boxAround, crossing, type EndId } from './ends.js';
import { distanceBetween, linesThrough, type Stroke, vectorBetween, widthOf } from './stroke.js';

/**
 * Two strokes miss or overrun each other by these shares of the smaller one's size and of the larger one's. At half
 * of either, 2 or 3 shapes got worse; at 0.45 and 0.4, there was no difference. `ofSmaller` must stay under a half,
 * or a stroke could be trimmed away.
 */
const JOINT_REACH = { ofSmaller: 0.35, ofLarger: 0.2 };

/**
 * A gap is at most this share of the loop's width, or the two lines of an equals sign would make a box. At 0.35, 1
 * symbol got worse; at 1.4, 5 did.
 */
const WIDEST_GAP = 0.7;

/**
 * Bounds on the search, for hatching and handwriting, where many ends meet: the strokes in a loop, the joints of an end,
 * and the steps from each stroke. They are enough for a star drawn a side at a time, and were not tuned.
 */
const MOST_STROKES = 12;
const MOST_JOINTS = 4;
const MOST_STEPS = 200;

/**
 * Strokes that meet within this share of a segment from one of the shape's anchors meet on it. At 0.1 or 0.4, no
 * drawing got better or worse.
 */
const NEAR_ANCHOR = 0.2;

/** Where a walk leaves one stroke and enters the next. */
interface Joint {
  readonly from: EndId;
  readonly to: EndId;
  /** How many points of each stroke lie beyond the joint. */
  readonly trims: readonly [number, number];
  readonly gap: number;
  /** Where both would have met, if they stop short of a corner. */
  readonly corner?: Point;
}

/** The joints of a walk round a loop. It enters its first stroke, which is the earliest, at that one's start. */
export type Figure = readonly Joint[];

const inward = ({ points }: Stroke, end: EndId, i: number): Point =>
  points[end & 1 ? points.length - 1 - i : i];

function jointOf(strokes: readonly Stroke[], from: EndId, to: EndId): Joint | undefined {
  const [a, b] = [strokes[from >> 1], strokes[to >> 1]];
  const reach = Math.min(
    JOINT_REACH.ofSmaller * Math.min(a.size, b.size),
    JOINT_REACH.ofLarger * Math.max(a.size, b.size),
  );
  if (distanceBetween(inward(a, from, 0), inward(b, to, 0)) > 2 * reach) return undefined;
  const [m, n] = [a, b].map(({ points, path }) => Math.ceil((reach * points.length) / lengthOf(path)));
  let [trims, gap]: [[number, number], number] = [[0, 0], Infinity];
  for (let i = 0; i <= m; i++) {
    for (let j = 0; j <= n; j++) {
      const distance = distanceBetween(inward(a, from, i), inward(b, to, j));
      if (distance < gap) [trims, gap] = [[i, j], distance];
    }
  }
  if (gap > reach) return undefined;
  const rayOf = (stroke: Stroke, end: EndId, trim: number, arm: number): Primitive => {
    const [x, y] = inward(stroke, end, trim);
    const [tx, ty] = unit(...vectorBetween(inward(stroke, end, trim + arm), [x, y]));
    return { x, y, tx, ty, curvature: 0 };
  };
  const rays = [rayOf(a, from, trims[0], m), rayOf(b, to, trims[1], n)];
  const corner = crossing(rays[0], rays[1], reach);
  const isAhead = corner && rays.every((ray) => Math.abs(lengthTo(ray, ...corner) - gap) < gap);
  return { from, to, trims, gap, corner: isAhead ? corner : undefined };
}

/** For each end, its nearest joints. */
function* findJoints(strokes: readonly Stroke[]): Steps<Joint[][]> {
  const ends = flatMap(strokes, (stroke) => [0, 1].map((end) => inward(stroke, end, 0)));
  const index = new BoundsIndex(ends.map((point) => boxAround(point, 0)));
  const joints: Joint[][] = [];
  for (let from = 0; from < ends.length; from++) {
    const away = (to: EndId): number => distanceBetween(ends[from], ends[to]);
    const near = index
      .search(...boxAround(ends[from], 2 * JOINT_REACH.ofSmaller * strokes[from >> 1].size))
      .filter((to) => to >> 1 !== from >> 1)
      .sort((a, b) => away(a) - away(b) || a - b);
    const found: Joint[] = [];
    for (let i = 0; i < near.length && found.length < MOST_JOINTS; i++) {
      const joint = jointOf(strokes, from, near[i]);
      if (joint) found.push(joint);
    }
    joints.push(found);
    yield from / ends.length;
  }
  return joints;
}

/** The places of a figure's strokes in the list that it was found in. */
export const membersOf = (figure: Figure): number[] => figure.map(({ from }) => from >> 1);

/** Every loop that the strokes close, the shortest first. A stroke may be in several. */
export function* findFigures(strokes: readonly Stroke[]): Steps<Figure[]> {
  if (strokes.length < 2) return [];
  const joints = yield* findJoints(strokes);
  const figures: Figure[] = [];
  for (let first = 0; first < strokes.length; first++) {
    const walks = joints[2 * first + 1].map((joint) => [joint]);
    for (let step = 0; step < Math.min(walks.length, MOST_STEPS); step++) {
      const walk = walks[step];
      const { to } = walk[walk.length - 1];
      if (to === 2 * first) figures.push(walk);
      else if (to >> 1 > first && walk.length < MOST_STROKES && !membersOf(walk).includes(to >> 1))
        for (const joint of joints[to ^ 1]) walks.push([...walk, joint]);
    }
    yield 1;
  }
  return figures
    .map((figure, order) => ({
      figure,
      order,
      length: sumOf(membersOf(figure), (s) => lengthOf(strokes[s].path)),
    }))
    .sort((a, b) => a.length - b.length || a.order - b.order)
    .map(({ figure }) => figure);
}

/** The ink of each stroke between its two joints, in the order of the walk. */
function stretchesOf(figure: Figure, strokes: readonly Stroke[]): Point[][] {
  return figure.map(({ from, trims: [atExit] }, i) => {
    const { points } = strokes[i];
    const atEntry = figure[wrap(i - 1, figure.length)].trims[1];
    return (from & 1 ? points : points.slice().reverse()).slice(atEntry, points.length - atExit);
  });
}

/** The figure's own `strokes` as one closed stroke, or nothing if its gaps are too wide for it. */
export function ringOf(figure: Figure, strokes: readonly Stroke[]): Chain | undefined {
  const points = flatMap(stretchesOf(figure, strokes), (ink, i) => {
    const { corner } = figure[i];
    return corner ? [...ink, corner] : ink;
  });
  const widest = WIDEST_GAP * widthOf(points);
  return figure.every(({ gap }) => gap < widest)
    ? { segments: linesThrough(points, true), closed: true }
    : undefined;
}

/** The stretch of a closed shape that stands for one stroke, and whether the stroke was drawn against the shape. */
export interface Share {
  readonly range: Range;
  readonly isReversed: boolean;
}

/** The shares of the figure's own `strokes`; nothing if one would have none. */
export function shareOut(
  figure: Figure,
  strokes: readonly Stroke[],
  { segments }: Chain,
): Share[] | undefined {
  const count = segments.length;
  const starts = stretchesOf(figure, strokes).map(([start]) => {
    const { position } = nearestPosition(segments, start);
    return Math.abs(position - Math.round(position)) <= NEAR_ANCHOR ? Math.round(position) : position;
  });
  const spans = starts.map((start, i) => wrap(starts[(i + 1) % starts.length] - start, count));
  if (spans.includes(0) || Math.round(sumOf(spans, (span) => span)) !== count) return undefined;
  return figure.map(({ from }, i) => ({ range: [starts[i], starts[i] + spans[i]], isReversed: !(from & 1) }));
}

export function drawShare({ segments }: Chain, { range, isReversed }: Share): Chain {
  const part = sliceSegments(segments, range);
  return { segments: isReversed ? reverseSegments(part) : part, closed: false };
}
