// Sides put together: their corners, whether their ends close, and how far the stroke bears them out. Any curve is
// close to some polygon, so closeness is not enough. Each side must be straight for its own length, and the stroke
// must do its turning at the corners.
import { sumOf } from '../base/numbers.js';
import { PRICE } from '../features/piece.js';
import { type Point, radians, turnBetween } from '../geometry/cubic.js';
import { pointAlong } from '../geometry/polyline.js';
import { advance, intersect, lengthTo, offsetFrom, projectOnto, turnOnto } from '../geometry/primitive.js';
import { LEAST_TURN, type Side } from './sides.js';
import {
  distanceBetween,
  LONGEST_HOOK,
  meanOf,
  rootMeanSquare,
  type Stroke,
  vectorBetween,
} from './stroke.js';

/**
 * How far a hand strays from a side, in root mean square: a share of the side, and a share of the stroke's size for
 * its tremor. That allows a bow of a tenth of the side. A line by itself has no corners to show that it was meant.
 */
const BOW = { ofSide: 0.028, ofLoneLine: 0.011, ofSize: 0.004 };

/** As shares of the size: the shortest side, and how far a pen may go back along one. */
const SHORTEST_SIDE = 0.03;
const MOST_RETRACED = 0.06;

/**
 * A corner is looked at over this share of the shorter side, each way. A circle does that share of its turning
 * there, and a corner may leave the second share undone.
 */
const CORNER_WINDOW = 0.2;
const MOST_TURN_ELSEWHERE = 0.42;

/** A corner may lie this share of its shorter side beyond the stroke. */
const MOST_TIP_GAP = 0.12;

/** Sides that turn by more than this cross too far from where the pen turned to place a corner. */
const SHARPEST_CROSSING = radians(155);

/** Ends close over a gap of this share of the size. At a corner they may miss it by this share of their sides. */
const WIDEST_GAP = 0.24;
const MOST_CORNER_MISS = 0.3;

/** Two ends that run into one side may be this share of the size apart across it. */
const MOST_SEAM_STEP = 0.09;

/** More sides than this are a scribble, or handwriting, unless they are all the plainer. */
const MOST_SIDES = { open: 7, closed: 14 };

/** Readings with different sides are compared at this noise, as a share of the size, over this many points. */
const USUAL_SIGMA = 0.012;
const INDEPENDENT_POINTS = 30;

export interface Outline {
  readonly vertices: readonly Point[];
  readonly closed: boolean;
  readonly doubt: number;
  /** The length of its description. */
  readonly cost: number;
}

interface Corner {
  readonly point: Point;
  readonly doubt: number;
}

const pointsOf = ({ points }: Stroke, { first, last }: Side): Point[] => points.slice(first, last + 1);

const offsetsOf = (stroke: Stroke, side: Side): number[] =>
  pointsOf(stroke, side).map((point) => offsetFrom(side.primitive, ...point));

const spanOf = ({ points }: Stroke, { first, last }: Side): number =>
  distanceBetween(points[first], points[last]);

function doubtOfSide(stroke: Stroke, side: Side, alone: boolean): number {
  const { size } = stroke;
  const span = spanOf(stroke, side);
  const places = pointsOf(stroke, side).map((point) => lengthTo(side.primitive, ...point));
  let [farthest, retraced] = [-Infinity, 0];
  for (const place of places) {
    farthest = Math.max(farthest, place);
    retraced = Math.max(retraced, farthest - place);
  }
  const bow = (alone ? BOW.ofLoneLine : BOW.ofSide) * span + BOW.ofSize * size;
  return Math.max(rootMeanSquare(offsetsOf(stroke, side)) / bow, retraced / (MOST_RETRACED * size));
}

/** The point on a side's line that is level with its first point (end -1) or its last (1). */
function endOf(stroke: Stroke, side: Side, end: number): Point {
  const places = pointsOf(stroke, side).map((point) => end * lengthTo(side.primitive, ...point));
  const { x, y } = advance(side.primitive, end * Math.max(...places));
  return [x, y];
}

function crossingOf({ points, size }: Stroke, a: Side, b: Side): Point | undefined {
  const turn = Math.abs(turnOnto(a.primitive, b.primitive));
  return turn < SHARPEST_CROSSING
    ? intersect(a.primitive, b.primitive, points[a.last], 1e-6 * size)
    : undefined;
}

