// Anchors on extremes. A free run is fitted again from one of its extremes to the next, so that those anchors take
// the place of others. Whatever extreme is left after that is cut exactly.
import { flatMap } from '../base/lists.js';
import type { Steps } from '../base/steps.js';
import { SMOOTH_TURN } from '../geometry/chain.js';
import { type Cubic, hullLength, type Point, pointAt, turnAt } from '../geometry/cubic.js';
import { cutAtExtremes, extremesOf } from '../geometry/extremes.js';
import type { DrawnPart } from './draw-chain.js';
import { fitRun } from './fit-run.js';
import type { Outcome } from './outcome.js';
import { type End, placeAlongRun, runsBetween } from './parts.js';
import type { Target } from './verify-part.js';

/** In tolerances: a wiggle that is shallower than the first is not worth a fit, or than the second an anchor. */
const WORTH_A_FIT = 0.25;
const WORTH_AN_ANCHOR = 0.002;

interface Turning {
  /** A cubic's index plus the parameter on it. */
  readonly position: number;
  readonly k: number;
}

const pointOf = (cubics: readonly Cubic[], position: number): Point => {
  const i = Math.min(cubics.length - 1, Math.floor(position));
  return pointAt(cubics[i], position - i);
};

/** Where the coordinate `k` turns back by more than `least` without a corner. */
function turningsOf(cubics: readonly Cubic[], k: number, least: number): Turning[] {
  const positions = flatMap(cubics, (c, i) => [...extremesOf(c, k).map((t) => i + t), i + 1]);
  const turnings: Turning[] = [];
  let [farthest, reached, heading] = [0, cubics[0][k], 0];
  for (const position of positions) {
    const move = pointOf(cubics, position)[k] - reached;
    if (move * heading <= 0 && Math.abs(move) <= least) continue;
    const sharp =
      Number.isInteger(farthest) &&
      farthest > 0 &&
      Math.abs(turnAt(cubics[farthest - 1], cubics[farthest])) > SMOOTH_TURN;
    if (move * heading < 0 && !sharp) turnings.push({ position: farthest, k });
    [farthest, reached, heading] = [position, reached + move, Math.sign(move)];
  }
  return turnings;
}

/** A free run as runs from extreme to extreme; the run itself, if it has none or they cannot be fitted. */
export function* refitThroughExtremes(part: DrawnPart, target: Target): Steps<DrawnPart[]> {
  const { closed, outcome } = part;
  // Twice round a loop, so that its seam hides no extreme.
  const cubics = closed ? [...outcome.cubics, ...outcome.cubics] : outcome.cubics;
  const lap = outcome.cubics.length;
  const stops = flatMap([0, 1], (k) => turningsOf(cubics, k, WORTH_A_FIT * target.tolerance))
    .filter(({ position }) => !closed || (position >= lap / 2 && position < 1.5 * lap))
    .sort((a, b) => a.position - b.position)
    .map(({ position, k }): End => {
      const [point, ahead] = [position, position + 1e-3].map((at) => pointOf(cubics, at));
      const way = Math.sign(ahead[1 - k] - point[1 - k]);
      return {
        point,
        place: placeAlongRun(part, position, point, target.ruler),
        tangent: k === 0 ? [0, way] : [way, 0],
      };
    });
  if (stops.length === 0) return [part];
  const parts: DrawnPart[] = [];
  for (const run of runsBetween(part, stops, target.ruler.length)) {
    const fitted = yield* fitRun(run, target);
    if (!fitted || fitted.fellBack) return [part];
    parts.push({ ...run, outcome: fitted });
  }
  return parts;
}

/** The same curves, with an anchor on every extreme. */
export function withAnchorsOnExtremes(outcome: Outcome, tolerance: number): Outcome {
  const cubics = flatMap(outcome.cubics, (c) =>
    cutAtExtremes(c, WORTH_AN_ANCHOR * Math.min(tolerance, hullLength(c))),
  );
  return cubics.length > outcome.cubics.length ? { ...outcome, cubics } : outcome;
}
