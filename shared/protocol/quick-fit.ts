// The fit of a quick command. The sandbox and the hidden panel both run this, so the result is the same in either.
import { flatMap } from '../base/lists.js';
import { asPart, type Steps } from '../base/steps.js';
import { mergeSteps } from '../merge/merge.js';
import { hasFailed, type JobResult, simplifyNetworkJobSteps } from '../simplify/simplify.js';
import { type SnapJob, snapNetworksSteps, type SnapOptions, type SnappedNetwork } from '../snap/snap.js';
import { failureMessage } from './failure.js';
import { jobItemOf, snapItemOf } from './layer-item.js';
import { mergedCurveOf } from './merged-curve.js';
import type { FittedLayer, Layer, QuickCommand, QuickResult, Skipped, Subject } from './messages.js';
import { mergeOptionsFor, optionsFor, type Settings, snapOptionsFor } from './settings.js';

/** A job's results with their layers, each cut down to what is `kept`. A layer that failed to be `done` is named. */
function sortResults<Result, Kept>(
  layers: readonly Layer[],
  { items }: JobResult<Result>,
  done: string,
  kept: (result: Result) => Kept,
): { layers: (Kept & Omit<FittedLayer, 'network'>)[]; failed: Skipped[] } {
  return {
    layers: flatMap(items, (item, i) => {
      if (hasFailed(item)) return [];
      const { id, revision, choices } = layers[i];
      const neighbours = item.neighbours.map((other) => layers[other].id);
      return [{ ...kept(item.result), id, revision, choices, neighbours }];
    }),
    failed: flatMap(items, (item, i) => {
      const { id, name } = layers[i];
      return hasFailed(item)
        ? [{ id, name, reason: `could not be ${done}`, remedy: failureMessage(item.error) }]
        : [];
    }),
  };
}

/** A stroke's readings can change with the layers around it. A layer whose picks no longer apply goes without them. */
export function* snapLayers(layers: readonly Layer[], options: SnapOptions): Steps<SnapJob<SnappedNetwork>> {
  const items = layers.map(snapItemOf);
  const snapped = yield* snapNetworksSteps(items, options);
  const isStale = (i: number): boolean => hasFailed(snapped.items[i]) && items[i].picks !== undefined;
  if (!items.some((_, i) => isStale(i))) return snapped;
  const usable = items.map((item, i) => (isStale(i) ? { ...item, picks: undefined } : item));
  return yield* asPart(snapNetworksSteps(usable, options), 1, 1);
}

export function* layerFitSteps(
  command: QuickCommand,
  settings: Settings,
  layers: readonly Layer[],
): Steps<QuickResult> {
  if (command === 'snap') {
    const job = yield* snapLayers(layers, snapOptionsFor(settings));
    return {
      command,
      ...sortResults(layers, job, 'snapped', ({ network, strokes, joinedTo }) => ({
        network,
        strokes,
        joinedTo: joinedTo === undefined ? undefined : layers[joinedTo].id,
      })),
    };
  }
  const job = yield* simplifyNetworkJobSteps(layers.map(jobItemOf), optionsFor(settings));
  const { maxError, joinable, specks, specksRemoved, smooth, source } = job.report;
  const results = sortResults(layers, job, 'simplified', ({ network, report }) => ({
    network,
    maxError: report.maxError,
  }));
  return { command: 'simplify', ...results, maxError, joinable, specks, specksRemoved, smooth, source };
}

/** The sandbox calls only `layerFitSteps`, which keeps the merging engine out of its bundle. */
export function* quickFitSteps(
  command: QuickCommand,
  settings: Settings,
  subject: Subject<Layer>,
): Steps<QuickResult> {
  if ('layers' in subject) return yield* layerFitSteps(command, settings, subject.layers);
  return { command: 'merge', ...mergedCurveOf(yield* mergeSteps(subject.merge, mergeOptionsFor(settings))) };
}
