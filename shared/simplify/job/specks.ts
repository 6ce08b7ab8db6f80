// The stage of a job that removes specks before the fit, or only counts them. It sees all the items at once, since
// whether a sliver may go depends on its neighbours.
import { flatMap } from '../../base/lists.js';
import { sumOf } from '../../base/numbers.js';
import type { Steps } from '../../base/steps.js';
import { cleanFigures } from '../../specks/index.js';
import type { CheckedOptions } from '../options.js';
import type { Report, Result } from '../report.js';
import { type FailedItem, hasFailed } from './item.js';
import type { ReadItem } from './read-item.js';

/** The item with some figures of its report replaced. */
export function reporting<Made extends Result>(
  read: ReadItem<Made>,
  figures: Partial<Report>,
): ReadItem<Made> {
  return {
    item: read.item,
    finish: (fitted, tolerance) => {
      const made = read.finish(fitted, tolerance);
      return { ...made, report: { ...made.report, ...figures } };
    },
  };
}

export function* withoutSpecks<Made extends Result>(
  inputs: readonly (ReadItem<Made> | FailedItem)[],
  { removeSpecks }: CheckedOptions,
): Steps<(ReadItem<Made> | FailedItem)[]> {
  const figures = flatMap(inputs, (input) => (hasFailed(input) ? [] : (input.cleanable?.figures ?? [])));
  const cleanings = yield* cleanFigures(figures, removeSpecks);
  const results = inputs.slice();
  for (let i = 0, next = 0; i < inputs.length; i++) {
    const input = inputs[i];
    if (hasFailed(input) || !input.cleanable) continue;
    const own = cleanings.slice(next, (next += input.cleanable.figures.length));
    const count = sumOf(own, (cleaning) => cleaning.count);
    const cleaned = removeSpecks ? yield* input.cleanable.without(own) : undefined;
    results[i] = reporting(cleaned ?? input, removeSpecks ? { specksRemoved: count } : { specks: count });
  }
  return results;
}
