import { type Budgeted, fitBudgetSteps } from '../../shared/simplify/budget.js';
import { type MergeInput, mergeSteps } from '../../shared/merge/merge.js';
import type { Layer } from '../../shared/protocol/messages.js';
import { networkFromChains } from '../../shared/network/convert.js';
import type { Options } from '../../shared/simplify/options.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { translation } from '../../shared/geometry/transform.js';
import { errorBandSteps } from './error-bands.js';
import { type FitCache, fitLayer, fitLayerAlike, fitSelection, type SelectionFit } from './fitting.js';
import { outlineSteps } from './outline.js';
import { pictureSteps } from './picture.js';
import {
  type FitJob,
  type FitResult,
  type Job,
  type LayerResult,
  MERGED_ID,
  type MergePreview,
  type Outline,
  type ResultOf,
  type Shape,
  type Subject,
} from './protocol.js';
import { shapeSteps } from './shape.js';

/** A subject, and what has been worked out about it. */
export interface Scene {
  readonly subject: Subject<Layer>;
  readonly cache: FitCache;
  outline?: Outline;
  /** By options. */
  counts?: Map<string, number>;
}

/** For progress: the share of a job that is fitting. The rest is drawing. */
const FITTING = 0.95;

function* outlineOf(scene: Scene): Steps<Outline> {
  return (scene.outline ??= yield* asPart(outlineSteps(scene.subject), 0, 0));
}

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
  const { result, met } = yield* asPart(fitToGoal(scene, layers, job), 0, FITTING);
  const { fits, failures, report } = result;

  const drawings = fits.map((fit) => ({ ...fit, id: fit.layer.id, transform: fit.layer.transform }));
  let picture = yield* asPart(pictureSteps(drawings, outline, job.overlays), FITTING, 1);
  if (job.withShapes)
    picture = { ...picture, shapes: yield* asPart(shapeSteps(drawings, outline.grid), 1, 1) };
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

function* previewMerge(scene: Scene, input: MergeInput, job: Job & { kind: 'merge' }): Steps<MergePreview> {
  const outline = yield* outlineOf(scene);
  const { chains, ...figures } = yield* asPart(mergeSteps(input, { distance: job.distance }), 0, FITTING);
  const network = networkFromChains(chains);
  const drawn = { id: MERGED_ID, network, transform: translation({ x: 0, y: 0 }), splines: [] };
  const picture = yield* asPart(pictureSteps([drawn], outline, job.overlays), FITTING, 1);
  const shapes = job.withShapes ? yield* asPart(shapeSteps([drawn], outline.grid), 1, 1) : undefined;
  return {
    ...figures,
    networkJson: JSON.stringify(network),
    curves: chains.length,
    picture: { ...picture, shapes },
  };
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
  const { subject } = scene;
  if (job.kind === 'outline') return yield* outlineOf(scene);
  if (job.kind === 'merge' && 'merge' in subject) return yield* previewMerge(scene, subject.merge, job);
  if (job.kind === 'fit' && 'layers' in subject) return yield* previewFit(scene, subject.layers, job);
  if (job.kind === 'shapes' && 'layers' in subject) return yield* originalShapes(scene, subject.layers);
  if (job.kind === 'count' && 'layers' in subject)
    return yield* countPoints(scene, subject.layers, job.options);
  throw new Error(`A ${job.kind} job does not suit its subject.`);
}
