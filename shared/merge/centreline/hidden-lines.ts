// Leads lines on through the inside of a junction, where neither of their sides shows. A line goes straight through
// to one that faces it, or ends on the line that it runs into, or meets another in a corner, in that order. No way is
// taken on which the pen would leave the shape.
import { clamp } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { type Point, radians, rotate, turnBetween } from '../../geometry/cubic.js';
import { type IndexedEdge, EdgeIndex, type EdgePoint } from './edge-index.js';
import { bendBetween, cornerBetween, type Heading, headingOf, pointAhead } from './heading.js';
import type { SampledOutline } from './outline.js';
import type { PenSize } from './pen.js';
import { directionTo, distance, dot, last, minus, stepsTo } from './points.js';
import { extend, link, pointsToward, type CentreTrack, type Junction, type TrackEnd } from './track.js';

/** An end that disappears into a junction. */
interface HiddenEnd {
  readonly track: CentreTrack;
  readonly end: TrackEnd;
  readonly heading: Heading;
  /** Its last point, and then the way ahead for as long as there is room. */
  readonly way: Point[];
}

/**
 * How a junction is judged under an even pen, and in a shape of varying width, whose lines are less sure. With `room`
 * at 0.95, 1 outlined icon got worse; at 0.8, there was no difference. With `mismatch` at 12°, 2 outlined icons and 1
 * letter got worse; at 48°, there was no difference.
 */
const EVEN = { room: 0.9, mismatch: radians(24) };
/**
 * With `room` at 0.225, 1 letter got worse, and 2 traced icons better; at 0.9, 1 outlined icon and 1 letter got worse,
 * and 3 letters and 1 traced icon better. With `mismatch` at 25°, 2 letters got worse, and 3 letters and 1 traced icon
 * better; at 100°, 1 outlined icon, 11 letters and 2 traced icons got worse, and 1 letter and 2 traced icons better.
 */
const UNEVEN = { room: 0.45, mismatch: radians(50) };

/**
 * No line is followed unseen for more than this many radii of its junction. At 4, 1 letter got better; at 16, there was
 * no difference.
 */
const LONGEST_WAY = 8;

/**
 * An end that comes within this many radii of a line is meant to be on it. At 0.125, 2 outlined icons and 1 letter got
 * worse; at 0.5, 3 outlined icons and 1 traced icon got worse, and 1 letter better.
 */
const SAME_POINT = 0.25;

/**
 * A line that passes another by is bent onto it within this many radii of their junction. At 0.75, 1 traced icon got
 * worse, and 2 letters better; at 3, 3 letters and 1 traced icon got worse, and 1 traced icon better.
 */
const BEND_LENGTH = 1.5;

/**
 * Lines that close in at less than this angle, and have no room to meet, end in a flat-cut point. At 30°, 6 letters got
 * worse; at 120°, there was no difference.
 */
const FLAT_CUT_ANGLE = radians(60);

interface Surroundings {
  readonly outline: SampledOutline;
  readonly pen: PenSize;
  readonly junction: Junction;
}

const rulesOf = ({ isEven }: PenSize): typeof EVEN => (isEven ? EVEN : UNEVEN);

function looseEnd(track: CentreTrack, end: TrackEnd, { outline, pen, junction }: Surroundings): HiddenEnd {
  const points = pointsToward(track, end);
  const point = last(points);
  const heading =
    end.direction && points.length === 1
      ? { point, direction: end.direction, curvature: 0 }
      : headingOf(points, pen);
  const way = [point];
  const longest = Math.min(LONGEST_WAY * junction.radius, Math.PI / Math.abs(heading.curvature));
  for (let length = outline.spacing; length < longest; length += outline.spacing) {
    const next = pointAhead(heading, length);
    if (!outline.isClear(next, Math.max(rulesOf(pen).room * end.radius, outline.spacing / 2))) break;
    way.push(next);
  }
  return { track, end, heading, way };
}

/** How far two ends are from continuing each other, as an angle: each should be heading for the other. */
function mismatchOf(a: Heading, b: Heading): number {
  const gap = distance(a.point, b.point);
  const angles = [
    [a, b],
    [b, a],
  ].map(([from, to]) => turnBetween(from.direction, minus(to.point, from.point)));
  if (angles.some((angle) => Math.abs(angle) > Math.PI / 2)) return Infinity;
  const [missA, missB] = [a, b].map(({ curvature }, i) =>
    Math.abs(angles[i] - Math.asin(clamp((curvature * gap) / 2, -1, 1))),
  );
  // A curvature may have been misread, or may change out of sight; one arc between the two is nearly as good.
  return Math.min(
    missA + missB,
    Math.abs(angles[0] + angles[1]) + Math.abs(angles[0] - angles[1]) / 2 + Math.min(missA, missB) / 2,
  );
}