function cornerBetween(stroke: Stroke, a: Side, b: Side): Corner {
  const { points, path } = stroke;
  const shorter = Math.min(spanOf(stroke, a), spanOf(stroke, b));
  const turn = turnOnto(a.primitive, b.primitive);
  const window = Math.max(CORNER_WINDOW * shorter, path.arc[path.count - 1] / path.count);
  const into = vectorBetween(pointAlong(path, path.arc[a.last] - window), points[a.last]);
  const outOf = vectorBetween(points[b.first], pointAlong(path, path.arc[b.first] + window));
  const { tx, ty } = a.primitive;
  const turnedElsewhere = turnBetween([tx, ty], into) + turnBetween(outOf, [b.primitive.tx, b.primitive.ty]);
  const point = crossingOf(stroke, a, b) ?? meanOf([endOf(stroke, a, 1), endOf(stroke, b, -1)]);
  const gap = Math.min(...points.slice(a.first, b.last + 1).map((other) => distanceBetween(point, other)));
  const doubt = Math.max(turnedElsewhere / turn / MOST_TURN_ELSEWHERE, gap / (MOST_TIP_GAP * shorter));
  return { point, doubt };
}

/** One soft corner among sharp ones is a slip, so the worst counts no more than all of them together. */
function doubtOfAll(doubts: readonly number[]): number {
  return (Math.max(0, ...doubts) + rootMeanSquare(doubts)) / 2;
}

function outlineOf(
  stroke: Stroke,
  sides: readonly Side[],
  vertices: readonly Point[],
  closed: boolean,
  doubt: number,
): Outline {
  const { size } = stroke;
  const count = closed ? vertices.length : vertices.length - 1;
  const lengths = vertices
    .slice(0, count)
    .map((v, i) => distanceBetween(v, vertices[(i + 1) % vertices.length]));
  const squaredError = sumOf(sides, (side) => sumOf(offsetsOf(stroke, side), (offset) => offset * offset));
  return {
    vertices,
    closed,
    doubt: Math.max(
      doubt,
      doubtOfAll(sides.map((side) => doubtOfSide(stroke, side, sides.length === 1))),
      (SHORTEST_SIDE * size) / Math.min(...lengths),
      count / MOST_SIDES[closed ? 'closed' : 'open'] - 1e-9,
    ),
    cost:
      2 * PRICE * vertices.length +
      (INDEPENDENT_POINTS * squaredError) / stroke.points.length / (USUAL_SIGMA * size) ** 2,
  };
}

const cornersOf = (stroke: Stroke, sides: readonly Side[]): Corner[] =>
  sides.slice(1).map((side, i) => cornerBetween(stroke, sides[i], side));

export function openOutline(stroke: Stroke, sides: readonly Side[]): Outline {
  const corners = cornersOf(stroke, sides);
  const vertices = [
    endOf(stroke, sides[0], -1),
    ...corners.map(({ point }) => point),
    endOf(stroke, sides[sides.length - 1], 1),
  ];
  return outlineOf(stroke, sides, vertices, false, doubtOfAll(corners.map(({ doubt }) => doubt)));
}

/** The sides as a polygon: the last one meets the first at a corner, or is more of it. */
export function closedOutline(stroke: Stroke, sides: readonly Side[]): Outline | undefined {
  const { points, size } = stroke;
  const [first, last] = [sides[0], sides[sides.length - 1]];
  const [start, end] = [points[first.first], points[last.last]];
  const corners = cornersOf(stroke, sides);
  const vertices = corners.map(({ point }) => point);
  const doubts = [doubtOfAll(corners.map(({ doubt }) => doubt))];
  if (Math.abs(turnOnto(last.primitive, first.primitive)) < LEAST_TURN) {
    const onFirst = projectOnto(first.primitive, ...end);
    const gap = lengthTo(onFirst, ...start);
    const step = Math.min(
      Math.abs(offsetFrom(first.primitive, ...end)),
      Math.abs(offsetFrom(last.primitive, ...start)),
    );
    doubts.push(gap / (WIDEST_GAP * size), step / (MOST_SEAM_STEP * size));
    // An end that runs on past the next corner has left the shape.
    doubts.push(-lengthTo(onFirst, ...points[first.last]) / (LONGEST_HOOK * size));
  } else {
    const corner = crossingOf(stroke, last, first) ?? meanOf([start, end]);
    doubts.push(
      distanceBetween(start, end) / (WIDEST_GAP * size),
      distanceBetween(start, corner) / (MOST_CORNER_MISS * distanceBetween(corner, points[first.last])),
      distanceBetween(end, corner) / (MOST_CORNER_MISS * distanceBetween(corner, points[last.first])),
    );
    vertices.unshift(corner);
  }
  return vertices.length < 3 ? undefined : outlineOf(stroke, sides, vertices, true, Math.max(...doubts));
}
