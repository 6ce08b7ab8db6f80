// How far each kind of source is from what was drawn. The finder prices lines, arcs and corners by this.
import { clamp } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import type { Chain } from '../geometry/chain.js';
import { norm } from '../geometry/cubic.js';
import type { Measured } from './measurements.js';
import { scatterOfAnchors, WINDOW } from './probes.js';

export interface Noise {
  /** The standard deviation of the chain about what was drawn; 0 if it is exact. */
  readonly sigma: number;
  /** Errors are alike over this length, so points that are closer together count as one. */
  readonly spacing: number;
  /** A sharp corner may have come out rounded by up to this radius. */
  readonly blur: number;
  /** The size of a pixel of the picture that it was traced from; 0 if it is no trace. */
  readonly pixel: number;
  /** How far a tracer's steps and polygons are off the edge. Under a tighter bound they are the drawing. */
  readonly depth: number;
  /** The noise is a hand's or nature's, which comes at every scale and makes lines, arcs and corners by chance. */
  readonly rough: boolean;
}

export const EXACT: Noise = { sigma: 0, spacing: 0, blur: 0, pixel: 0, depth: 0, rough: false };

export function scaleNoise({ sigma, spacing, blur, pixel, depth, rough }: Noise, scale: number): Noise {
  return {
    sigma: sigma * scale,
    spacing: spacing * scale,
    blur: blur * scale,
    pixel: pixel * scale,
    depth: depth * scale,
    rough,
  };
}

/**
 * In pixels, for every trace of a picture that was cut into black and white, whatever made it. Through four real
 * tracers, sigmas from 0.24 to 0.33 and spacings from 4 to 9 give back lines, arcs and corners about equally well.
 */
const THRESHOLDED: Noise = { sigma: 0.27, spacing: 5, blur: 2, pixel: 1, depth: 0.7, rough: false };

/** In pixels, as measured on the half-coverage contours of anti-aliased pictures. */
const ANTI_ALIASED = { sigma: 0.055, spacing: 1, blur: 1.2 };

/** A contour has a vertex about every pixel, on no grid. Its scatter tells how much of the anti-aliasing it kept. */
export function noiseOfTrace(
  chains: readonly Chain[],
  pixel: number,
  { usualSegment, grid, values }: Measured,
): Noise {
  const isContour = values.lines > 0.9 && usualSegment < 2 * pixel && grid <= pixel / 4;
  if (!isContour) return scaleNoise(THRESHOLDED, pixel);
  const sigma = clamp(scatterOfAnchors(chains, 2) / pixel, ANTI_ALIASED.sigma, THRESHOLDED.sigma);
  const share = (sigma - ANTI_ALIASED.sigma) / (THRESHOLDED.sigma - ANTI_ALIASED.sigma);
  const between = (key: 'spacing' | 'blur'): number =>
    ANTI_ALIASED[key] + share * (THRESHOLDED[key] - ANTI_ALIASED[key]);
  return scaleNoise(
    { ...THRESHOLDED, sigma, spacing: between('spacing'), blur: between('blur'), depth: 0 },
    pixel,
  );
}

/** A window must span this many usual segments, at the median of this many places. Its stride is doubled up to the last. */
const SHORTEST_WINDOW = 2.5;
const SPAN_PROBES = 16;
const MOST_STRIDE = 256;

/** Over a window twice as long, noise grows by less than this. Shape grows eight times. */
const NOISE_GROWTH = 2.2;

/** Rounding to a grid leaves this share of its step, across a line at any angle. */
const GRID_SIGMA = 0.22;

/** A slow pointer's rounding is alike over this many steps of its grid. Under 4, a level stretch is taken for a line. */
const GRID_SPACING = 4;

/** The median distance between vertices that are `apart` in order; Infinity if too few are. */
function spanOf(chains: readonly Chain[], apart: number): number {
  const { segments } = chains.reduce((a, b) => (b.segments.length > a.segments.length ? b : a));
  const spans: number[] = [];
  for (
    let i = apart;
    i < segments.length && 8 * apart < segments.length;
    i += Math.ceil(segments.length / SPAN_PROBES)
  )
    spans.push(norm(segments[i][0] - segments[i - apart][0], segments[i][1] - segments[i - apart][1]));
  return spans.length > 0 ? quantile(spans, 0.5) : Infinity;
}

/** The noise of samples: a pointer's, a survey's or a chart's. */
export function noiseOfSamples(chains: readonly Chain[], { usualSegment: spacing, grid }: Measured): Noise {
  // Points that jitter on the spot are no arc, but a small circle fits any seven, so they are taken farther apart.
  let stride = 1;
  while (stride < MOST_STRIDE && spanOf(chains, (WINDOW - 1) * stride) < SHORTEST_WINDOW * spacing)
    stride *= 2;
  const [near, far] = [scatterOfAnchors(chains, stride), scatterOfAnchors(chains, 2 * stride)];
  const sigma = Math.max(near, far <= NOISE_GROWTH * near ? far : 0, GRID_SIGMA * grid);
  if (sigma === 0) return EXACT;
  const blur = Math.min(1.2 * spacing, 20 * sigma);
  return { ...EXACT, sigma, spacing: Math.max(spacing, GRID_SPACING * grid), blur, rough: true };
}

/** A pencil's curves have smoothed the samples away, so theirs is the usual noise of a hand, in thousandths of its size. */
export function noiseOfPencil(size: number): Noise {
  return scaleNoise({ ...EXACT, sigma: 1, spacing: 20, blur: 11, rough: true }, size / 1000);
}
