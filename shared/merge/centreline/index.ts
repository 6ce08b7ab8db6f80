// The strokes that a filled shape was outlined from, or could be drawn with. docs/centrelines.md has the method, and
// the shapes on which the constants in this folder were measured.
import { BattenError } from '../../base/errors.js';
import { sumOf } from '../../base/numbers.js';
import { asPart, type Steps } from '../../base/steps.js';
import { type Chain, sizeOf } from '../../geometry/chain.js';
import type { Point } from '../../geometry/cubic.js';
import type { Report } from '../../simplify/report.js';
import type { Noise } from '../../source/noise.js';
import { type CentrelineSettings, chainsOf, type CloudOptions, type MergeInput } from '../input.js';
import { type CentrelineCheck, type Checked, checkResult } from './check.js';
import { readEdges } from './edges.js';
import { type Fitted, fitShape } from './fit.js';
import { findMedialAxis, type MedialAxis, type ShapePart } from './medial-axis.js';
import type { Drawing } from './mismatch.js';
import { notesOn } from './notes.js';
import { SampledOutline } from './outline.js';
import { firstToFill, isBadge, partsAt } from './parts.js';
import { type PenSize, weightOf } from './pen.js';
import { flat, last, lengthsAlong } from './points.js';
import { joinOf, type StrokeStyle } from './style.js';
import { commonPen, type TracedShape, traceShape } from './trace.js';
import { areaOf, type Ring, uniteShapes } from './union.js';

type Shapes = Extract<MergeInput, { source: 'centreline' }>;

/** What a centreline has besides its lines. Plain data, so it can travel in a message. */
export interface CentrelineDetails extends StrokeStyle {
  /** How many of the chains, the last ones, are dots: lines so short that their round caps make a disc. */
  readonly dots: number;
  /** The parts that are no stroke, each as closed loops to fill by either winding rule. */
  readonly solids: readonly (readonly Chain[])[];
  /** How many of the solids are there because a stroke matched them poorly. */
  readonly poorParts: number;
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
const BADGE = 'This shape is a solid with cut-outs, so it has no centreline and stays as it is.';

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

/** Filling a part changes the weight that the others share, so they are tried again, this often at most. */
const MOST_ROUNDS = 4;

interface Analysis {
  readonly axis: MedialAxis;
  readonly pen: PenSize;
  readonly filled: ReadonlySet<ShapePart>;
}

/** The axis and its pen, from samples that are fine enough for that pen. The parts round some points are left out. */
function* analyse(input: Shapes, filledAt: readonly Point[]): Steps<Analysis | undefined> {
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
    const filled = new Set(partsAt(axis, filledAt).map((part) => axis.parts[part]));
    const pen = commonPen(axis, filled);
    if (!pen) return undefined;
    if (!isFirst || 2 * pen.radius > 0.7 * width) return { axis, pen, filled };
    width = 2 * pen.radius;
  }
}

interface Attempt extends Checked, Drawing {
  readonly axis: MedialAxis;
  readonly traced: TracedShape;
  readonly fitted: Fitted;
  /** A point in each part that was kept filled. */
  readonly filledAt: readonly Point[];
}

/** Nothing if no stroke is left. */
function* attempt(
  input: Shapes,
  filledAt: readonly Point[],
  tolerance: number | 'auto',
  noise: Noise,
): Steps<Attempt | undefined> {
  const analysis = yield* asPart(analyse(input, filledAt), 0, 0.3);
  if (!analysis) return undefined;
  const { axis, pen, filled } = analysis;
  const traced = yield* asPart(traceShape(axis, pen, filled), 0.3, 0.5);
  if (traced.lines.length + (filledAt.length > 0 ? 0 : traced.dots.length) === 0) return undefined;
  const fitted = yield* asPart(fitShape(traced, tolerance, noise), 0.5, 0.9);
  const joining = joinOf(fitted.chains, axis.outline, pen.radius, traced.cap);
  const style: StrokeStyle = {
    weight: weightOf(pen),
    cap: traced.cap ?? (joining.join === 'round' ? 'round' : 'butt'),
    ...joining,
  };
  const drawing = { lines: fitted.chains, solids: flat(fitted.solids), style };
  const checked = yield* asPart(checkResult(axis, drawing, noise.sigma), 0.9, 1);
  return { ...drawing, ...checked, axis, traced, fitted, filledAt };
}

/** Fills the parts that match poorly until the rest match. If none would be left, all but the badges get their lines. */
function* fillPoorParts(
  first: Attempt,
  again: (filledAt: readonly Point[]) => Steps<Attempt | undefined>,
): Steps<{ best: Attempt; badges: number }> {
  let [best, withoutBadges] = [first, first];
  for (let round = 0; round < MOST_ROUNDS && best.poor.length > 0; round++) {
    const { axis, poor, filledAt } = best;
    const badges = best === withoutBadges ? poor.filter((part) => isBadge(axis, part)) : [];
    const parts = badges.length > 0 ? badges : firstToFill(axis, poor);
    const steps = again(filledAt.concat(parts.map(({ largest }) => largest.centre)));
    const next = yield* asPart(steps, round / MOST_ROUNDS, (round + 1) / MOST_ROUNDS);
    if (!next && badges.length > 0) throw new BattenError(BADGE);
    best = next ?? withoutBadges;
    if (!next) break;
    if (badges.length > 0) withoutBadges = next;
  }
  return { best, badges: withoutBadges.filledAt.length };
}

export function* findCentrelines(
  input: Shapes,
  options: Required<CloudOptions & CentrelineSettings>,
): Steps<FoundCentrelines> {
  const { shapes, noise } = yield* asPart(readEdges(input.shapes, options.source), 0, 0.1);
  const withFilled = (filledAt: readonly Point[]): Steps<Attempt | undefined> =>
    attempt({ ...input, shapes }, filledAt, options.tolerance, noise);
  const first = yield* asPart(withFilled([]), 0.1, 0.8);
  if (!first) throw new BattenError(NO_STROKE);
  const { best, badges } = options.strokeAll
    ? { best: first, badges: 0 }
    : yield* asPart(fillPoorParts(first, withFilled), 0.8, 1);
  const {
    style,
    check,
    filledAt,
    traced: { dots, widths },
    fitted: { chains, solids, report },
  } = best;
  const poorParts = filledAt.length - badges;
  const notes = notesOn(check, widths, solids.length - poorParts, poorParts);
  return {
    chains,
    reports: [report],
    distance: options.distance === 'auto' ? style.weight : options.distance,
    strokeWeight: style.weight,
    centreline: { ...style, dots: dots.length, solids, poorParts, widths, check, notes },
  };
}
