import { type Budgeted, fitBudgetSteps } from '../../shared/simplify/budget.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { Options } from '../../shared/simplify/options.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { errorBandSteps } from './error-bands.js';
import { fitLayer, fitLayerAlike, fitSelection, type SelectionFit } from './fitting.js';
import { previewMerge } from './merge-job.js';
import type { FitJob, FitResult, Job, LayerResult, ResultOf, Shape } from './protocol.js';
import { drawResults, FITTING_SHARE, layersOf, outlineOf, type Scene } from './scene.js';
import { shapeSteps } from './shape.js';

function* fitToGoal(scene: Scene, layers: readonly Layer[], job: FitJob): Steps<Budgeted<SelectionFit>> {
  if (job.pointBudget === undefined) {
    const fit = job.commonTolerance ? fitLayerAlike : fitLayer;
    return {
      result: yield* fitSelection(layers, (layer) => fit(layer, job.options, scene.cache)),
      met: true,
    };
  }
  const fitAt = (tolerance: number): Steps<SelectionFit> =>
    fitSelection(layers, (layer) => fitLayer(layer, { ...job.options, tolerance }, scene.cache));
  return yield* fitBudgetSteps(fitAt, job.pointBudget, (yield* outlineOf(scene)).size);
}

function* previewFit(scene: Scene, layers: readonly Layer[], job: FitJob): Steps<FitResult> {
  const outline = yield* outlineOf(scene);
  const { result, met } = yield* asPart(fitToGoal(scene, layers, job), 0, FITTING_SHARE);
  const { fits, failures, report } = result;

  const drawings = fits.map((fit) => ({ ...fit, id: fit.layer.id, transform: fit.layer.transform }));
  let picture = yield* drawResults(scene, drawings, job);
  if (job.overlays.includes('error')) {
    const errorBands = yield* asPart(errorBandSteps(fits, outline.grid), 1, 1);
    picture = { ...picture, errorBands, worstPoint: report.worstPoint };
  }

  const results: LayerResult[] = [];
  for (const fit of fits) {
    const { id, revision } = fit.layer;
    results.push({ id, revision, networkJson: JSON.stringify(fit.network), report: fit.report });
    yield 1;
  }
  return {
    layers: results,
    failures,
    report,
    milliseconds: fits.reduce((sum, fit) => sum + fit.milliseconds, 0),
    picture,
    hasSplines: fits.some(({ splines }) => splines.length > 0),
    overBudget: !met,
  };
}

function* originalShapes(scene: Scene, layers: readonly Layer[]): Steps<Shape[]> {
  const { grid, paths } = yield* outlineOf(scene);
  // A layer whose network is not valid has no outline.
  return yield* shapeSteps(
    layers.filter((_, i) => paths[i] !== ''),
    grid,
  );
}

/** Only the count is kept: a chart's many fits would push the ones in view out of the cache. */
function* countPoints(scene: Scene, layers: readonly Layer[], options: Required<Options>): Steps<number> {
  const counts = (scene.counts ??= new Map<string, number>());
  const key = JSON.stringify(options);
  const known = counts.get(key);
  if (known !== undefined) return known;
  const { report, failures } = yield* fitSelection(layers, (layer) => fitLayer(layer, options));
  const count = failures.length === 0 ? report.points : NaN;
  counts.set(key, count);
  return count;
}

export function* jobSteps(scene: Scene, job: Job): Steps<ResultOf<Job>> {
  switch (job.kind) {
    case 'outline':
      return yield* outlineOf(scene);
    case 'shapes':
      return yield* originalShapes(scene, layersOf(scene));
    case 'fit':
      return yield* previewFit(scene, layersOf(scene), job);
    case 'count':
      return yield* countPoints(scene, layersOf(scene), job.options);
    case 'merge':
      return yield* previewMerge(scene, job);
  }
}
