// An item of any kind as a job sees it: chains to fit, and a way back to the item's own form.
import type { Steps } from '../../base/steps.js';
import type { Cleaning, Figure } from '../../specks/index.js';
import type { CheckedOptions } from '../options.js';
import type { CheckedItem } from './item.js';
import type { FittedItem } from './job.js';
import type { JoinTiming } from './joining.js';

export interface ReadItem<Made> {
  readonly item: CheckedItem;
  /** Some of its ends are joined. */
  readonly joins?: boolean;
  /** Absent for the kinds of item that `removeSpecks` does not apply to. */
  readonly cleanable?: Cleanable<Made>;
  /** `tolerance` is the job's. */
  finish(fitted: FittedItem, tolerance: number): Made;
}

/** Checks an item, and throws if it is bad. */
export type ItemReader<Item, Made> = (
  item: Item,
  job: CheckedOptions,
  timing: JoinTiming,
) => Steps<ReadItem<Made>>;

/** What an item offers to the search for specks. */
export interface Cleanable<Made> {
  readonly figures: readonly Figure[];
  /** The item read again, with a cleaning for each figure. Nothing if they leave it as it is. */
  without(cleanings: readonly Cleaning[]): Steps<ReadItem<Made> | undefined>;
}