/** The pairs of ends that are near enough to meet, cheapest first, without those that cost `limit` or more. */
function pairsOf(
  ends: readonly HiddenEnd[],
  costOf: (a: HiddenEnd, b: HiddenEnd) => number,
  limit: number,
  reach: number,
): [HiddenEnd, HiddenEnd][] {
  const index = new EdgeIndex(ends.map(({ way }) => [way[0]]));
  const pairs: { pair: [HiddenEnd, HiddenEnd]; cost: number }[] = [];
  ends.forEach((a, i) => {
    for (const j of index.near(a.way[0], a.way[0], reach)) {
      const cost = j > i ? costOf(a, ends[j]) : Infinity;
      if (cost < limit) pairs.push({ pair: [a, ends[j]], cost });
    }
  });
  return pairs.sort((a, b) => a.cost - b.cost).map(({ pair }) => pair);
}

const isLoose = ({ end }: HiddenEnd): boolean => !end.link && end.junction !== undefined;

/** Links the ends that continue each other, and gives the lines so drawn. */
function leadThrough(ends: readonly HiddenEnd[], { outline, pen, junction }: Surroundings): Point[][] {
  const { room, mismatch } = rulesOf(pen);
  const reach = LONGEST_WAY * junction.radius;
  const costOf = (a: HiddenEnd, b: HiddenEnd): number => mismatchOf(a.heading, b.heading);
  const drawn: Point[][] = [];
  for (const [a, b] of pairsOf(ends, costOf, mismatch, reach)) {
    if (!isLoose(a) || !isLoose(b)) continue;
    const via = bendBetween(a.heading, b.heading, outline.spacing);
    if (!via.every((point) => outline.isClear(point, room * Math.min(a.end.radius, b.end.radius)))) continue;
    link(a.end, b.end, via);
    drawn.push([a.way[0], ...via, b.way[0]]);
  }
  return drawn;
}

/** Links the ends that meet in a corner, the bluntest first, and gives the lines so drawn. */
function meetInCorners(ends: readonly HiddenEnd[], { outline, pen, junction }: Surroundings): Point[][] {
  const reach = LONGEST_WAY * junction.radius;
  const costOf = (a: HiddenEnd, b: HiddenEnd): number => dot(a.heading.direction, b.heading.direction);
  const drawn: Point[][] = [];
  for (const [a, b] of pairsOf(ends.filter(isLoose), costOf, 1, reach)) {
    if (!isLoose(a) || !isLoose(b)) continue;
    const via = cornerBetween(a.heading, b.heading, reach, outline.spacing);
    const room = (pen.isEven ? UNEVEN.room : SAME_POINT) * Math.min(a.end.radius, b.end.radius);
    if (!via?.every((point) => outline.isClear(point, room))) continue;
    link(a.end, b.end, via);
    drawn.push([a.way[0], ...via, b.way[0]]);
  }
  return drawn;
}

/** A test for the edges that are not among a track's last few toward an end. */
function otherThan(track: CentreTrack, end: TrackEnd, count: number): (edge: IndexedEdge) => boolean {
  const behind = new Set(pointsToward(track, end).slice(-Math.ceil(count)));
  return ({ from, to }) => !behind.has(from) && !behind.has(to);
}

function nearestAmong(
  lines: readonly EdgeIndex[],
  search: (index: EdgeIndex) => EdgePoint | undefined,
): EdgePoint | undefined {
  return lines.map(search).reduce((a, b) => (!a || (b && b.distance < a.distance) ? b : a));
}

function stopAt({ track, end, way }: HiddenEnd, steps: number, point: Point, step: number): Point[] {
  const kept = way.slice(0, steps).filter((p, i) => i === 0 || distance(p, point) > step / 2);
  const line = distance(last(kept), point) > 0 ? kept.concat(stepsTo(last(kept), point, 1.5 * step)) : kept;
  extend(track, end, line.slice(1));
  end.junction = undefined;
  return line;
}

/**
 * Ends each line on the first that it runs into, and gives the lines so drawn. One that runs out of room first, as a
 * shaft does in the point of an arrowhead, ends on a line within `reach` of its way.
 */
