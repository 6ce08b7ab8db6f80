// A vector network as strokes to snap, and put together again.
import type { Chain } from '../geometry/chain.js';
import { capReach } from '../network/caps.js';
import { type NetworkChain, networkToChains } from '../network/chains.js';
import { segmentsInRegions } from '../network/join-ends.js';
import type { Network } from '../network/network.js';
import { type Rebuilt, rebuildNetwork } from '../network/rebuild.js';
import { checkNetwork } from '../network/validate.js';
import type { NetworkItem, NetworkResult } from '../simplify/simplify.js';
import type { ItemChain, OpenedItem, SnapItem, Snapped } from './job.js';

export type SnapNetworkItem = SnapItem & Pick<NetworkItem, 'network' | 'strokeCap'>;

export interface SnappedNetwork extends Snapped, NetworkResult {}

const endsOf = ({ vertexIds }: NetworkChain): number[] => [vertexIds[0], vertexIds[vertexIds.length - 1]];

/** Unlike a simplified chain, a snapped one may have moved its ends, closed, or become part of another. */
function rebuild(
  input: Network,
  chains: readonly NetworkChain[],
  results: readonly (Chain | undefined)[],
): Rebuilt {
  const vertices = input.vertices.slice();
  const kept: NetworkChain[] = [];
  chains.forEach((chain, c) => {
    const result = results[c];
    if (!result) return;
    kept.push({ ...chain, closed: result.closed });
    if (result.closed || result.segments === chain.segments) return;
    const [first, last] = [result.segments[0], result.segments[result.segments.length - 1]];
    endsOf(chain).forEach((v, end) => {
      const [x, y] = end ? [last[6], last[7]] : first;
      if (vertices[v].x !== x || vertices[v].y !== y) vertices[v] = { ...vertices[v], x, y };
    });
  });
  const isUnmoved = (v: number): boolean => vertices[v] === input.vertices[v];
  const moved = vertices.every((_, v) => isUnmoved(v)) ? input : { ...input, vertices };
  const lists = results.filter((result) => result).map((result) => result!.segments);
  const { network, vertexSources } = rebuildNetwork(moved, kept, lists);
  return { network, vertexSources: vertexSources.map((source) => (isUnmoved(source) ? source : -1)) };
}

export function openNetwork({ network, strokeCap = 'NONE' }: SnapNetworkItem): OpenedItem<SnappedNetwork> {
  checkNetwork(network);
  const found = networkToChains(network);
  const inRegion = segmentsInRegions(network.segments.length, network.regions ?? []);
  const degrees = new Int32Array(network.vertices.length);
  for (const chain of found) for (const v of endsOf(chain)) degrees[v]++;
  const reachAt = (v: number): number =>
    degrees[v] > 1 ? 0 : capReach(network.vertices[v].strokeCap ?? strokeCap);
  const chains = found.map((chain): ItemChain => {
    const [start, end] = endsOf(chain);
    return {
      ...chain,
      attached: degrees[start] + degrees[end] > (start === end ? 4 : 2),
      outline: inRegion[chain.segmentIds[0]] === 1 || undefined,
      startReach: reachAt(start),
      endReach: reachAt(end),
    };
  });
  return {
    chains,
    close: (results, snapped) => {
      const rebuilt = rebuild(network, found, results);
      const { vertices, segments } = rebuilt.network;
      const counts = {
        segments: segments.length,
        pointsBefore: network.vertices.length,
        points: vertices.length,
      };
      return { ...snapped, ...rebuilt, report: { ...snapped.report, ...counts }, splines: [] };
    },
  };
}
