import { type Chain, sizeOf } from '../geometry/chain.js';
import { networkToChains } from './chains.js';
import type { Network, Segment, Vertex } from './network.js';
import { formatPathData, toSubpath } from './path-data.js';
import { cubicSegment } from './segments.js';

export { segmentCubic } from './segments.js';

/** Path data for display is written as finely as for a tolerance of this share of the drawing's size. */
const DISPLAY_SHARE = 1e-3;

/** A network of separate strokes, one for each chain that has segments, with no regions or vertex styles. */
export function networkFromChains(chains: readonly Chain[]): Network {
  const vertices: Vertex[] = [];
  const segments: Segment[] = [];
  for (const chain of chains) {
    const first = vertices.length;
    chain.segments.forEach((c, i) => {
      const last = i === chain.segments.length - 1;
      vertices.push({ x: c[0], y: c[1] });
      segments.push(cubicSegment(c, first + i, last && chain.closed ? first : first + i + 1));
      if (last && !chain.closed) vertices.push({ x: c[6], y: c[7] });
    });
  }
  return { vertices, segments, regions: [] };
}

/** Path data that strokes every segment of the network once. It does not describe the fills. */
export function networkToPathData(network: Network): string {
  const chains = networkToChains(network);
  return formatPathData(chains.map(toSubpath), DISPLAY_SHARE * sizeOf(chains) || 1);
}
