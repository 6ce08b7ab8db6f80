// Smoothing: a chain's wobble is taken out first, the method then fits what is left, and the result is verified
// against the chain as it was drawn.
import { asPart, type Steps } from '../base/steps.js';
import { ChainRuler } from '../geometry/chain-ruler.js';
import type { Chain } from '../geometry/chain.js';
import { line } from '../geometry/cubic.js';
import { refitThroughExtremes, withAnchorsOnExtremes } from './extremes.js';
import { fitRun } from './fit-run.js';
import type { CheckedOptions } from './options.js';
import { joined, type Outcome } from './outcome.js';
import { loopOf, type Part } from './parts.js';
import { prepare } from './prepare.js';
import { verifyPart } from './verify-part.js';
import { align, type Alignment } from '../verify/alignment.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { Guide } from '../smooth/guide.js';
import type { SmoothingPlan } from '../smooth/plan.js';

export interface Smoothed {
  /** Their own deviations are from the guide. */
  readonly outcomes: readonly Outcome[];
  /** With the chain as it was drawn. */
  readonly alignment: Alignment;
}

/** How closely the guide is fitted, in steps. At 0.22 there are a tenth fewer points, and they are less true by as much. */
const FIT_STEPS = 0.15;

/** The fit takes at most this share of the reach, and the guide aims for this share of what is left. */
const FIT_SHARE = 1 / 4;
const ROOM_SHARE = 0.8;

/** A result that strays too far is made again with this share of the room, and one that is too long with this much looser a fit. */
const TIGHTENING = 0.6;
const LOOSENING = 2;
const MOST_TRIES = 4;

function* fitSide(side: Chain, tolerance: number, options: CheckedOptions): Steps<Outcome[] | undefined> {
  const ruler = new ChainRuler(side, FLATNESS_SHARE * tolerance);
  const target = { ruler, tolerance, bound: tolerance, scale: tolerance, options, automatic: false };
  const { segments } = side;
  const [[x0, y0], [, , , , , , x1, y1]] = [segments[0], segments[segments.length - 1]];
  const part: Part = side.closed
    ? loopOf(ruler)
    : {
        start: { point: [x0, y0], place: 0, tangent: side.startTangent },
        end: { point: [x1, y1], place: ruler.length, tangent: side.endTangent },
        bends: [],
      };
  const straight = options.keepStraight && !side.closed && verifyPart(part, [line(x0, y0, x1, y1)], target);
  const outcome = straight || (yield* asPart(fitRun(part, target), 0, 0));
  if (!outcome || !options.extremes || options.linesOnly) return outcome && [outcome];
  const runs = yield* asPart(refitThroughExtremes({ ...part, outcome }, target), 0, 0);
  return runs.map((run) => withAnchorsOnExtremes(run.outcome, tolerance));
}

/** Nothing, if no smoothed result stays within the plan's reach and has as few segments as the chain. */
export function* smoothChain(
  drawn: Chain,
  plan: SmoothingPlan,
  given: CheckedOptions,
): Steps<Smoothed | undefined> {
  const { reach, step, surplus } = plan;
  const { chain, tolerance: loosest } = prepare(drawn, reach, given.keepStart);
  if (chain.segments.length < 2) return undefined;
  const guide = yield* Guide.of(chain, plan);
  const finest = Math.min(FIT_STEPS * step, FIT_SHARE * reach);
  let tolerance = Math.max(finest, Math.min(finest + surplus, reach - step, loosest));
  let share = ROOM_SHARE;
  for (let tries = 0; tries < MOST_TRIES && tolerance < reach; tries++) {
    // A method must not choose a bound of its own here.
    const options = { ...given, tolerance };
    const outcomes: Outcome[] = [];
    // QuickJS cannot compile a yield in the head of a for-of loop.
    const sides = yield* guide.sidesWithin(share * (reach - tolerance));
    for (const side of sides) {
      const fitted = yield* fitSide(side, tolerance, options);
      if (!fitted) return undefined;
      for (const outcome of fitted) outcomes.push(outcome);
    }
    const cubics = joined(outcomes);
    if (cubics.length > drawn.segments.length && !options.extremes && !options.linesOnly) {
      tolerance *= LOOSENING;
      continue;
    }
    const alignment = align({ ...drawn, closed: drawn.closed && !given.keepStart }, cubics, reach);
    if (alignment) return { outcomes, alignment };
    share *= TIGHTENING;
  }
  return undefined;
}
