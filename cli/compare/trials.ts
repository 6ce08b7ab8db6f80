// Every method on one document, at the same tolerance.
import type { Figures } from '../../shared/simplify/comparison.js';
import { BattenError } from '../../shared/base/errors.js';
import type { MethodId } from '../../shared/methods/method.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { checkOptions, DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { combineReports, type Report } from '../../shared/simplify/report.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import type { Request } from '../arguments.js';
import type { SvgDocument, SvgShape } from '../svg/document.js';
import { fitShape } from '../svg/fit.js';
import { type Failure, failureOf } from '../terminal.js';

/** One method's figures and curves, or why it has none. */
export interface Trial {
  readonly method: MethodId;
  readonly label: string;
  readonly figures?: Figures;
  readonly results?: ReadonlyMap<SvgShape, readonly Subpath[]>;
  readonly error?: Failure;
}

export interface Comparison {
  /** Each shape that is compared, with the tolerance that every method gets for it. */
  readonly tolerances: ReadonlyMap<SvgShape, number>;
  readonly pointsBefore: number;
  readonly trials: readonly Trial[];
}

type Run = Request['runs'][number];

function* runTrial(run: Run, tolerances: Comparison['tolerances']): Steps<Trial> {
  const names = { method: run.method, label: checkOptions(run).method.label };
  const results = new Map<SvgShape, readonly Subpath[]>();
  const reports: Report[] = [];
  const started = performance.now();
  try {
    for (const [shape, tolerance] of tolerances) {
      const [from, to] = [results.size / tolerances.size, (results.size + 1) / tolerances.size];
      const fit = yield* asPart(fitShape(shape, { ...run, tolerance }), from, to);
      results.set(shape, fit?.subpaths ?? shape.subpaths);
      if (fit) reports.push(fit.report);
    }
    const milliseconds = performance.now() - started;
    const report = combineReports([reports[0], ...reports.slice(1)]);
    return { ...names, results, figures: { report, milliseconds } };
  } catch (error) {
    return { ...names, error: failureOf(error) };
  }
}

/** A first pass with the default method settles 'auto', and keeps warming up out of the first method's time. */
export function* compareMethods(document: SvgDocument, runs: readonly Run[]): Steps<Comparison> {
  const passes = runs.length + 1;
  const { tolerance = 'auto', cornerAngle, keepStraight } = runs[0];
  const usual = { method: DEFAULT_OPTIONS.method, tolerance, cornerAngle, keepStraight };
  const shapes = document.shapes.filter(({ reason }) => !reason);
  const tolerances = new Map<SvgShape, number>();
  let pointsBefore = 0;
  for (const [i, shape] of shapes.entries()) {
    const fit = yield* asPart(
      fitShape(shape, usual),
      i / shapes.length / passes,
      (i + 1) / shapes.length / passes,
    );
    if (fit) tolerances.set(shape, fit.report.tolerance);
    pointsBefore += fit?.report.pointsBefore ?? 0;
  }
  if (tolerances.size === 0)
    throw new BattenError('It has no path, polyline or polygon that may be simplified.');

  const trials: Trial[] = [];
  for (const [i, run] of runs.entries()) {
    trials.push(yield* asPart(runTrial(run, tolerances), (i + 1) / passes, (i + 2) / passes));
  }
  return { tolerances, pointsBefore, trials };
}
