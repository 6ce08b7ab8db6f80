// Branches: an end that stopped at another line is led onto it. Lengths are in band widths.
import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { lengthOf } from '../../geometry/polyline.js';
import type { Member } from '../strands/approximate.js';
import { type Nearest, NearestPoints } from '../strands/nearest.js';
import { distanceBetween, type Place } from '../strands/statistics.js';
import { type End, endOf, settle, type Strand } from '../strands/strand.js';

/** An end is continued this far to a line that it is heading for. */
const LONGEST_EXTENSION = 4;

/** Failing that, it is bent to a line this near. */
const NEAREST_LINE = 1.5;

/** A strand's own end is no line to meet, for this length. */
export const OWN_END = 5;

/** Points this near a junction belong to both lines, and would bend each toward the other. */
const JUNCTION_RADIUS = 0.9;

/** They keep a faint weight, which holds a line that is all junction in its place. */
export const SHARED_WEIGHT = 0.02;

function landingOf(
  end: End,
  find: (ahead: number, reach: number) => Nearest | undefined,
): Nearest | undefined {
  let best: Nearest | undefined;
  for (let ahead = -end.size / 2; ahead <= LONGEST_EXTENSION * end.size; ahead += end.size / 8) {
    const found = find(ahead, best?.distance ?? end.size / 4);
    if (best && !found) break;
    best = found;
  }
  return best ?? find(end.size, NEAREST_LINE * end.size);
}

/** For each strand's start and end, the place on a line that it should touch, if it is blocked and finds one. */
export function hostsOf(strands: readonly Strand[]): (Nearest | undefined)[][] {
  if (strands.length === 0) return [];
  const nearest = new NearestPoints(strands.map((strand) => strand.spine));
  return strands.map((strand, own) =>
    [0, 1].map((side) => {
      const end = endOf(strand, side);
      if (!end.blocked) return undefined;
      const [dx, dy] = end.direction;
      const allowed = (line: number, t: number): boolean =>
        line !== own || Math.abs(t - side * end.length) > OWN_END * end.size;
      const along = (ahead: number): Place => ({ x: end.x + ahead * dx, y: end.y + ahead * dy });
      return landingOf(end, (ahead, reach) => nearest.find(along(ahead), reach, allowed));
    }),
  );
}

/**
 * Leads each blocked end onto the line that blocked it; an end that finds none is no longer blocked. The points
 * of a junction are left out of both lines.
 */
export function* attachEnds(strands: readonly Strand[]): Steps<Strand[]> {
  const hosts = hostsOf(strands);
  const junctions: Nearest[][] = strands.map(() => []);
  for (const pair of hosts) for (const host of pair) if (host) junctions[host.line].push(host);
  const attached: Strand[] = [];
  for (let i = 0; i < strands.length; i++) {
    attached.push(attach(strands[i], hosts[i], junctions[i]));
    yield i / strands.length;
  }
  return attached;
}

function attach(strand: Strand, targets: (Nearest | undefined)[], junctions: readonly Nearest[]): Strand {
  const blocked = [targets[0] !== undefined, targets[1] !== undefined] as const;
  if (!blocked[0] && !blocked[1] && junctions.length === 0) return { ...strand, blocked };
  const length = lengthOf(strand.spine);
  const isClear = ({ t, size }: Member, of: number): boolean => Math.abs(t - of) > JUNCTION_RADIUS * size;
  let members = strand.members.map((member) =>
    junctions.every(({ t }) => isClear(member, t))
      ? member
      : { ...member, weight: SHARED_WEIGHT * member.weight },
  );
  const weight = sumOf(members, (member) => member.weight) / length;
  targets.forEach((target, side) => {
    if (!target) return;
    const end = endOf(strand, side);
    const ahead = (target.x - end.x) * end.direction[0] + (target.y - end.y) * end.direction[1];
    const t = side * length + (side ? 1 : -1) * (ahead > 0 ? distanceBetween(end, target) : ahead);
    const clearance = Math.min(JUNCTION_RADIUS * end.size, length / 4);
    members = members.filter((member) => (side ? t - member.t : member.t - t) > clearance);
    const pull = 4 * weight * end.size;
    members.push({ x: target.x, y: target.y, t, weight: pull, size: end.size, reach: Infinity });
  });
  return members.length < 2 ? strand : settle(members, blocked, strand.spine.closed ? length : undefined);
}
