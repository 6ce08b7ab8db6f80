// The entry points of snapping, which finds the shape that each hand-drawn stroke was meant to be. It is not bound to
// the path as drawn, and reports how far it went. docs/snapping.md has the approach, and the drawings on which the
// constants in this folder were measured.
import { flatMap } from '../base/lists.js';
import { finish, type Steps } from '../base/steps.js';
import { type Chain, sizeOf } from '../geometry/chain.js';
import { formatPathData, parsePathData, type Subpath, toSubpath } from '../network/path-data.js';
import { hasFailed, type JobChain } from '../simplify/job/item.js';
import { exactTolerance } from '../source/allowance.js';
import { type OpenedItem, runSnap, type SnapItem, type SnapJob, type Snapped } from './job.js';
import { openNetwork, type SnapNetworkItem, type SnappedNetwork } from './network-item.js';
import type { SnapOptions } from './options.js';

export { USUAL_EAGERNESS } from './candidates.js';
export { checkSnapOptions, type Picks } from './options.js';
export { type Reading, type ShapeKind, type SnappedStroke, summariseSnap } from './reading.js';
export type { SnapJob, SnapNetworkItem, SnapOptions, Snapped, SnappedNetwork };

export interface SnapChainsItem extends SnapItem {
  /** One with a `startReach` or an `endReach` has a marker there, and is not closed. */
  readonly chains: readonly JobChain[];
}

export interface SnappedChains extends Snapped {
  /** In the input's order. Where nothing changed, a chain has the same list of segments. */
  readonly chains: readonly Chain[];
  /** For each of them, the input chain whose place it takes. Strokes that became one shape leave only the first. */
  readonly sources: readonly number[];
}

export interface SnappedPath extends Snapped {
  readonly d: string;
}

function openChains({ chains }: SnapChainsItem): OpenedItem<SnappedChains> {
  return {
    chains,
    close: (results, snapped) => {
      const sources = flatMap(results, (result, c) => (result ? [c] : []));
      return { ...snapped, chains: sources.map((c) => results[c]!), sources };
    },
  };
}

/** Snaps many lists of chains together. It throws only for bad `options`. */
export function snapChainsSteps(
  items: readonly SnapChainsItem[],
  options?: SnapOptions,
): Steps<SnapJob<SnappedChains>> {
  return runSnap(openChains, items, options);
}

/** Snaps many networks together. It throws only for bad `options`. */
export function snapNetworksSteps(
  items: readonly SnapNetworkItem[],
  options?: SnapOptions,
): Steps<SnapJob<SnappedNetwork>> {
  return runSnap(openNetwork, items, options);
}

/** Snaps the strokes in any SVG path data to the shapes that were meant, and gives absolute M, L, C and Z. */
export function snapShapes(d: string, options?: SnapOptions & Pick<SnapItem, 'picks'>): SnappedPath {
  const subpaths = parsePathData(d);
  const [item] = finish(snapChainsSteps([{ chains: subpaths, picks: options?.picks }], options)).items;
  if (hasFailed(item)) throw item.error;
  const { chains, report, strokes, summary } = item.result;
  const results = chains.map((chain) => (chain.segments.length > 0 ? toSubpath(chain) : (chain as Subpath)));
  return { d: formatPathData(results, exactTolerance(sizeOf(subpaths))), report, strokes, summary };
}
