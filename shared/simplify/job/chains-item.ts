// An item that is a list of chains, such as the subpaths of a path.
import { type Chain, sizeOf } from '../../geometry/chain.js';
import { joinChains, touchingChainEnds } from '../../network/join-ends.js';
import { checkItemOptions } from '../options.js';
import type { Result } from '../report.js';
import type { JobChain, JobItem } from './item.js';
import { Joining, joinReach } from './joining.js';
import { checkPlacement } from './placement.js';
import type { ItemReader } from './read-item.js';

export interface ChainsItem extends JobItem {
  readonly chains: readonly JobChain[];
  /** How far the chains are from the drawing that they were read from, in the job's pixels. */
  readonly inputError?: number;
  /** How far writing the result will move it at a tolerance, in the job's pixels. */
  readonly rounding?: (tolerance: number) => number;
}

export interface ChainsResult extends Result {
  /** One for each of `drawn`. Where nothing changed, it has the same list of segments. */
  readonly chains: readonly Chain[];
  /** The input chains in order, or what they became where `joinEnds` joined some. */
  readonly drawn: readonly Chain[];
  /** For each of those, the input chains that it is made of. */
  readonly sources: readonly (readonly number[])[];
}

export const readChains: ItemReader<ChainsItem, ChainsResult> = function* (item, job, timing) {
  const { chains, fixed = false, inputError = 0, rounding = (): number => 0 } = item;
  const options = checkItemOptions(job, item.options);
  const placement = checkPlacement(item.transform);
  yield 0;
  const reachAt = (end: number): number | undefined => chains[end >> 1][end & 1 ? 'endReach' : 'startReach'];
  const reach = joinReach(options, sizeOf(chains), placement.scale);
  const joining = new Joining(
    fixed ? [] : touchingChainEnds(chains, reach, (end) => !!reachAt(end)),
    options,
    timing,
  );
  const joined = joining.joined.length > 0 ? joinChains(chains, joining.joined) : undefined;
  const drawn =
    joined?.map(({ entries, ...chain }) => ({
      ...chain,
      startReach: reachAt(entries[0]),
      endReach: reachAt(entries[entries.length - 1] ^ 1),
    })) ?? chains;
  const sources =
    joined?.map(({ entries }) => entries.map((entry) => entry >> 1)) ?? chains.map((_, c) => [c]);
  const isLate = joined && timing === 'after';
  const toFit = isLate ? chains : drawn;
  return {
    joins: !!joined,
    item: {
      chains: toFit,
      placement,
      options,
      fixed,
      inputError: inputError + joining.gap * placement.scale,
      rounding,
    },
    finish: ({ lists, report, splines }) => {
      const fitted = toFit.map((chain, c) => ({ ...chain, segments: lists[c] }));
      return {
        chains: isLate ? joinChains(fitted, joining.joined) : fitted,
        drawn,
        sources,
        report: joining.amend(report, placement.scale),
        splines,
      };
    },
  };
};
