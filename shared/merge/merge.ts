// Tangential flow (Liu, Yang and Wang): the lines that overdrawn strokes, dots or a filled shape stand for.
import { BattenError } from '../base/errors.js';
import { type Chain, segmentCount, sizeOf } from '../geometry/chain.js';
import { hullLength, type Point } from '../geometry/cubic.js';
import { formatPathData, parsePathData, toSubpath } from '../network/path-data.js';
import { combineReports, type Report } from '../simplify/report.js';
import { asPart, finish, type Steps } from '../base/steps.js';
import { traceCentreline } from './centreline/centreline.js';
import { traceDots } from './dots/dots.js';
import { chainsOf, checkCloudOptions, checkInput, type CloudOptions, type MergeInput } from './input.js';
import { sampleInterior } from './centreline/interior.js';
import { drawLines } from './strands/draw-lines.js';
import type { Tracing } from './strands/strand.js';
import { traceStrokes } from './strokes/strokes.js';

export type { CloudOptions, FilledShape, MergeInput, MergeSource } from './input.js';

export interface MergeResult {
  /** One for each line found, longest first. Never empty. */
  readonly chains: readonly Chain[];
  /** The counts before are the input's. The tolerance and the errors are from the lines found to their Béziers. */
  readonly report: Report;
  /** The merge distance asked for, or the one that 'auto' chose. */
  readonly distance: number;
  /** For a centreline: the weight at which the chains, stroked with round caps, cover the shape. */
  readonly strokeWeight?: number;
}

export interface CloudResult extends Pick<MergeResult, 'report' | 'distance'> {
  /** Absolute M, L, C and Z: a subpath for each line found, longest first. */
  readonly d: string;
}

/** The share of the time that finding the lines takes; drawing them takes the rest. */
const TRACING_SHARE = 0.8;

/** Dots are pooled, so their workload grows about as the square root of their number, times this. */
const DOTS_WORKLOAD = 300;

/** Workload of a stroke or an outline as long as the drawing's diagonal, and of one of their segments. */
const STROKE_WORKLOAD = 350;
const OUTLINE_WORKLOAD = 1500;
const SEGMENT_WORKLOAD = 0.1;

const NOTHING_FOUND = {
  strokes: 'These strokes have no length, so there is no line to merge.',
  dots: 'These dots form a blob with no curve in it. Select dots that follow a line.',
  centreline:
    'This shape is a blob with no curve in it. A centreline needs a long, thin shape, such as a letter or an outlined stroke.',
};

/** The time that `mergeSteps` will take, in the unit of `workloadOf`. Cheap to compute. */
export function mergeWorkload(input: MergeInput): number {
  if (input.source === 'dots') return DOTS_WORKLOAD * Math.sqrt(input.points.length);
  const chains = chainsOf(input);
  const perLength = (input.source === 'strokes' ? STROKE_WORKLOAD : OUTLINE_WORKLOAD) / (sizeOf(chains) || 1);
  let workload = 0;
  for (const { segments } of chains)
    for (const c of segments) workload += SEGMENT_WORKLOAD + perLength * hullLength(c);
  return workload;
}

function* trace(input: MergeInput, distance: number | 'auto'): Steps<Tracing | undefined> {
  if (input.source === 'dots') return yield* traceDots(input.points, distance);
  const diagonal = sizeOf(chainsOf(input));
  if (input.source === 'strokes') return yield* traceStrokes(input.strokes, diagonal, distance);
  const interior = diagonal > 0 ? yield* asPart(sampleInterior(input.shapes, diagonal), 0, 0.3) : undefined;
  if (!interior) throw new BattenError('This shape encloses no area, so it has no centreline.');
  return yield* asPart(traceCentreline(interior, distance), 0.3, 1);
}

function countsBefore(input: MergeInput): Pick<Report, 'segmentsBefore' | 'pointsBefore'> {
  if (input.source === 'dots') return { segmentsBefore: 0, pointsBefore: input.points.length };
  const chains = chainsOf(input);
  const segmentsBefore = segmentCount(chains);
  return { segmentsBefore, pointsBefore: segmentsBefore + chains.filter((chain) => !chain.closed).length };
}

function* merge(input: MergeInput, options?: CloudOptions): Steps<MergeResult> {
  const { distance, tolerance } = checkCloudOptions(options);
  checkInput(input);
  const tracing = yield* asPart(trace(input, distance), 0, TRACING_SHARE);
  if (!tracing || tracing.strands.length === 0) {
    const atDistance = `No curve shows at a merge distance of ${distance} px. Try another distance, or the automatic one.`;
    throw new BattenError(distance === 'auto' || !tracing ? NOTHING_FOUND[input.source] : atDistance);
  }
  const { chains, reports } = yield* asPart(drawLines(tracing, tolerance), TRACING_SHARE, 1);
  const report: Report = { ...combineReports(reports as [Report]), ...countsBefore(input), method: 'flow' };
  const result = { chains, report, distance: distance === 'auto' ? tracing.distance : distance };
  return tracing.strokeWeight === undefined ? result : { ...result, strokeWeight: tracing.strokeWeight };
}

/** Finds the lines that the input means. Throws a `BattenError`, in a designer's words, when there are none. */
export function* mergeSteps(input: MergeInput, options?: CloudOptions): Steps<MergeResult> {
  const steps = merge(input, options);
  // Growth cannot know how much is left, and yields 0 only to pause; the share never goes back.
  for (let done = 0; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield (done = Math.max(done, step.value));
  }
}

function mergeToPath(input: MergeInput, options?: CloudOptions): CloudResult {
  const { chains, report, distance } = finish(mergeSteps(input, options));
  return { d: formatPathData(chains.map(toSubpath), report.tolerance), report, distance };
}

/** The curves through points in any order, which may be noisy, cross, branch and include outliers. */
export function fitPoints(points: readonly Point[], options?: CloudOptions): CloudResult {
  return mergeToPath({ source: 'dots', points }, options);
}

/** One curve for each line that the subpaths of any SVG path data go over. */
export function mergeStrokes(d: string, options?: CloudOptions): CloudResult {
  return mergeToPath({ source: 'strokes', strokes: parsePathData(d) }, options);
}
