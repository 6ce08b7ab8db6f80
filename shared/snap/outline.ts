// Sides put together: their corners, whether their ends close, and how far the stroke bears them out. Any curve is
// close to some polygon, so closeness is not enough. Each side must be straight for its own length, and the stroke
// must do its turning at the corners.
import { sumOf } from '../base/numbers.js';
import { PRICE } from '../features/piece.js';
import { norm, type Point, radians, turnBetween, unit } from '../geometry/cubic.js';
import { flatten, pointAlong } from '../geometry/polyline.js';
import { advance, intersect, lengthTo, offsetFrom, projectOnto, turnOnto } from '../geometry/primitive.js';
import { MOST_DOUBT } from './reading.js';
import { sidesOf } from './regularities.js';
import { LEAST_TURN, type Side } from './sides.js';
import {
  distanceBetween,
  distanceTo,
  linesThrough,
  meanOf,
  rootMeanSquare,
  type Stroke,
  vectorBetween,
  widthOf,
  withoutEnds,
} from './stroke.js';

/**
 * How far a hand strays from a side, in root mean square: a share of the side, and a share of the stroke's size for its
 * tremor. That allows a bow of a tenth of the side. A line by itself has no corners to show that it was meant. With
 * `ofSide` at 0.014, 22 recorded strokes got worse, and 1 label better; at 0.056, 4 recorded strokes got better. With
 * `ofLoneLine` at 0.0055, 8 flowchart symbols got worse; at 0.022, there was no difference. With `ofSize` at 0.002, 2
 * recorded strokes and 2 flowchart symbols got worse; at 0.008, 2 recorded strokes got better.
 */
const BOW = { ofSide: 0.028, ofLoneLine: 0.011, ofSize: 0.004 };

/** A line's ink is at most this share longer than the line. Whole pixels add up to 0.41, and a fine zigzag more. */
const MOST_DETOUR = 0.42;

/**
 * A pen that goes back by less than this share of the size only trembled. At 0.0075 or 0.03, no drawing got better or
 * worse.
 */
const TREMOR = 0.015;

/**
 * A corner is looked at over this share of the shorter side, each way. A circle does that share of its turning there,
 * and a corner may leave the second share undone. At 0.1, 3 recorded strokes, 2 simulated strokes and 1 flowchart
 * symbol got worse; at 0.4, 1 recorded stroke and 3 simulated strokes got worse.
 */
const CORNER_WINDOW = 0.2;
/**
 * At 0.2, 4 recorded strokes, 7 simulated strokes and 2 flowchart symbols got worse, and 1 label better; at 0.8, 14
 * recorded strokes, 19 simulated strokes and 2 flowchart symbols got worse.
 */
const MOST_TURN_ELSEWHERE = 0.4;

/**
 * A hand rounds a corner over this share of the size each way. Open paths get no such allowance: a tilde would pass. At
 * 0.004 or 0.016, no drawing got better or worse.
 */
const CORNER_BLUR = 0.008;

/**
 * A hand makes kinks of this angle by accident. So it does any that leave the line of the longer side by only this
 * share of the size, for each 45° that they lack of a right angle. With `turn` at 19°, 1 recorded stroke got worse, and
 * 1 label better; at 76°, 1 recorded stroke, 20 simulated strokes and 4 flowchart symbols got worse, and 1 flowchart
 * symbol and 1 label better. With `ofSize` at 0.08, 1 label got better; at 0.32, there was no difference.
 */
const KINK = { turn: radians(38), ofSize: 0.16 };

/**
 * A corner may lie beyond the stroke by a share of its shorter side, and a share of the size. With `ofSide` at 0.05, 2
 * recorded strokes got worse; at 0.2, there was no difference. With `ofSize` at 0.005 or 0.02, no drawing got better or
 * worse.
 */
const TIP_GAP = { ofSide: 0.1, ofSize: 0.01 };

/**
 * A corner that the pen overran goes this share of the way. All of it would pull its sides off their middles. At 0.4 or
 * 0.85, no drawing got better or worse.
 */
const TIP_SHARE = 0.7;

/**
 * Sides that turn by more than this cross too far from where the pen turned to place a corner. At 130°, 11 recorded
 * strokes got worse; at 168°, there was no difference.
 */
const SHARPEST_CROSSING = radians(155);

/**
 * Their ends must then be within this share of the size of each other, or there is a side between them. At 0.0175, 1
 * recorded stroke got worse; at 0.07, there was no difference.
 */
const WIDEST_HAIRPIN = 0.035;

/** Ends on one side close over a gap of this share of the size. At 0.12 or 0.48, no drawing got better or worse. */
const WIDEST_GAP = 0.24;

/**
 * Ends may miss their corner by these shares together. With `ofSide` at 0.12, 4 recorded strokes and 4 simulated
 * strokes got worse; at 0.48, there was no difference. With `ofSize` at 0.02, 1 simulated stroke got worse; at 0.08,
 * there was no difference.
 */
