import { sumOf } from '../../shared/base/numbers.js';
import type { Chain } from '../../shared/geometry/chain.js';

/** Anchors, without lone moves. */
export function pointCount(chains: readonly Chain[]): number {
  return sumOf(chains, ({ segments, closed }) => segments.length + (closed || segments.length === 0 ? 0 : 1));
}
