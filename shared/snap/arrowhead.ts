// An arrowhead is two barbs that run back from the tip of a shaft. It is usually too small and hurried to be cut into
// sides, so it is judged as a whole, against the shaft that it sits on.
import { clamp } from '../base/numbers.js';
import type { Chain } from '../geometry/chain.js';
import { type Cubic, isLine, type Point, radians, rotate, turnAt, turnBetween } from '../geometry/cubic.js';
import { flatten, lengthOf, pointAlong, type Polyline } from '../geometry/polyline.js';
import { reverseSegments } from '../geometry/position.js';
import { lengthTo } from '../geometry/primitive.js';
import { type EndId, endOf } from './ends.js';
import type { Arrow, Head } from './reading.js';
import { distanceBetween, distanceTo, linesThrough, rootMeanSquare, vectorBetween } from './stroke.js';

/** Each barb lies between these angles from its shaft. From 20°, 5 arrows got worse; up to 50°, 13 did. */
const BARB_ANGLE = { least: radians(8), most: radians(75) };

/**
 * Making the barbs alike moves their ends by at most these shares of a barb and of the shaft. Without this, the strokes
 * of sketches became arrows whose barbs lay far from any ink. No arrow in a flowchart is lost to it.
 */
const MOST_EVENING = { ofBarb: 0.5, ofShaft: 0.14 };

/** As a share of the shaft. At 0.4, 6 arrows got worse; at 1.5, there was no difference. */
export const LONGEST_BARB = 0.75;

/**
 * The ink strays from two straight barbs by this share of their length, in root mean square. At 0.07, 1 arrow got
 * worse; at 0.2, 4 recorded crosses became arrows.
 */
const BARB_ERROR = 0.14;

/**
 * The head's point misses the end of the shaft by up to these shares of a barb and of the shaft. With `ofBarb` at 0.35,
 * 7 arrows got worse; at 1.4, 2 did.
 */
const TIP_MISS = { ofBarb: 0.9, ofShaft: 0.2 };

/**
 * A head gets this share longer or shorter at most, when its tip moves. At 0, 15 arrows left their ink; at 0.5, there
 * was no difference.
 */
const MOST_DEPTH_CHANGE = 0.25;

/**
 * A pen turns by more than this where it leaves its shaft for a barb. At 130°, 6 arrows got worse; at 60°, there was
 * no difference.
 */
const TIP_TURN = radians(80);

/** A stroke's tip is looked for, and its head measured, at this many places. Neither was tuned. */
const TIP_PLACES = 240;
const HEAD_POINTS = 32;

/** A head is evidence that its shaft was meant as a line, or as lines at right angles. It is none for other corners. */
export function isUsualShaft({ segments, closed }: Chain): boolean {
  const isSquare = (c: Cubic, i: number): boolean =>
    i === 0 || Math.abs(Math.cos(turnAt(segments[i - 1], c))) < 1e-6;
  return !closed && segments.every((c, i) => isLine(c) && isSquare(c, i));
}

