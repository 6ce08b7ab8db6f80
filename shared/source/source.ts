// What made a drawing. It is decided once for a path or a layer, before any fit, and every later stage reads that.
// The same wave of a pixel is design in a logo, noise in a trace and tremor in a stroke, so no threshold can do it:
// the caller's word comes first, then the guess of a fitted model, and in doubt the drawing is exact.
import { type Chain, segmentCount, sizeOf } from '../geometry/chain.js';
import { FITTED_MODEL } from './fitted-model.js';
import { measure, type Measured } from './measurements.js';
import { guess, type Guess, type Model } from './model.js';
import { EXACT, type Noise, noiseOfPencil, noiseOfSamples, noiseOfTrace } from './noise.js';
import { unpackModel } from './packed-model.js';

/** Every point is meant; the edge in a picture, known to within a pixel; or a freehand stroke. */
export const SOURCES = ['exact', 'trace', 'hand'] as const;
export type Source = (typeof SOURCES)[number];

export interface SourceReading {
  readonly source: Source;
  /** Nobody said what it is. */
  readonly guessed: boolean;
  readonly noise: Noise;
}

/** Doing too little costs a click, and melting a logo costs trust, so anything but exact needs odds of four to one. */
const SURE = 0.8;

export function likelySource({ chances }: Guess): Source {
  return chances.trace + chances.hand < SURE ? 'exact' : chances.trace > chances.hand ? 'trace' : 'hand';
}

/** The model's guess of a pixel is within this factor of the truth nineteen times in twenty. */
const PIXEL_DOUBT = 2.2;

/**
 * A few long segments say little of their picture. Taking it for coarser than it was melts corners, so it is taken to
 * have been at least this many pixels along its diagonal. That took potrace's corners from 91 % to 98 %.
 */
const FEWEST_PIXELS = 250;

/** Stairs and contours step pixel by pixel, so a pixel is over this share of their short segments, and plain to see. */
const PIXEL_STEPS = 1 / 2;

/** A polygon's grid is its picture's if it has no more steps than this along the diagonal. A finer one is rounding. */
const MOST_PIXELS = 2000;

/** The size of a trace's pixels. Where it steps along rows of about that size, they tell exactly. */
export function pixelOf({ pixelRatio }: Guess, { shortSegment, rows, size, values }: Measured): number {
  const isPolygon = values.lines > 0.9;
  const guessed = Math.min(
    pixelRatio * shortSegment,
    pixelRatio > PIXEL_STEPS ? Infinity : size / FEWEST_PIXELS,
  );
  const agree = Math.max(rows / guessed, guessed / rows) <= PIXEL_DOUBT;
  return agree || (isPolygon && values.onGrid > 0 && size <= MOST_PIXELS * rows) ? rows : guessed;
}

/** Unpacked when it is first needed, so that importing does no work. */
let model: Model | undefined;

/** Reads chains that have segments. */
export function readSource(chains: readonly Chain[], told: Source | 'auto'): SourceReading {
  const size = sizeOf(chains);
  const guessed = told === 'auto';
  // Two segments make one joint, which shows nothing.
  if (size === 0 || segmentCount(chains) <= 2)
    return { source: guessed ? 'exact' : told, guessed, noise: EXACT };
  const measured = measure(chains, size);
  model ??= unpackModel(FITTED_MODEL);
  const found = guess(model, measured.values);
  const source = guessed ? likelySource(found) : told;
  if (source === 'trace')
    return { source, guessed, noise: noiseOfTrace(chains, pixelOf(found, measured), measured) };
  const isSampled = measured.values.lines > 1 / 2;
  if (source === 'hand')
    return { source, guessed, noise: isSampled ? noiseOfSamples(chains, measured) : noiseOfPencil(size) };
  // Samples that may be a hand's or a trace's are left where they are, but their bumps are not taken for corners.
  // A grid that they lie on was meant, as a chart's is, unless a hand is the likeliest guess.
  const isIrregular = guessed ? found.chances.design < SURE : found.chances.data > 1 / 2;
  return {
    source,
    guessed,
    noise:
      isSampled && isIrregular
        ? noiseOfSamples(chains, guessed && found.chances.hand > 1 / 2 ? measured : { ...measured, grid: 0 })
        : EXACT,
  };
}
