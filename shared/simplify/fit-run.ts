// Gives a run of free curves to the method, and checks what comes back.
import { asPart, type Steps } from '../base/steps.js';
import type { ChainRuler } from '../geometry/chain-ruler.js';
import { SMOOTH_TURN } from '../geometry/chain.js';
import {
  type Cubic,
  endDirection,
  isLine,
  line,
  norm,
  type Point,
  startDirection,
  turnAt,
  turnBetween,
} from '../geometry/cubic.js';
import { fewestLines } from '../geometry/fewest-lines.js';
import { withEnds } from '../geometry/position.js';
import type { Fit, Run } from '../methods/method.js';
import { type BendAtJoint, makeRun } from '../methods/run.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { gainsCorner } from '../verify/smoothness.js';
import type { CheckedOptions } from './options.js';
import type { Outcome } from './outcome.js';
import type { CornerSide, Part } from './parts.js';
import { roundKinks } from './round-kinks.js';
import { gapsOf, type Target, verifyPart } from './verify-part.js';

/** In tolerances: a kink is rounded widely if that holds, and else within the room that every fit leaves. */
const ROUNDINGS = [0.5, 0.005];

/** A fitted curve whose handles are within this share of the tolerance of its chord is a line. */
const FLAT_SHARE = 1e-3;

function lineIfFlat(c: Cubic, reach: number): Cubic {
  const [dx, dy] = [c[6] - c[0], c[7] - c[1]];
  const isFlat = [2, 4].every(
    (k) => Math.abs((c[k] - c[0]) * dy - (c[k + 1] - c[1]) * dx) < reach * norm(dx, dy),
  );
  return isFlat ? line(c[0], c[1], c[6], c[7]) : c;
}

/** The direction to hold a corner's side to, if the fit has swung past it. */
function bluntedAt(corner: CornerSide | undefined, direction: Point): Point | undefined {
  return corner && corner.blunting * turnBetween(corner.limit, direction) > 0 ? corner.limit : undefined;
}

function* fitKeepingCorners(
  run: Run,
  { start, end }: Part,
  tolerance: number,
  toBeat: number,
  options: CheckedOptions,
): Steps<Fit | undefined> {
  if (options.linesOnly) {
    const { x, y, flatness } = run.trace;
    const kept = yield* fewestLines(run.trace, (1 - 2 * FLATNESS_SHARE) * tolerance - 2 * flatness);
    return { cubics: kept.slice(1).map((to, i) => line(x[kept[i]], y[kept[i]], x[to], y[to])) };
  }
  const settings = {
    tolerance,
    toBeat,
    automatic: options.tolerance === 'auto',
    options: options.methodOptions,
  };
  const fit = yield* options.method.fit(run, settings);
  if (!fit?.cubics.length || fit.cubics.length >= run.segments.length) return fit;
  const startTangent = run.startTangent ?? bluntedAt(start.corner, startDirection(fit.cubics[0]));
  const endTangent = run.endTangent ?? bluntedAt(end.corner, endDirection(fit.cubics[fit.cubics.length - 1]));
  if (startTangent === run.startTangent && endTangent === run.endTangent) return fit;
  return yield* asPart(options.method.fit({ ...run, startTangent, endTangent }, settings), 1, 1);
}

/** A part's bends as joints of the segments that begin at the place `from`. Only a sharp anchor can be one. */
function bendsOn(
  segments: readonly Cubic[],
  { bends }: Part,
  ruler: ChainRuler,
  from: number,
): BendAtJoint[] {
  const first = Math.floor(ruler.positionOf(from));
  const joints: BendAtJoint[] = [];
  for (const { along, pinned } of bends) {
    const joint = Math.round(ruler.positionOf(along)) - first;
    const fresh = joint > (joints[joints.length - 1]?.joint ?? 0) && joint < segments.length;
    if (fresh && Math.abs(turnAt(segments[joint - 1], segments[joint])) > SMOOTH_TURN)
      joints.push({ joint, pinned });
  }
  return joints;
}

/**
 * Replaces a run with fewer segments if that can be verified, and keeps it as drawn if not. Nothing, if even that
 * cannot join the run's ends.
 */
export function* fitRun(part: Part, target: Target): Steps<Outcome | undefined> {
  const { ruler, tolerance, options } = target;
  const { start, end, closed = false } = part;
  const drawn = ruler.between(start.place, end.place);
  if (drawn.length === 0) return undefined;
  const [startGap, endGap] = gapsOf(part, drawn);
  const onInput = startGap + endGap === 0;
  const mayStay = onInput && (!options.linesOnly || drawn.every(isLine));
  if (mayStay && drawn.length <= (closed ? 2 : 1)) return { cubics: drawn };

  // An end that is off the input is led onto it over a few times that distance, so that it makes no spur.
  const room = (end.place - start.place) / 3;
  const [from, to] = [start.place + Math.min(room, 2 * startGap), end.place - Math.min(room, 2 * endGap)];
  const middle = onInput ? drawn : ruler.between(from, to);
  if (middle.length === 0) return undefined;
  const segments = onInput ? drawn : withEnds(middle, start.point, end.point);
  const bends = bendsOn(segments, part, ruler, from);
  const run = makeRun(segments, closed, tolerance, start.tangent, end.tangent, bends);
  yield 0;
  const fit = yield* fitKeepingCorners(run, part, tolerance, mayStay ? drawn.length : Infinity, options);
  if (fit && mayStay && fit.cubics.length >= drawn.length) return { cubics: drawn };
  if (fit) {
    const known = {
      source: onInput ? run : undefined,
      ownTolerance: options.tolerance === 'auto' ? fit.ownTolerance : undefined,
    };
    const cubics = options.keepStraight
      ? fit.cubics.map((c) => lineIfFlat(c, FLAT_SHARE * tolerance))
      : fit.cubics;
    const verified = verifyPart(part, cubics, target, known);
    if (verified) return { ...verified, spline: fit.spline, fitted: true };
    const fitted = { segments: cubics, closed };
    for (const share of gainsCorner({ segments: drawn, closed }, fitted) ? ROUNDINGS : []) {
      const rounded = verifyPart(part, roundKinks(fitted, share * tolerance), target, known);
      if (rounded)
        return mayStay && rounded.cubics.length >= drawn.length
          ? { cubics: drawn }
          : { ...rounded, fitted: true };
    }
  }
  return onInput ? { cubics: drawn, fellBack: true } : undefined;
}
