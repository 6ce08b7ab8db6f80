// What made a chain, and how precisely. A designer's own lines and curves are exact, and so are fine samples of
// them and plotted data. A pointer, a survey or a tracer leaves noise, and a tracer blunts corners as well.
// Chains of one make are measured together, as a small one shows too little by itself.
import { sumOf } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import { chord, type Cubic, curvatureAt, isLine, radians, sweepOf, turnAt } from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';
import { contourGridStep, gridUseOf } from './pixel-grid.js';

export interface Noise {
  /** The standard deviation of the chain about what was drawn; 0 if it is exact. */
  readonly sigma: number;
  /** Errors are alike over this length, so points that are closer together count as one. */
  readonly spacing: number;
  /** A sharp corner may have come out rounded by up to this radius. */
  readonly blur: number;
  /** The size of the pixels whose edges the chain follows; 0 if it follows none. */
  readonly pixel: number;
  /** It was traced from a picture, so that the tips of its corners are missing. */
  readonly traced: boolean;
}

export const EXACT: Noise = { sigma: 0, spacing: 0, blur: 0, pixel: 0, traced: false };

/** Fewer lines than this were placed one by one, and so were lines longer than this share of the shape. */
const FEWEST_SAMPLES = 12;
const SPARSEST_SHARE = 1 / 12;

/** Noise is what a circle leaves of this many points in a row, at up to this many places. */
const WINDOW = 7;
const PROBES = 64;

/** Over a window twice as long, noise grows by less than this. Shape grows eight times. */
const NOISE_GROWTH = 2.2;

/** Less than these shares of the spacing, or of the size, is the rounding of exact numbers. */
const ROUNDING_OF_SPACING = 0.008;
const ROUNDING_OF_SIZE = 2e-5;

/** In pixels, for the half-coverage contour of an anti-aliased picture, and for the middles of pixel stairs. */
const CONTOUR = { sigma: 0.055, blur: 1.2 };
const STAIRS = { sigma: 0.22, spacing: 2.5, blur: 1.5 };

/** No designer puts an anchor between two segments that together turn by less than this. A tracer puts most there. */
const NEEDLESS_ANCHOR_TURN = radians(57);
const TRACER_SHARE = 0.2;
const FEWEST_NEEDLESS_ANCHORS = 5;

/** From one of a tracer's curves to the next, the bulge steps by less than this share of the size at a quarter of the anchors. */
const MOST_TRACER_STEP = 6e-4;

/** In sigmas, for a tracer's curves: it smooths over several pixels. */
const TRACER = { spacing: 20, blur: 11 };

/** Noise past this share of the root of a shape's size is its drawing. */
const MOST_OF_ROOT_SIZE = 0.01;

/** Whether a polyline is the graph of a series: even steps in x that are not those of a pixel grid. */
function isPlot({ segments, closed }: Chain): boolean {
  const step = segments[0][6] - segments[0][0];
  const even = (c: Cubic): boolean => Math.abs(c[6] - c[0] - step) <= 0.02 * Math.abs(step);
  const onePixel = (c: Cubic): boolean =>
    c[7] === c[1] || Math.abs(Math.abs((c[7] - c[1]) / step) - 1) <= 0.02;
  return !closed && step !== 0 && segments.every(even) && !segments.every(onePixel);
}

/** The median, over windows of every `stride`th vertex, of the distance from the best circle. */
function scatterOf(chains: readonly Chain[], stride: number): number {
  const skip = Math.max(2, sumOf(chains, (chain) => chain.segments.length) / PROBES);
  const moments = new Moments();
  const scatters: number[] = [];
  let at = 0;
  for (const { segments } of chains) {
    const room = Math.max(0, segments.length - (WINDOW - 1) * stride);
    for (; at < room; at += skip) {
      const first = Math.floor(at);
      moments.reset(segments[first][0], segments[first][1]);
      for (let k = 0; k < WINDOW; k++)
        moments.addPoint(segments[first + k * stride][0], segments[first + k * stride][1], 1);
      moments.measure();
      scatters.push(Math.sqrt(moments.circleError / (WINDOW - 3)));
    }
    at -= room;
  }
  return quantile(scatters, 0.5);
}

