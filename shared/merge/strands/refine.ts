// Step 6: corners, knots where the error is (section 3.4.1, case 1), and the last fit.
import { clamp, sumOf, wrap } from '../../base/numbers.js';
import { quantileOf } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import { norm } from '../../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { Cursor } from '../../spline/basis.js';
import type { Spline } from '../../spline/spline.js';
import { approximate, layOut, type Member, movedTo } from './approximate.js';
import { type Corner, findCorners } from './corners.js';
import { apartAlong, breaksOver, byParameter, memberAt, sizeAt, type Strand } from './strand.js';

/** The first knots are this many band widths apart, and the last no nearer than the second figure. */
const WIDEST_SPAN = 4;
const NARROWEST_SPAN = 0.4;

/** On spans of fewer standard deviations than this, a curve gets nearer to scattered points by weaving among them. */
const WEAVING_SPAN = 4;

/** An offset within this many standard errors of the points' own scatter is chance. */
const STANDARD_ERRORS = 2;

/** An offset within this share of the scatter does not show, however many points agree on it. */
const UNSEEN_SHARE = 0.25;

/** A point with less than this share of the mean weight, as at a junction, asks for no knots. */
const FAINT_SHARE = 0.06;

/** Scatter is measured over this many members to either side. */
const SCATTER_MEMBERS = 12;

/** Points within this many band widths of a corner count this much: it is placed where its arms lead. */
const CORNER_RADIUS = 0.8;
const CORNER_WEIGHT = 0.1;

/** That radius grows as the corner gets sharper, up to this many times. */
const SHARPEST = 3;

const FINAL_ROUNDS = 6;

/** Points that scatter by under this share of their band cannot make the curve weave, so it is smoothed less. */
const THIN_SCATTER = 0.08;
const THIN_SMOOTHING = 0.14;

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
  // Too few points to tell noise from shape are taken as they are.
  if (offsets.length < SCATTER_MEMBERS) return offsets.map(() => 0);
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
  tolerance: number,
): number[] {
  const { along, across } = offsetsOf(spline, members);
  const meanWeight = sumOf(members, (member) => member.weight) / members.length;
  const isOff = (from: number, to: number): boolean => {
    let [total, squares, sumAlong, sumAcross, spread] = [0, 0, 0, 0, 0];
    for (let i = memberAt(members, from); i < members.length && members[i].t <= to; i++) {
      const { t, weight } = members[i];
      if (t < from || weight < FAINT_SHARE * meanWeight) continue;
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
    const at = memberAt(members, middle);
    if (middle - from < Math.max(NARROWEST_SPAN * members[at].size, WEAVING_SPAN * scatter[at])) continue;
    if (isOff(from, to) || isOff(from, middle) || isOff(middle, to)) wanted.push(middle);
  }
  return wanted;
}

/** Whether a member is so near a corner that both arms could claim it. The sharper the corner, the farther that goes. */
function isInCorner({ t, size, reach }: Member, corners: readonly Corner[], spine: Polyline): boolean {
  return corners.some((corner) => {
    // Members without a reach are means of strokes, which know their own arm.
    const sharpness = reach === Infinity ? 1 : clamp(Math.tan(corner.turn / 2), 1, SHARPEST);
    return apartAlong(spine, t, corner.t) < CORNER_RADIUS * sharpness * size;
  });
}

/** A point that holds an end where it is: the smoothing terms would draw it back, against the pull of a few points. */
function endHolderAt({ members, spine }: Strand, t: number): Member {
  const [x, y] = pointAlong(spine, t);
  const size = sizeAt(members, t);
  const weight = sumOf(members, (member) => (Math.abs(member.t - t) <= size / 2 ? member.weight : 0));
  return { x, y, t, weight, size, reach: Infinity };
}

/** The finished curve of a strand, with no more knots than it takes to stay within `tolerance` of the points' middle. */
export function* refine(strand: Strand, tolerance: number): Steps<Spline> {
  const { closed } = strand.spine;
  const length = lengthOf(strand.spine);
  const found = yield* findCorners(strand);
  // A loop with corners starts at one.
  const start = closed && found.length > 0 ? found[0].t : 0;
  const corners = found.map(({ t }) => t - start);
  const clear: Member[] = [];
  const members = strand.members.map((given) => {
    const member = movedTo(given, closed ? wrap(given.t - start, length) : given.t);
    if (isInCorner(given, found, strand.spine)) member.weight *= CORNER_WEIGHT;
    else clear.push(member);
    return member;
  });
  if (!closed) members.push(endHolderAt(strand, 0), endHolderAt(strand, length));
  members.sort(byParameter);
  clear.sort(byParameter);
  const supple = layOut(members, breaksOver(members, length, closed, 2 * NARROWEST_SPAN, corners), closed);
  const scatter = scatterOf(offsetsOf(supple, clear).across);
  const isThin = quantileOf(clear, ({ size }, i) => scatter[i] / size, 0.75) < THIN_SCATTER;
  let breaks = breaksOver(members, length, closed, WIDEST_SPAN, corners);
  // Each round halves spans, and none goes below the narrowest, so this ends.
  for (;;) {
    const spline = layOut(members, breaks, closed);
    const wanted = clear.length > 0 ? knotsWanted(spline, clear, breaks, scatter, tolerance) : [];
    yield 0;
    if (wanted.length === 0)
      return approximate(spline, members, FINAL_ROUNDS, isThin ? THIN_SMOOTHING : undefined).spline;
    breaks = breaks.concat(wanted).sort((a, b) => a - b);
  }
}