/** The head that some pieces of ink make on one end of a shaft, if they make one. */
export function fitHead(shaft: Chain, end: EndId, inks: readonly (readonly Point[])[]): Head | undefined {
  const { point, ray, length: room } = endOf(shaft, end);
  const back: Point = [-ray.tx, -ray.ty];
  const ahead = ([x, y]: Point): number => (x - point[0]) * ray.tx + (y - point[1]) * ray.ty;
  const all = ([] as Point[]).concat(...inks);
  const apex = all.reduce((a, b) => (ahead(b) > ahead(a) ? b : a));
  const barbs = [1, -1].map((side) => {
    let barb = { end: apex, length: 0, angle: 0, owner: 0 };
    inks.forEach((ink, owner) => {
      for (const at of ink) {
        const [angle, length] = [
          side * turnBetween(back, vectorBetween(apex, at)),
          distanceBetween(apex, at),
        ];
        if (angle > 0 && length > barb.length) barb = { end: at, length, angle, owner };
      }
    });
    return barb;
  });
  const [a, b] = barbs;
  const [length, spread] = [(a.length + b.length) / 2, (a.angle + b.angle) / 2];
  const evening = distanceBetween(rotate([a.length, 0], a.angle), rotate([b.length, 0], b.angle)) / 2;
  const isPlausible =
    barbs.every(({ angle }) => angle >= BARB_ANGLE.least && angle <= BARB_ANGLE.most) &&
    evening <= Math.min(MOST_EVENING.ofBarb * length, MOST_EVENING.ofShaft * room) &&
    length <= LONGEST_BARB * room &&
    distanceBetween(apex, point) <= Math.min(TIP_MISS.ofBarb * length, TIP_MISS.ofShaft * room);
  if (!isPlausible) return undefined;
  const drawn = flatten(linesThrough([a.end, apex, b.end], false), false, 1);
  if (rootMeanSquare(all.map((at) => distanceTo(drawn, at))) > BARB_ERROR * length) return undefined;
  const tip: Point = [point[0] + ahead(apex) * ray.tx, point[1] + ahead(apex) * ray.ty];
  return { end, tip, length, spread, owners: [a.owner, b.owner] };
}

/** A stroke, cut where its pen may have left a shaft to draw a head. */
export interface Turnback {
  /** The length along the stroke at which it is cut. */
  readonly along: number;
  /** The ink beyond that, from the cut outward. */
  readonly ink: readonly Point[];
}

/** The sharp turns near one end of a path, the farthest from that end first. */
export function findTurnbacks(path: Polyline, end: EndId): Turnback[] {
  const total = lengthOf(path);
  const placeOf = (rest: number): number => (end ? total - rest : rest);
  // Two barbs, of which one is drawn twice.
  const count = Math.floor((TIP_PLACES * 3 * LONGEST_BARB) / (1 + 3 * LONGEST_BARB));
  const rests = Array.from({ length: count }, (_, i) => ((count - i) * total) / TIP_PLACES);
  const turns = rests.map((rest) => {
    // The turn is taken over most of a barb, since a hurried tip is rounded.
    const arm = Math.max(rest / 4, total / TIP_PLACES);
    const [from, at, to] = [rest + arm, rest, rest - arm].map((each) => pointAlong(path, placeOf(each)));
    return Math.abs(turnBetween(vectorBetween(from, at), vectorBetween(at, to)));
  });
  return rests
    .filter((_, i) => turns[i] >= TIP_TURN && turns[i] > turns[i - 1] && turns[i] >= turns[i + 1])
    .map((rest) => ({
      along: placeOf(rest),
      ink: Array.from({ length: HEAD_POINTS + 1 }, (_, i) =>
        pointAlong(path, placeOf(rest * (1 - i / HEAD_POINTS))),
      ),
    }));
}

/** The barbs that one piece of ink drew, from the shaft's end as it is now. */
export function drawBarbs(shaft: Chain, head: Head, owner: number): Cubic[] {
  const { point: tip, ray } = endOf(shaft, head.end);
  const [drawnDepth, width] = rotate([head.length, 0], head.spread);
  // When a tip is brought to a shape, the ends of its barbs go only half of the way.
  const most = MOST_DEPTH_CHANGE * drawnDepth;
  const depth = drawnDepth - clamp(lengthTo(ray, ...head.tip) / 2, -most, most);
  const [a, b] = [width, -width]
    .filter((_, i) => head.owners[i] === owner)
    .map((across): Point => [
      tip[0] - depth * ray.tx + across * ray.ty,
      tip[1] - depth * ray.ty - across * ray.tx,
    ]);
  if (!a) return [];
  return linesThrough(!b ? [tip, a] : owner === 0 ? [tip, a, tip, b] : [a, tip, b], false);
}

/** The shaft, with the barbs that were drawn in the same stroke. */
export function drawArrow({ shaft, heads }: Arrow): Chain {
  const [before, after] = [0, 1].map((end) => {
    const head = heads.find((each) => each.end === end);
    return head ? drawBarbs(shaft, head, 0) : [];
  });
  return { segments: [...reverseSegments(before), ...shaft.segments, ...after], closed: false };
}
