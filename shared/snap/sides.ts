// The straight sides of a stroke. The feature finder cuts it into lines, once for each of several hands from steady
// to careless, as no one noise suits both a long bowed side and a short barb. What is not a side is then taken out.
import { Evidence } from '../features/evidence.js';
import { EXACT } from '../features/noise.js';
import type { Observations } from '../features/observations.js';
import { fitPrimitive, type Piece } from '../features/piece.js';
import { coarseBreaks, segment } from '../features/segmentation.js';
import { finish } from '../base/steps.js';
import { radians } from '../geometry/cubic.js';
import { intersect, turnOnto } from '../geometry/primitive.js';
import { distanceBetween, linesThrough, LONGEST_HOOK, meanOf, type Stroke } from './stroke.js';

/** The standard deviations that are tried, and the length over which a hand's errors are alike, as shares of the size. */
const HAND_SIGMAS = [0.004, 0.008, 0.016, 0.03];
const HAND_SPACING = 1 / 25;

/** Two lines that turn by less than this are one side. A dodecagon turns by 30°. */
export const LEAST_TURN = radians(24);

/** What is left of a corner is at most these shares of the size and of the shorter side beside it. */
const LONGEST_TIP = { ofSize: 0.14, ofSide: 0.4 };

export type Side = Pick<Piece, 'first' | 'last' | 'primitive'>;

const lengthOfSide = ({ path }: Stroke, { first, last }: Side): number => path.arc[last] - path.arc[first];

function mergeInLine(points: Observations, found: readonly Side[]): Side[] {
  const sides = found.slice();
  for (;;) {
    const turns = sides.slice(1).map((side, i) => Math.abs(turnOnto(sides[i].primitive, side.primitive)));
    const least = Math.min(...turns);
    if (!(least < LEAST_TURN)) return sides;
    const i = turns.indexOf(least);
    const [first, last] = [sides[i].first, sides[i + 1].last];
    sides.splice(i, 2, { first, last, primitive: fitPrimitive(points, first, last, false) });
  }
}

/** Whether all between two sides is a rounded corner or a slip of the pen, and not a short side, as a thin box has. */
function isTipBetween(stroke: Stroke, a: Side, b: Side): boolean {
  const { points, path, size } = stroke;
  const length = path.arc[b.first] - path.arc[a.last];
  const shorter = Math.min(lengthOfSide(stroke, a), lengthOfSide(stroke, b));
  if (length > Math.min(LONGEST_TIP.ofSize * size, LONGEST_TIP.ofSide * shorter)) return false;
  const ends = [points[a.last], points[b.first]];
  const meeting = intersect(a.primitive, b.primitive, ends[0], 1e-6 * size);
  const isSpur = 2 * distanceBetween(ends[0], ends[1]) < length;
  return isSpur || (!!meeting && distanceBetween(meeting, meanOf(ends)) < 2 * length);
}

function withoutTips(stroke: Stroke, sides: readonly Side[]): Side[] {
  const kept: Side[] = [];
  for (let i = 0; i < sides.length;) {
    kept.push(sides[i]);
    let next = sides.length - 1;
    while (next > i + 1 && !isTipBetween(stroke, sides[i], sides[next])) next--;
    i = Math.max(next, i + 1);
  }
  return kept;
}

/** The sides without a hook at either end. Short sides that go on for longer, as an arrow's head does, are no hook. */
export function withoutHooks(stroke: Stroke, sides: readonly Side[]): Side[] {
  const longest = LONGEST_HOOK * stroke.size;
  const hookIn = (inward: readonly Side[]): number => {
    let [count, length] = [0, 0];
    while (count < inward.length && lengthOfSide(stroke, inward[count]) <= longest)
      length += lengthOfSide(stroke, inward[count++]);
    return length <= longest ? count : 0;
  };
  return sides.slice(hookIn(sides), sides.length - hookIn(sides.slice().reverse()));
}

/** Each of the ways to cut a stroke into sides. Most strokes are none of them: see outline.ts. */
export function findSides(stroke: Stroke): Side[][] {
  const { points, path, size } = stroke;
  const chain = { segments: linesThrough(points, false), closed: false };
  return HAND_SIGMAS.map((share) => {
    const sigma = share * size;
    const evidence = new Evidence(
      chain,
      path,
      { ...EXACT, sigma, spacing: HAND_SPACING * size },
      {
        tolerance: 10 * sigma,
        cornerAngle: LEAST_TURN,
        keepStraight: true,
        keepArcs: false,
        automatic: false,
      },
    );
    // Breaks are offered as for the steadiest hand, so that even a careless reading has them on the corners.
    const breaks = coarseBreaks(evidence.points, (HAND_SIGMAS[0] * size) / 2);
    const { pieces } = finish(segment(evidence, breaks, true));
    return mergeInLine(evidence.points, withoutTips(stroke, mergeInLine(evidence.points, pieces)));
  });
}
