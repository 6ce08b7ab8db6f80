// Runs a job on items of one kind: reads each, fits them all together, and gives each result its item's form.
import { asPart, type Steps } from '../../base/steps.js';
import type { CheckedOptions } from '../options.js';
import { combineReports, type Report, type Result } from '../report.js';
import { Tally } from '../tally.js';
import { attempt, type FailedItem, failureOf, hasFailed } from './item.js';
import { fitJob } from './job.js';
import type { JoinTiming } from './joining.js';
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

type Inputs<Made> = readonly (ReadItem<Made> | FailedItem)[];

/**
 * A joined line is fitted better as a rule, but it may be read as another source, or be held closer as a ring. So an
 * item that would end with more points than its pieces has those joined after the fit instead.
 */
export function* runJob<Item, Made extends Result>(
  read: ItemReader<Item, Made>,
  given: readonly Item[],
  options: CheckedOptions,
  memory?: FitMemory,
): Steps<JobResult<Made>> {
  function* readAll(timingOf: (i: number) => JoinTiming): Steps<Inputs<Made>> {
    const inputs: (ReadItem<Made> | FailedItem)[] = [];
    for (let i = 0; i < given.length; i++) {
      try {
        inputs.push(yield* asPart(read(given[i], options, timingOf(i)), 0, 0));
      } catch (thrown) {
        inputs.push(failureOf(thrown));
      }
    }
    return inputs;
  }
  const inputs = yield* readAll(() => 'before');
  if (inputs.every((input) => hasFailed(input) || !input.joins))
    return yield* fitItems(inputs, options, memory);

  const apart = yield* asPart(fitItems(yield* readAll(() => 'never'), options, memory), 0, 0.5);
  let joined = yield* asPart(fitItems(inputs, options, memory), 0.5, 1);
  const pointsOf = (item: DoneItem<Made> | FailedItem): number =>
    hasFailed(item) ? 0 : item.result.report.points;
  const gains = joined.items.map((item, i) => pointsOf(item) > pointsOf(apart.items[i]));
  if (gains.includes(true))
    joined = yield* asPart(
      fitItems(yield* readAll((i) => (gains[i] ? 'after' : 'before')), options, memory),
      1,
      1,
    );
  return joined.report.points > apart.report.points ? apart : joined;
}

function* fitItems<Made extends Result>(
  asGiven: Inputs<Made>,
  options: CheckedOptions,
  memory?: FitMemory,
): Steps<JobResult<Made>> {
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
