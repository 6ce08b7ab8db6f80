// Caps and joins, read from the outline round the ends and corners of the lines.
import { sumOf } from '../../base/numbers.js';
import type { Chain } from '../../geometry/chain.js';
import {
  endDirection,
  type Point,
  radians,
  rotate,
  startDirection,
  turnBetween,
} from '../../geometry/cubic.js';
import { type Heading, headingOf, pointAhead } from './heading.js';
import type { SampledOutline } from './outline.js';
import type { PenSize } from './pen.js';
import {
  advance,
  between,
  directionTo,
  distance,
  dot,
  flat,
  last,
  minus,
  runsOf,
  stepsTo,
} from './points.js';
import { pointsToward, type CentreTrack, type TrackEnd } from './track.js';

/** How to stroke a centreline, in SVG's words. */
export interface StrokeStyle {
  readonly weight: number;
  /** A square cap fills the same shape as a butt cap on a longer line, and is given as that. */
  readonly cap: 'round' | 'butt';
  readonly join: 'round' | 'miter' | 'bevel';
  /** The longest mitre, in weights. It is 4, as in SVG and Figma, unless another limit fits the shape better. */
  readonly miterLimit: number;
}

/** The end of a line in the open. */
export interface CappedEnd {
  readonly track: CentreTrack;
  readonly end: TrackEnd;
  readonly isFlat: boolean;
  /** The point of the line that lies so far short of the outline. */
  readonly shortOf: (length: number) => Point;
}

/**
 * A round cap is one radius from its centre at these angles, to within this share. A flat one is up to 1.41. At half
 * these, 1 outlined icon got worse; at twice these, 88 outlined icons and 4 traced icons got worse.
 */
const ROUND_CAP_PROBES = [radians(20), radians(40), radians(60)];
/** At 0.03 or 0.12, no shape got better or worse. */
const ROUND_CAP_MISFIT = 0.06;

/**
 * A cap's corner turns by this much, where a round cap turns by half of it. At 15°, 2 traced icons got worse; at 60°, 2
 * letters and 2 traced icons got worse.
 */
const CAP_CORNER = radians(30);

/** A cap is sought up to this many radii ahead. At 1.5 or 6, no shape got better or worse. */
const CAP_REACH = 3;

/**
 * At a slighter corner the three joins are too alike to tell apart. At 80°, 1 traced icon got worse; at 20°, there was
 * no difference.
 */
const TELLING_TURN = radians(40);

/**
 * A corner shows a join if the outline is within this many radii of where that join would put it. At 0.3, 3 outlined
 * icons got worse, and 2 traced icons better; at 0.075, there was no difference.
 */
const JOIN_MISFIT = 0.15;

/** The limit that SVG and Figma start with. */
const USUAL_MITER_LIMIT = 4;

/** No mitre is taken to be longer than this many radii, which bounds the search for its tip. */
const LONGEST_MITRE = 20;

/** The middle of the face of a flat cap, which lies between the cap's two corners; nothing for any other cap. */
function faceOf(outline: SampledOutline, { capChord, radius }: TrackEnd): Point | undefined {
  const count = capChord ? outline.stepsBetween(capChord[1], capChord[0]) : Infinity;
  if (!capChord || count === Infinity) return undefined;
  const turns = Array.from({ length: count }, (_, k) =>
    outline.turnAt(outline.after(capChord[1], k), outline.armFor(radius)),
  );
  const corners = runsOf(count, (k) => turns[k] > CAP_CORNER).map(([from, to]) => {
    const sharpest = turns.indexOf(Math.max(...turns.slice(from, to + 1)), from);
    return outline.points[outline.after(capChord[1], sharpest)];
  });
  return corners.length === 2 ? between(corners[0], corners[1], 0.5) : undefined;
}

/**
 * The heading into a cap. Where the width varies, the axis is a poor guide, so it is bent to the middle of the
 * cap's face.
 */
function headingIntoCap(track: CentreTrack, end: TrackEnd, outline: SampledOutline, pen: PenSize): Heading {
  const points = pointsToward(track, end);
  const point = last(points);
  if (end.direction) return { point, direction: end.direction, curvature: 0 };
  const heading = headingOf(points, pen);
  const face = pen.isEven ? undefined : faceOf(outline, end);
  if (!face) return heading;
  const turn = turnBetween(heading.direction, minus(face, point));
  return { point, direction: heading.direction, curvature: (2 * Math.sin(turn)) / distance(point, face) };
}

/** One side of a cap may be buried in another line, so either side can show that it is round. */
function isRoundCap(outline: SampledOutline, centre: Point, direction: Point, radius: number): boolean {
  return [-1, 1].some((side) =>
    ROUND_CAP_PROBES.every((angle) => {
      const found = outline.distanceAhead(centre, rotate(direction, side * angle), 2 * radius) ?? Infinity;
      return Math.abs(found / radius - 1) < ROUND_CAP_MISFIT;
    }),
  );
}

