// The strokes that a filled shape was outlined from, or could be drawn with. docs/centrelines.md has the method, and
// the shapes on which the constants in this folder were measured.
import { BattenError } from '../../base/errors.js';
import { sumOf } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import { type Chain, sizeOf } from '../../geometry/chain.js';
import type { Report } from '../../simplify/report.js';
import { chainsOf, type CloudOptions, type MergeInput } from '../input.js';
import { type CentrelineCheck, checkResult } from './check.js';
import { fitShape } from './fit.js';
import { findMedialAxis, type MedialAxis } from './medial-axis.js';
import { notesOn } from './notes.js';
import { SampledOutline } from './outline.js';
import { type PenSize, weightOf } from './pen.js';
import { flat, last, lengthsAlong } from './points.js';
import { joinOf, type StrokeStyle } from './style.js';
import { commonPen, traceShape } from './trace.js';
import { areaOf, type Ring, uniteShapes } from './union.js';

type Shapes = Extract<MergeInput, { source: 'centreline' }>;

/** What a centreline has besides its lines. Plain data, so it can travel in a message. */
export interface CentrelineDetails extends StrokeStyle {
  /** How many of the chains, the last ones, are dots: lines so short that their round caps make a disc. */
  readonly dots: number;
  /** The parts that are no stroke, each as closed loops to fill by either winding rule. */
  readonly solids: readonly (readonly Chain[])[];
  /** The widths between which nine tenths of the lines' length lie. They are equal for an even stroke. */
  readonly widths: readonly [thinnest: number, widest: number];
  readonly check: CentrelineCheck;
  /** Sentences for the user, on a poor check and on solid parts. Empty if there is nothing to say. */
  readonly notes: readonly string[];
}

export interface FoundCentrelines {
  /** Longest first, and never empty. */
  readonly chains: readonly Chain[];
  readonly reports: readonly Report[];
  readonly distance: number;
  readonly strokeWeight: number;
  readonly centreline: CentrelineDetails;
}

const NO_AREA = 'This shape encloses no area, so it has no centreline.';
const NO_STROKE =
  'This shape is a blob with no curve in it. A centreline needs a long, thin shape, such as a letter or an outlined stroke.';

/**
 * Samples of the outline to a stroke's width. The axis then wavers by a 2,000th of that width. At 8, 36 outlined icons,
 * 11 letters and 11 traced icons got worse, and 5 outlined icons, 10 letters and 6 traced icons better; at 32, 3
 * outlined icons, 7 letters and 3 traced icons got worse, and 2 outlined icons, 3 letters and 9 traced icons better.
 */
const SAMPLES_PER_WIDTH = 16;

/** Bounds time and memory for a shape that is very long for its width. */
const MOST_SAMPLES = 300_000;

/**
 * Curves are flattened to this share of the shape's size at first, and again to this share of its width if finer. This
 * trades time for precision, and was not tuned.
 */
const FIRST_FLATNESS = 3e-5;
const FLATNESS = 1e-3;

const perimeterOf = (rings: readonly Ring[]): number => sumOf(rings, (ring) => last(lengthsAlong(ring)));

/** The axis and its pen, from samples that are fine enough for that pen. */
function* analyse(input: Shapes): Steps<{ axis: MedialAxis; pen: PenSize }> {
  let flatness = FIRST_FLATNESS * sizeOf(chainsOf(input));
  let rings = flatness > 0 ? yield* asPart(uniteShapes(input.shapes, flatness), 0, 0.3) : [];
  // The mean width is a fair guess, but solid parts make it too large.
  let width = (2 * sumOf(rings, areaOf)) / perimeterOf(rings);
  if (!(width > 0)) throw new BattenError(NO_AREA);
  for (let isFirst = true; ; isFirst = false) {
    const spacing = Math.max(width / SAMPLES_PER_WIDTH, perimeterOf(rings) / MOST_SAMPLES);
    if (FLATNESS * width < flatness / 2) {
      flatness = FLATNESS * width;
      rings = yield* asPart(uniteShapes(input.shapes, flatness), 0.3, 0.4);
    }
    const axis = yield* asPart(findMedialAxis(new SampledOutline(rings, spacing)), 0.4, 1);
    const pen = commonPen(axis);
    if (!pen) throw new BattenError(NO_STROKE);
    if (!isFirst || 2 * pen.radius > 0.7 * width) return { axis, pen };
    width = 2 * pen.radius;
  }
}

export function* findCentrelines(input: Shapes, options: Required<CloudOptions>): Steps<FoundCentrelines> {
  const { axis, pen } = yield* asPart(analyse(input), 0, 0.3);
  const traced = yield* asPart(traceShape(axis, pen), 0.3, 0.5);
  if (traced.lines.length + traced.dots.length === 0) throw new BattenError(NO_STROKE);
  const { chains, solids, report } = yield* asPart(fitShape(traced, options.tolerance), 0.5, 0.9);

  const weight = weightOf(pen);
  const joining = joinOf(chains, axis.outline, pen.radius, traced.cap);
  const style: StrokeStyle = {
    weight,
    cap: traced.cap ?? (joining.join === 'round' ? 'round' : 'butt'),
    ...joining,
  };
  const check = yield* asPart(checkResult(axis.outline, chains, flat(solids), style), 0.9, 1);
  const notes = notesOn(check, traced.widths, solids.length);
  return {
    chains,
    reports: [report],
    distance: options.distance === 'auto' ? weight : options.distance,
    strokeWeight: weight,
    centreline: { ...style, dots: traced.dots.length, solids, widths: traced.widths, check, notes },
  };
}
