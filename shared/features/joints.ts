// What happens where two pieces meet. A joint is smooth if making the two tangent costs less than the parameter
// that it saves. Otherwise it is sharp, and lies where its two sides meet, even if the input cut its tip off.
import { SMOOTH_TURN } from '../geometry/chain.js';
import { norm, type Point, radians, turnBetween } from '../geometry/cubic.js';
import { squaredDistanceToEdge, vertexAt } from '../geometry/polyline.js';
import { intersect, offsetFrom, projectOnto, turnOnto } from '../geometry/primitive.js';
import { turnsPlainly } from './corners.js';
import type { Evidence } from './evidence.js';
import { CORNER, INSIDE, type Observations, SHARP, SMOOTH } from './observations.js';
import { isStraight, type Joint, lengthOfPiece, type Piece, PRICE, weightOfPiece } from './piece.js';

/** A chain's pieces and joints. */
export interface JoinedPieces {
  readonly evidence: Evidence;
  readonly pieces: readonly Piece[];
  /** Joint i starts piece i. The last one ends the chain, and in a closed chain is the first again. */
  readonly joints: readonly Joint[];
  /** The chain is mostly lines and arcs, as an icon is, and not organic. */
  readonly constructed: boolean;
}

/** A blunted corner turns by this much at least, and what is left of its tip is up to this many blur radii long. */
const BLUNTEST_TIP = radians(25); // Trial: less gives +1 segment; more gives -2 segments, +2 features.
const LONGEST_TIP = 6; // Trial: less gives +3 segments; more gives +1 segment, -5 features.

/** A tip that was cut off may be this many sigmas farther out than the blur accounts for. */
const TIP_SIGMAS = 3; // Trial: less gives +2 segments, +1 feature; more gives -1 segment, -2 features.

/** Tangency is tried at this many places to either side of a break, within this share of the shorter piece. */
const TANGENCY_PLACES = 8; // The trial does not depend on it.
const TANGENCY_RANGE = 0.5; // The trial does not depend on it.

/** However unsure two fits are, they are not tangent if they differ by this much. */
const WIDEST_TANGENT_TURN = radians(60); // Trial: less gives -5 segments; more gives -3 segments.

/** Errors are alike along a path, so a fit is less sure than their size suggests. A sharp joint pays this many prices. */
const SHARPNESS_PRICES = 3; // Trial: less gives -1 segment, -1 feature.

/** Variances of a fit's offset and slope at its end, over σ²/weight and σ²/(weight · length²), by least squares. */
const END_VARIANCE = { line: { offset: 4, slope: 12 }, arc: { offset: 9, slope: 192 } };

/** The distance from a point to the observations from `first` to `last`, and one more each way. */
export function distanceToStretch(points: Observations, first: number, last: number, [x, y]: Point): number {
  let least = Infinity;
  for (let i = Math.max(0, first - 1); i <= Math.min(last, points.count - 2); i++)
    least = Math.min(least, squaredDistanceToEdge(points, i, x, y));
  return Math.sqrt(least);
}

/** Where two pieces cross, if that is near the observations at which one ends and the other begins. */
export function meetingOf(
  { points, sigma }: Evidence,
  a: Piece,
  b: Piece,
): { point: Point; turn: number; gap: number } | undefined {
  const { x, y } = points;
  const between: Point = [(x[a.last] + x[b.first]) / 2, (y[a.last] + y[b.first]) / 2];
  const point = intersect(a.primitive, b.primitive, between, 1e-6 * sigma);
  if (!point) return undefined;
  const turn = turnOnto(projectOnto(a.primitive, ...point), projectOnto(b.primitive, ...point));
  // Sides that meet at a slight angle may cross some way along from the break, but not beyond their middles.
  const [from, to] = [(a.first + a.last + 1) >> 1, (b.first + b.last) >> 1];
  const gap =
    a.last <= b.first
      ? distanceToStretch(points, from, to, point)
      : Math.min(
          distanceToStretch(points, from, points.count, point),
          distanceToStretch(points, 0, to, point),
        );
  return { point, turn, gap };
}

