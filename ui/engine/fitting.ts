import { BattenError } from '../../shared/base/errors.js';
import { layerOptions, reportOnPage } from '../../shared/protocol/layer-fit.js';
import type { Layer } from '../../shared/protocol/messages.js';
import type { Network } from '../../shared/network/network.js';
import { DEFAULT_OPTIONS, type Options } from '../../shared/simplify/options.js';
import { simplifyNetworkSteps } from '../../shared/simplify/simplify.js';
import { combineReports, type Report } from '../../shared/simplify/report.js';
import type { BSpline } from '../../shared/spline/bspline.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { transformPoint } from '../../shared/geometry/transform.js';
import type { LayerFailure } from './protocol.js';

interface Fit {
  readonly network: Network;
  readonly splines: readonly BSpline[];
  readonly report: Report;
  readonly milliseconds: number;
}

/** A layer's fit, with its report in the page's distances and places. */
export interface LayerFit extends Fit {
  readonly layer: Layer;
}

export interface SelectionFit {
  readonly fits: readonly LayerFit[];
  readonly failures: readonly LayerFailure[];
  readonly report: Report;
}

/** A network's latest fits by their options, oldest first, so that an overlay or a moved layer costs no fit. */
export type FitCache = WeakMap<Network, Map<string, Fit>>;

/** Enough for a whole comparison and a few settings beside it. */
const FITS_KEPT = 10;

export function failureMessage(error: unknown): string {
  if (error instanceof BattenError) return error.message;
  return `Something went wrong inside Batten: ${error instanceof Error ? error.message : String(error)}`;
}

/** Counts the time inside the steps and not the pauses between them. */
function* timedFit(network: Network, options: Options): Steps<Fit> {
  const steps = simplifyNetworkSteps(network, options);
  let milliseconds = 0;
  for (;;) {
    const start = performance.now();
    const step = steps.next();
    milliseconds += performance.now() - start;
    if (step.done) return { ...step.value, milliseconds };
    yield step.value;
  }
}

export function* fitLayer(layer: Layer, options: Required<Options>, cache?: FitCache): Steps<LayerFit> {
  const local = layerOptions(options, layer);
  const key = JSON.stringify(local);
  const fit = cache?.get(layer.network)?.get(key) ?? (yield* timedFit(layer.network, local));
  if (cache) {
    const kept = cache.get(layer.network) ?? new Map<string, Fit>();
    kept.delete(key);
    kept.set(key, fit);
    if (kept.size > FITS_KEPT) kept.delete([...kept.keys()][0]);
    cache.set(layer.network, kept);
  }
  const worst = fit.report.worstPoint;
  const worstPoint = worst && transformPoint(layer.transform, worst[0], worst[1]);
  return { ...fit, layer, report: { ...reportOnPage(fit.report, layer.transform), worstPoint } };
}

/** As `fitLayer`, but 'auto' stands for the number that the default method takes for this layer. */
export function* fitLayerAlike(layer: Layer, options: Required<Options>, cache: FitCache): Steps<LayerFit> {
  const { method, methodOptions } = DEFAULT_OPTIONS;
  if (options.tolerance !== 'auto' || options.method === method)
    return yield* fitLayer(layer, options, cache);
  const { report } = yield* asPart(fitLayer(layer, { ...options, method, methodOptions }, cache), 0, 0);
  return yield* fitLayer(layer, { ...options, tolerance: report.tolerance }, cache);
}

/** Fits every layer. One that fails is listed and does not stop the rest; it throws only when all fail. */
export function* fitSelection(
  layers: readonly Layer[],
  fit: (layer: Layer) => Steps<LayerFit>,
): Steps<SelectionFit> {
  const weight = (layer: Layer): number => layer.network.segments.length + 1;
  const total = layers.reduce((sum, layer) => sum + weight(layer), 0);
  const fits: LayerFit[] = [];
  const failures: LayerFailure[] = [];
  let done = 0;
  for (const layer of layers) {
    try {
      fits.push(yield* asPart(fit(layer), done / total, (done + weight(layer)) / total));
    } catch (error) {
      failures.push({ id: layer.id, message: failureMessage(error) });
    }
    done += weight(layer);
    yield done / total;
  }
  if (fits.length === 0) throw new BattenError(failures[0]?.message ?? 'There is no layer to simplify.');
  const [first, ...rest] = fits.map(({ report }) => report);
  return { fits, failures, report: combineReports([first, ...rest]) };
}
