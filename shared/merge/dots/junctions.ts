// The first curve to reach a junction goes on without knowing the others. Once all are known, each is decided again.
import type { Steps } from '../../base/steps.js';
import { type Point, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { movedTo } from '../strands/approximate.js';
import { hostsOf, OWN_END } from './attach.js';
import { joinStrands } from './join.js';
import { type Nearest, NearestPoints } from '../strands/nearest.js';
import { apartAlong, directionAlong, endOf, settle, sizeAt, type Strand } from '../strands/strand.js';

// Lengths are in band widths.

/** A line's direction beside a junction is read from this far out, over this length. */
const ARM_START = 0.5;
const ARM_LENGTH = 1.2;

/** A junction is joined afresh only if that turns less by this much. */
const CLEARLY_SMOOTHER = radians(25);

/** Two lines this near each other touch. */
const TOUCHING = 0.8;

/** Points this near a cut are dropped. */
const CUT_CLEARANCE = 0.7;

/** The directions in which a strand leaves a junction at `t`, backward and onward; none if it ends there. */
function armsAt({ spine, members }: Strand, t: number): Point[] {
  const near = ARM_START * sizeAt(members, t);
  const far = near + ARM_LENGTH * sizeAt(members, t);
  if (!spine.closed && (t < far || t > lengthOf(spine) - far)) return [];
  return [directionAlong(spine, t - near, t - far), directionAlong(spine, t + near, t + far)];
}

/** How much a line turns that comes in along one arm and leaves along the other. */
function turnOf(a: Point, b: Point): number {
  return Math.PI - Math.abs(turnBetween(a, b));
}

/** Where a strand turns although another's end would continue one of its arms: a T taken for an L. */
function wrongTurns(strands: readonly Strand[]): Nearest[] {
  const found: Nearest[] = [];
  hostsOf(strands).forEach((hosts, i) => {
    hosts.forEach((host, side) => {
      const arms = host ? armsAt(strands[host.line], host.t) : [];
      const [dx, dy] = endOf(strands[i], side).direction;
      const isSmoother = (arm: Point): boolean =>
        turnOf([-dx, -dy], arm) < turnOf(arms[0], arms[1]) - CLEARLY_SMOOTHER;
      if (host && arms.some(isSmoother)) found.push(host);
    });
  });
  return found;
}

/** Where two strands touch and turn away, although crossing would be straighter: an X taken for two Vs. */
function bounces(strands: readonly Strand[]): Pick<Nearest, 'line' | 't'>[] {
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  const found: Pick<Nearest, 'line' | 't'>[] = [];
  strands.forEach((strand, own) => {
    const { spine, members } = strand;
    let closest: { t: number; other: Nearest } | undefined;
    for (let i = 0; i < spine.count; i++) {
      const t = spine.arc[i];
      const clear = OWN_END * sizeAt(members, t);
      const isLater = (line: number, along: number): boolean =>
        line === own ? along > t && apartAlong(spine, t, along) > clear : line > own;
      const other = nearest.find({ x: spine.x[i], y: spine.y[i] }, TOUCHING * sizeAt(members, t), isLater);
      if (other && !(closest && closest.other.distance <= other.distance)) closest = { t, other };
      if (other || !closest) continue;
      const [a, b, c, d] = armsAt(strand, closest.t).concat(
        armsAt(strands[closest.other.line], closest.other.t),
      );
      const crossed = d && Math.min(turnOf(a, c) + turnOf(b, d), turnOf(a, d) + turnOf(b, c));
      if (d && crossed < turnOf(a, b) + turnOf(c, d) - CLEARLY_SMOOTHER)
        found.push({ line: own, t: closest.t }, closest.other);
      closest = undefined;
    }
  });
  return found;
}

/** The parts of a strand between the junctions at `cuts`, without the junctions' own points. */
function cutAt(strand: Strand, cuts: number[]): Strand[] {
  if (cuts.length === 0) return [strand];
  const { members, spine, blocked } = strand;
  const length = lengthOf(spine);
  cuts.sort((a, b) => a - b);
  const stops = spine.closed ? [...cuts, cuts[0] + length] : [-Infinity, ...cuts, Infinity];
  const unrolled = spine.closed ? members.concat(members.map((m) => movedTo(m, m.t + length))) : members;
  const parts: Strand[] = [];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    const part = unrolled.filter(({ t, size }) => Math.min(t - from, to - t) > CUT_CLEARANCE * size);
    if (part.length < 2 || part[part.length - 1].t - part[0].t < part[0].size / 2) continue;
    parts.push(settle(part, [from > -Infinity || blocked[0], to < Infinity || blocked[1]]));
  }
  return parts;
}

/** Cuts the strands at each junction that has a smoother reading, and joins the parts afresh. */
export function* untangle(strands: readonly Strand[]): Steps<readonly Strand[]> {
  if (strands.length === 0) return strands;
  const junctions = bounces(strands).concat(wrongTurns(strands));
  if (junctions.length === 0) return strands;
  const parts: Strand[] = [];
  for (let i = 0; i < strands.length; i++) {
    const cuts = junctions.filter(({ line }) => line === i).map(({ t }) => t);
    for (const part of cutAt(strands[i], cuts)) parts.push(part);
    yield 0;
  }
  return yield* joinStrands(parts, 0);
}
