// Simplifies the chains of one path or layer together: they share their noise, regularities and symmetry.
import { sumOf } from '../base/numbers.js';
import { asPart, type Steps } from '../base/steps.js';
import { describe, settle } from '../features/description.js';
import { Evidence } from '../features/evidence.js';
import { measureNoise } from '../features/noise.js';
import { findRegularities } from '../features/regularities.js';
import { ChainRuler } from '../geometry/chain-ruler.js';
import { type Chain, isRing, signedArea } from '../geometry/chain.js';
import { type Cubic, isLine, radians } from '../geometry/cubic.js';
import { startNearest } from '../geometry/position.js';
import { FLATNESS_SHARE } from '../verify/deviation.js';
import { gainsCorner } from '../verify/smoothness.js';
import { type ChainWork, drawChain, type DrawnPart, outcomesOf } from './draw-chain.js';
import { spareEconomical } from './economy.js';
import { refitThroughExtremes, withAnchorsOnExtremes } from './extremes.js';
import { makeSymmetric } from './symmetry/symmetric-shape.js';
import type { CheckedOptions } from './options.js';
import { joined, type Outcome } from './outcome.js';
import { prepare } from './prepare.js';

export interface ChainTask {
  readonly chain: Chain;
  readonly bound: number;
  readonly options: CheckedOptions;
}

export interface ChainResult {
  /** The chain's own list of segments when nothing changed. A closed result starts at its anchor nearest the old start. */
  readonly segments: readonly Cubic[];
  readonly outcomes: readonly Outcome[];
}

/** The corners of pixel stairs are up to this share of a pixel off the edge. Under a tighter tolerance they are the drawing. */
const STAIR_DEPTH = 0.7;

/** A thin ring that loses more than half its area is fitted again, this much tighter. */
const COLLAPSE_RETRY = 1 / 4;

/** The share of the work that describing the chains takes. */
const DESCRIBING_SHARE = 0.3;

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
  let outcomes: readonly Outcome[] = outcomesOf(parts);
  if (options.linesOnly && !chain.segments.every(isLine)) return outcomes;
  if (options.method.nearFewest && !options.linesOnly) outcomes = spareEconomical(evidence, outcomes);
  const result = { ...chain, segments: joined(outcomes) };
  if (evidence.smooth && gainsCorner(chain, result)) return [{ ...asDrawn[0], fellBack: true }];
  if (result.segments.length >= chain.segments.length) return asDrawn;
  return outcomes;
}

function* simplifyAll(tasks: readonly ChainTask[], mayRetry: boolean): Steps<ChainResult[]> {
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
  const loosest = tasks.reduce((most, { bound }) => Math.max(most, bound), 0);
  const noises = measureNoise(
    busy.map((i) => prepared[i].chain),
    loosest / STAIR_DEPTH,
    tasks.some(({ options }) => options.tolerance === 'auto'),
  );

  const works: ChainWork[] = [];
  for (const [n, i] of busy.entries()) {
    const { chain, tolerance } = prepared[i];
    const { options } = tasks[i];
    const ruler = new ChainRuler(chain, FLATNESS_SHARE * tolerance);
    const evidence = new Evidence(chain, ruler.trace, noises[n], {
      tolerance,
      cornerAngle: radians(options.cornerAngle),
      keepStraight: options.keepStraight || options.linesOnly,
      keepArcs: !options.linesOnly,
      automatic: options.tolerance === 'auto',
    });
    yield DESCRIBING_SHARE * shares[n];
    const description = yield* asPart(
      describe(evidence),
      DESCRIBING_SHARE * shares[n],
      DESCRIBING_SHARE * shares[n + 1],
    );
    works.push({
      description,
      target: { ruler, tolerance, bound: evidence.bound, scale: evidence.tolerance, options },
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
    else if (mayRetry && isRing(chain) && signedArea(segments) / signedArea(chain.segments) < 1 / 2)
      results.push(
        (yield* asPart(simplifyAll([{ ...task, bound: COLLAPSE_RETRY * tolerance }], false), 1, 1))[0],
      );
    else
      results.push({
        segments: chain.closed ? startNearest(segments, chain.segments[0]) : segments,
        outcomes,
      });
  }
  return results;
}

export function simplifyShape(tasks: readonly ChainTask[]): Steps<ChainResult[]> {
  return simplifyAll(tasks, true);
}
