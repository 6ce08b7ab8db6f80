// Shows what layers hold now in place of their new results, when the panel takes up earlier work.
import type { Network } from '../../shared/network/network.js';
import type { AppliedResult, LayerRef } from '../../shared/protocol/messages.js';
import { combineReports, type Report } from '../../shared/simplify/report.js';
import type { LayerFit, SelectionFit } from './fitting.js';

type Applied = Pick<AppliedResult, 'maxError'> & { readonly network: Network };

/** A layer that was edited since has no result. */
export function appliedFinder(all: readonly AppliedResult[] = []): (layer: LayerRef) => Applied | undefined {
  const byId = new Map(all.map((applied) => [applied.id, applied]));
  return ({ id, revision }) => {
    const applied = byId.get(id);
    if (applied?.revision !== revision) return undefined;
    return { network: JSON.parse(applied.networkJson) as Network, maxError: applied.maxError };
  };
}

export function withApplied(fit: SelectionFit, all: readonly AppliedResult[] | undefined): SelectionFit {
  if (!all || fit.fits.length === 0) return fit;
  const find = appliedFinder(all);
  const fits = fit.fits.map((own): LayerFit => {
    const { network, maxError = own.report.maxError } = find(own.layer) ?? {};
    // The same fit again has its splines and its worst point too.
    if (!network || (maxError === own.report.maxError && network.vertices.length === own.report.points))
      return own;
    const figures = { points: network.vertices.length, segments: network.segments.length, maxError };
    return { ...own, network, splines: [], report: { ...own.report, ...figures, worstPoint: undefined } };
  });
  return { ...fit, fits, report: combineReports(fits.map(({ report }) => report) as [Report]) };
}
