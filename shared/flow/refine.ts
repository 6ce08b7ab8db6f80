// Step 6: corners, knots where the error is (section 3.4.1, case 1), and the last fit.
import { norm } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import { Cursor } from '../spline/basis.js';
import { type Spline, wrap } from '../spline/spline.js';
import type { Steps } from '../steps.js';
import { approximate, layOut, type Member, movedTo } from './approximate.js';
import { findCorners } from './corners.js';
import { breaksOver, byParameter, memberAt, type Strand } from './strand.js';

/** The first knots are this many band widths apart, and the last no nearer than the second figure. */
const WIDEST_SPAN = 4;
const NARROWEST_SPAN = 0.4;

/** An offset within this many standard errors of the points' own scatter is chance. */
const STANDARD_ERRORS = 2;

/** An offset within this share of the scatter does not show, however many points agree on it. */
const UNSEEN_SHARE = 0.25;

/** Scatter is measured over this many members to either side. */
const SCATTER_MEMBERS = 12;

/** Points within this many band widths of a corner count this much. */
const CORNER_RADIUS = 0.8;
const CORNER_WEIGHT = 0.1;

const FINAL_ROUNDS = 6;

/** Each member's offset from the spline at its own parameter, along and across. */
function offsetsOf(spline: Spline, members: readonly Member[]): { along: number[]; across: number[] } {
  const cursor = new Cursor(spline);
  const along: number[] = [];
  const across: number[] = [];
  for (const member of members) {
    const { x, y, dx, dy } = cursor.moveTo(member.t, 1);
    const speed = norm(dx, dy) || 1;
    along.push(((member.x - x) * dx + (member.y - y) * dy) / speed);
    across.push(((member.y - y) * dx - (member.x - x) * dy) / speed);
  }
  return { along, across };
}

/** The standard deviation round each member, from differences of neighbours, in which the fit's own error cancels. */
function scatterOf(offsets: readonly number[]): number[] {
  const sums = [0];
  for (let i = 1; i < offsets.length; i++) sums.push(sums[i - 1] + (offsets[i] - offsets[i - 1]) ** 2 / 2);
  return offsets.map((_, i) => {
    const from = Math.max(0, i - SCATTER_MEMBERS);
    const to = Math.min(offsets.length - 1, i + SCATTER_MEMBERS);
    return Math.sqrt((sums[to] - sums[from]) / Math.max(1, to - from));
  });
}

/** The middles of the spans whose members lie off the curve by more than the tolerance and their scatter explain. */
function knotsWanted(
  spline: Spline,
  members: readonly Member[],
  breaks: readonly number[],
  scatter: readonly number[],
  isShared: readonly boolean[],
  tolerance: number,
): number[] {
  const { along, across } = offsetsOf(spline, members);
  const isOff = (from: number, to: number): boolean => {
    let [total, squares, sumAlong, sumAcross, spread] = [0, 0, 0, 0, 0];
    for (let i = memberAt(members, from); i < members.length && members[i].t <= to; i++) {
      const { t, weight } = members[i];
      if (t < from || isShared[i]) continue;
      total += weight;
      squares += weight * weight;
      sumAlong += weight * along[i];
      sumAcross += weight * across[i];
      spread += weight * scatter[i];
    }
    const allowed = spread * Math.max(UNSEEN_SHARE, (STANDARD_ERRORS * Math.sqrt(squares)) / total);
    return norm(sumAlong / 2, sumAcross) > Math.max(tolerance * total, allowed);
  };
  const wanted: number[] = [];
  for (let i = 1; i < breaks.length; i++) {
    const [from, to] = [breaks[i - 1], breaks[i]];
    const middle = (from + to) / 2;
    if (middle - from < NARROWEST_SPAN * members[memberAt(members, middle)].size) continue;
    if (isOff(from, to) || isOff(from, middle) || isOff(middle, to)) wanted.push(middle);
  }
  return wanted;
}

/** Near a corner the two arms share their points, which would round it. It is placed where the arms lead. */
function clearOfCorners(member: Member, corners: readonly number[], period: number): Member {
  const isNear = (t: number): boolean =>
    Math.min(Math.abs(member.t - t), period - Math.abs(member.t - t)) < CORNER_RADIUS * member.size;
  return corners.some(isNear) ? { ...member, weight: CORNER_WEIGHT * member.weight } : member;
}

/** The finished curve of a strand, with no more knots than it takes to stay within `tolerance` of the points' middle. */
export function* refine(strand: Strand, tolerance: number): Steps<Spline> {
  const { closed } = strand.spine;
  const length = lengthOf(strand.spine);
  let corners = yield* findCorners(strand);
  let members = strand.members.map((member) => clearOfCorners(member, corners, closed ? length : Infinity));
  if (closed && corners.length > 0) {
    const [first] = corners;
    members = members.map((member) => movedTo(member, wrap(member.t - first, length))).sort(byParameter);
    corners = corners.map((t) => t - first);
  }
  const supple = layOut(members, breaksOver(members, length, closed, 2 * NARROWEST_SPAN, corners), closed);
  const scatter = scatterOf(offsetsOf(supple, members).across);
  const isShared = members.map(
    (member) => clearOfCorners(member, corners, closed ? length : Infinity) !== member,
  );
  let breaks = breaksOver(members, length, closed, WIDEST_SPAN, corners);
  // Each round halves spans, and none goes below the narrowest, so this ends.
  for (;;) {
    const spline = layOut(members, breaks, closed);
    const wanted = knotsWanted(spline, members, breaks, scatter, isShared, tolerance);
    yield 0;
    if (wanted.length === 0) return approximate(spline, members, FINAL_ROUNDS).spline;
    breaks = breaks.concat(wanted).sort((a, b) => a - b);
  }
}
