// From a description to the parts of a result: each line or arc by itself, and each run of free pieces between
// them and the corners.
import { sumOf, wrap } from '../base/numbers.js';
import { type BendPlace, bendsAmong } from '../features/corners.js';
import type { Description } from '../features/description.js';
import { directionNear, isStraight, type Joint, type Piece } from '../features/piece.js';
import type { ChainRuler } from '../geometry/chain-ruler.js';
import { SMOOTH_TURN } from '../geometry/chain.js';
import {
  chord,
  hullLength,
  isLine,
  type Point,
  radians,
  rotate,
  startDirection,
  turnAt,
  unit,
} from '../geometry/cubic.js';
import { vertexAt } from '../geometry/polyline.js';
import type { Outcome } from './outcome.js';

/** Where a part begins or ends. */
export interface End {
  /** The anchor, which need not be on the input. */
  readonly point: Point;
  /** The place on the input that it stands for. */
  readonly place: number;
  /** The direction to keep, where the part continues its neighbour smoothly. */
  readonly tangent?: Point;
  readonly corner?: CornerSide;
}

/** One side of a corner. A fit may swing it toward the other side as far as `limit`, and no farther. */
export interface CornerSide {
  readonly limit: Point;
  /** 1 or -1: the way of turning that blunts the corner. */
  readonly blunting: number;
}

/** A stretch of a chain that is simplified on its own, between ends that stay. */
export interface Part {
  readonly start: End;
  readonly end: End;
  /** The line or arc that it is. Without one, it is a run for the method. */
  readonly piece?: Piece;
  readonly bends: readonly BendPlace[];
  /** It is a whole smooth loop, and its ends mean nothing. */
  readonly closed?: boolean;
}

/** A corner keeps at least half its turn, and at least this much, which still reads as a corner. */
const BLUNTEST_CORNER = radians(18);

/** The side of a corner that arrives (-1) or leaves (1) in this direction. */
function cornerSide({ turn }: Joint, side: number, direction: Point): CornerSide {
  const blunting = -side * Math.sign(turn);
  const give = Math.max(0, Math.abs(turn) - Math.max(BLUNTEST_CORNER, Math.abs(turn) / 2)) / 2;
  return { limit: rotate(direction, blunting * give), blunting };
}

/** The two ends that meet at joint `i`, the arriving one first. */
function endsAt({ evidence, pieces, joints }: Description, ruler: ChainRuler, i: number): [End, End] {
  const { points, rough } = evidence;
  const count = pieces.length;
  const joint = joints[i];
  const { point } = joint;
  if (!points.closed && (i === 0 || i === count)) {
    const end = { point, place: i === 0 ? 0 : ruler.length, tangent: joint.tangent };
    return [end, end];
  }
  const [before, after] = [(i + count - 1) % count, i % count];
  const [a, b] = [pieces[before], pieces[after]];
  const lap = i === 0 ? -ruler.length : 0;
  const middle = ({ first, last }: Piece): number => (points.arc[first] + points.arc[last]) / 2;
  const vertex = vertexAt(points, b.first);
  const onVertex = vertex[0] === point[0] && vertex[1] === point[1];
  const place = onVertex ? points.arc[b.first] : ruler.nearest(point, middle(a) + lap, middle(b));
  if (joint.smooth) {
    const edge = [before, after].find((k) => !pieces[k].free && isStraight(pieces[k]));
    const [from, to] = edge === undefined ? [] : [joints[edge].point, joints[edge + 1].point];
    const tangent =
      from && to
        ? unit(to[0] - from[0], to[1] - from[1])
        : (joint.tangent ?? directionNear(a.free ? b : a, point));
    return [
      { point, place, tangent },
      { point, place, tangent },
    ];
  }
  const sides =
    joint.pinned && onVertex
      ? evidence.directionsAt(b.first)
      : [directionNear(a, point), directionNear(b, point)];
  const held = joint.corner && (joint.pinned || !rough);
  const [arriving, leaving] = [-1, 1].map((side, k) => ({
    point,
    place,
    corner: held ? cornerSide(joint, side, sides[k]) : undefined,
  }));
  return [arriving, leaving];
}

/** A whole closed chain as one part. */
export function loopOf({ trace, length }: ChainRuler): Part {
  const start = { point: vertexAt(trace, 0), place: 0 };
  return { start, end: { ...start, place: length }, bends: [], closed: true };
}

