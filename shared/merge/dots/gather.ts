// Step 6: once the lines are known, every point is projected anew onto the nearest.
import { clamp } from '../../base/numbers.js';
import { quantileOf } from '../../base/quantile.js';
import type { Steps } from '../../base/steps.js';
import { edgeAt, lengthOf } from '../../geometry/polyline.js';
import type { Member } from '../strands/approximate.js';
import { OWN_END, SHARED_WEIGHT } from './attach.js';
import { NearestPoints } from '../strands/nearest.js';
import type { Weighted } from '../strands/statistics.js';
import { apartAlong, byParameter, endOf, memberAt, settle, sizeAt, type Strand } from '../strands/strand.js';
import { withoutDetours } from './small-loops.js';

/** A point belongs to a line within this many band widths. */
const GATHERING_REACH = 0.8;

/** A band is this many median offsets wide, plus steps between points. In a narrower one, the curve would weave. */
const BAND_MEDIANS = 6.5;
const BAND_STEPS = 1.5;

/** It stays between these shares of the width at which the line was found: finer detail was judged to be noise. */
const LEAST_NARROWING = 0.6;
const MOST_WIDENING = 1.25;

/** A band's width is measured on at least this many points to either side. */
const FEWEST_NEIGHBOURS = 10;

/** Lines within this many band widths of each other share their points, which then say little about either. */
const CONTESTED_REACH = 0.6;

interface Gathered extends Member {
  readonly offset: number;
}

/** Sets each member's band width from the scatter round it, which is sharper than the cells' estimate. */
function resize(members: Gathered[]): void {
  const widths = members.map((member) => member.size);
  for (let i = 0; i < members.length;) {
    const { t } = members[i];
    const from = Math.max(0, Math.min(i - FEWEST_NEIGHBOURS, memberAt(members, t - widths[i])));
    const to = clamp(memberAt(members, t + widths[i]), i + FEWEST_NEIGHBOURS, members.length - 1);
    const scatter = quantileOf(members.slice(from, to + 1), (member) => member.offset);
    const measured = BAND_MEDIANS * scatter + (BAND_STEPS * (members[to].t - members[from].t)) / (to - from);
    const size = clamp(measured, LEAST_NARROWING * widths[i], MOST_WIDENING * widths[i]);
    do members[i++].size = size;
    while (i < members.length && members[i].t < t + size / 2);
  }
}

/** For each point of a strand's spine, whether another line passes so near that the two share their points. */
function contested({ spine, members }: Strand, own: number, nearest: NearestPoints): boolean[] {
  return Array.from(spine.arc, (t, i) => {
    const size = sizeAt(members, t);
    const isOther = (line: number, along: number): boolean =>
      line !== own || apartAlong(spine, t, along) > OWN_END * size;
    return nearest.find({ x: spine.x[i], y: spine.y[i] }, CONTESTED_REACH * size, isOther) !== undefined;
  });
}

/** The same lines, fitted to all the points near them: growth misses some, and takes others twice. */
export function* gather(found: readonly Strand[], points: readonly Weighted[]): Steps<Strand[]> {
  if (found.length === 0) return [];
  const strands = found.map(withoutDetours);
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  const gathered: Gathered[][] = strands.map(() => []);
  const shared = strands.map((strand, own) => contested(strand, own, nearest));
  for (let i = 0; i < points.length; i++) {
    if (i % 256 === 0) yield i / points.length;
    const foot = nearest.find(points[i], Infinity);
    if (!foot) continue;
    const { members, spine } = strands[foot.line];
    const { size, reach } = members[memberAt(members, foot.t)];
    const { x, y } = points[i];
    const weight = points[i].weight * (shared[foot.line][edgeAt(spine, foot.t)] ? SHARED_WEIGHT : 1);
    if (foot.distance > GATHERING_REACH * size) continue;
    // A point beyond an end continues the line, so that the end does not creep back with each fit.
    const side = spine.closed ? -1 : [0, lengthOf(spine)].indexOf(foot.t);
    const [dx, dy] = side < 0 ? [0, 0] : endOf(strands[foot.line], side).direction;
    const beyond = (2 * side - 1) * Math.max(0, (x - foot.x) * dx + (y - foot.y) * dy);
    const offset = Math.sqrt(Math.max(0, foot.distance ** 2 - beyond ** 2));
    gathered[foot.line].push({ x, y, weight, t: foot.t + beyond, size, reach, offset });
  }
  return strands.map((strand, line) => {
    const members = gathered[line].sort(byParameter);
    const length = lengthOf(strand.spine);
    if (members.length < 3 || members[members.length - 1].t - members[0].t < length / 2) return strand;
    resize(members);
    return settle(members, strand.blocked, strand.spine.closed ? length : undefined);
  });
}
