// What each item of a job is treated as, and how far it may move.
import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { type Chain, segmentCount } from '../../geometry/chain.js';
import { planSmoothing, planWithin, reachOf, type SmoothingPlan } from '../../smooth/plan.js';
import { type Allowance, allowanceFor } from '../../source/allowance.js';
import { EXACT, scaleNoise } from '../../source/noise.js';
import { readSource, type Source, type SourceReading } from '../../source/source.js';
import type { CheckedOptions } from '../options.js';
import { type Cluster, clustersOf } from './clusters.js';

/** An item in the job's space. */
export interface Subject {
  /** Those that have segments. An item that is not to be fitted has none. */
  readonly chains: readonly Chain[];
  readonly source: Source | 'auto';
  readonly strokeWeight: number;
}

export interface Treatment extends SourceReading, Allowance {
  /** The tolerance is Batten's choice, or near it. Nobody has then asked for a designer's anchors or hairlines to go. */
  readonly automatic: boolean;
  /** A trace's own corners and straight sides are as noisy as the rest of it, and are found anew. */
  readonly retraces: boolean;
  /** For each chain, unless it is not to be smoothed. Its reach takes the place of the bound. */
  readonly smoothing: readonly (SmoothingPlan | undefined)[];
}

/** Gives the traces of one cluster one pixel: they are the colours of one picture, and a small one shows too little. */
function withSharedPixels(
  readings: readonly SourceReading[],
  subjects: readonly Subject[],
  clusters: readonly Cluster[],
): SourceReading[] {
  const traces = new Map<Cluster, number[]>();
  readings.forEach(({ noise }, i) => {
    if (noise.pixel > 0 && !traces.get(clusters[i])?.push(i)) traces.set(clusters[i], [i]);
  });
  const shared = readings.slice();
  for (const members of traces.values()) {
    const weightOf = (i: number): number => segmentCount(subjects[i].chains);
    const pixelOf = (i: number): number => readings[i].noise.pixel;
    let left = sumOf(members, weightOf) / 2;
    const median = members.sort((a, b) => pixelOf(a) - pixelOf(b)).find((i) => (left -= weightOf(i)) <= 0)!;
    for (const i of members)
      shared[i] = { ...readings[i], noise: scaleNoise(readings[i].noise, pixelOf(median) / pixelOf(i)) };
  }
  return shared;
}

/**
 * A number in place of what 'auto' came to, which was `automatic` for the job as a whole. A smaller one cuts off
 * what is over it. A larger one lets everything go, twice as fast as it grows, so that from twice 'auto' it is plain.
 */
function movedFrom(own: Allowance, automatic: number, asked: number): Allowance {
  const gain = 2 * Math.max(0, asked - automatic);
  return {
    tolerance: Math.min(asked, own.tolerance + gain),
    bound: Math.min(asked, own.bound + gain),
    forNoise: Math.min(asked, own.forNoise + gain),
  };
}

/** Bumps of this many times the bound are no texture. At 3, some coasts at 1 px need twice the segments. */
const LARGEST_TEXTURE = 5;

/** Where an exact drawing's bumps are far larger than it may move, each of them is a vertex that was meant. */
function withinReach(treatment: Treatment): Treatment {
  const { source, noise, bound } = treatment;
  return source === 'exact' && noise.sigma > LARGEST_TEXTURE * bound
    ? { ...treatment, noise: EXACT }
    : treatment;
}

export function* treat(subjects: readonly Subject[], options: CheckedOptions): Steps<Treatment[]> {
  const { tolerance: asked, aroundAuto } = options;
  const clusters = clustersOf(subjects.map(({ chains }) => chains));
  const alone: SourceReading[] = [];
  for (const { chains, source } of subjects) {
    alone.push(readSource(chains, source));
    yield 0;
  }
  const readings = withSharedPixels(alone, subjects, clusters);
  const plans: (SmoothingPlan | undefined)[][] = [];
  for (const [i, { chains }] of subjects.entries()) {
    plans.push(chains.map((chain) => planSmoothing(chain, readings[i], options.smooth)));
    if (options.smooth !== 0) yield 0;
  }
  const smoothingOf = (i: number, enough?: number): Treatment['smoothing'] =>
    plans[i].map((plan) => (plan && asked !== 'auto' ? planWithin(plan, asked, enough) : plan));
  if (asked !== 'auto' && !aroundAuto) {
    const plain = { tolerance: asked, bound: asked, forNoise: 0, automatic: false };
    return readings.map((reading, i) =>
      withinReach({ ...reading, ...plain, retraces: !reading.guessed, smoothing: smoothingOf(i) }),
    );
  }
  const allowances = subjects.map(({ chains, strokeWeight }, i) =>
    chains.length > 0 ? allowanceFor(chains, readings[i], strokeWeight, clusters[i].size) : undefined,
  );
  const loosest =
    allowances.reduce((most, own, i) => Math.max(most, own?.bound ?? 0, reachOf(plans[i])), 0) || 0.05;
  return readings.map((reading, i) => {
    const own = allowances[i] ?? { tolerance: loosest, bound: loosest, forNoise: 0 };
    return withinReach({
      ...reading,
      ...(asked === 'auto' ? own : movedFrom(own, loosest, asked)),
      automatic: asked === 'auto' || asked < 2 * loosest,
      retraces: true,
      smoothing: smoothingOf(i, loosest),
    });
  });
}
