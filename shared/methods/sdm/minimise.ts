// Squared distance minimisation itself: section 1.3.
import { copySpline } from '../../spline/spline.js';
import { SplineSystem } from '../../spline/system.js';
import { pinToRun } from '../common/spline-fitting.js';
import { match, type Matched, TERM_SIZE } from './match.js';
import type { Patch, Problem } from './problem.js';

/** λ of equation 3, for bending measured against a piece's own length: a radian weighs like √λ tolerances. */
const FAIRNESS = 0.05;

/** Fairness weighs this many times more on a piece with a kink, to smooth it. */
const KINK_FAIRNESS = 10;

/**
 * Equation 2 lets a sample on the target slide without end. This weight along the tangent, times the tolerance
 * over the piece's length, holds it back as a trust region would.
 */
const DRAG = 0.1;

/** The drag's change after a step that helped, and after one that did not. */
const BOLDER = 0.5;
const WARIER = 10;

/** A step that changes the badness by less than this share ends the iteration. */
const SMALLEST_GAIN = 0.03;

/** A system over the patch's free points that keeps the curve's ends and end tangents. */
export function systemOf({ run }: Problem, patch: Patch): SplineSystem {
  const system = new SplineSystem(patch.spline, patch.firstFree, patch.freeCount);
  return pinToRun(system, run, patch.hasStart, patch.hasEnd);
}

/**
 * Moves the patch's free points, in place, to the minimum of equation 3 for the given terms. `parameterOf` carries
 * terms over from a curve with other pieces (equations 7 and 8).
 */
export function minimise(
  problem: Problem,
  patch: Patch,
  { terms, kinks }: Pick<Matched, 'terms' | 'kinks'>,
  caution = 1,
  parameterOf = (t: number): number => t,
): void {
  const { places } = patch;
  const { tolerance } = problem;
  const system = systemOf(problem, patch);
  const fineness = places.slice(1).map((place, piece) => tolerance / (tolerance + place - places[piece]));
  for (let i = 0; i < terms.length; i += TERM_SIZE) {
    const t = parameterOf(terms[i]);
    const drag = caution * DRAG * fineness[Math.min(fineness.length - 1, Math.floor(t))];
    const weight = terms[i + 5];
    const along = weight * Math.min(1, terms[i + 6] + drag);
    system.addDirectional(t, terms[i + 1], terms[i + 2], terms[i + 3], terms[i + 4], weight, along);
  }
  system.addFairness(2, (piece) => FAIRNESS * (kinks[piece] > 0 ? KINK_FAIRNESS : 1) * fineness[piece] ** 2);
  system.solve();
}

/** Iterates SDM until it gains little or `isEnough`, and returns the best curve met. */
export function converge(
  problem: Problem,
  start: Matched,
  iterations: number,
  isEnough?: (patch: Matched) => boolean,
): Matched {
  let best = start;
  let caution = 1;
  for (let i = 0; i < iterations && !isEnough?.(best); i++) {
    const moved = { ...best, spline: copySpline(best.spline) };
    minimise(problem, moved, best, caution);
    const next = match(problem, moved);
    const gain = 1 - next.badness / best.badness;
    if (gain > 0) best = next;
    if (!(Math.abs(gain) >= SMALLEST_GAIN)) break;
    caution *= gain > 0 ? BOLDER : WARIER;
  }
  return best;
}
