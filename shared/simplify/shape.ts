// Simplifies the chains of one path or layer together: they share their regularities and symmetry.
import { sumOf } from '../base/numbers.js';
import { asPart, type Steps } from '../base/steps.js';
import { describe, settle } from '../features/description.js';
import { Evidence, type FinderSettings } from '../features/evidence.js';
import { findRegularities } from '../features/regularities.js';
import { ChainRuler } from '../geometry/chain-ruler.js';
import { type Chain } from '../geometry/chain.js';
import { type Cubic, isLine, radians } from '../geometry/cubic.js';
import { startNearest } from '../geometry/position.js';
import { EXACT, type Noise } from '../source/noise.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { gainsCorner } from '../verify/smoothness.js';
import { type ChainWork, drawChain, type DrawnPart, outcomesOf } from './draw-chain.js';
import { refitThroughExtremes, withAnchorsOnExtremes } from './extremes.js';
import { makeSymmetric } from './symmetry/symmetric-shape.js';
import type { CheckedOptions } from './options.js';
import { joined, type Outcome } from './outcome.js';
import { prepare } from './prepare.js';

export interface ChainTask extends Pick<FinderSettings, 'tipAllowance' | 'retraces'> {
  readonly chain: Chain;
  readonly bound: number;
  readonly options: CheckedOptions;
  readonly noise: Noise;
  /** The bound is Batten's choice, so a designer's own anchors go only where nothing is lost with them. */
  readonly automatic?: boolean;
}

export interface ChainResult {
  /** The chain's own list of segments when nothing changed. A closed result starts at its anchor nearest the old start. */
  readonly segments: readonly Cubic[];
  readonly outcomes: readonly Outcome[];
}

/**
 * Unasked, a designer's own anchors are not worth trading for a saving of less than this share of them, if the outline
 * would move by over this share of the tolerance. Fonts made of quadratics save about 0.6, and icons under 0.2.
 */
const WORTH_REDRAWING = { saving: 1 / 3, move: 0.1 };

/** The share of the work that describing the chains takes. */
const DESCRIBING_SHARE = 0.3;

/** A trace is taken at its word where the bound is too tight to clear it, and so are its curves unless it is retraced. */
function noiseWithin({ chain: { segments }, noise, bound, retraces }: ChainTask): Noise {
  const isCurves = (): boolean => 2 * segments.filter(isLine).length < segments.length;
  return noise.pixel > 0 && (bound < noise.depth || (!retraces && isCurves())) ? EXACT : noise;
}

function* drawWithExtremes({ description, target }: ChainWork): Steps<DrawnPart[] | undefined> {
  const parts = yield* drawChain(description, target);
  if (!parts || !target.options.extremes || target.options.linesOnly) return parts;
  const cut: DrawnPart[] = [];
  for (const part of parts) {
    const runs = part.outcome.fitted ? yield* asPart(refitThroughExtremes(part, target), 1, 1) : [part];
    for (const run of runs) cut.push(run);
  }
  return cut;
}

/** The outcomes that stand for a chain, if its parts make a better one than it is. */
function outcomesFor({ description: { evidence }, target, parts }: ChainWork): readonly Outcome[] {
  const { chain } = evidence;
  const { options } = target;
  const asDrawn = [
    { cubics: chain.segments, fellBack: !parts || parts.some(({ outcome }) => outcome.fellBack) },
  ];
  if (!parts) return asDrawn;
  const outcomes = outcomesOf(parts);
  if (options.linesOnly && !chain.segments.every(isLine)) return outcomes;
  const result = { ...chain, segments: joined(outcomes) };
  if (evidence.smooth && gainsCorner(chain, result)) return [{ ...asDrawn[0], fellBack: true }];
  const saved = 1 - result.segments.length / chain.segments.length;
  const moves = outcomes.some(
    ({ deviation }) => deviation && deviation.max > WORTH_REDRAWING.move * target.tolerance,
  );
  if (target.automatic && evidence.noise.sigma === 0 && moves && saved < WORTH_REDRAWING.saving)
    return asDrawn;
  return evidence.gainsBy(result.segments) ? outcomes : asDrawn;
}

export function* simplifyShape(tasks: readonly ChainTask[]): Steps<ChainResult[]> {
  const prepared = tasks.map(({ chain, bound, options }) =>
    chain.segments.length > 0 ? prepare(chain, bound, options.keepStart) : { chain, tolerance: bound },
  );
  const busy = tasks
    .map((_, i) => i)
    .filter(
      (i) =>
        prepared[i].chain.segments.length > 1 ||
        (tasks[i].options.linesOnly &&
          prepared[i].tolerance > 0 &&
          !prepared[i].chain.segments.every(isLine)),
    );
  const total = sumOf(busy, (i) => prepared[i].chain.segments.length);
  const shares = [0];
  for (const i of busy) shares.push(shares[shares.length - 1] + prepared[i].chain.segments.length / total);

  const works: ChainWork[] = [];
  for (const [n, i] of busy.entries()) {
    const { chain, tolerance } = prepared[i];
    const { options, tipAllowance, retraces, automatic = false } = tasks[i];
    const ruler = new ChainRuler(chain, FLATNESS_SHARE * tolerance);
    const evidence = new Evidence(chain, ruler.trace, noiseWithin(tasks[i]), {
      tolerance,
      cornerAngle: radians(options.cornerAngle),
      keepStraight: options.keepStraight || options.linesOnly,
      keepArcs: !options.linesOnly,
      tipAllowance,
      retraces,
    });
    yield DESCRIBING_SHARE * shares[n];
    const description = yield* asPart(
      describe(evidence),
      DESCRIBING_SHARE * shares[n],
      DESCRIBING_SHARE * shares[n + 1],
    );
    works.push({
      description,
      target: { ruler, tolerance, bound: evidence.bound, scale: evidence.tolerance, options, automatic },
    });
  }
  findRegularities(works.map(({ description }) => description));
  const drawing = (n: number): number => Math.min(1, DESCRIBING_SHARE + (1 - DESCRIBING_SHARE) * shares[n]);
  for (const [n, work] of works.entries()) {
    yield drawing(n);
    settle(work.description);
    work.parts = yield* asPart(drawWithExtremes(work), drawing(n), drawing(n + 1));
  }
  yield* asPart(makeSymmetric(works), 1, 1);

  const workOf = new Map(busy.map((i, n) => [i, works[n]]));
  const results: ChainResult[] = [];
  for (const [i, task] of tasks.entries()) {
    const { chain, tolerance } = prepared[i];
    const work = workOf.get(i);
    let outcomes = work ? outcomesFor(work) : [{ cubics: chain.segments }];
    if (task.options.extremes)
      outcomes = outcomes.map((outcome) => withAnchorsOnExtremes(outcome, tolerance));
    const segments = outcomes.length === 1 ? outcomes[0].cubics : joined(outcomes);
    if (segments === chain.segments)
      results.push({
        segments: segments.length === task.chain.segments.length ? task.chain.segments : segments,
        outcomes,
      });
    else
      results.push({
        segments: chain.closed ? startNearest(segments, chain.segments[0]) : segments,
        outcomes,
      });
  }
  return results;
}
