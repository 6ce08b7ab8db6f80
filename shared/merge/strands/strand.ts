import { sumOf, wrap } from '../../base/numbers.js';
import { norm, type Point, radians, turnBetween, unit } from '../../geometry/cubic.js';
import { columns, edgeAt, lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import { breaksOf, type Spline } from '../../spline/spline.js';
import { approximate, layOut, type Member, movedTo } from './approximate.js';
import type { Place } from './statistics.js';

/** One line in the making: its points in order, each with its length along the spine as its parameter. */
export interface Strand {
  readonly members: readonly Member[];
  readonly spine: Polyline;
  /** Whether the start and the end stopped at another line, which they should then touch. */
  readonly blocked: readonly [boolean, boolean];
}

/** Enough edges that lengths and directions on a spine are those of its spline. */
const EDGES_PER_SPAN = 4;

/** The first fit only has to put the members in order. */
const SETTLING_ROUNDS = 2;

/** A loop needs this many spans to be round. */
const FEWEST_LOOP_SPANS = 6;

/**
 * An end that ran into another line was drawn toward it, so its direction is read from farther back: over these
 * band widths, unless the two halves of that stretch differ by the angle.
 */
const STEADY_STRETCH = [0.7, 1.55, 2.4];
const STEADY_BEND = radians(20);

export function byParameter(a: Member, b: Member): number {
  return a.t - b.t || a.x - b.x || a.y - b.y;
}

/** Index of the first of the ordered members whose parameter is `t` or more; the last if there is none. */
export function memberAt(members: readonly Member[], t: number): number {
  let [low, high] = [0, members.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (members[middle].t < t) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sizeAt(members: readonly Member[], t: number): number {
  return members[memberAt(members, t)].size;
}

/** Breaks from `from` to `to`, both included, about `sizes` band widths apart, for at least `fewest` spans. */
function breaksAlong(
  members: readonly Member[],
  [from, to]: readonly [number, number],
  sizes: number,
  fewest = 1,
): number[] {
  const steps = [from];
  for (let t = from; t < to; steps.push(t)) t += Math.min(sizes * sizeAt(members, t), (to - from) / fewest);
  const end = steps[steps.length - 1];
  return steps.map((t) => (t === end ? to : from + ((t - from) * (to - from)) / (end - from)));
}

/** Breaks for a whole strand, with a triple break at each of the ordered `corners`. */
export function breaksOver(
  members: readonly Member[],
  length: number,
  closed: boolean,
  sizes: number,
  corners: readonly number[] = [],
): number[] {
  const stops = [0, ...corners.filter((t) => t > 0), length];
  const fewest = closed && corners.length === 0 ? FEWEST_LOOP_SPANS : 1;
  const breaks = closed && corners[0] === 0 ? [0, 0] : [];
  for (let i = 1; i < stops.length; i++) {
    if (i > 1) breaks.push(stops[i - 1]);
    for (const t of breaksAlong(members, [stops[i - 1], stops[i]], sizes, fewest)) breaks.push(t);
  }
  return breaks;
}

/** A spline as a polyline, and the same points with their parameters in place of their lengths. */
function spineOf(spline: Spline): [Polyline, Polyline] {
  const breaks = breaksOf(spline);
  const count = (breaks.length - 1) * EDGES_PER_SPAN + 1;
  const [x, y, arc, parameters] = columns(4, count);
  const cursor = new Cursor(spline);
  for (let i = 0; i < count; i++) {
    const span = Math.min(breaks.length - 2, Math.floor(i / EDGES_PER_SPAN));
    parameters[i] = breaks[span] + (i / EDGES_PER_SPAN - span) * (breaks[span + 1] - breaks[span]);
    cursor.moveTo(parameters[i]);
    x[i] = cursor.x;
    y[i] = cursor.y;
    // At a cusp the smooth spline stands still, and the members there must not fall on one parameter.
    const least = i > 0 ? (parameters[i] - parameters[i - 1]) / 2 : 0;
    if (i > 0) arc[i] = arc[i - 1] + Math.max(least, norm(x[i] - x[i - 1], y[i] - y[i - 1]));
  }
  const spine = { count, x, y, arc, closed: spline.closed };
  return [spine, { ...spine, arc: parameters }];
}

/**
 * Fits a supple curve to members whose parameters are roughly lengths, and makes them lengths along it. With a
 * `period` the curve is closed. The members must not all have one parameter.
 */
export function settle(given: readonly Member[], blocked: Strand['blocked'], period?: number): Strand {
  const closed = period !== undefined;
  const first = given.reduce((least, { t }) => Math.min(least, t), Infinity);
  const members = given.map((m) => movedTo(m, closed ? wrap(m.t, period) : m.t - first)).sort(byParameter);
  const breaks = breaksOver(members, period ?? members[members.length - 1].t, closed, 1);
  const { spline, feet } = approximate(layOut(members, breaks, closed), members, SETTLING_ROUNDS);
  const [spine, byKnots] = spineOf(spline);
  feet.forEach(({ t }, i) => {
    const edge = edgeAt(byKnots, t);
    const share = (t - byKnots.arc[edge]) / (byKnots.arc[edge + 1] - byKnots.arc[edge]);
    members[i].t = spine.arc[edge] + share * (spine.arc[edge + 1] - spine.arc[edge]);
  });
  return { members: members.sort(byParameter), spine, blocked };
}

/** The unit direction of the chord between two lengths along a spine. */
export function directionAlong(spine: Polyline, from: number, to: number): Point {
  const [a, b] = [pointAlong(spine, from), pointAlong(spine, to)];
  return unit(b[0] - a[0], b[1] - a[1]);
}

/** The length between two places on a spine, the short way round if it is closed. */
export function apartAlong(spine: Polyline, a: number, b: number): number {
  const direct = Math.abs(a - b);
  return spine.closed ? Math.min(direct, lengthOf(spine) - direct) : direct;
}

/** A strand's length in band widths. */
export function slenderness({ members, spine }: Strand): number {
  return (lengthOf(spine) * members.length) / sumOf(members, (m) => m.size);
}

export interface End extends Place {
  /** Unit tangent, pointing out of the curve. */
  readonly direction: Point;
  readonly size: number;
  readonly blocked: boolean;
  /** The length of its strand. */
  readonly length: number;
}

/** The start of a strand for `side` 0, and its end for 1. */
export function endOf({ members, spine, blocked }: Strand, side: number): End {
  const length = lengthOf(spine);
  const t = side * length;
  const size = sizeAt(members, t);
  const [x, y] = pointAlong(spine, t);
  const inward = (sizes: number): number => (side ? length - sizes * size : sizes * size);
  const [near, middle, far] = STEADY_STRETCH.map(inward);
  const bend = turnBetween(directionAlong(spine, far, middle), directionAlong(spine, middle, near));
  const looksBack = blocked[side] && length > STEADY_STRETCH[2] * size && Math.abs(bend) < STEADY_BEND;
  const direction = looksBack ? directionAlong(spine, far, near) : directionAlong(spine, inward(1), t);
  return { x, y, direction, size, blocked: blocked[side], length };
}
