// Snags that growth leaves in a line, too small to be meant. Lengths are in band widths.
import { norm, radians, turnBetween } from '../../geometry/cubic.js';
import { lengthOf, pointAlong, type Polyline } from '../../geometry/polyline.js';
import { movedTo } from '../strands/approximate.js';
import { directionAlong, settle, sizeAt, type Strand } from '../strands/strand.js';

/** A loop shorter than this has no hole. */
const LONGEST_CURL = 4.5;

/** A jog reaches this far to either side, and the line's direction round it is read out to the second length. */
const JOG_REACH = 1;
const JOG_ARM = 2.5;

/** In a jog the line heads off by more than the first angle, and goes on within the second of its old way. */
const JOG_TURN = radians(45);
const UNTURNED = radians(45);

/** A stretch of a spine, between two lengths along it. */
type Snag = readonly [from: number, to: number];

function edgesCross({ x, y }: Polyline, i: number, j: number): boolean {
  const side = (edge: number, point: number): number =>
    (x[edge + 1] - x[edge]) * (y[point] - y[edge]) - (y[edge + 1] - y[edge]) * (x[point] - x[edge]);
  return side(i, j) * side(i, j + 1) < 0 && side(j, i) * side(j, i + 1) < 0;
}

/** The small loop that begins at edge `i`, in which growth turned round at a sharp corner. */
function curlAt(spine: Polyline, i: number, size: number): Snag | undefined {
  const limit = spine.arc[i] + Math.min(LONGEST_CURL * size, lengthOf(spine) / 3);
  for (let j = i + 2; j < spine.count - 1 && spine.arc[j] < limit; j++) {
    if (edgesCross(spine, i, j)) return [spine.arc[i + 1], spine.arc[j]];
  }
  return undefined;
}

/** The sidestep at edge `i`, where two ends met that kept to opposite sides of their band. */
function jogAt(spine: Polyline, i: number, size: number): Snag | undefined {
  const t = spine.arc[i];
  const [near, far] = [JOG_REACH * size, JOG_ARM * size];
  if (!spine.closed && (t < far || t > lengthOf(spine) - far)) return undefined;
  const here = directionAlong(spine, t, spine.arc[i + 1]);
  const [before, after] = [
    directionAlong(spine, t - far, t - near),
    directionAlong(spine, t + near, t + far),
  ];
  const heading = Math.min(Math.abs(turnBetween(before, here)), Math.abs(turnBetween(here, after)));
  return heading > JOG_TURN && Math.abs(turnBetween(before, after)) < UNTURNED
    ? [t - near, t + near]
    : undefined;
}

/** The strand without the points of its snags. Gathering brings them back, in their right order. */
export function withoutSnags(strand: Strand): Strand {
  const { spine, members, blocked } = strand;
  const length = lengthOf(spine);
  const snags: { from: number; to: number; slack: number }[] = [];
  for (let i = 0; i < spine.count - 1; i++) {
    const size = sizeAt(members, spine.arc[i]);
    const snag = curlAt(spine, i, size) ?? jogAt(spine, i, size);
    if (!snag || snag[0] < (snags[snags.length - 1]?.to ?? -Infinity)) continue;
    const [a, b] = snag.map((t) => pointAlong(spine, t));
    snags.push({ from: snag[0], to: snag[1], slack: snag[1] - snag[0] - norm(b[0] - a[0], b[1] - a[1]) });
  }
  const laps = spine.closed ? [-length, 0, length] : [0];
  const kept = members.filter(({ t }) =>
    snags.every(({ from, to }) => laps.every((lap) => t + lap < from || t + lap > to)),
  );
  if (snags.length === 0 || kept.length < members.length / 2) return strand;
  const taut = (t: number): number =>
    snags.reduce((rest, { from, slack }) => (t > from ? rest - slack : rest), t);
  return settle(
    kept.map((member) => movedTo(member, taut(member.t))),
    blocked,
    spine.closed ? taut(length) : undefined,
  );
}
