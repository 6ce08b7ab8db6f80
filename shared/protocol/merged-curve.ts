// A merge's result as the sandbox writes it, whether it was found there or in the panel.
import type { Chain } from '../geometry/chain.js';
import type { MergeResult } from '../merge/merge.js';
import { networkFromChains } from '../network/convert.js';
import type { Network, Region } from '../network/network.js';
import type { MergedCurve } from './messages.js';

/** A region for each solid, whose loops are all closed. */
function filledNetwork(solids: readonly (readonly Chain[])[]): Network {
  let next = 0;
  const regions = solids.map((loops): Region => ({
    windingRule: 'NONZERO',
    loops: loops.map(({ segments }) => segments.map(() => next++)),
  }));
  return { ...networkFromChains(([] as Chain[]).concat(...solids)), regions };
}

export function mergedCurveOf({ chains, centreline }: MergeResult): MergedCurve {
  const network = networkFromChains(chains);
  if (!centreline) return { network };
  const { weight, cap, join, miterLimit, dots, solids, notes, check } = centreline;
  return {
    network,
    stroke: { weight, cap, join, miterLimit },
    dots,
    solids: solids.length > 0 ? filledNetwork(solids) : undefined,
    notes,
    isDoubtful: check.verdict === 'poor',
  };
}
