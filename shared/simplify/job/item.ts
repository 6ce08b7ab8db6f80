// One path or layer of a job, as the job's stages see it.
import type { Chain } from '../../geometry/chain.js';
import type { Transform } from '../../geometry/transform.js';
import type { CheckedOptions, ItemOptions } from '../options.js';
import type { Placement } from './placement.js';

/** What a caller may say about any item of a job. */
export interface JobItem {
  /** From the item's coordinates to the job's, in which the tolerance and the reports are. */
  readonly transform?: Transform;
  /** These replace the job's options, but for marks, which add to its. All are in the item's coordinates. */
  readonly options?: ItemOptions;
  /** It stays as drawn, and so do the borders that it shares. The others keep clear of it. */
  readonly fixed?: boolean;
}

export interface JobChain extends Chain {
  /** How far a marker or cap reaches from the start, in the chain's coordinates. The direction there is held. */
  readonly startReach?: number;
  readonly endReach?: number;
  /** It bounds an area. By default, a chain does if it ends where it starts. */
  readonly outline?: boolean;
}

/** An item that has been checked, with its ends joined if that was asked for. */
export interface CheckedItem {
  /** In its own coordinates. */
  readonly chains: readonly JobChain[];
  readonly placement: Placement;
  /** The job's options, with the item's own in their place. Its marks are the item's alone. */
  readonly options: CheckedOptions;
  readonly fixed: boolean;
  /** How far the chains are from the drawing as given, in the job's pixels. It comes out of the tolerance. */
  readonly inputError: number;
  /** How far storing the result will move it, in the job's pixels. That comes out of the tolerance too. */
  readonly rounding: (tolerance: number) => number;
}

/** An item that was left out of its job, and why. */
export interface FailedItem {
  readonly error: Error;
}

export function hasFailed(item: object): item is FailedItem {
  return 'error' in item;
}

export function failureOf(thrown: unknown): FailedItem {
  return { error: thrown instanceof Error ? thrown : new Error(String(thrown)) };
}

/** The work's result, or what it threw, so that one bad item does not stop a job. */
export function attempt<Result>(work: () => Result): Result | FailedItem {
  try {
    return work();
  } catch (thrown) {
    return failureOf(thrown);
  }
}
