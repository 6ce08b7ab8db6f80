import type { Budgeted } from '../../shared/simplify/budget.js';
import type { Layer } from '../../shared/protocol/messages.js';
import { quickFitSteps } from '../../shared/protocol/quick-fit.js';
import { DEFAULT_OPTIONS } from '../../shared/simplify/options.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { withApplied } from './applied.js';
import { errorBandSteps } from './error-bands.js';
import { Fitter, type SelectionFit } from './fitting.js';
import { previewMerge } from './merge-job.js';
import type { FitJob, FitResult, Job, LayerResult, ResultOf, Shape } from './protocol.js';
import { drawResults, FITTING_SHARE, layersOf, outlineOf, type Scene } from './scene.js';
import { shapeSteps } from './shape.js';
import { previewSnap } from './snap-job.js';
import { suitsCentreline, suitsSnap } from './suits.js';

function* fitToGoal(scene: Scene, layers: readonly Layer[], job: FitJob): Steps<Budgeted<SelectionFit>> {
  const fitter = new Fitter(layers, job, scene.cache);
  if (job.pointBudget !== undefined)
    return yield* fitter.withinBudget(job.pointBudget, (yield* outlineOf(scene)).size);
  let { tolerance } = job.options;
  if (job.commonTolerance && tolerance === 'auto') {
    const { method, methodOptions } = DEFAULT_OPTIONS;
    const usual = new Fitter(
      layers,
      { ...job, options: { ...job.options, method, methodOptions } },
      scene.cache,
    );
    ({ tolerance } = (yield* asPart(usual.within('auto'), 0, 0)).report);
  }
  return { result: yield* fitter.within(tolerance), met: true };
}

function* previewFit(scene: Scene, layers: readonly Layer[], job: FitJob): Steps<FitResult> {
  const outline = yield* outlineOf(scene);
  const { result, met } = yield* asPart(fitToGoal(scene, layers, job), 0, FITTING_SHARE);
  const { fits, failures, report, milliseconds } = withApplied(result, job.applied);

  const drawings = fits.map((fit) => ({ ...fit, id: fit.layer.id, transform: fit.layer.transform }));
  let picture = yield* drawResults(scene, drawings, job);
  if (job.overlays.includes('error')) {
    const errorBands = yield* asPart(errorBandSteps(fits, outline.grid), 1, 1);
    picture = { ...picture, errorBands, worstPoint: report.worstPoint };
  }

  const results: LayerResult[] = [];
  for (const { layer, network, neighbours, report } of fits) {
    const { id, revision } = layer;
    results.push({
      id,
      revision,
      networkJson: JSON.stringify(network),
      neighbours,
      choices: job.choices?.[id],
      report,
    });
    yield 1;
  }
  return {
    layers: results,
    failures,
    report,
    milliseconds,
    picture,
    hasSplines: fits.some(({ splines }) => splines.length > 0),
    unchanged: fits.every(({ layer, network }) => network === layer.network),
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

export function* jobSteps(scene: Scene, job: Job): Steps<ResultOf<Job>> {
  switch (job.kind) {
    case 'outline':
      return yield* outlineOf(scene);
    case 'shapes':
      return yield* originalShapes(scene, layersOf(scene));
    case 'fit':
      return yield* previewFit(scene, layersOf(scene), job);
    case 'count':
      return yield* new Fitter(layersOf(scene), job, scene.cache).countWithin(job.options.tolerance);
    case 'suits':
      return yield* (job.tool === 'snap' ? suitsSnap : suitsCentreline)(layersOf(scene));
    case 'merge':
      return yield* previewMerge(scene, job);
    case 'snap':
      return yield* previewSnap(scene, job);
    case 'quick':
      return JSON.stringify(yield* quickFitSteps(job.command, job.settings, scene.subject));
  }
}
