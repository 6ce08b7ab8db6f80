// Runs a job on items of one kind: reads each, fits them all together, and gives each result its item's form.
import { asPart, type Steps } from '../../base/steps.js';
import type { CheckedOptions } from '../options.js';
import { combineReports, type Report, type Result } from '../report.js';
import { Tally } from '../tally.js';
import { attempt, type FailedItem, failureOf, hasFailed } from './item.js';
import { fitJob } from './job.js';
import type { ItemReader, ReadItem } from './read-item.js';
import type { FitMemory } from './section-fit.js';
import { withoutSpecks } from './specks.js';

export interface DoneItem<Made> {
  /** In the item's coordinates, but for its report, which is in the job's. */
  readonly result: Made;
  /** The other items that it shares a border with. Its result fits theirs, and not what they were before. */
  readonly neighbours: readonly number[];
}

export interface JobResult<Made> {
  /** One for each item, in order. */
  readonly items: readonly (DoneItem<Made> | FailedItem)[];
  /** On all the items that did not fail. */
  readonly report: Report;
}

export function* runJob<Item, Made extends Result>(
  read: ItemReader<Item, Made>,
  given: readonly Item[],
  options: CheckedOptions,
  memory?: FitMemory,
): Steps<JobResult<Made>> {
  const asGiven: (ReadItem<Made> | FailedItem)[] = [];
  for (const item of given) {
    try {
      asGiven.push(yield* asPart(read(item, options), 0, 0));
    } catch (thrown) {
      asGiven.push(failureOf(thrown));
    }
  }
  const inputs = yield* withoutSpecks(asGiven, options);
  const checked = inputs.map((input) => (hasFailed(input) ? input : input.item));
  const { items: fits, tolerance } = yield* fitJob(checked, options, memory);
  const items: (DoneItem<Made> | FailedItem)[] = [];
  const reports: Report[] = [];
  for (let i = 0; i < fits.length; i++) {
    const [fitted, input] = [fits[i], inputs[i] as ReadItem<Made>];
    const item = hasFailed(fitted)
      ? fitted
      : attempt(() => ({ result: input.finish(fitted, tolerance), neighbours: fitted.neighbours }));
    items.push(item);
    if (!hasFailed(item)) reports.push(item.result.report);
    yield 1;
  }
  const [first = new Tally(options.method.id, tolerance).report(), ...rest] = reports;
  return { items, report: combineReports([first, ...rest]) };
}
