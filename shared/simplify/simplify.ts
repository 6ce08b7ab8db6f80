import { asPart, finish, type Steps } from '../base/steps.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import type { Cubic } from '../geometry/cubic.js';
import { networkToChains } from '../network/chains.js';
import type { Network } from '../network/network.js';
import { formatPathData, toSubpath } from '../network/path-data.js';
import { readPathData } from '../network/path-reader.js';
import { rebuildNetwork, type Rebuilt } from '../network/rebuild.js';
import { checkNetwork } from '../network/validate.js';
import type { BSpline } from '../spline/bspline.js';
import { CRUMB_SHARE, simplifyChain } from './chain.js';
import { type CheckedOptions, checkOptions, type Options } from './options.js';
import type { Report } from './report.js';
import { Tally } from './tally.js';
import { settleTolerance } from './tolerance.js';

export interface Result {
  readonly report: Report;
  /** The B-spline of each fitted run, from the methods that make one. */
  readonly splines: readonly BSpline[];
}

export interface PathResult extends Result {
  readonly d: string;
}

export interface NetworkResult extends Result, Rebuilt {}

export interface ChainsResult extends Result {
  /** One for each input chain, in order. */
  readonly chains: readonly Chain[];
}

/** Fits keep this share of the tolerance clear, for the repeated points dropped before and the rounding after. */
const RESERVE = 2 * CRUMB_SHARE + 2e-4;

/** Figma stores vertices and tangents as float32, which moves a curve by up to this share of a coordinate. */
const FLOAT32_SHARE = 2 ** -23;

/** The cubics that stand for an SVG arc may be off it by this share of the tolerance. */
const ARC_SHARE = 1 / 4;

interface Fitted extends Result {
  readonly lists: readonly (readonly Cubic[])[];
}

/** `rounding` is how far reading and storing move the path, which comes out of the tolerance. */
function* fitChains(chains: readonly Chain[], options: CheckedOptions, rounding = 0): Steps<Fitted> {
  const tolerance = settleTolerance(chains, options.tolerance);
  yield 0;
  const bound = tolerance * (1 - RESERVE) - Math.min(rounding, tolerance / 2);
  const tally = new Tally(options.method.id, tolerance);
  const total = segmentCount(chains) || 1;
  const lists: (readonly Cubic[])[] = [];
  let done = 0;
  for (const chain of chains) {
    const next = done + chain.segments.length;
    const result = yield* asPart(simplifyChain(chain, bound, options), done / total, next / total);
    yield next / total;
    tally.add(chain, result);
    lists.push(result.segments);
    done = next;
  }
  return { lists, report: tally.report(), splines: tally.splines };
}

export function* simplifyChainsSteps(chains: readonly Chain[], options?: Options): Steps<ChainsResult> {
  const { lists, report, splines } = yield* fitChains(chains, checkOptions(options));
  return { chains: chains.map((chain, i) => ({ ...chain, segments: lists[i] })), report, splines };
}

/** Simplifies any SVG path data, and gives absolute M, L, C and Z with the subpaths in the same order. */
export function simplifyPath(d: string, options?: Options): PathResult {
  const checked = checkOptions(options);
  const { tolerance } = checked;
  const { subpaths, arcError } = readPathData(d, tolerance === 'auto' ? Infinity : ARC_SHARE * tolerance);
  const { lists, report, splines } = finish(fitChains(subpaths, checked, arcError));
  const results = subpaths.map((subpath, i) =>
    lists[i].length > 0 ? toSubpath({ segments: lists[i], closed: subpath.closed }) : subpath,
  );
  return { d: formatPathData(results, report.tolerance), report, splines };
}

export function* simplifyNetworkSteps(input: Network, options?: Options): Steps<NetworkResult> {
  const checked = checkOptions(options);
  checkNetwork(input);
  yield 0;
  const chains = networkToChains(input);
  yield 0;
  const reach = input.vertices.reduce((most, { x, y }) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const { lists, report, splines } = yield* fitChains(chains, checked, FLOAT32_SHARE * reach);
  yield 1;
  const rebuilt = rebuildNetwork(input, chains, lists);
  const { vertices, segments } = rebuilt.network;
  const counts = { segments: segments.length, pointsBefore: input.vertices.length, points: vertices.length };
  return { ...rebuilt, report: { ...report, ...counts }, splines };
}

/** Simplifies a network in the shape of Figma's. The input is never changed; the result may share parts of it. */
export function simplifyNetwork(network: Network, options?: Options): NetworkResult {
  return finish(simplifyNetworkSteps(network, options));
}
