// Tells the strokes of Figma's own pencil, marker and highlighter from the marks that those tools leave on a layer.
import { type Chain, isRing } from '../../shared/geometry/chain.js';
import { isLine, startDirection } from '../../shared/geometry/cubic.js';
import { networkToChains } from '../../shared/network/chains.js';
import type { Network } from '../../shared/network/network.js';
import { isSmooth } from '../../shared/verify/smoothness.js';
import { strokeWeightOf } from './appearance.js';
import type { PathNode } from './tree.js';

/** The pencil's and the marker's, in each of 39 strokes from saved files. A stroke of another weight is left to the guess. */
const TOOL_WEIGHTS: readonly number[] = [3, 8];

/** A designer's wave or swash has its anchors on its extremes, and no hand's stroke has them all there. */
function hasLevelHandles({ segments }: Chain): boolean {
  return segments.length > 1 && segments.slice(1).every((cubic) => startDirection(cubic).includes(0));
}

/** Those tools leave one open chain of curves, with round caps and miter joins, that is smooth even at a cusp. */
export function isFreehand(node: PathNode, network: Network): boolean {
  if (node.type === 'HIGHLIGHT') return true;
  const { vertices, segments, regions = [] } = network;
  const hasToolsStyle =
    node.strokeCap === 'ROUND' && node.strokeJoin === 'MITER' && TOOL_WEIGHTS.includes(strokeWeightOf(node));
  if (!hasToolsStyle || regions.length > 0 || vertices.length !== segments.length + 1) return false;
  if (segments.some(({ tangentStart, tangentEnd }) => !tangentStart && !tangentEnd)) return false;
  const [chain, ...others] = networkToChains(network);
  return (
    others.length === 0 &&
    !isRing(chain) &&
    !chain.segments.some(isLine) &&
    isSmooth(chain) &&
    !hasLevelHandles(chain)
  );
}