const CORNER_MISS = { ofSide: 0.24, ofSize: 0.04 };

/**
 * Two ends that run along one line may be this share of the size apart across it. At 0.045 or 0.18, no drawing got
 * better or worse.
 */
const MOST_SEAM_STEP = 0.09;

/**
 * How far a hand strays from a polygon in root mean square, as a share of twice its area over its perimeter. At 0.15, 2
 * recorded strokes got worse; at 0.6, there was no difference.
 */
const MOST_ERROR_OF_INRADIUS = 0.3;

/**
 * Readings with different sides are compared at this noise, as a share of the size, over this many points. At 0.009 or
 * 0.036, no drawing got better or worse.
 */
const USUAL_SIGMA = 0.018;
/** At 15 or 60, no drawing got better or worse. */
const INDEPENDENT_POINTS = 30;

export interface Outline {
  readonly vertices: readonly Point[];
  readonly closed: boolean;
  readonly doubt: number;
  /** That its gentlest corner is no accident. Equal corners all round are none, whatever this says. */
  readonly kinkDoubt: number;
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

/** The lengths of the stretches over which the pen goes back along a side's line, between two of its points. */
function retreatsOf({ points, size }: Stroke, { primitive }: Side, first: number, last: number): number[] {
  const retreats: number[] = [];
  let [farthest, nearest] = [-Infinity, -Infinity];
  for (let i = first; i <= last + 1; i++) {
    const place = i > last ? Infinity : lengthTo(primitive, ...points[i]);
    nearest = Math.min(nearest, place);
    if (place <= Math.min(farthest, nearest + TREMOR * size)) continue;
    if (farthest - nearest > TREMOR * size) retreats.push(farthest - nearest);
    else if (place <= farthest) continue;
    farthest = nearest = place;
  }
  return retreats;
}

function doubtOfSide(stroke: Stroke, side: Side, alone: boolean): number {
  const { size } = stroke;
  const span = spanOf(stroke, side);
  const bow = (alone ? BOW.ofLoneLine : BOW.ofSide) * span + BOW.ofSize * size;
  const detour = (stroke.path.arc[side.last] - stroke.path.arc[side.first]) / span - 1;
  return Math.max(rootMeanSquare(offsetsOf(stroke, side)) / bow, alone ? detour / MOST_DETOUR : 0);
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

/** Sides that bow inward cross short of where the pen turned, so their corner is moved out toward that. */
function towardTip({ points }: Stroke, a: Side, b: Side, [x, y]: Point): Point {
  const [ux, uy] = unit(a.primitive.tx - b.primitive.tx, a.primitive.ty - b.primitive.ty);
  const beyond = ([px, py]: Point): number => (px - x) * ux + (py - y) * uy;
  const reach = TIP_SHARE * Math.max(0, Math.min(beyond(points[a.last]), beyond(points[b.first])));
  return [x + reach * ux, y + reach * uy];
}

function cornerBetween(stroke: Stroke, a: Side, b: Side, blur: number): Corner {
  const { path, size } = stroke;
  const shorter = Math.min(spanOf(stroke, a), spanOf(stroke, b));
  const turn = turnOnto(a.primitive, b.primitive);
  const window = Math.max(CORNER_WINDOW * shorter, path.arc[path.count - 1] / path.count);
  const chordFrom = (from: number): Point =>
    vectorBetween(pointAlong(path, from), pointAlong(path, from + window));
  const into = chordFrom(path.arc[a.last] - blur - window);
  const outOf = chordFrom(path.arc[b.first] + blur);
  const { tx, ty } = a.primitive;
  const turnedElsewhere = turnBetween([tx, ty], into) + turnBetween(outOf, [b.primitive.tx, b.primitive.ty]);
  const crossing = crossingOf(stroke, a, b);
  const ends = [endOf(stroke, a, 1), endOf(stroke, b, -1)];
  const point = crossing ? towardTip(stroke, a, b, crossing) : meanOf(ends);
  // The same rounding takes more off a sharper tip.
  const gap = distanceTo(path, point, a.first, b.last) * Math.min(1, 2 * Math.cos(turn / 2));
  const doubt = Math.max(
    turnedElsewhere / turn / MOST_TURN_ELSEWHERE,
    gap / (TIP_GAP.ofSide * shorter + TIP_GAP.ofSize * size),
  );
  if (!crossing)
    return { point, doubt: Math.max(doubt, distanceBetween(ends[0], ends[1]) / (WIDEST_HAIRPIN * size)) };
  return { point, doubt };
}

/** One soft corner among sharp ones is a slip, so the worst counts no more than all of them together. */
function doubtOfAll(doubts: readonly number[]): number {
  return (Math.max(0, ...doubts) + rootMeanSquare(doubts)) / 2;
}

function doubtOfKinks(vertices: readonly Point[], closed: boolean, size: number): number {
  const sides = sidesOf(vertices, closed);
  const doubts = (closed ? sides : sides.slice(1)).map((after, i) => {
    const before = sides[closed ? (i + sides.length - 1) % sides.length : i];
    const turn = Math.abs(turnBetween(before, after));
    const shorter = Math.min(norm(...before), norm(...after));
    return Math.max(KINK.turn / turn, (KINK.ofSize * size) / (shorter * Math.tan(turn)));
  });
  return Math.max(0, ...doubts);
}

function outlineOf(
  stroke: Stroke,
  sides: readonly Side[],
  vertices: readonly Point[],
  closed: boolean,
  doubt: number,
): Outline {
  const { size } = stroke;
  const straightness = doubtOfAll(sides.map((side) => doubtOfSide(stroke, side, sides.length === 1)));
  const squaredError = sumOf(sides, (side) => sumOf(offsetsOf(stroke, side), (offset) => offset * offset));
  return {
    vertices,
    closed,
    doubt: Math.max(doubt, straightness),
    kinkDoubt: doubtOfKinks(vertices, closed, size),
    cost:
      2 * PRICE * vertices.length +
      (INDEPENDENT_POINTS * squaredError) / stroke.points.length / (USUAL_SIGMA * size) ** 2,
  };
}

const cornersOf = (stroke: Stroke, sides: readonly Side[], blur = 0): Corner[] =>
  sides.slice(1).map((side, i) => cornerBetween(stroke, sides[i], side, blur));

export function openOutline(stroke: Stroke, sides: readonly Side[]): Outline {
  const corners = cornersOf(stroke, sides);
  const vertices = [
    endOf(stroke, sides[0], -1),
    ...corners.map(({ point }) => point),
    endOf(stroke, sides[sides.length - 1], 1),
  ];
  // A hook goes back once. An end that does so twice is a small arrowhead or the like, which must not be lost.
  const [first, last] = [sides[0], sides[sides.length - 1]];
  const losesDetail =
    retreatsOf(stroke, first, 0, (first.first + first.last) >> 1).length > 1 ||
    retreatsOf(stroke, last, (last.first + last.last) >> 1, stroke.points.length - 1).length > 1;
  // A pen that came back to its start drew a thin loop, whose short side was taken for a hook.
  const gapOf = (points: readonly Point[]): number => distanceBetween(points[0], points[points.length - 1]);
  const losesSide = 2 * gapOf(stroke.points) < gapOf(vertices);
  const doubt = losesDetail || losesSide ? MOST_DOUBT : doubtOfAll(corners.map((corner) => corner.doubt));
  return outlineOf(stroke, sides, vertices, false, doubt);
}

/** A thin box is close to a thin triangle for its size, but not for its width. */
function doubtOfWidth(stroke: Stroke, vertices: readonly Point[]): number {
  const polygon = flatten(linesThrough(vertices, true), true, 1);
  const error = rootMeanSquare(withoutEnds(stroke).map((point) => distanceTo(polygon, point)));
  return error / (MOST_ERROR_OF_INRADIUS * widthOf(vertices));
}

/** The sides as a polygon: the last one meets the first at a corner, or is more of it. */
export function closedOutline(stroke: Stroke, sides: readonly Side[]): Outline | undefined {
  const { points, size } = stroke;
  const [first, last] = [sides[0], sides[sides.length - 1]];
  const [start, end] = [points[first.first], points[last.last]];
  const corners = cornersOf(stroke, sides, CORNER_BLUR * size);
  const vertices = corners.map(({ point }) => point);
  const doubts = [doubtOfAll(corners.map(({ doubt }) => doubt))];
  if (Math.abs(turnOnto(last.primitive, first.primitive)) < LEAST_TURN) {
    const gap = lengthTo(projectOnto(first.primitive, ...end), ...start);
    const step = Math.min(
      Math.abs(offsetFrom(first.primitive, ...end)),
      Math.abs(offsetFrom(last.primitive, ...start)),
    );
    doubts.push(gap / (WIDEST_GAP * size), step / (MOST_SEAM_STEP * size));
  } else {
    const corner = crossingOf(stroke, last, first) ?? meanOf([start, end]);
    const miss = (near: Point, far: Point): number =>
      distanceBetween(near, corner) /
      (CORNER_MISS.ofSide * distanceBetween(corner, far) + CORNER_MISS.ofSize * size);
    doubts.push(miss(start, points[first.last]), miss(end, points[last.first]));
    vertices.unshift(corner);
  }
  if (vertices.length < 3 || Math.max(...doubts) > MOST_DOUBT) return undefined;
  return outlineOf(stroke, sides, vertices, true, Math.max(...doubts, doubtOfWidth(stroke, vertices)));
}
