// Loops and sidesteps that growth leaves in a line, too small to be meant. Lengths are in band widths.
import { norm, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { movedTo } from '../strands/approximate.js';
import { directionAlong, settle, sizeAt, type Strand } from '../strands/strand.js';

/** A loop shorter than this has no hole. */
const LONGEST_LOOP = 4.5;

/** A sidestep reaches this far to either side, and the line's direction round it is read out to the second length. */
const SIDESTEP_REACH = 1;
const SIDESTEP_ARM = 2.5;

/** In a sidestep the line heads off by more than the first angle, and goes on within the second of its old way. */
const SIDESTEP_TURN = radians(45);
const UNTURNED = radians(45);

/** A stretch of a spine, between two lengths along it. */
type Detour = readonly [from: number, to: number];

function edgesCross({ x, y }: Polyline, i: number, j: number): boolean {
  const side = (edge: number, point: number): number =>
    (x[edge + 1] - x[edge]) * (y[point] - y[edge]) - (y[edge + 1] - y[edge]) * (x[point] - x[edge]);
  return side(i, j) * side(i, j + 1) < 0 && side(j, i) * side(j, i + 1) < 0;
}

/** The small loop that begins at edge `i`, in which growth turned round at a sharp corner. */
function loopAt(spine: Polyline, i: number, size: number): Detour | undefined {
  const limit = spine.arc[i] + Math.min(LONGEST_LOOP * size, lengthOf(spine) / 3);
  for (let j = i + 2; j < spine.count - 1 && spine.arc[j] < limit; j++) {
    if (edgesCross(spine, i, j)) return [spine.arc[i + 1], spine.arc[j]];
  }
  return undefined;
}

/** The sidestep at edge `i`, where two ends met that kept to opposite sides of their band. */
function sidestepAt(spine: Polyline, i: number, size: number): Detour | undefined {
  const t = spine.arc[i];
  const [near, far] = [SIDESTEP_REACH * size, SIDESTEP_ARM * size];
  if (!spine.closed && (t < far || t > lengthOf(spine) - far)) return undefined;
  const here = directionAlong(spine, t, spine.arc[i + 1]);
  const before = directionAlong(spine, t - far, t - near);
  const after = directionAlong(spine, t + near, t + far);
  const heading = Math.min(Math.abs(turnBetween(before, here)), Math.abs(turnBetween(here, after)));
  return heading > SIDESTEP_TURN && Math.abs(turnBetween(before, after)) < UNTURNED
    ? [t - near, t + near]
    : undefined;
}

/** The strand without the points of its detours. `gather` projects them onto it again, in their right order. */
export function withoutDetours(strand: Strand): Strand {
  const { spine, members, blocked } = strand;
  const length = lengthOf(spine);
  const detours: { from: number; to: number; slack: number }[] = [];
  for (let i = 0; i < spine.count - 1; i++) {
    const size = sizeAt(members, spine.arc[i]);
    const detour = loopAt(spine, i, size) ?? sidestepAt(spine, i, size);
    if (!detour || detour[0] < (detours[detours.length - 1]?.to ?? -Infinity)) continue;
    const [from, to] = detour;
    const [a, b] = detour.map((t) => pointAlong(spine, t));
    detours.push({ from, to, slack: to - from - norm(b[0] - a[0], b[1] - a[1]) });
  }
  const laps = spine.closed ? [-length, 0, length] : [0];
  const kept = members.filter(({ t }) =>
    detours.every(({ from, to }) => laps.every((lap) => t + lap < from || t + lap > to)),
  );
  if (detours.length === 0 || kept.length < members.length / 2) return strand;
  const taut = (t: number): number =>
    detours.reduce((rest, { from, slack }) => (t > from ? rest - slack : rest), t);
  const moved = kept.map((member) => movedTo(member, taut(member.t)));
  return settle(moved, blocked, spine.closed ? taut(length) : undefined);
}