/** The point as far as the bound allows from where two pieces end toward the tip at which they would meet. */
export function towardTip({ points, tipRoom }: Evidence, a: Piece, b: Piece, tip: Point): Point {
  const [x, y] = [points.x, points.y].map((column) => (column[a.last] + column[b.first]) / 2);
  const share = Math.min(1, tipRoom / norm(tip[0] - x, tip[1] - y));
  return [x + share * (tip[0] - x), y + share * (tip[1] - y)];
}

/** How far from the input the tip of a corner may have been. */
export function tipReach({ noise, sigma }: Evidence, turn: number): number {
  return noise.blur * Math.min(4, 1 / Math.cos(turn / 2) - 0.75) + TIP_SIGMAS * sigma;
}

/** The pieces without those that are only what blur left of a corner. */
export function withoutBluntedTips(evidence: Evidence, pieces: readonly Piece[]): Piece[] {
  const { points, noise, tipRoom, smooth, tolerance } = evidence;
  const { arc, mark } = points;
  const count = pieces.length;
  const kept = [pieces[0]];
  for (let i = 1; i < count; i++) {
    const before = kept[kept.length - 1];
    let after = i;
    for (
      let next = i + 1;
      !smooth && next < count + Number(points.closed && i > 1) && mark[before.last] !== CORNER;
      next++
    ) {
      const { first, last } = pieces[next % count];
      if (mark[before.last - 1] === INSIDE || mark[first + 1] === INSIDE) break;
      const length = arc[pieces[next - 1].last] - arc[before.last];
      if (length > LONGEST_TIP * noise.blur || mark[first] === CORNER) break;
      if (Math.min(arc[last] - arc[first], arc[before.last] - arc[before.first]) < length) continue;
      const meeting = meetingOf(evidence, before, pieces[next % count]);
      if (!meeting || Math.abs(meeting.turn) < BLUNTEST_TIP) continue;
      if (meeting.gap <= Math.min(tipRoom, tipReach(evidence, meeting.turn))) after = next;
    }
    if ((i = after) < count) kept.push(pieces[i]);
  }
  if (points.closed) return kept;
  // The tick that a pen leaves as it lands or lifts is no piece either, if it is within the tolerance.
  while (kept.length > 1 && arc[kept[0].last] - arc[0] <= tolerance) kept.shift();
  while (kept.length > 1 && arc[points.count - 1] - arc[kept[kept.length - 1].first] <= tolerance) kept.pop();
  return kept;
}

/** What it adds to the squared errors over σ² to make two pieces tangent, at the best place near their break. */
function tangencyCost({ points, sigma }: Evidence, a: Piece, b: Piece, at: Point): number {
  let [offsetVariance, slopeVariance, shorter] = [0, 0, Infinity];
  for (const piece of [a, b]) {
    const length = lengthOfPiece(piece, points);
    const share = (sigma * sigma) / weightOfPiece(piece, points);
    const { offset, slope } = isStraight(piece) ? END_VARIANCE.line : END_VARIANCE.arc;
    offsetVariance += offset * share;
    slopeVariance += (slope * share) / (length * length);
    shorter = Math.min(shorter, length);
  }
  const gap = offsetFrom(a.primitive, ...at) - offsetFrom(b.primitive, ...at);
  const turn = turnOnto(projectOnto(a.primitive, ...at), projectOnto(b.primitive, ...at));
  const bend = b.primitive.curvature - a.primitive.curvature;
  const range = TANGENCY_RANGE * shorter;
  const costAt = (along: number): number =>
    (gap + along * (turn + (bend * along) / 2)) ** 2 / offsetVariance +
    (turn + bend * along) ** 2 / slopeVariance;
  let least = Math.abs(turn) < Math.abs(bend) * range ? costAt(-turn / bend) : Infinity;
  for (let k = -TANGENCY_PLACES; k <= TANGENCY_PLACES; k++)
    least = Math.min(least, costAt((k * range) / TANGENCY_PLACES));
  return least;
}

