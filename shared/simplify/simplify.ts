// The entry points. Each is a job of one item or many: see job/job.ts.
import { sumOf } from '../base/numbers.js';
import { finish, type Steps } from '../base/steps.js';
import { segmentCount } from '../geometry/chain.js';
import type { Network } from '../network/network.js';
import { formatPathData, type Subpath, toSubpath } from '../network/path-data.js';
import { readPathData } from '../network/path-reader.js';
import type { Cleaning } from '../specks/index.js';
import { type ChainsItem, type ChainsResult, readChains } from './job/chains-item.js';
import { ChainsFigure } from './job/figures.js';
import { type FailedItem, hasFailed, type JobItem } from './job/item.js';
import type { JoinTiming } from './job/joining.js';
import { type NetworkItem, type NetworkResult, readNetwork } from './job/network-item.js';
import { checkPlacement, Placement } from './job/placement.js';
import type { ItemReader, ReadItem } from './job/read-item.js';
import { type JobResult, runJob } from './job/run.js';
import type { FitMemory } from './job/section-fit.js';
import { reporting } from './job/specks.js';
import { type CheckedOptions, checkList, checkOptions, type JobOptions, type Options } from './options.js';
import type { Report, Result } from './report.js';

export type { ChainsItem, ChainsResult, FailedItem, JobResult, NetworkItem, NetworkResult };
export { hasFailed };

export interface PathResult extends Result {
  readonly d: string;
}

/** One path of a job, with what is its own. */
export interface PathItem extends JobItem {
  readonly d: string;
}

export interface PathsResult {
  /** One for each input, in order. A path that failed is as it was given. */
  readonly paths: string[];
  /** On all the paths that did not fail. */
  readonly report: Report;
  /** One for each input; none for a path that failed. */
  readonly reports: (Report | undefined)[];
  readonly errors: { readonly index: number; readonly message: string }[];
}

/** The cubics that stand for an SVG arc may be off it by this share of the tolerance. */
const ARC_SHARE = 1 / 4;

function* readSubpaths(
  item: ChainsItem,
  job: CheckedOptions,
  timing: JoinTiming,
): Steps<ReadItem<PathResult>> {
  const read = yield* readChains(item, job, timing);
  const { scale } = read.item.placement;
  return {
    ...read,
    cleanable: undefined,
    finish: (fitted, tolerance) => {
      const { chains, sources, report, splines } = read.finish(fitted, tolerance);
      const results = chains.map((chain) =>
        chain.segments.length > 0 ? toSubpath(chain) : (chain as Subpath),
      );
      const { bordered } = fitted;
      // Chains that were joined after the fit have a border if one of their parts has.
      const inResult = timing === 'after' ? sources.map((parts) => parts.some((c) => bordered[c])) : bordered;
      return { d: formatPathData(results, tolerance / scale, inResult), report, splines };
    },
  };
}

const readPath: ItemReader<PathItem, PathResult> = function* (item, job, timing) {
  const { scale } = checkPlacement(item.transform);
  const arcPrecision = job.tolerance === 'auto' ? Infinity : (ARC_SHARE * job.tolerance) / scale;
  const { subpaths, arcError } = readPathData(item.d, arcPrecision);
  const given = { ...item, chains: subpaths, inputError: arcError * scale };
  const read = yield* readSubpaths(given, job, timing);
  const { options, placement, fixed } = read.item;
  const traits = { fixed, strokeWeight: options.strokeWeight, mayVanish: true };
  const found = new ChainsFigure(subpaths, traits, placement, [
    [options, placement],
    [job, Placement.NONE],
  ]);
  function* without([cleaning]: readonly Cleaning[]): Steps<ReadItem<PathResult> | undefined> {
    const chains = found.chainsAfter(cleaning);
    const pointsBefore = sumOf(subpaths, ({ segments, closed }) =>
      Math.max(1, segments.length + (closed ? 0 : 1)),
    );
    const before = { pointsBefore, segmentsBefore: segmentCount(subpaths) };
    return chains && reporting(yield* readSubpaths({ ...given, chains }, job, timing), before);
  }
  return { ...read, cleanable: { figures: [found.figure], without } };
};

function* alone<Item extends JobItem, Made extends Result>(
  read: ItemReader<Item, Made>,
  item: Item,
  options?: Options,
): Steps<Made> {
  const [result] = (yield* runJob(read, [item], checkOptions(options))).items;
  if (hasFailed(result)) throw result.error;
  return result.result;
}

/** Simplifies any SVG path data, and gives absolute M, L, C and Z with the subpaths in the same order. */
export function simplifyPath(d: string, options?: Options): PathResult {
  return finish(alone(readPath, { d }, options));
}

/**
 * Simplifies paths as one job: with each border that two of them share fitted once, and with no new
 * crossing between them. A bad path is left as it is and listed in `errors`; it throws only if all are bad.
 */
export function simplifyPaths(paths: readonly (string | PathItem)[], options?: Options): PathsResult {
  const checked = checkOptions(options);
  const given = Array.from(checkList('The paths', paths), (path) =>
    typeof path === 'object' && path !== null ? path : { d: path },
  );
  const { items, report } = finish(runJob(readPath, given, checked));
  const failures = items.map((item, index) => ({ item, index })).filter(({ item }) => hasFailed(item));
  const errors = failures.map(({ item, index }) => ({ index, message: (item as FailedItem).error.message }));
  if (errors.length > 0 && errors.length === items.length) throw (items[0] as FailedItem).error;
  return {
    paths: items.map((item, i) => (hasFailed(item) ? given[i].d : item.result.d)),
    report,
    reports: items.map((item) => (hasFailed(item) ? undefined : item.result.report)),
    errors,
  };
}

export function* simplifyChainsSteps(chains: ChainsItem['chains'], options?: Options): Steps<ChainsResult> {
  return yield* alone(readChains, { chains }, options);
}

/** Many lists of chains as one job. It throws only for bad `options`. */
export function* simplifyChainsJobSteps(
  items: readonly ChainsItem[],
  options?: Options,
  memory?: FitMemory,
): Steps<JobResult<ChainsResult>> {
  return yield* runJob(readChains, items, checkOptions(options), memory);
}

export function* simplifyNetworkSteps(network: Network, options?: Options): Steps<NetworkResult> {
  return yield* alone(readNetwork, { network }, options);
}

/** Many networks as one job. It throws only for bad `options`. */
export function* simplifyNetworkJobSteps(
  items: readonly NetworkItem[],
  options?: JobOptions,
): Steps<JobResult<NetworkResult>> {
  return yield* runJob(readNetwork, items, checkOptions(options));
}

/** Simplifies a network in the shape of Figma's. The input is never changed; the result may share parts of it. */
export function simplifyNetwork(network: Network, options?: Options): NetworkResult {
  return finish(simplifyNetworkSteps(network, options));
}
