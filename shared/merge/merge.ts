// The lines that overdrawn strokes, dots or a filled shape stand for.
import { BattenError, quote } from '../base/errors.js';
import { finish, type Steps } from '../base/steps.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import { type Point } from '../geometry/cubic.js';
import { formatPathData, parsePathData, toSubpath } from '../network/path-data.js';
import { checkObject } from '../simplify/options.js';
import { combineReports, type Report } from '../simplify/report.js';
import { type CentrelineDetails, findCentrelines } from './centreline/index.js';
import { findDotLines } from './dots/index.js';
import {
  type CentrelineSettings,
  chainsOf,
  checkCentrelineSettings,
  checkCloudOptions,
  checkInput,
  type CloudOptions,
  type MergeInput,
} from './input.js';
import { findStrokeLines } from './strokes/index.js';

export type { CentrelineCheck } from './centreline/check.js';
export type { CentrelineDetails } from './centreline/index.js';
export type { CloudOptions, FilledShape, MergeInput, MergeSource } from './input.js';

export interface MergeResult {
  /** One for each line found, longest first. Never empty. */
  readonly chains: readonly Chain[];
  /** The counts before are the input's. The tolerance and the errors are from the lines found to their Béziers. */
  readonly report: Report;
  /** The merge distance asked for, or the one that 'auto' chose. It has no effect on a centreline. */
  readonly distance: number;
  /** For a centreline: the weight at which to stroke the chains. */
  readonly strokeWeight?: number;
  /** For a centreline: its cap, join and solid parts, and how well they match the shape. */
  readonly centreline?: CentrelineDetails;
}

export interface CloudResult extends Pick<MergeResult, 'report' | 'distance'> {
  /** Absolute M, L, C and Z: a subpath for each line found, longest first. */
  readonly d: string;
}

/** The options of any source. Each ignores those that are not its own. */
export type MergeOptions = CloudOptions & CentrelineSettings;

export interface CentrelineOptions extends Pick<CloudOptions, 'tolerance'>, CentrelineSettings {
  /** Which parts of the path are filled, as in SVG. Default 'nonzero'. */
  readonly fillRule?: 'nonzero' | 'evenodd';
}

export interface CentrelineResult extends Omit<CentrelineDetails, 'solids'>, Omit<CloudResult, 'distance'> {
  /** Path data for each part that is no stroke, to fill by either rule. */
  readonly solids: readonly string[];
}

/** What each source gives: the result, with the reports still apart. */
type Found = Omit<MergeResult, 'report'> & { readonly reports: readonly Report[] };

function findLines(input: MergeInput, options: Required<MergeOptions>): Steps<Found> {
  if (input.source === 'dots') return findDotLines(input, options);
  return input.source === 'strokes' ? findStrokeLines(input, options) : findCentrelines(input, options);
}

function countsBefore(input: MergeInput): Pick<Report, 'segmentsBefore' | 'pointsBefore'> {
  if (input.source === 'dots') return { segmentsBefore: 0, pointsBefore: input.points.length };
  const chains = chainsOf(input);
  const segmentsBefore = segmentCount(chains);
  return { segmentsBefore, pointsBefore: segmentsBefore + chains.filter((chain) => !chain.closed).length };
}

function* merge(input: MergeInput, options?: MergeOptions): Steps<MergeResult> {
  const checked = { ...checkCloudOptions(options), ...checkCentrelineSettings(options) };
  checkInput(input);
  const { chains, reports, ...found } = yield* findLines(input, checked);
  const report = { ...combineReports(reports as [Report]), ...countsBefore(input) };
  // They speak of the lines that were found, and not of the input.
  delete report.source;
  delete report.sourceGuessed;
  return { chains, report: input.source === 'centreline' ? report : { ...report, method: 'flow' }, ...found };
}

/** Finds the lines that the input means. Throws a `BattenError`, in a designer's words, when there are none. */
export function* mergeSteps(input: MergeInput, options?: MergeOptions): Steps<MergeResult> {
  const steps = merge(input, options);
  // Growth cannot know how much is left, and yields 0 only to pause; the share never goes back.
  for (let done = 0; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield (done = Math.max(done, step.value));
  }
}

function mergeToPath(input: MergeInput, options?: MergeOptions): CloudResult {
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

/** The strokes that fill the same shape as any SVG path data, such as an outlined icon or a letter. */
export function centreline(d: string, options: CentrelineOptions = {}): CentrelineResult {
  checkObject('The options', options);
  const { fillRule = 'nonzero', tolerance, source, strokeAll } = options;
  if (fillRule !== 'nonzero' && fillRule !== 'evenodd') {
    throw new BattenError(`The fill rule must be "nonzero" or "evenodd", but got ${quote(fillRule)}.`);
  }
  const shape = {
    loops: parsePathData(d),
    windingRule: fillRule === 'evenodd' ? 'EVENODD' : 'NONZERO',
  } as const;
  const result = finish(
    mergeSteps({ source: 'centreline', shapes: [shape] }, { tolerance, source, strokeAll }),
  );
  const { solids, ...details } = result.centreline as CentrelineDetails;
  const format = (chains: readonly Chain[]): string =>
    formatPathData(chains.map(toSubpath), result.report.tolerance);
  return { d: format(result.chains), ...details, solids: solids.map(format), report: result.report };
}
