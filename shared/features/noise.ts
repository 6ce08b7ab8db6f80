// What made a chain, and how precisely. A designer's own lines and curves are exact, and so are fine samples of
// them and plotted data. A pointer, a survey or a tracer leaves noise, and a tracer blunts corners as well.
// Chains of one make are measured together, as a small one shows too little by itself.
import { clamp, sumOf } from '../base/numbers.js';
import { quantile } from '../base/quantile.js';
import { type Chain, sizeOf, SMOOTH_TURN } from '../geometry/chain.js';
import {
  chord,
  type Cubic,
  curvatureAt,
  endDirection,
  isLine,
  norm,
  radians,
  sweepOf,
  turnAt,
  turnBetween,
} from '../geometry/cubic.js';
import { Moments } from '../geometry/moments.js';
import { isSmooth } from '../verify/smoothness.js';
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
  /** The noise is a hand's or nature's, which comes at every scale and makes lines, arcs and corners by chance. */
  readonly rough: boolean;
  /** The tolerance that clears the noise, unless it is rough. */
  readonly clearance: number;
}

export const EXACT: Noise = {
  sigma: 0,
  spacing: 0,
  blur: 0,
  pixel: 0,
  traced: false,
  rough: false,
  clearance: 0,
};

/** Fewer lines than this were placed one by one, and so were lines longer than this share of the shape. */
const FEWEST_SAMPLES = 12;
const SPARSEST_SHARE = 1 / 12;

/** Vertices are far apart from this many times the largest pixel, and no contour's from this share of the shape. */
const SPARSE_PIXELS = 5;
const SPARSEST_CONTOUR_SHARE = 1 / 40;

/** An open stroke is no pixel art, and a pointer's pixels may be up to this share of it. */
const POINTER_SHARE = 1 / 30;

/** Noise is what a circle leaves of this many points in a row, at up to this many places. */
const WINDOW = 7;
const PROBES = 64;

/** A window must span this many usual segments, at the median of this many places. Its stride is doubled up to the last. */
const SHORTEST_WINDOW = 2.5;
const SPAN_PROBES = 16;
const MOST_STRIDE = 256;

/** Over a window twice as long, noise grows by less than this. Shape grows eight times. */
const NOISE_GROWTH = 2.2;

/** Noise is even, and no hand's, if the calmer windows of four times the length show no more than this many times it. */
const EVEN_GROWTH = 1.1;

/** No hand draws an open stroke more steadily than this share of its size, and past the second an outline is a map's. */
const STEADIEST_HAND = 5e-4;
const ROUGHEST_TRACE = 1.2e-3;

/** A polyline's noise is cleared by this many sigmas. */
const POLYLINE_CLEARANCE = 5.5;

/** Less than these shares of the spacing, or of the size, is the rounding of exact numbers. */
const ROUNDING_OF_SPACING = 0.008;
const ROUNDING_OF_SIZE = 2e-5;

/** Scatter past this share of the spacing is no rounding, however long the path. */
const MOST_ROUNDING_OF_SPACING = 0.05;

/** In pixels, for the half-coverage contour of an anti-aliased picture, and for the middles of pixel stairs. */
const CONTOUR = { sigma: 0.055, blur: 1.2 };
const STAIRS = { sigma: 0.22, spacing: 2.5, blur: 1.5 };

/** No designer puts an anchor between two segments that together turn by less than this. A tracer puts most there. */
const NEEDLESS_ANCHOR_TURN = radians(57);
const HOOK_TURN = radians(20);
const TRACER_SHARE = 0.2;
const FEWEST_NEEDLESS_ANCHORS = 5;

/** From one of a tracer's curves to the next, the bulge steps by less than this share of the size at a quarter of the anchors. */
const MOST_TRACER_STEP = 6e-4;

/** Shape spoils most windows of a tracer's anchors, so the calmest quarter is taken. It shows this much too little. */
const CALM_TO_TYPICAL = 1.5;

/** In sigmas, for a tracer's curves: it smooths over several pixels. */
const TRACER = { spacing: 20, blur: 11, clearance: 3 };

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

/** The distance from the best circle, in windows of every `stride`th vertex, that the share `rank` of them is below. */
function scatterOf(chains: readonly Chain[], stride: number, rank = 0.5): number {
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
  return quantile(scatters, rank);
}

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

