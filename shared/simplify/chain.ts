import { type Chain, isRing, signedArea, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import {
  type Cubic,
  isLine,
  line,
  moveEnd,
  moveStart,
  norm,
  rotate,
  startDirection,
  turnAt,
} from '../geometry/cubic.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { GENTLE_TURN } from '../features/joints.js';
import { flatten } from '../geometry/polyline.js';
import { asEllipse } from '../features/round.js';
import type { CheckedOptions } from './options.js';
import { asPart, type Steps } from '../base/steps.js';
import { type Outcome, simplifyPiece, verify } from './fit-piece.js';
import { cutIntoPieces } from './cut-chain.js';

export interface ChainResult {
  /** The chain's own list of segments when nothing changed. */
  readonly segments: readonly Cubic[];
  readonly outcomes: readonly Outcome[];
}

/** Segments this small, in tolerances, are repeated points. Dropping them moves a path by up to twice as much. */
export const CRUMB_SHARE = 1e-3;

/** A ring is fitted to at most this share of its size, or a large tolerance would let a dot or a hole collapse. */
const RING_SHARE = 1 / 12;

/** A thin ring that loses more than half its area is fitted again, this much tighter. */
const COLLAPSE_RETRY = 1 / 4;

/** A regular polygon of fewer sides has corners of 30° or more, and is a polygon. */
const FEWEST_ROUND_LINES = 13;

function withoutCrumbs(segments: readonly Cubic[], reach: number): readonly Cubic[] {
  const kept: Cubic[] = [];
  let [x, y] = segments[0];
  for (const c of segments) {
    const near = (i: number): boolean => Math.abs(c[i] - x) + Math.abs(c[i + 1] - y) <= reach;
    if (near(6) && near(2) && near(4)) continue;
    kept.push(c[0] === x && c[1] === y ? c : moveStart(c, x, y));
    x = c[6];
    y = c[7];
  }
  if (kept.length === segments.length) return segments;
  const end = segments[segments.length - 1];
  if (kept.length === 0) return [line(x, y, end[6], end[7])];
  if (x !== end[6] || y !== end[7]) kept[kept.length - 1] = moveEnd(kept[kept.length - 1], end[6], end[7]);
  return kept;
}

/** A ring as an open chain from its start, which stays as smooth there as it was. */
function openAtStart({ segments }: Chain): Chain {
  const [first, last] = [segments[0], segments[segments.length - 1]];
  const turn = turnAt(last, first);
  const beside = Math.abs(turnAt(first, segments[1])) + Math.abs(turnAt(segments[segments.length - 2], last));
  // Between the chords of a flattened curve, the seam turns no more than the joints beside it.
  const sampled = isLine(first) && isLine(last) && Math.abs(turn) < Math.min(GENTLE_TURN, beside);
  if (Math.abs(turn) > SMOOTH_TURN && !sampled) return { segments, closed: false };
  const tangent = rotate(startDirection(first), -turn / 2);
  return { segments, closed: false, startTangent: tangent, endTangent: tangent };
}

function asRound(chain: Chain, tolerance: number): Outcome | undefined {
  const { segments } = chain;
  if (segments.length < FEWEST_ROUND_LINES && segments.some(isLine)) return undefined;
  const trace = flatten(segments, true, FLATNESS_SHARE * tolerance);
  const quarters = asEllipse(segments, trace, tolerance);
  if (!quarters) return undefined;
  if (segments.length <= quarters.length) return { cubics: segments };
  return verify({ ...chain, straight: false, bends: [] }, trace, quarters, tolerance);
}

function* fitPieces(chain: Chain, tolerance: number, options: CheckedOptions): Steps<Outcome[]> {
  const pieces = yield* asPart(cutIntoPieces(chain, tolerance, options), 0, 0);
  const round = chain.closed && !pieces.some((piece) => piece.straight) && asRound(chain, tolerance);
  if (round) return [round];
  const outcomes: Outcome[] = [];
  const total = chain.segments.length;
  let done = 0;
  for (const piece of pieces) {
    yield done / total;
    const next = done + piece.segments.length;
    outcomes.push(yield* asPart(simplifyPiece(piece, tolerance, options), done / total, next / total));
    done = next;
  }
  return outcomes;
}

/**
 * Curves from which the best method saves no more than this share, and one, were economical already. A stroke
 * gets more room, as jitter took up part of the tolerance when it was first simplified.
 */
const RING_SAVING = 1 / 4;
const STROKE_SAVING = 1 / 3;

/** Economical curves are changed only where that moves them by less than this share of the tolerance. */
const HARMLESS_SHARE = 0.3;

/** Takes back a fit that bends curves out of shape for a small gain, so that simplifying twice changes little. */
function spare(outcome: Outcome, tolerance: number): Outcome {
  const { replaced, deviation } = outcome;
  if (!replaced || !deviation || deviation.max <= HARMLESS_SHARE * tolerance) return outcome;
  return 2 * replaced.filter(isLine).length < replaced.length ? { cubics: replaced } : outcome;
}

function joined(outcomes: readonly Outcome[]): Cubic[] {
  const all: Cubic[] = [];
  for (const { cubics } of outcomes) for (const c of cubics) all.push(c);
  return all;
}

function startNearest(ring: readonly Cubic[], [x, y]: Cubic): Cubic[] {
  const gap = (i: number): number => norm(ring[i][0] - x, ring[i][1] - y);
  let start = 0;
  for (let i = 1; i < ring.length; i++) if (gap(i) < gap(start)) start = i;
  return ring.slice(start).concat(ring.slice(0, start));
}

/** Simplifies one chain. A closed result starts at its anchor nearest to the old start. */
export function* simplifyChain(chain: Chain, bound: number, options: CheckedOptions): Steps<ChainResult> {
  const unchanged = { segments: chain.segments, outcomes: [{ cubics: chain.segments }] };
  if (chain.segments.length <= 1) return unchanged;
  const ring = isRing(chain);
  const size = sizeOf([chain]);
  const tolerance = Math.min(bound, ring ? RING_SHARE * size : size);
  const segments = withoutCrumbs(chain.segments, CRUMB_SHARE * tolerance);
  if (segments.length === 1) return { segments, outcomes: [{ cubics: segments }] };

  const pinnedRing = ring && (chain.closed ? options.keepStart : !chain.startTangent && !chain.endTangent);
  const prepared = pinnedRing ? openAtStart({ ...chain, segments }) : { ...chain, segments };
  let outcomes = yield* fitPieces(prepared, tolerance, options);
  let result = joined(outcomes);
  if (ring && signedArea(result) / signedArea(segments) < 1 / 2) {
    outcomes = yield* asPart(fitPieces(prepared, COLLAPSE_RETRY * tolerance, options), 1, 1);
    result = joined(outcomes);
  }
  const slight = (ring ? RING_SAVING : STROKE_SAVING) * segments.length + 1;
  if (options.method.nearFewest && segments.length - result.length <= slight) {
    outcomes = outcomes.map((outcome) => spare(outcome, tolerance));
    result = joined(outcomes);
  }
  if (result.length === chain.segments.length) return { segments: chain.segments, outcomes };
  return { segments: prepared.closed ? startNearest(result, segments[0]) : result, outcomes };
}
