// The straight sides of a stroke. The feature finder cuts it into lines, once for each of several hands from steady
// to careless, as no one noise suits both a long bowed side and a short barb. Hooks and overlaps are taken out.
import { flatMap } from '../base/lists.js';
import { finish, type Steps } from '../base/steps.js';
import { Evidence } from '../features/evidence.js';
import { EXACT } from '../source/noise.js';
import type { Observations } from '../features/observations.js';
import { fitPrimitive, type Piece } from '../features/piece.js';
import { coarseBreaks, segment } from '../features/segmentation.js';
import { radians, turnBetween } from '../geometry/cubic.js';
import { lengthOf } from '../geometry/polyline.js';
import { turnOnto } from '../geometry/primitive.js';
import { distanceTo, linesThrough, LONGEST_HOOK, type Stroke, vectorBetween } from './stroke.js';

/**
 * The standard deviations that are tried, and the length over which a hand's errors are alike, as shares of the size.
 * At twice these, 1 simulated stroke and 1 flowchart symbol got worse; at half these, there was no difference.
 */
const HAND_SIGMAS = [0.004, 0.008, 0.016, 0.03];
/** At 0.08, 1 flowchart symbol got worse; at 0.02, there was no difference. */
const HAND_SPACING = 1 / 25;

/**
 * Two lines that turn by less than this are one side. A dodecagon turns by 30°. At 48°, 5 simulated strokes got worse
 * and 1 better; at 12°, there was no difference.
 */
export const LEAST_TURN = radians(24);

/**
 * A hurried side may bend by this much, so each cut is also tried without such turns. At 110°, 1 label got better; at
 * 27.5°, there was no difference.
 */
const MOST_BEND = radians(55);

/**
 * A pen that goes over its own line again keeps within this share of the size of it. At 0.03 or 0.12, no drawing got
 * better or worse.
 */
const WIDEST_OVERLAP = 0.06;

/**
 * An end that goes straight back over its side is a hook up to this share of it. With `turn` at 140° or 170°, no
 * drawing got better or worse. With `ofSide` at 0.1 or 0.4, no drawing got better or worse.
 */
const RETRACED_HOOK = { turn: radians(160), ofSide: 0.2 };

/**
 * A pen turns back where it turns by this much, between points that are this share of the size to either side. With
 * `turn` at 50°, 1 simulated stroke got worse, and 1 label better; at 147°, 1 simulated stroke got worse. With `ofSize`
 * at 0.0125, 1 simulated stroke got worse; at 0.05, 1 simulated stroke and 1 flowchart symbol got worse.
 */
const CUSP = { turn: radians(115), ofSize: 0.025 };

/** The finder's tolerance bounds nothing here. At this many sigmas, it takes the noise as stated and every point for a sample. */
const TOLERANCE_SIGMAS = 10;
const SETTINGS = { cornerAngle: LEAST_TURN, keepStraight: true, keepArcs: false };

export type Side = Pick<Piece, 'first' | 'last' | 'primitive'>;

const lengthOfSide = ({ path }: Stroke, { first, last }: Side): number => path.arc[last] - path.arc[first];

function mergeInLine(points: Observations, found: readonly Side[], leastTurn: number): Side[] {
  const sides = found.slice();
  for (;;) {
    const turns = sides.slice(1).map((side, i) => Math.abs(turnOnto(sides[i].primitive, side.primitive)));
    const least = Math.min(...turns);
    if (!(least < leastTurn)) return sides;
    const i = turns.indexOf(least);
    const [first, last] = [sides[i].first, sides[i + 1].last];
    sides.splice(i, 2, { first, last, primitive: fitPrimitive(points, first, last, false) });
  }
}