function noiseOfPolylines(chains: readonly Chain[], size: number, outlinePixel: number): Noise {
  const some = someSegments(chains);
  const traced = chains.some((chain) => chain.closed);
  const largestPixel = traced ? outlinePixel : POINTER_SHARE * size;
  const { pixel, stairs, square } = gridUseOf(chains, some);
  if (traced && (stairs ? pixel > largestPixel : square)) return EXACT;
  if (square && !(pixel > 0 && pixel <= largestPixel)) return EXACT;
  if (stairs && pixel <= largestPixel) {
    const { sigma, spacing, blur } = STAIRS;
    return {
      sigma: sigma * pixel,
      spacing: spacing * pixel,
      blur: blur * pixel,
      pixel,
      traced,
      rough: !traced,
      clearance: pixel,
    };
  }
  const spacing = quantile(some.map(chord), 0.5);
  if (spacing > SPARSEST_SHARE * size) return EXACT;
  // Points that jitter on the spot are no arc, but a small circle fits any seven, so they are taken farther apart.
  let stride = 1;
  while (stride < MOST_STRIDE && spanOf(chains, (WINDOW - 1) * stride) < SHORTEST_WINDOW * spacing)
    stride *= 2;
  const [near, far] = [scatterOf(chains, stride), scatterOf(chains, 2 * stride)];
  // What the tolerance cannot remove, between vertices that are far apart, is the drawing.
  if (near > largestPixel && spacing > SPARSE_PIXELS * largestPixel) return EXACT;
  const cell = traced && spacing <= SPARSEST_CONTOUR_SHARE * size ? contourGridStep(chains, some) : 0;
  const sigma = Math.max(
    near,
    far <= NOISE_GROWTH * near ? far : 0,
    CONTOUR.sigma * cell,
    pixel > 0 && pixel <= 2 * largestPixel ? STAIRS.sigma * pixel : 0,
  );
  const rounding = clamp(
    ROUNDING_OF_SIZE * size,
    ROUNDING_OF_SPACING * spacing,
    MOST_ROUNDING_OF_SPACING * spacing,
  );
  if (sigma <= rounding) return EXACT;
  const blur = Math.max(CONTOUR.blur * cell, Math.min(CONTOUR.blur * spacing, 20 * sigma));
  const slight = sigma <= (traced ? ROUGHEST_TRACE : STEADIEST_HAND) * size;
  const even = slight && scatterOf(chains, 4 * stride, 0.25) <= EVEN_GROWTH * sigma;
  const rough = cell === 0 && !even;
  return {
    sigma,
    spacing,
    blur,
    pixel: 0,
    traced: traced && !rough,
    rough,
    clearance: POLYLINE_CLEARANCE * sigma,
  };
}

/** Curves that were cut from one curve agree in curvature where they meet. Those of a tracer or a pencil do not. */
function noiseOfCurves(chains: readonly Chain[], size: number): Noise {
  const steps: number[] = [];
  let [joints, needless] = [0, 0];
  for (const { segments } of chains) {
    for (let j = 1; j < segments.length; j++, joints++) {
      const [a, b] = [segments[j - 1], segments[j]];
      if (Math.abs(turnAt(a, b)) > SMOOTH_TURN) continue;
      const sweep = Math.abs(sweepOf(a)) + Math.abs(sweepOf(b));
      const bend = Math.abs(turnBetween([a[6] - a[0], a[7] - a[1]], [b[6] - b[0], b[7] - b[1]]));
      // A tracer also cuts a straight side in two, and gives each half a hook where the corner was.
      const hooked =
        bend <= SMOOTH_TURN &&
        sweep > HOOK_TURN &&
        Math.abs(turnBetween([a[6] - a[0], a[7] - a[1]], endDirection(a))) <= SMOOTH_TURN;
      if (!hooked && (isLine(a) !== isLine(b) || sweep > NEEDLESS_ANCHOR_TURN)) continue;
      needless++;
      if (hooked) steps.push((bend * Math.min(chord(a), chord(b))) / 2);
      else if (!isLine(a))
        steps.push((Math.abs(curvatureAt(a, 1) - curvatureAt(b, 0)) * chord(a) * chord(b)) / 8);
    }
  }
  if (needless < Math.max(FEWEST_NEEDLESS_ANCHORS, TRACER_SHARE * joints)) return EXACT;
  const outline = chains.some((chain) => chain.closed);
  if (outline && quantile(steps, 0.25) > MOST_TRACER_STEP * size) return EXACT;
  const step = quantile(steps, 0.5);
  if (step <= 2 * ROUNDING_OF_SIZE * size) return EXACT;
  const sigma = Math.min(
    Math.max(step, CALM_TO_TYPICAL * scatterOf(chains, 1, 0.25)),
    MOST_OF_ROOT_SIZE * Math.sqrt(size),
    size / 1000,
  );
  const { spacing, blur, clearance } = TRACER;
  // Curves with no corner anywhere were meant to be smooth, whoever made them.
  const traced = outline && !chains.every(isSmooth);
  return {
    sigma,
    spacing: spacing * sigma,
    blur: blur * sigma,
    pixel: 0,
    traced,
    rough: !outline,
    clearance: clearance * sigma,
  };
}

/**
 * The noise of each of a shape's chains. Pixels larger than `largestPixel` are the drawing, as in pixel art. So is
 * the scatter of plotted data if the tolerance is `automatic`, as nobody has asked for it to go.
 */
export function measureNoise(chains: readonly Chain[], largestPixel: number, automatic = true): Noise[] {
  const size = sizeOf(chains);
  const straight = chains.map((chain) => chain.segments.every(isLine));
  const sampled = chains.map(
    (c, i) => straight[i] && c.segments.length >= FEWEST_SAMPLES && !(automatic && isPlot(c)),
  );
  const polylines = chains.filter((_, i) => sampled[i]);
  const measured = polylines.length > 0 ? noiseOfPolylines(polylines, size, largestPixel) : EXACT;
  const others = chains.filter((_, i) => !sampled[i] || measured === EXACT);
  const ofCurves = straight.includes(false) ? noiseOfCurves(others, size) : EXACT;
  return chains.map(({ noise, closed }, i) => {
    if (noise !== undefined) return { ...EXACT, sigma: noise, spacing: 8 * noise, blur: 4 * noise };
    return sampled[i] && measured !== EXACT
      ? measured
      : (closed && ofCurves.traced) || !straight[i]
        ? ofCurves
        : EXACT;
  });
}
