// The gate that every replacement passes.
import type { ChainRuler } from '../geometry/chain-ruler.js';
import { followsTangents } from '../geometry/chain.js';
import { type Cubic, moveEnd, moveStart, norm, type Point } from '../geometry/cubic.js';
import { flatten, type Trace } from '../geometry/polyline.js';
import { FLATNESS_SHARE, measureDeviation } from '../verify/deviation.js';
import { gainsCorner } from '../verify/smoothness.js';
import type { CheckedOptions } from './options.js';
import type { Outcome } from './outcome.js';
import type { Part } from './parts.js';

/** What every part of a chain is fitted against. */
export interface Target {
  readonly ruler: ChainRuler;
  /** How closely a run is fitted. */
  readonly tolerance: number;
  /** How far the result may be from the input: the tolerance, and what 'auto' allows for the tips of corners. */
  readonly bound: number;
  /** The scale at which the chain's features were seen: the tolerance, or a stroke's own. */
  readonly scale: number;
  readonly options: CheckedOptions;
  /** The tolerance is Batten's choice, or near it. */
  readonly automatic: boolean;
}

/** A fit's anchors may miss each other by this share of the tolerance, through rounding alone. */
const WELD_SHARE = 1e-3;

/** Where the bound leaves room, a part may use these many tolerances, beyond what its ends are off the input. */
const TRACE_ALLOWANCES = [1, 1.4];

/** The cubics joined exactly, to each other and to the part's ends; nothing if any gap is wider than `reach`. */
function weld({ start, end, closed }: Part, cubics: readonly Cubic[], reach: number): Cubic[] | undefined {
  const welded: Cubic[] = [];
  for (const [i, c] of cubics.entries()) {
    const from = i === 0 && !closed ? start.point : c;
    const to = cubics[i + 1] ?? (closed ? cubics[0] : end.point);
    const miss =
      Math.abs(from[0] - c[0]) + Math.abs(from[1] - c[1]) + Math.abs(to[0] - c[6]) + Math.abs(to[1] - c[7]);
    if (!(miss <= reach)) return undefined;
    welded.push(miss === 0 ? c : moveEnd(moveStart(c, from[0], from[1]), to[0], to[1]));
  }
  return welded;
}

/** How far a part's two anchors are from the ends of the segments that it stands for. */
export function gapsOf({ start, end }: Part, drawn: readonly Cubic[]): Point {
  const last = drawn[drawn.length - 1];
  return [
    norm(start.point[0] - drawn[0][0], start.point[1] - drawn[0][1]),
    norm(end.point[0] - last[6], end.point[1] - last[7]),
  ];
}

/** What a caller knows already. */
interface Known {
  /** The part's stretch of the input, as drawn and perhaps flattened. */
  readonly source?: { readonly segments: readonly Cubic[]; readonly trace?: Trace };
  /** A bound that the method chose for itself. */
  readonly ownTolerance?: number;
}

/**
 * The outcome of putting cubics in a part's place, if they join up, have its ends and tangents, keep the bound
 * against its stretch of the input, and are smooth where that is smooth by its own tangents.
 */
export function verifyPart(
  part: Part,
  proposed: readonly Cubic[],
  target: Target,
  { source, ownTolerance }: Known = {},
): Outcome | undefined {
  const { ruler, tolerance, bound, options } = target;
  const { start, end, closed = false } = part;
  const replaced = source?.segments ?? ruler.between(start.place, end.place);
  const cubics =
    proposed.length > 0 && replaced.length > 0 ? weld(part, proposed, WELD_SHARE * tolerance) : undefined;
  if (!cubics) return undefined;
  const wanted = { segments: replaced, closed, startTangent: start.tangent, endTangent: end.tangent };
  if (
    !options.linesOnly &&
    (!followsTangents(wanted, cubics) || gainsCorner(wanted, { segments: cubics, closed }))
  )
    return undefined;

  const trace =
    source?.trace ?? (closed ? ruler.trace : flatten(replaced, false, FLATNESS_SHARE * tolerance));
  const gap = closed ? 0 : Math.max(...gapsOf(part, replaced));
  const wider =
    bound > tolerance
      ? TRACE_ALLOWANCES.map((share) =>
          Math.min(
            bound,
            Number((share * Math.max(tolerance, 1.1 * gap) + (share - 1) * gap).toPrecision(2)),
          ),
        )
      : [];
  const limits =
    ownTolerance === undefined
      ? [tolerance, ...wider.filter((limit) => limit > 1.02 * tolerance)]
      : [ownTolerance + gap];
  for (const limit of limits) {
    const deviation = measureDeviation(trace, cubics, limit);
    if (deviation.holds)
      return { cubics, deviation, replaced, ownTolerance: limit === tolerance ? ownTolerance : limit };
  }
  return undefined;
}
