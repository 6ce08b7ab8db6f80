// How a chain is smoothed: at which scale, how strongly, and how far it may move. All of it is known before any
// smoothing is done, so that a job can state its bound first. docs/smoothing.md names the strokes that the constants in
// this folder were measured on.
import { clamp, twoDigits } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, isRing, sizeOf } from '../geometry/chain.js';
import { isLine, norm } from '../geometry/cubic.js';
import { flatten, lengthOf, pointAlong, type Trace } from '../geometry/polyline.js';
import type { SourceReading } from '../source/source.js';
import { strayAt } from '../source/wobble.js';

export interface SmoothingPlan {
  /** Above 0, and at most 1. */
  readonly amount: number;
  /** The unit of length for all smoothing. */
  readonly step: number;
  /** How far the result may be from the chain. */
  readonly reach: number;
  /** The part of the reach that smoothing does not need. The fit spends it on fewer points. */
  readonly surplus: number;
}

/** A shape is this many steps across. Finer steps cost time, and coarser ones cannot tell a loop's top from a corner. */
const STEPS_ACROSS = 80;

/**
 * A step is at least this many sigmas of the noise, as long as the shape stays this many steps across. Without that,
 * a small eye keeps the corners of its pixels; at 4 sigmas, small letters lose their stems.
 */
const STEP_SIGMAS = 2.5;
const FEWEST_STEPS_ACROSS = 20;

/** A stretch has turned back when its ends are this share of its length apart. Pixel stairs give 0.71, and must not count. */
const TURNED_BACK = 0.68;

/** Writing is smoothed as a shape that is this many such stretches across, which is about three letters. */
const STRETCHES_ACROSS = 3;

/** Samples that turn back within fewer than this many are jitter, and no letters. */
const FEWEST_SAMPLES = 24;

/** These bound the time of measuring, and were not tuned. The last is a share of the chain's size. */
const PROBES = 32;
const CHORDS_PER_STRETCH = 8;
const FLATNESS = 1 / 20000;

/** Wobble is the usual distance, in steps, from a cubic through points that are this many steps apart. */
const WOBBLE_SPACING = 2;

/**
 * A stroke that is known to be a hand's needs only a trace of wobble, as a pencil has taken most jitter out. Anything
 * else must wobble nearly everywhere, even at the rank of its calmest fifth. Designers' curves are under 0.0025.
 */
const LEAST_WOBBLE = { hand: 0.0002, other: 0.004, calmRank: 0.2 };

/** The amount that 'auto' gives. With 0.1 less, direction is a tenth less true; with 0.1 more, so is place. */
const AUTO = { least: 0.33, perRootOfWobble: 0.3, most: 0.6 };

/** In steps, at an amount of 0, and more at 1. Free smoothing at any amount seldom goes farther than this. */
const REACH = { least: 1, perAmount: 3.5 };

/** A figure for each of some stretches of one length, which are spread along a trace. */
function probe(trace: Trace, length: number, measure: (start: number) => number): number[] {
  const room = lengthOf(trace) - (trace.closed ? 0 : length);
  return Array.from({ length: PROBES }, (_, i) => measure((room * (i + 0.5)) / PROBES));
}

/** The distance between a stretch's ends, over its length. That is measured in a few chords, which pass over jitter. */
function straightnessOf(trace: Trace, start: number, length: number): number {
  const first = pointAlong(trace, start);
  let [last, walked] = [first, 0];
  for (let k = 1; k <= CHORDS_PER_STRETCH; k++) {
    const next = pointAlong(trace, start + (k * length) / CHORDS_PER_STRETCH);
    walked += norm(next[0] - last[0], next[1] - last[1]);
    last = next;
  }
  return norm(last[0] - first[0], last[1] - first[1]) / (walked || 1);
}

/** A chain's size, or that of a few of its letters if it keeps turning back. */
function scaleOf({ segments }: Chain, trace: Trace, size: number): number {
  const shortest = (lengthOf(trace) / segments.length) * (segments.every(isLine) ? FEWEST_SAMPLES : 1);
  let scale = size;
  for (let length = size / STRETCHES_ACROSS / Math.SQRT2; length >= shortest; length /= Math.SQRT2) {
    const straightnesses = probe(trace, length, (start) => straightnessOf(trace, start, length));
    if (quantile(straightnesses, 0.5) < TURNED_BACK) scale = STRETCHES_ACROSS * length;
    else if (scale < size) break;
  }
  return scale;
}

function automaticAmount(
  chain: Chain,
  trace: Trace,
  step: number,
  { source, guessed }: SourceReading,
): number {
  // The fine detail of an outline in curves measures as wobble does, so that takes the user's word.
  const mayBeDesigned = source === 'exact' || (source === 'trace' && guessed);
  if (mayBeDesigned && isRing(chain) && !chain.segments.every(isLine)) return 0;
  const spacing = WOBBLE_SPACING * step;
  const strays = probe(trace, 4 * spacing, (start) => strayAt(trace, start + 2 * spacing, spacing) / step);
  const wobble = quantile(strays, 0.5);
  const wobbles =
    source === 'hand'
      ? wobble >= LEAST_WOBBLE.hand
      : quantile(strays, LEAST_WOBBLE.calmRank) >= LEAST_WOBBLE.other;
  if (!wobbles) return 0;
  return twoDigits(Math.min(AUTO.least + AUTO.perRootOfWobble * Math.sqrt(wobble), AUTO.most));
}

/** Nothing, if the chain is not to be smoothed. */
export function planSmoothing(
  chain: Chain,
  reading: SourceReading,
  smooth: number | 'auto',
): SmoothingPlan | undefined {
  const size = smooth === 0 ? 0 : sizeOf([chain]);
  if (size === 0 || chain.segments.length < 2) return undefined;
  const trace = flatten(chain.segments, chain.closed, FLATNESS * size);
  const scale = scaleOf(chain, trace, size);
  const step = clamp(STEP_SIGMAS * reading.noise.sigma, scale / STEPS_ACROSS, scale / FEWEST_STEPS_ACROSS);
  const amount = smooth === 'auto' ? automaticAmount(chain, trace, step, reading) : smooth;
  if (amount === 0) return undefined;
  return { amount, step, reach: twoDigits(step * (REACH.least + REACH.perAmount * amount)), surplus: 0 };
}

/** A plan under a tolerance that was asked for. What that has over `enough` is surplus. */
export function planWithin(plan: SmoothingPlan, tolerance: number, enough = plan.reach): SmoothingPlan {
  const surplus = Math.max(0, tolerance - enough);
  return { ...plan, reach: Math.min(plan.reach + surplus, tolerance), surplus };
}

/** The farthest that smoothing may move any of some chains. */
export function reachOf(plans: readonly (SmoothingPlan | undefined)[]): number {
  return plans.reduce((most, plan) => Math.max(most, plan?.reach ?? 0), 0);
}
