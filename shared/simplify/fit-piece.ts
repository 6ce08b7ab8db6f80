import { followsTangents } from '../geometry/chain.js';
import {
  type Cubic,
  endDirection,
  line,
  moveEnd,
  moveStart,
  type Point,
  startDirection,
  turnBetween,
} from '../geometry/cubic.js';
import { FLATNESS_SHARE, type Held, measureDeviation } from '../verify/deviation.js';
import { flatten, type Trace } from '../geometry/polyline.js';
import { asArc } from '../features/round.js';
import type { CheckedOptions } from './options.js';
import type { BSpline } from '../spline/bspline.js';
import { asPart, type Steps } from '../base/steps.js';
import { type CornerSide, type Piece, SMALLEST_KEPT_RADIUS } from './cut-chain.js';
import { makeRun } from '../methods/run.js';

/** What became of a piece. Only a piece that was replaced has a deviation. */
export interface Outcome {
  readonly cubics: readonly Cubic[];
  readonly replaced?: readonly Cubic[];
  readonly deviation?: Held;
  readonly spline?: BSpline;
  /** The method made these cubics, as opposed to a line or an arc that was recognised. */
  readonly fitted?: boolean;
  readonly ownTolerance?: number;
  readonly fellBack?: boolean;
}

function keepsEnds(piece: Piece, cubics: readonly Cubic[]): boolean {
  const { segments, closed } = piece;
  const first = cubics[0];
  const last = cubics[cubics.length - 1];
  const start = closed ? [last[6], last[7]] : segments[0];
  const end = closed ? last : segments[segments.length - 1];

  return (
    first[0] === start[0] &&
    first[1] === start[1] &&
    last[6] === end[6] &&
    last[7] === end[7] &&
    cubics.every((c, i) => i === 0 || (c[0] === cubics[i - 1][6] && c[1] === cubics[i - 1][7])) &&
    followsTangents(piece, cubics)
  );
}

/** Closes the gaps that rounding leaves between a fit's cubics and at its ends, so that anchors are shared. */
function weld({ segments, closed }: Piece, cubics: readonly Cubic[], gap: number): Cubic[] {
  const end = closed ? cubics[0] : segments[segments.length - 1].slice(6);
  return cubics.map((c, i): Cubic => {
    const from = i === 0 && !closed ? segments[0] : c;
    const to = i + 1 < cubics.length ? cubics[i + 1] : end;
    const dx0 = from[0] - c[0];
    const dy0 = from[1] - c[1];
    const dx1 = to[0] - c[6];
    const dy1 = to[1] - c[7];
    const miss = Math.abs(dx0) + Math.abs(dy0) + Math.abs(dx1) + Math.abs(dy1);
    return miss === 0 || miss > gap ? c : moveEnd(moveStart(c, from[0], from[1]), to[0], to[1]);
  });
}

/** A fit's anchors may miss each other by this share of the tolerance, through rounding alone. */
const WELD_SHARE = 1e-3;

/** The gate that every replacement passes: ends, joints and tangents kept, and the bound held. */
export function verify(
  piece: Piece,
  trace: Trace,
  proposed: readonly Cubic[],
  tolerance: number,
): Outcome | undefined {
  if (proposed.length === 0) return undefined;
  const cubics = weld(piece, proposed, WELD_SHARE * tolerance);
  if (!keepsEnds(piece, cubics)) return undefined;
  const deviation = measureDeviation(trace, cubics, tolerance);
  return deviation.holds ? { cubics, deviation, replaced: piece.segments } : undefined;
}

/** The direction to hold a corner's side to, if the fit has swung past it. */
function bluntedAt(corner: CornerSide | undefined, direction: Point): Point | undefined {
  return corner && corner.blunting * turnBetween(corner.limit, direction) > 0 ? corner.limit : undefined;
}

/** Replaces a piece with fewer segments if that can be verified, and keeps it as it was if not. */
export function* simplifyPiece(piece: Piece, tolerance: number, options: CheckedOptions): Steps<Outcome> {
  const { segments, closed, startTangent, endTangent, bends } = piece;
  const kept = { cubics: segments };
  if (segments.length <= (closed ? 2 : 1)) return kept;
  if (piece.straight) {
    const last = segments[segments.length - 1];
    const edge = line(segments[0][0], segments[0][1], last[6], last[7]);
    const free = { ...piece, startTangent: undefined, endTangent: undefined };
    return verify(free, flatten(segments, false, FLATNESS_SHARE * tolerance), [edge], tolerance) ?? kept;
  }

  const run = makeRun(segments, closed, tolerance, startTangent, endTangent, bends);
  const arc = closed ? undefined : asArc(run.trace, SMALLEST_KEPT_RADIUS * tolerance);
  if (arc && arc.length >= segments.length) return kept;
  const round = arc && verify(piece, run.trace, arc, tolerance);
  if (round) return round;

  yield 0;
  const automatic = options.tolerance === 'auto';
  const settings = { tolerance, automatic, options: options.methodOptions };
  let fit = yield* options.method.fit(run, settings);
  // Each end may need holding, the second perhaps only once the first is held.
  for (
    let held = run, tries = 0;
    fit?.cubics.length && fit.cubics.length < segments.length && tries < 2;
    tries++
  ) {
    const start = held.startTangent ?? bluntedAt(piece.startCorner, startDirection(fit.cubics[0]));
    const end =
      held.endTangent ?? bluntedAt(piece.endCorner, endDirection(fit.cubics[fit.cubics.length - 1]));
    if (start === held.startTangent && end === held.endTangent) break;
    held = { ...run, startTangent: start, endTangent: end };
    fit = yield* asPart(options.method.fit(held, settings), 1, 1);
  }
  if (fit && fit.cubics.length >= segments.length) return kept;
  yield 1;
  const ownTolerance = automatic ? fit?.ownTolerance : undefined;
  const verified = fit && verify(piece, run.trace, fit.cubics, ownTolerance ?? tolerance);
  return verified
    ? { ...verified, spline: fit?.spline, fitted: true, ownTolerance }
    : { ...kept, fellBack: true };
}