/** The parts of a chain, in order. A closed chain's begin at one of its cuts. */
export function partsOf(description: Description, ruler: ChainRuler): Part[] {
  const { evidence, pieces, joints } = description;
  const { closed } = evidence.points;
  const count = pieces.length;
  const cuts: number[] = [];
  for (let i = 0; i < count; i++)
    if (joints[i].corner || !pieces[i].free || !pieces[(i + count - 1) % count].free || (i === 0 && !closed))
      cuts.push(i);
  const bendsFrom = (from: number, to: number, start: number): BendPlace[] => {
    const indices = Array.from({ length: to - from }, (_, k) => (from + k) % count);
    const bends = bendsAmong(
      evidence,
      indices.map((i) => pieces[i]),
      indices.slice(1).map((i) => joints[i]),
    );
    return bends.map((bend) =>
      closed ? { ...bend, along: start + ((bend.along - start + 2 * ruler.length) % ruler.length) } : bend,
    );
  };
  if (cuts.length === 0) {
    return [{ ...loopOf(ruler), bends: bendsFrom(0, count + 1, 0).sort((a, b) => a.along - b.along) }];
  }
  const ends = cuts.map((i) => endsAt(description, ruler, i));
  const last = closed
    ? { ...ends[0][0], place: ends[0][0].place + ruler.length }
    : endsAt(description, ruler, count)[0];
  return cuts.map((from, k) => {
    const [start, end] = [ends[k][1], ends[k + 1]?.[0] ?? last];
    if (!pieces[from].free) return { start, end, piece: pieces[from], bends: [] };
    return { start, end, bends: bendsFrom(from, cuts[k + 1] ?? count + cuts[0], start.place) };
  });
}

/** The stretch of a run between two ends. */
export function subRun({ bends }: Part, start: End, end: End): Part {
  return { start, end, bends: bends.filter(({ along }) => along > start.place && along < end.place) };
}

/** Handles are level or upright to within this many radians, as rounding leaves them. */
const ON_AXIS = radians(0.25);

/** In tolerances, both ways, from one extreme to the next. The wiggles of a script font have shallower ones. */
const SHALLOWEST_EXTREME = 25;

/** A run as runs from each anchor that a designer put on an extreme to the next. */
export function cutAtDrawnExtremes(part: Part, ruler: ChainRuler, tolerance: number): Part[] {
  const { chain, trace, length } = ruler;
  const { segments } = chain;
  const count = segments.length;
  const stops: End[] = [];
  for (let j = Math.ceil(ruler.positionOf(part.start.place)); ; j++) {
    const [before, after] = [segments[wrap(j - 1, count)], segments[wrap(j, count)]];
    const place = trace.arc[trace.anchors[wrap(j, count)]] + Math.floor(j / count) * length;
    if (place >= part.end.place - 1e-9 * length) break;
    if (isLine(before) || isLine(after) || (!part.closed && place <= part.start.place + 1e-9 * length))
      continue;
    const tangent = startDirection(after);
    const isLevel = Math.min(Math.abs(tangent[0]), Math.abs(tangent[1])) < ON_AXIS;
    if (isLevel && Math.abs(turnAt(before, after)) <= SMOOTH_TURN)
      stops.push({ point: [after[0], after[1]], place, tangent });
  }
  const ends = part.closed ? [stops[stops.length - 1], ...stops, stops[0]] : [part.start, ...stops, part.end];
  const isDeep = (a: End, b: End): boolean =>
    Math.min(Math.abs(a.point[0] - b.point[0]), Math.abs(a.point[1] - b.point[1])) >=
    SHALLOWEST_EXTREME * tolerance;
  return runsBetween(
    part,
    stops.filter((stop, i) => isDeep(ends[i], stop) && isDeep(stop, ends[i + 2])),
    length,
  );
}

/** A run as runs between stops on it, which are in order. A loop is `length` long, and has no other ends. */
export function runsBetween(part: Part, stops: readonly End[], length: number): Part[] {
  if (stops.length === 0) return [part];
  const ends = part.closed
    ? [...stops, { ...stops[0], place: stops[0].place + length }]
    : [part.start, ...stops, part.end];
  return ends.slice(1).map((end, i) => subRun(part, ends[i], end));
}

/** A place on the input is looked for within this share of the run's length of where it is expected. */
const SEARCH_SHARE = 0.15;

/** The place on the input of a point of a run's result. `position` is a cubic's index plus the parameter on it. */
export function placeAlongRun(
  { start, end, closed, outcome }: Part & { readonly outcome: Outcome },
  position: number,
  point: Point,
  ruler: ChainRuler,
): number {
  const { cubics } = outcome;
  const lengths = cubics.map((c) => (chord(c) + hullLength(c)) / 2);
  let before = 0;
  for (let i = 0; i < position; i++) before += lengths[i % cubics.length] * Math.min(1, position - i);
  const span = end.place - start.place;
  const origin = closed ? ruler.nearest([cubics[0][0], cubics[0][1]], 0, ruler.length) : start.place;
  const expected = origin + (span * before) / sumOf(lengths, (length) => length);
  const reach = Math.max(SEARCH_SHARE * span, lengths[Math.floor(position) % cubics.length] / 3);
  return ruler.nearest(
    point,
    Math.max(closed ? -Infinity : start.place, expected - reach),
    Math.min(closed ? Infinity : end.place, expected + reach),
  );
}
