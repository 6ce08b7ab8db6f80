// How far 'auto' may move a drawing, by its source. Every figure is a share of a length in the drawing itself, so
// that scaling it changes nothing.
import { twoDigits } from '../base/numbers.js';
import { quantile, quantileOf } from '../base/quantile.js';
import { type Chain, isRing, sizeOf } from '../geometry/chain.js';
import { isLine } from '../geometry/cubic.js';
import { facetDepth } from './facets.js';
import { probeStretches, roughLength } from './probes.js';
import type { SourceReading } from './source.js';
import { measureWobble } from './wobble.js';

export interface Allowance {
  /** How closely it is fitted. */
  readonly tolerance: number;
  /** How far any of it may move. Only the tips of a trace's corners need more than the tolerance. */
  readonly bound: number;
  /** The part of the tolerance that clears noise. A tighter fit would follow the noise. */
  readonly forNoise: number;
}

/** Exact work may move by this share of its size, which is under a pixel when it fills a screen. */
const EXACT_SHARE = 1 / 1000;

/** The curve through the vertices of facets is off them by their depth, and its cubics by a little more. */
const FACET_CLEARANCE = 1.2;

/** A fit must clear nearly all of a trace's noise, or it follows it: this many sigmas, and this share of a pixel more. */
const TRACE_CLEARANCE = { sigmas: 3.7, pixels: 0.08 };

/** A blunted corner's tip may be put back this many pixels. That is enough for sides that meet at 40°. */
const TIP_PIXELS = 3;

/** A hand's jitter is cleared at this many of its typical deviations, up to this share of the stroke's size. */
const JITTER = { clearance: 6, most: 1 / 50 };

/** Past the finest spacing, straying by more than this share of a stroke's size is its shape. */
const MOST_WOBBLE = 1 / 900;

/** A pencil's curves may move by this share of the stroke's weight, so the middle of the ink stays ink. */
const WEIGHT_SHARE = 0.3;

/** A hand wavers even where it does not jitter: by these shares of the stroke's size or its usual segment, whichever is less. */
const WAVERING = { pencil: { size: 1 / 100, segment: 0.1 }, samples: { size: 1 / 250, segment: 0.4 } };

/** Nothing moves by more than these shares of its size. A wrong guess must not melt a logo, so an outline's is the least. */
const MOST_OF_SIZE = { exact: 1 / 50, trace: 1 / 25, hand: 1 / 30, guessedOutline: 0.007 };

/** However little noise a trace or a hand shows, it is fitted no closer than this share of what exact work is. */
const FINEST_SHARE = 1 / 4;

/** What 'auto' comes to for exact work of this size. */
export function exactTolerance(size: number): number {
  return EXACT_SHARE * size || 0.05;
}

function forHand(chains: readonly Chain[], strokeWeight: number): number {
  const size = quantileOf(chains, (chain) => sizeOf([chain]));
  const segments = probeStretches(chains).map(([first]) => first);
  const usual = quantile(segments.map(roughLength), 0.5);
  const isPencil = 2 * segments.filter(isLine).length < segments.length;
  const most = MOST_OF_SIZE.hand * size;
  if (isPencil && strokeWeight > 0) return Math.min(WEIGHT_SHARE * strokeWeight, most);
  const shares = isPencil ? WAVERING.pencil : WAVERING.samples;
  const wavering = Math.min(shares.size * size, shares.segment * usual);
  const jitter = Math.min(JITTER.clearance * measureWobble(chains, MOST_WOBBLE * size), JITTER.most * size);
  return Math.min(Math.max(wavering, jitter), most);
}

/** `clusterSize` is the size of the whole that the chains are seen in: at least their own. */
export function allowanceFor(
  chains: readonly Chain[],
  { source, guessed, noise }: SourceReading,
  strokeWeight: number,
  clusterSize: number,
): Allowance {
  const size = sizeOf(chains);
  const most =
    size * (guessed && chains.some(isRing) ? MOST_OF_SIZE.guessedOutline : MOST_OF_SIZE[source]) || Infinity;
  const forNoise =
    source === 'trace'
      ? TRACE_CLEARANCE.sigmas * noise.sigma + TRACE_CLEARANCE.pixels * noise.pixel
      : source === 'hand'
        ? forHand(chains, strokeWeight)
        : FACET_CLEARANCE * facetDepth(chains);
  const least = exactTolerance(source === 'exact' ? clusterSize : FINEST_SHARE * size);
  const tolerance = twoDigits(Math.min(Math.max(forNoise, least), most));
  const bound = Math.max(tolerance, twoDigits(Math.min(TIP_PIXELS * noise.pixel, most)));
  return { tolerance, bound, forNoise: Math.min(forNoise, tolerance) };
}
