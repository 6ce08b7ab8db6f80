// Every method on one document, at the same tolerance.
import type { Figures } from '../../shared/simplify/comparison.js';
import { BattenError } from '../../shared/base/errors.js';
import { sumOf } from '../../shared/base/numbers.js';
import type { MethodId } from '../../shared/methods/method.js';
import type { Subpath } from '../../shared/network/path-data.js';
import { checkOptions, DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { combineReports, type Report } from '../../shared/simplify/report.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import type { Request } from '../arguments.js';
import { pointCount } from '../svg/counts.js';
import type { SvgShape } from '../svg/document.js';
import { fitScene, type Scene, scenesOf } from '../svg/fit.js';
import { SvgError } from '../svg/place.js';
import type { Revision } from '../svg/revision.js';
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

/** Every result counts, whether or not it would be worth writing. */
const takeAll = (): boolean => true;

function* runTrial(run: Run, scenes: ReadonlyMap<Scene, number>): Steps<Trial> {
  const names = { method: run.method, label: checkOptions(run).method.label };
  const results = new Map<SvgShape, readonly Subpath[]>();
  const reports: Report[] = [];
  const started = performance.now();
  try {
    for (const [i, [scene, tolerance]] of [...scenes].entries()) {
      const steps = fitScene(scene, { ...run, tolerance }, takeAll);
      const { fits, failures } = yield* asPart(steps, i / scenes.size, (i + 1) / scenes.size);
      for (const [shape, message] of failures) throw new SvgError(message, shape);
      for (const { part, replacements, report } of fits) {
        for (const shape of part.shapes) results.set(shape, (replacements.get(shape) ?? shape).subpaths);
        reports.push(report);
      }
    }
    const milliseconds = performance.now() - started;
    const report = combineReports([reports[0], ...reports.slice(1)]);
    return { ...names, results, figures: { report, milliseconds } };
  } catch (error) {
    return { ...names, error: failureOf(error) };
  }
}

/**
 * A first pass with the default method settles 'auto', leaves out the shapes that are past a limit, with a note in
 * `revision`, and keeps warming up out of the first method's time.
 */
export function* compareMethods(revision: Revision, runs: readonly Run[]): Steps<Comparison> {
  const passes = runs.length + 1;
  const usual = { ...runs[0], method: DEFAULT_OPTIONS.method, methodOptions: {} };
  const all = scenesOf(revision.document, usual.joinEnds);
  const scenes = new Map<Scene, number>();
  const tolerances = new Map<SvgShape, number>();
  for (const [i, scene] of all.entries()) {
    const steps = fitScene(scene, usual, takeAll);
    const { fits, failures, tolerance } = yield* asPart(
      steps,
      i / all.length / passes,
      (i + 1) / all.length / passes,
    );
    for (const [shape, message] of failures) revision.fail(shape, message);
    for (const { part } of fits) for (const shape of part.shapes) tolerances.set(shape, tolerance);
    const sets = scene.sets.filter(({ shapes }) => tolerances.has(shapes[0]));
    if (sets.length > 0) scenes.set({ ...scene, sets }, tolerance);
  }
  if (tolerances.size === 0)
    throw new BattenError('It has no path, polyline or polygon that may be simplified.');

  const trials: Trial[] = [];
  for (const [i, run] of runs.entries()) {
    trials.push(yield* asPart(runTrial(run, scenes), (i + 1) / passes, (i + 2) / passes));
  }
  const pointsBefore = sumOf([...tolerances.keys()], ({ subpaths }) => pointCount(subpaths));
  return { tolerances, pointsBefore, trials };
}
