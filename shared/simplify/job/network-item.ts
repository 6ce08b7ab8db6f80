// An item that is a vector network.
import { norm } from '../../geometry/cubic.js';
import { capReach, isArrow } from '../../network/caps.js';
import { type NetworkChain, networkToChains } from '../../network/chains.js';
import { type EndPair, joinVertices, segmentsInRegions, touchingVertices } from '../../network/join-ends.js';
import type { Network } from '../../network/network.js';
import { type Rebuilt, rebuildNetwork } from '../../network/rebuild.js';
import { checkNetwork } from '../../network/validate.js';
import { type CheckedOptions, checkItemOptions } from '../options.js';
import type { Result } from '../report.js';
import type { CheckedItem, JobChain, JobItem } from './item.js';
import { Joining, joinReach, type JoinTiming } from './joining.js';
import { NetworkFigures } from './network-figures.js';
import { checkPlacement, Placement } from './placement.js';
import type { Cleanable, ItemReader } from './read-item.js';
import { reporting } from './specks.js';

export interface NetworkItem extends JobItem {
  readonly network: Network;
  /** The cap of the vertices that have none of their own. */
  readonly strokeCap?: string;
  /** False if it shows no fill, and so has no specks. */
  readonly filled?: boolean;
  /** `removeSpecks` leaves each of its regions a loop. */
  readonly keepRegions?: boolean;
}

export interface NetworkResult extends Result, Rebuilt {}

/** Figma stores vertices and tangents as float32, which moves a curve by up to this share of a coordinate. */
const FLOAT32_SHARE = 2 ** -23;

/** The diagonal of the box round the vertices, and the largest of their coordinates. */
function extentOf({ vertices }: Network): { size: number; farthest: number } {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of vertices) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  if (vertices.length === 0) return { size: 0, farthest: 0 };
  return { size: norm(right - left, bottom - top), farthest: Math.max(-left, -top, right, bottom) };
}

/** `chains` are those of the item's network as given. */
function cleanableOf(
  item: NetworkItem,
  chains: readonly NetworkChain[],
  job: CheckedOptions,
  timing: JoinTiming,
  { options, placement, fixed }: Pick<CheckedItem, 'options' | 'placement' | 'fixed'>,
): Cleanable<NetworkResult> {
  const { network, filled = true, keepRegions = false } = item;
  const traits = { filled, fixed, strokeWeight: options.strokeWeight, mayVanish: !keepRegions };
  const found = new NetworkFigures(network, chains, traits, placement, [
    [options, placement],
    [job, Placement.NONE],
  ]);
  return {
    figures: found.figures,
    *without(cleanings) {
      const cleaned = found.networkAfter(cleanings);
      if (!cleaned) return undefined;
      const read = yield* readNetwork({ ...item, network: cleaned.network }, job, timing);
      const finish: typeof read.finish = (fitted, tolerance) => {
        const made = read.finish(fitted, tolerance);
        return { ...made, vertexSources: made.vertexSources.map((v) => cleaned.vertexSources[v] ?? -1) };
      };
      return reporting(
        { ...read, finish },
        { pointsBefore: network.vertices.length, segmentsBefore: network.segments.length },
      );
    },
  };
}

/** `pairs` name the input's vertices. They are ends, so the fit has kept them all. */
function joinedAfter({ network, vertexSources }: Rebuilt, pairs: readonly EndPair[]): Rebuilt {
  const places = new Map(vertexSources.map((source, place) => [source, place]));
  const joined = joinVertices(
    network,
    pairs.map((pair) => ({ ...pair, ids: [places.get(pair.ids[0])!, places.get(pair.ids[1])!] })),
  );
  return { network: joined.network, vertexSources: joined.sources.map((place) => vertexSources[place]) };
}

export const readNetwork: ItemReader<NetworkItem, NetworkResult> = function* (item, job, timing) {
  const { network: input, strokeCap, fixed = false } = item;
  const options = checkItemOptions(job, item.options);
  const placement = checkPlacement(item.transform);
  const { scale } = placement;
  checkNetwork(input);
  yield 0;
  const { size, farthest } = extentOf(input);
  const hasArrow = (vertex: number): boolean => isArrow(input.vertices[vertex].strokeCap ?? strokeCap);
  const joining = new Joining(
    fixed ? [] : touchingVertices(input, joinReach(options, size, scale), hasArrow),
    options,
    timing,
  );
  const joins = joining.joined.length > 0;
  const joined = joins && timing === 'before' ? joinVertices(input, joining.joined) : undefined;
  const network = joined?.network ?? input;
  yield 0;
  const found = networkToChains(network);
  yield 0;
  const inRegion = segmentsInRegions(network.segments.length, network.regions ?? []);
  const degrees = new Int32Array(network.vertices.length);
  for (const { vertexIds } of found) for (const at of [0, vertexIds.length - 1]) degrees[vertexIds[at]]++;
  const reachAt = (vertex: number): number =>
    degrees[vertex] === 1
      ? Math.max(
          capReach(network.vertices[vertex].strokeCap ?? strokeCap, options.strokeWeight),
          options.endReach,
        )
      : 0;
  const chains = found.map(({ segmentIds, vertexIds, ...chain }): JobChain => ({
    ...chain,
    outline: inRegion[segmentIds[0]] === 1 || undefined,
    startReach: reachAt(vertexIds[0]),
    endReach: reachAt(vertexIds[vertexIds.length - 1]),
  }));
  const rounding = (): number => FLOAT32_SHARE * farthest * scale;
  return {
    joins,
    item: { chains, placement, options, fixed, inputError: joining.gap * scale, rounding },
    cleanable: cleanableOf(item, joined ? networkToChains(input) : found, job, timing, {
      options,
      placement,
      fixed,
    }),
    finish: ({ lists, report, splines }) => {
      const fitted = rebuildNetwork(network, found, lists);
      const { network: rebuilt, vertexSources } =
        joins && !joined ? joinedAfter(fitted, joining.joined) : fitted;
      const counts = {
        segments: rebuilt.segments.length,
        pointsBefore: input.vertices.length,
        points: rebuilt.vertices.length,
      };
      return {
        network: rebuilt,
        vertexSources: joined ? vertexSources.map((source) => joined.sources[source] ?? -1) : vertexSources,
        report: { ...joining.amend(report, scale), ...counts },
        splines,
      };
    },
  };
};