function endOnLines(
  ends: readonly HiddenEnd[],
  lines: readonly EdgeIndex[],
  reach: number,
  step: number,
): Point[][] {
  const drawn: Point[][] = [];
  for (const loose of ends.filter(isLoose)) {
    const { way, track, end, heading } = loose;
    const isOther = otherThan(track, end, (2 * reach) / step + 2);
    let best: { steps: number; hit: EdgePoint } | undefined;
    for (let i = 0; i < way.length; i++) {
      const next = way[i + 1] ?? pointAhead(heading, (i + 1) * step);
      const crossing = nearestAmong(lines, (index) => index.firstCrossing(way[i], next, isOther));
      const hit = crossing ?? nearestAmong(lines, (index) => index.nearest(way[i], reach, isOther));
      if (hit && (crossing || !best || hit.distance < best.hit.distance)) best = { steps: i + 1, hit };
      if (crossing) break;
    }
    if (best) drawn.push(stopAt(loose, best.steps, best.hit.point, step));
  }
  return drawn;
}

/** Links the two widest of some ends that have no way to meet: across a flat-cut point, as of an A, or by a bend. */
function linkWidest(ends: readonly HiddenEnd[], outline: SampledOutline): Point[] {
  const [a, b] = ends.slice().sort((p, q) => q.end.radius - p.end.radius);
  const step = outline.spacing;
  let via = bendBetween(a.heading, b.heading, step);
  if (dot(a.heading.direction, b.heading.direction) > Math.cos(FLAT_CUT_ANGLE)) {
    const [up, down] = [a, b].map(({ way, end, heading }) => {
      const length =
        outline.distanceAhead(heading.point, heading.direction, 2 * (way.length * step + end.radius)) ?? 0;
      return way.slice(0, Math.max(1, Math.round((length - end.radius) / step) + 1));
    });
    via = [...up.slice(1), ...stepsTo(last(up), last(down), step).slice(0, -1), ...down.slice(1).reverse()];
  }
  link(a.end, b.end, via);
  return [a.way[0], ...via, b.way[0]];
}

/** Bends each line onto the nearest, which it was passing by: the arch of an n beside its stem. */
function bendOntoLines(
  ends: readonly HiddenEnd[],
  lines: readonly EdgeIndex[],
  { outline, junction }: Surroundings,
): void {
  for (const { track, end, heading, way } of ends.filter(isLoose)) {
    const isOther = otherThan(track, end, (4 * junction.radius) / outline.spacing);
    const aim = way[Math.min(way.length - 1, Math.round((BEND_LENGTH * junction.radius) / outline.spacing))];
    const target = nearestAmong(lines, (index) => index.nearest(aim, 2 * junction.radius, isOther))?.point;
    if (!target) continue;
    const chord = directionTo(target, heading.point);
    const direction = rotate(chord, turnBetween(heading.direction, minus(target, heading.point)) / 2);
    extend(track, end, [
      ...bendBetween(heading, { point: target, direction, curvature: 0 }, outline.spacing),
      target,
    ]);
    end.junction = undefined;
  }
}

/** Links or extends every end of the tracks that goes on into a junction. */
export function* completeHiddenLines(
  tracks: readonly CentreTrack[],
  outline: SampledOutline,
  pen: PenSize,
): Steps<void> {
  const visible = new EdgeIndex(tracks.map(({ points }) => points));
  const entering = new Map<Junction, HiddenEnd[]>();
  for (const track of tracks) {
    for (const end of track.ends) {
      const { junction } = end;
      if (!junction) continue;
      entering.set(junction, [
        ...(entering.get(junction) ?? []),
        looseEnd(track, end, { outline, pen, junction }),
      ]);
      yield 0;
    }
  }
  for (const [junction, ends] of Array.from(entering)) {
    const context = { outline, pen, junction };
    let drawn = leadThrough(ends, context);
    const endOnDrawn = (): void => {
      const reach = pen.isEven ? SAME_POINT * pen.radius : 0;
      drawn = drawn.concat(endOnLines(ends, [visible, new EdgeIndex(drawn)], reach, outline.spacing));
    };
    endOnDrawn();
    drawn = drawn.concat(meetInCorners(ends, context));
    endOnDrawn();
    if (!pen.isEven) {
      if (ends.length > 1 && ends.every(isLoose)) drawn.push(linkWidest(ends, outline));
      bendOntoLines(ends, [visible, new EdgeIndex(drawn)], context);
    }
    for (const loose of ends.filter(isLoose)) {
      stopAt(loose, loose.way.length, last(loose.way), outline.spacing);
      loose.end.isTip = true;
    }
    yield 0;
  }
}