/** Reads the joint from piece `a` to piece `b`. */
export function jointBetween(evidence: Evidence, a: Piece, b: Piece): Joint {
  const { points, noise, sigma, cornerAngle, tipRoom } = evidence;
  const at = vertexAt(points, a.last);
  const mark = points.mark[a.last];
  const exact = noise.sigma === 0;
  const besideDrawn = points.mark[a.last - 1] === INSIDE || points.mark[b.first + 1] === INSIDE;
  if ((mark > INSIDE && (exact || besideDrawn)) || (mark === CORNER && !evidence.cornersMayMove)) {
    const [before, after] = evidence.directionsAt(a.last);
    const turn = turnBetween(before, after);
    const corner = mark === CORNER || (mark === SHARP && Math.abs(turn) >= cornerAngle);
    return {
      point: at,
      turn,
      smooth: mark === SMOOTH,
      corner,
      pinned: true,
      tangent: mark === SMOOTH ? after : undefined,
    };
  }

  const adjacent = a.last % (points.count - 1) === b.first;
  const turn = turnOnto(
    projectOnto(a.primitive, ...at),
    projectOnto(b.primitive, ...vertexAt(points, b.first)),
  );
  const canBeTangent =
    adjacent && Math.abs(turn) < WIDEST_TANGENT_TURN && mark !== CORNER && !(isStraight(a) && isStraight(b));
  if (evidence.smooth || (canBeTangent && tangencyCost(evidence, a, b, at) < SHARPNESS_PRICES * PRICE))
    return { point: at, turn, smooth: true, corner: false, pinned: false };

  const meeting = meetingOf(evidence, a, b);
  const meets = meeting && meeting.gap <= Math.min(tipRoom, tipReach(evidence, meeting.turn));
  // Noise hides a slight kink, and a tracer leaves some at its own anchors that nobody drew.
  const unseen = exact
    ? SMOOTH_TURN
    : evidence.cornersMayMove && mark > INSIDE
      ? BLUNTEST_TIP
      : 2 * SMOOTH_TURN;
  if (canBeTangent && Math.abs(meets ? meeting.turn : turn) < unseen)
    return { point: at, turn, smooth: true, corner: false, pinned: false };
  const onVertex = exact && meets && norm(meeting.point[0] - at[0], meeting.point[1] - at[1]) <= 2 * sigma;
  if (!meets || onVertex)
    return { point: at, turn, smooth: false, corner: Math.abs(turn) >= cornerAngle, pinned: !!onVertex };
  return { ...meeting, smooth: false, corner: Math.abs(meeting.turn) >= cornerAngle, pinned: false };
}

/** A free curve's rough guide may miss its neighbour's direction by this much where the two are tangent. */
export const SLIGHT_KINK = radians(12); // Trial: less gives -6 features.

/**
 * Reads the joints beside free pieces again. A slight kink there is smooth, unless the input dictates it. Free curves
 * say too little of where they would meet, so a corner between two stays on the input unless a tracer cut it off.
 */
export function settleFreeJoints(
  { evidence, pieces, joints, constructed }: JoinedPieces,
  onlyBetween = false,
): void {
  const { points, cornersMayMove } = evidence;
  for (let i = points.closed ? 0 : 1; i < pieces.length; i++) {
    const [a, b] = [pieces[(i + pieces.length - 1) % pieces.length], pieces[i]];
    const joint = joints[i];
    if (joint.pinned || !(a.free || b.free) || (onlyBetween && !(a.free && b.free))) continue;
    joint.smooth ||=
      !joint.corner &&
      (Math.abs(joint.turn) < SLIGHT_KINK || (!constructed && !turnsPlainly(evidence, b.first)));
    if (joint.smooth) joint.point = vertexAt(points, a.free ? b.first : a.last);
    else if (a.free && b.free && !cornersMayMove) {
      const gap = (k: number): number => norm(points.x[k] - joint.point[0], points.y[k] - joint.point[1]);
      let nearest = b.first;
      for (let k = a.last; k < b.first; k++) if (gap(k) < gap(nearest)) nearest = k;
      joint.point = vertexAt(points, nearest);
    }
  }
}
