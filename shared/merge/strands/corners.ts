// Where a strand has a corner rather than a tight bend. Lengths are in band widths.
import type { Steps } from '../../base/steps.js';
import { radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { evaluate } from '../../spline/basis.js';
import { approximate, type Approximation, layOut, type Member, movedTo } from './approximate.js';
import { apartAlong, breaksOver, directionAlong, memberAt, sizeAt, type Strand } from './strand.js';

/** The arms of a corner are read from the first of these lengths away from it to the second. */
const ARM_START = 0.5;
const ARM_END = 1.5;

/** Both the arms and the fitted corner must turn by this much. */
const LEAST_TURN = radians(42);

/** Seen from as far as the trial below reaches, it must still turn by this much. */
const LASTING_TURN = radians(33);

/** The two explanations are compared on this much of the strand to either side. */
const TRIAL_REACH = 3;
const TRIAL_ROUNDS = 5;

/** Their spans, which give each about as many control points. */
const SHARP_SPAN = 2;
const SMOOTH_SPAN = 1.2;

/** A corner must lower the squared error by this many points' worth, as in an F-test for its four unknowns. */
const LEAST_GAIN = 16;

/**
 * Between straight arms, which bend by less than this share of the turn, a corner is the plainer reading: it
 * stands unless the bend is clearly better. The arms must be long enough to tell.
 */
const STRAIGHT_ARMS = 0.3;
const PLAIN_GAIN = -4;
const LONG_ARM = 2.5;

/** Points in the trial: the fewest that show two arms, and enough to show that they are straight. */
const FEWEST_POINTS = 5;
const MANY_POINTS = 14;

/** The arms of an acute corner overlap, and a bend gains this share of the error by parting them round a bulb. */
const ACUTE_TURN = radians(110);
const ACUTE_ALLOWANCE = 0.06;

/** Places where the spine turns most, and by enough, sharpest first and clear of each other. */
function candidatesOf({ members, spine }: Strand): number[] {
  const length = lengthOf(spine);
  const found: { t: number; size: number; sharpness: number }[] = [];
  for (let i = 0; i < spine.count - 1; i++) {
    const t = spine.arc[i];
    const size = sizeAt(members, t);
    if (!spine.closed && (t < ARM_END * size || t > length - ARM_END * size)) continue;
    const turnOver = (near: number, far: number): number => {
      const before = directionAlong(spine, t - far * size, t - near * size);
      return Math.abs(turnBetween(before, directionAlong(spine, t + near * size, t + far * size)));
    };
    // A nick turns as sharply as a corner, but the line then goes on as before.
    const lasts = turnOver(0, TRIAL_REACH) >= LASTING_TURN;
    if (lasts && turnOver(ARM_START, ARM_END) >= LEAST_TURN)
      found.push({ t, size, sharpness: turnOver(0, 1) });
  }
  const kept: number[] = [];
  for (const { t, size } of found.sort((a, b) => b.sharpness - a.sharpness || a.t - b.t)) {
    if (kept.every((other) => apartAlong(spine, t, other) > ARM_END * size)) kept.push(t);
  }
  return kept;
}

/** The members within `reach` of `t`, in order, with their parameters counted from it. */
function membersAround({ members, spine }: Strand, t: number, reach: number): Member[] {
  const length = lengthOf(spine);
  const around: Member[] = [];
  for (const centre of spine.closed ? [t + length, t, t - length] : [t]) {
    for (let i = memberAt(members, centre - reach); i < members.length; i++) {
      const offset = members[i].t - centre;
      if (offset > reach) break;
      if (offset >= -reach) around.push(movedTo(members[i], offset));
    }
  }
  return around;
}

/** Fits the points round `t` with a corner and with a bend, and gives the corner's turn if it explains them better. */
function cornerTurnAt(strand: Strand, t: number): number | undefined {
  const size = sizeAt(strand.members, t);
  const reach = Math.min(TRIAL_REACH * size, lengthOf(strand.spine) / (strand.spine.closed ? 4 : 1));
  const members = membersAround(strand, t, reach);
  if (members.length < FEWEST_POINTS) return undefined;
  if (Math.min(-members[0].t, members[members.length - 1].t) < reach / 4) return undefined;
  const corner = -members[0].t;
  for (const member of members) member.t += corner;
  const length = members[members.length - 1].t;
  const fit = (sizes: number, corners: number[]): Approximation =>
    approximate(
      layOut(members, breaksOver(members, length, false, sizes, corners), false),
      members,
      TRIAL_ROUNDS,
    );
  const errorOf = ({ feet }: Approximation): number =>
    members.reduce((sum, m, i) => sum + m.weight * Math.min(m.reach, feet[i].distance) ** 2, 0);
  const sharp = fit(SHARP_SPAN, [corner]);
  const [first, arriving, leaving, last] = [0, corner * (1 - 1e-9), corner, length].map((at) =>
    evaluate(sharp.spline, at, 1),
  );
  const turn = Math.abs(turnBetween(arriving, leaving));
  if (turn < LEAST_TURN) return undefined;
  const bending = Math.abs(turnBetween(first, arriving)) + Math.abs(turnBetween(leaving, last));
  const isStraight = bending < STRAIGHT_ARMS * turn;
  // A corner can be put through any few points, so with few it needs straight arms as well as a better fit.
  if (members.length < MANY_POINTS && !isStraight) return undefined;
  const isPlain =
    isStraight && members.length >= MANY_POINTS && Math.min(corner, length - corner) >= LONG_ARM * size;
  const allowance = isPlain && turn > ACUTE_TURN ? ACUTE_ALLOWANCE : 0;
  const gain = (isPlain ? PLAIN_GAIN : LEAST_GAIN) / members.length - allowance;
  return errorOf(fit(SMOOTH_SPAN, [])) > errorOf(sharp) * (1 + gain) ? turn : undefined;
}

export interface Corner {
  readonly t: number;
  /** In radians. */
  readonly turn: number;
}

/** A strand's corners, in order. */
export function* findCorners(strand: Strand): Steps<Corner[]> {
  const corners: Corner[] = [];
  for (const t of candidatesOf(strand)) {
    const turn = cornerTurnAt(strand, t);
    if (turn !== undefined) corners.push({ t, turn });
    yield 0;
  }
  return corners.sort((a, b) => a.t - b.t);
}