/** The sides without a hook at either end. Short sides that go on for longer, as an arrow's head does, are no hook. */
export function withoutHooks(stroke: Stroke, sides: readonly Side[]): Side[] {
  const longest = LONGEST_HOOK * stroke.size;
  const hookIn = (inward: readonly Side[]): number => {
    let [count, length] = [0, 0];
    while (count < inward.length && lengthOfSide(stroke, inward[count]) <= longest)
      length += lengthOfSide(stroke, inward[count++]);
    if (count > 0 || inward.length < 2) return length <= longest ? count : 0;
    const retraces = Math.abs(turnOnto(inward[0].primitive, inward[1].primitive)) > RETRACED_HOOK.turn;
    return Number(
      retraces && lengthOfSide(stroke, inward[0]) <= RETRACED_HOOK.ofSide * lengthOfSide(stroke, inward[1]),
    );
  };
  return sides.slice(hookIn(sides), sides.length - hookIn(sides.slice().reverse()));
}

/** The sides without the last ones, if those only go over the first ones again. */
function withoutOverlap({ points, path, size }: Stroke, sides: readonly Side[]): Side[] {
  const kept = sides.slice();
  const repeats = ({ first, last }: Side): boolean =>
    points
      .slice(first, last + 1)
      .every((point) => distanceTo(path, point, 0, kept[kept.length - 3].last) <= WIDEST_OVERLAP * size);
  while (kept.length > 4 && repeats(kept[kept.length - 1])) kept.pop();
  return kept;
}

/**
 * The runs of sides that may close. What looks like a hook may be the short side of a thin box, and a hook may lead
 * into the last bit of a side.
 */
export function loopsOf(stroke: Stroke, sides: readonly Side[]): (readonly Side[])[] {
  const isHook = (side: Side): boolean => lengthOfSide(stroke, side) <= LONGEST_HOOK * stroke.size;
  const inner = sides.filter((side, i) => (i > 0 && i + 1 < sides.length) || !isHook(side));
  const loops = [sides, inner, withoutOverlap(stroke, withoutHooks(stroke, sides))];
  const isFirst = (loop: readonly Side[], i: number): boolean =>
    loops.findIndex((other) => other.length === loop.length && other[0] === loop[0]) === i;
  return loops.filter((loop, i) => loop.length >= 3 && isFirst(loop, i));
}

/** Where the pen turns back. One line would fit both ways, so a side must end there. */
function findCusps({ points, path, size }: Stroke): number[] {
  const step = Math.ceil((CUSP.ofSize * size * points.length) / lengthOf(path));
  const turns = points.map((point, i) =>
    points[i - step] && points[i + step]
      ? Math.abs(turnBetween(vectorBetween(points[i - step], point), vectorBetween(point, points[i + step])))
      : 0,
  );
  const cusps: number[] = [];
  turns.forEach((turn, i) => {
    if (turn >= CUSP.turn && turns.indexOf(Math.max(...turns.slice(i - step, i + step + 1)), i - step) === i)
      cusps.push(i);
  });
  return cusps;
}

/** Each of the ways to cut a stroke into sides. Whether it bears one out is for outline.ts to say. */
export function* findSides(stroke: Stroke): Steps<Side[][]> {
  const { points, path, size } = stroke;
  const chain = { segments: linesThrough(points, false), closed: false };
  const ends = [0, ...findCusps(stroke), points.length - 1];
  const cuts = new Map<string, Side[]>();
  let breaks: number[] | undefined;
  for (const share of HAND_SIGMAS) {
    const sigma = share * size;
    const noise = { ...EXACT, sigma, spacing: HAND_SPACING * size };
    const evidence = new Evidence(chain, path, noise, { ...SETTINGS, tolerance: TOLERANCE_SIGMAS * sigma });
    // Breaks are offered as for the steadiest hand, so that even a careless reading has them on the corners.
    const offered = (breaks ??= coarseBreaks(evidence.points, sigma / 2));
    const pieces = flatMap(ends.slice(1), (to, i) => {
      const between = offered.filter((at) => at > ends[i] && at < to);
      return finish(segment(evidence, [ends[i], ...between, to], true)).pieces;
    });
    for (const turn of [LEAST_TURN, MOST_BEND]) {
      const cut = mergeInLine(evidence.points, pieces, turn);
      cuts.set(cut.map(({ first, last }) => [first, last]).join(), cut);
    }
    yield share / HAND_SIGMAS[HAND_SIGMAS.length - 1];
  }
  return Array.from(cuts.values());
}
