// Section 3.7, case 3, and step 6: curves that meet become one, and a curve whose ends meet is closed.
import KDBush from 'kdbush';
import type { Steps } from '../../base/steps.js';
import { norm, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf } from '../../geometry/polyline.js';
import { type Walk, walksFromFreeEnds } from '../../geometry/walks.js';
import { type Member, movedTo } from '../strands/approximate.js';
import { distanceBetween } from '../strands/statistics.js';
import { type End, endOf, settle, type Strand } from '../strands/strand.js';

// Lengths are in band widths.

/** Ends this near each other meet, whatever their directions. */
const MEETING_GAP = 1.5;

/** Ends that turn back by more than this lie side by side, and meet only within one band width. */
const HAIRPIN = radians(140);

/** An end reaches this far to one that it points at, within a beam of this width and spread. */
const AIMED_GAP = 3.5;
const AIMED_WIDTH = 0.6;
const AIMED_SPREAD = 0.2;

/** Two ends that stopped at another curve reach this far through it, as at a shallow crossing. */
const CROSSING_GAP = 6;

/** Ends that turn by less than this continue one another. */
const CONTINUING_TURN = radians(40);

/** Where several ends meet, a radian of turning is as unlikely as a gap this wide. */
const TURN_COST = 4;

/** Ends make a corner where their tangents cross, if neither falls short of it or overshoots it by more. */
const CORNER_REACH = 2;

/** Two ends, by index, and how much each is lengthened, or shortened if negative, to reach the other. */
interface Connection {
  readonly ends: readonly [number, number];
  readonly extensions: readonly [number, number];
  readonly cost: number;
}

/** How two ends would meet, and how unlikely that is; nothing if they do not. */
function meeting(a: End, b: End): Omit<Connection, 'ends'> | undefined {
  const size = (a.size + b.size) / 2;
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const gap = norm(dx, dy);
  const turn = Math.abs(turnBetween(a.direction, [-b.direction[0], -b.direction[1]]));
  const ahead = [dx * a.direction[0] + dy * a.direction[1], -dx * b.direction[0] - dy * b.direction[1]];
  const aside = [dy * a.direction[0] - dx * a.direction[1], dy * b.direction[0] - dx * b.direction[1]];
  const aims = [0, 1].map(
    (i) => ahead[i] > 0 && Math.abs(aside[i]) <= AIMED_WIDTH * size + AIMED_SPREAD * ahead[i],
  );
  const near = gap <= (turn > HAIRPIN ? 1 : MEETING_GAP) * size;
  const cost = gap / size + TURN_COST * turn;
  const fits = (extension: number, end: End): boolean => extension > -end.length / 3;
  if (turn < CONTINUING_TURN) {
    const half = (ahead[0] + ahead[1]) / 4;
    const aimed = aims[0] && aims[1] && gap <= (a.blocked && b.blocked ? CROSSING_GAP : AIMED_GAP) * size;
    return (near || aimed) && fits(half, a) && fits(half, b) ? { extensions: [half, half], cost } : undefined;
  }
  const sine = a.direction[0] * b.direction[1] - a.direction[1] * b.direction[0];
  const crossing: [number, number] = [-aside[1] / sine, -aside[0] / sine];
  const crosses = crossing.every(
    (reach, i) => Math.abs(reach) <= CORNER_REACH * size && fits(reach, i ? b : a),
  );
  if (crosses && (near || turn < HAIRPIN)) return { extensions: crossing, cost };
  const aimed = gap <= AIMED_GAP * size && ((a.blocked && aims[0]) || (b.blocked && aims[1]));
  if (!near && !aimed) return undefined;
  const share = ahead[0] > 0 === ahead[1] > 0 ? 0.5 : ahead[0] > 0 ? 1 : 0;
  return { extensions: [share * gap, (1 - share) * gap], cost };
}

/** For each end, 2i and 2i + 1 for strand i, the connection that it is in. The likeliest are made first. */
function pairEnds(ends: readonly End[], widestGap: number): (Connection | undefined)[] {
  const index = new KDBush(ends.length);
  for (const { x, y } of ends) index.add(x, y);
  index.finish();
  const candidates: Connection[] = [];
  ends.forEach((end, i) => {
    for (const j of index.within(end.x, end.y, CROSSING_GAP * end.size)) {
      // The end with the wider band, or else the later one, looks for the other.
      if (ends[j].size > end.size || (ends[j].size === end.size && j >= i)) continue;
      const found = meeting(end, ends[j]);
      if (!found) continue;
      const gap = distanceBetween(end, ends[j]);
      if (gap > widestGap && !end.blocked && !ends[j].blocked) continue;
      const bridge = Math.max(gap, found.extensions[0] + found.extensions[1]);
      // A short or open arc is not a loop, however near its ends are.
      if (i >> 1 !== j >> 1 || bridge < end.length / 6) candidates.push({ ...found, ends: [i, j] });
    }
  });
  candidates.sort((a, b) => a.cost - b.cost || a.ends[0] - b.ends[0] || a.ends[1] - b.ends[1]);
  const connections = new Array<Connection | undefined>(ends.length).fill(undefined);
  for (const connection of candidates) {
    const [i, j] = connection.ends;
    if (!connections[i] && !connections[j]) connections[i] = connections[j] = connection;
  }
  return connections;
}

/** One strand of all those on a walk. */
function strandAlong(
  { entries, closed }: Walk,
  strands: readonly Strand[],
  connections: readonly (Connection | undefined)[],
): Strand {
  if (entries.length === 1 && !closed) return strands[entries[0] >> 1];
  const extensionAt = (end: number): number =>
    connections[end]?.extensions[connections[end].ends.indexOf(end)] ?? 0;
  const members: Member[] = [];
  let offset = 0;
  for (const entry of entries) {
    const strand = strands[entry >> 1];
    const length = lengthOf(strand.spine);
    const whole = extensionAt(entry) + length + extensionAt(entry ^ 1);
    for (const member of strand.members) {
      const t = extensionAt(entry) + (entry & 1 ? length - member.t : member.t);
      if (t >= 0 && t <= whole) members.push(movedTo(member, offset + t));
    }
    offset += whole;
  }
  if (closed) return settle(members, [false, false], offset);
  const [start, end] = [entries[0], entries[entries.length - 1] ^ 1].map(
    (i) => strands[i >> 1].blocked[i & 1],
  );
  return settle(members, [start, end]);
}

/** Joins ends that meet. Unless another curve lies between them, they must be within `widestGap`. */
export function* joinStrands(strands: readonly Strand[], widestGap: number): Steps<Strand[]> {
  const joined = strands.filter((strand) => strand.spine.closed);
  const open = strands.filter((strand) => !strand.spine.closed);
  if (open.length === 0) return joined;
  const ends = Array.from({ length: 2 * open.length }, (_, i) => endOf(open[i >> 1], i & 1));
  const connections = pairEnds(ends, widestGap);
  const partnerOf = (end: number): number | undefined =>
    connections[end]?.ends.find((other) => other !== end);
  for (const walk of walksFromFreeEnds(open.length, partnerOf)) {
    joined.push(strandAlong(walk, open, connections));
    yield 0;
  }
  return joined;
}