export function tipsOf(track: CentreTrack, outline: SampledOutline, pen: PenSize): CappedEnd[] {
  return track.ends
    .filter(({ isTip }) => isTip)
    .map((end) => {
      const heading = headingIntoCap(track, end, outline, pen);
      const reach = CAP_REACH * Math.max(end.radius, pen.radius);
      const toward = directionTo(heading.point, pointAhead(heading, end.radius));
      const length = outline.distanceAhead(heading.point, toward, reach) ?? end.radius;
      const centre = pointAhead(heading, length - end.radius);
      const isFlat = pen.isEven
        ? !isRoundCap(outline, centre, toward, end.radius)
        : faceOf(outline, end) !== undefined;
      return { track, end, isFlat, shortOf: (gap) => pointAhead(heading, length - gap) };
    });
}

export function capOf(tips: readonly CappedEnd[]): StrokeStyle['cap'] | undefined {
  if (tips.length === 0) return undefined;
  return 2 * tips.filter(({ isFlat }) => isFlat).length >= tips.length ? 'butt' : 'round';
}

/** Lengthens or shortens a line so that its cap ends on the outline. */
export function placeTip({ track, end, shortOf }: CappedEnd, cap: StrokeStyle['cap'], step: number): void {
  const target = shortOf(cap === 'round' ? end.radius : 0);
  const outward = directionTo(shortOf(2 * end.radius), shortOf(0));
  const points = pointsToward(track, end).slice();
  const isPast = (point: Point): boolean =>
    dot(minus(target, point), outward) < step / 2 && distance(point, target) < end.radius;
  while (points.length > 1 && isPast(last(points))) points.pop();
  const line = points.concat(stepsTo(last(points), target, 1.5 * step));
  track.points = end === track.ends[1] ? line : line.reverse();
}

type JoinStyle = Pick<StrokeStyle, 'join' | 'miterLimit'>;

/** A corner of a line: the length of its mitre, and how far the outline is from its vertex, both in radii. */
interface JoinReading {
  readonly mitre: number;
  readonly found: number;
}

function cornersOf({ segments, closed }: Chain, outline: SampledOutline, radius: number): JoinReading[] {
  const corners: JoinReading[] = [];
  for (let i = closed ? 0 : 1; i < segments.length; i++) {
    const [before, after] = [endDirection(segments[i - 1] ?? last(segments)), startDirection(segments[i])];
    const turn = Math.abs(turnBetween(before, after));
    if (turn < TELLING_TURN) continue;
    const mitre = Math.min(1 / Math.cos(turn / 2), LONGEST_MITRE);
    const outward = directionTo(after, before);
    // The vertex of a flat-cut point may lie just outside the shape.
    const start = advance([segments[i][0], segments[i][1]], outward, -radius / 2);
    const found = outline.distanceAhead(start, outward, 2 * mitre * radius) ?? Infinity;
    corners.push({ mitre, found: found / radius - 1 / 2 });
  }
  return corners;
}

/** How far a join sticks out of the shape. Falling short counts only where no other line can be what fills the rest. */
function misfitOf({ mitre, found }: JoinReading, { join, miterLimit }: JoinStyle): number {
  const reach = join === 'round' ? 1 : join === 'miter' && mitre <= miterLimit ? mitre : 1 / mitre;
  const isBare = found < 1 + JOIN_MISFIT || Math.abs(found / mitre - 1) < JOIN_MISFIT;
  return isBare ? Math.abs(reach - found) : Math.max(0, reach - found);
}

/** The join that fits the corners best. Where they do not tell, it is the one that usually goes with the cap. */
export function joinOf(
  chains: readonly Chain[],
  outline: SampledOutline,
  radius: number,
  cap?: StrokeStyle['cap'],
): JoinStyle {
  const corners = flat(chains.map((chain) => cornersOf(chain, outline, radius)));
  const longest = Math.ceil(corners.reduce((most, { mitre }) => Math.max(most, mitre), 1));
  const choices: JoinStyle[] = [
    { join: cap === 'butt' ? 'miter' : 'round', miterLimit: USUAL_MITER_LIMIT },
    ...(['round', 'miter', 'bevel'] as const).map((join) => ({ join, miterLimit: USUAL_MITER_LIMIT })),
    { join: 'miter', miterLimit: longest },
  ];
  const misfits = choices.map((choice) => sumOf(corners, (corner) => misfitOf(corner, choice)));
  return choices[misfits.findIndex((misfit) => misfit <= Math.min(...misfits) + JOIN_MISFIT)];
}
