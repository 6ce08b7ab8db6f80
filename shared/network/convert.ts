import type { Chain } from '../geometry/chain.js';
import type { Network, Segment, Vertex } from './network.js';
import { cubicSegment } from './segments.js';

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
