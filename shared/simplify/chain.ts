import type { Steps } from '../base/steps.js';
import type { Chain } from '../geometry/chain.js';
import type { CheckedOptions } from './options.js';
import { type ChainResult, simplifyShape } from './shape.js';

export { CRUMB_SHARE } from './prepare.js';
export type { ChainResult };

/** Simplifies one chain by itself. */
export function* simplifyChain(chain: Chain, bound: number, options: CheckedOptions): Steps<ChainResult> {
  return (yield* simplifyShape([{ chain, bound, options }]))[0];
}
