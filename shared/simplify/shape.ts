import { asPart, type Steps } from '../base/steps.js';
import { type Chain, segmentCount } from '../geometry/chain.js';
import { type ChainResult, simplifyChain } from './chain.js';
import type { CheckedOptions } from './options.js';

export interface ChainTask {
  readonly chain: Chain;
  readonly bound: number;
  readonly options: CheckedOptions;
}

/** Simplifies the chains of one path or layer. */
export function* simplifyShape(tasks: readonly ChainTask[]): Steps<ChainResult[]> {
  const total = segmentCount(tasks.map((task) => task.chain)) || 1;
  const results: ChainResult[] = [];
  let done = 0;
  for (const { chain, bound, options } of tasks) {
    const next = done + chain.segments.length;
    results.push(yield* asPart(simplifyChain(chain, bound, options), done / total, next / total));
    yield (done = next) / total;
  }
  return results;
}