/** Up to `PROBES` segments from all along the chains, none of them of no length. */
function someSegments(chains: readonly Chain[]): Cubic[] {
  const skip = Math.ceil(sumOf(chains, (chain) => chain.segments.length) / PROBES);
  const some: Cubic[] = [];
  let at = 0;
  for (const { segments } of chains) {
    for (; at < segments.length; at += skip) if (chord(segments[at]) > 0) some.push(segments[at]);
    at -= segments.length;
  }
  return some;
}

function noiseOfPolylines(chains: readonly Chain[], size: number, largestPixel: number): Noise {
  const some = someSegments(chains);
  const traced = chains.some((chain) => chain.closed);
  const { pixel, stairs, square } = gridUseOf(chains, some);
  if (traced && (stairs ? pixel > largestPixel : square)) return EXACT;
  if (square && !(pixel > 0 && pixel <= largestPixel)) return EXACT;
  if (stairs && pixel <= largestPixel) {
    const { sigma, spacing, blur } = STAIRS;
    return { sigma: sigma * pixel, spacing: spacing * pixel, blur: blur * pixel, pixel, traced };
  }
  const spacing = quantile(some.map(chord), 0.5);
  if (spacing > SPARSEST_SHARE * size) return EXACT;
  const [near, far] = [scatterOf(chains, 1), scatterOf(chains, 2)];
  const cell = traced ? contourGridStep(chains, some) : 0;
  const sigma = Math.max(
    near,
    far <= NOISE_GROWTH * near ? far : 0,
    CONTOUR.sigma * cell,
    pixel > 0 && pixel <= 2 * largestPixel ? STAIRS.sigma * pixel : 0,
  );
  if (sigma <= Math.max(ROUNDING_OF_SPACING * spacing, ROUNDING_OF_SIZE * size)) return EXACT;
  const blur = Math.max(CONTOUR.blur * cell, Math.min(CONTOUR.blur * spacing, 20 * sigma));
  return { sigma, spacing, blur, pixel: 0, traced: cell > 0 };
}

/** Curves that were cut from one curve agree in curvature where they meet. Those of a tracer or a pencil do not. */
function noiseOfCurves(chains: readonly Chain[], size: number): Noise {
  const steps: number[] = [];
  let [joints, needless] = [0, 0];
  for (const { segments } of chains) {
    for (let j = 1; j < segments.length; j++, joints++) {
      const [a, b] = [segments[j - 1], segments[j]];
      if (isLine(a) !== isLine(b) || Math.abs(turnAt(a, b)) > SMOOTH_TURN) continue;
      if (Math.abs(sweepOf(a)) + Math.abs(sweepOf(b)) > NEEDLESS_ANCHOR_TURN) continue;
      needless++;
      if (!isLine(a)) steps.push((Math.abs(curvatureAt(a, 1) - curvatureAt(b, 0)) * chord(a) * chord(b)) / 8);
    }
  }
  if (needless < Math.max(FEWEST_NEEDLESS_ANCHORS, TRACER_SHARE * joints)) return EXACT;
  const traced = chains.some((chain) => chain.closed);
  if (traced && quantile(steps, 0.25) > MOST_TRACER_STEP * size) return EXACT;
  const sigma = Math.min(quantile(steps, 0.5), MOST_OF_ROOT_SIZE * Math.sqrt(size), size / 1000);
  if (sigma <= 5 * ROUNDING_OF_SIZE * size) return EXACT;
  return { sigma, spacing: TRACER.spacing * sigma, blur: TRACER.blur * sigma, pixel: 0, traced };
}

/** The noise of each of a shape's chains. Pixels larger than `largestPixel` are the drawing, as in pixel art. */
export function measureNoise(chains: readonly Chain[], largestPixel: number): Noise[] {
  const size = sizeOf(chains);
  const straight = chains.map((chain) => chain.segments.every(isLine));
  const sampled = chains.map((c, i) => straight[i] && c.segments.length >= FEWEST_SAMPLES && !isPlot(c));
  const polylines = chains.filter((_, i) => sampled[i]);
  const others = chains.filter((_, i) => !sampled[i]);
  const ofPolylines = polylines.length > 0 ? noiseOfPolylines(polylines, size, largestPixel) : EXACT;
  const ofCurves = straight.includes(false) ? noiseOfCurves(others, size) : EXACT;
  return chains.map(({ noise, closed }, i) => {
    if (noise !== undefined) return { ...EXACT, sigma: noise, spacing: 8 * noise, blur: 4 * noise };
    return sampled[i] ? ofPolylines : closed || !straight[i] ? ofCurves : EXACT;
  });
}
