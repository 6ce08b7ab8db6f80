// Step 6: once the lines are known, every point is projected anew onto the nearest.
import { lengthOf } from '../geometry/polyline.js';
import type { Steps } from '../steps.js';
import type { Member } from './approximate.js';
import { NearestPoints } from './nearest.js';
import { quantile, type Weighted } from './statistics.js';
import { byParameter, memberAt, settle, type Strand } from './strand.js';

/** A point belongs to a line within this many band widths. */
const GATHERING_REACH = 0.8;

/** A band is this many median offsets wide, plus steps between points. In a narrower one, the curve would weave. */
const BAND_MEDIANS = 7;
const BAND_STEPS = 1.5;

/** It keeps this share of the width at which the line was found, below which detail was judged to be noise. */
const LEAST_NARROWING = 0.45;

/** A band's width is measured on at least this many points to either side. */
const FEWEST_NEIGHBOURS = 10;

interface Gathered extends Member {
  readonly offset: number;
}

/** Sets each member's band width from the scatter round it, which is sharper than the cells' estimate. */
function narrow(members: Gathered[]): void {
  const widths = members.map((member) => member.size);
  for (let i = 0; i < members.length;) {
    const { t } = members[i];
    const from = Math.max(0, Math.min(i - FEWEST_NEIGHBOURS, memberAt(members, t - widths[i])));
    const to = Math.min(
      members.length - 1,
      Math.max(i + FEWEST_NEIGHBOURS, memberAt(members, t + widths[i])),
    );
    const scatter = quantile(
      members.slice(from, to + 1).map((member) => member.offset),
      0.5,
    );
    const measured = BAND_MEDIANS * scatter + (BAND_STEPS * (members[to].t - members[from].t)) / (to - from);
    const size = Math.min(widths[i], Math.max(LEAST_NARROWING * widths[i], measured));
    do members[i++].size = size;
    while (i < members.length && members[i].t < t + size / 2);
  }
}

/** The same lines, fitted to all the points near them: growth misses some, and takes others twice. */
export function* gather(
  strands: readonly Strand[],
  points: readonly Weighted[],
  narrowing: boolean,
): Steps<Strand[]> {
  if (strands.length === 0) return [];
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  const gathered: Gathered[][] = strands.map(() => []);
  for (let i = 0; i < points.length; i++) {
    if (i % 256 === 0) yield i / points.length;
    const foot = nearest.find(points[i], Infinity);
    if (!foot) continue;
    const { members } = strands[foot.line];
    const { size, reach } = members[memberAt(members, foot.t)];
    const { x, y, weight } = points[i];
    if (foot.distance > GATHERING_REACH * size) continue;
    gathered[foot.line].push({ x, y, weight, t: foot.t, size, reach, offset: foot.distance });
  }
  return strands.map((strand, line) => {
    const members = gathered[line].sort(byParameter);
    const length = lengthOf(strand.spine);
    if (members.length < 3 || members[members.length - 1].t - members[0].t < length / 2) return strand;
    if (narrowing) narrow(members);
    return settle(members, strand.blocked, strand.spine.closed ? length : undefined);
  });
}
