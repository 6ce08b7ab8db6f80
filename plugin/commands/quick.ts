// The commands that run in the sandbox, with no panel.
import { flatMap } from '../../shared/base/lists.js';
import { mergeSteps, mergeWorkload } from '../../shared/merge/merge.js';
import { networkToChains } from '../../shared/network/chains.js';
import { jobItemOf, snapItemOf } from '../../shared/protocol/layer-item.js';
import { mergedCurveOf } from '../../shared/protocol/merged-curve.js';
import type { FittedLayer, Layer, Skipped } from '../../shared/protocol/messages.js';
import { hasFailed, type JobResult, simplifyNetworkJobSteps } from '../../shared/simplify/simplify.js';
import { workloadOf } from '../../shared/simplify/workload.js';
import { snapNetworksSteps } from '../../shared/snap/snap.js';
import { mergeOptionsFor, optionsFor, type Settings } from '../../shared/protocol/settings.js';
import { describeLayer, readLayers, withoutSnapped } from '../document/layers.js';
import { adviceAfter, MERGE_ADVICE, mergeHintFor } from '../document/merge-hint.js';
import { readMergeSources } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { skip, whyOf } from '../document/skips.js';
import { walk } from '../document/tree.js';
import { apply } from '../edits/apply.js';
import { applyMerge } from '../edits/merge.js';
import { applySnap } from '../edits/snap.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import { Pacer } from '../base/pacer.js';

/**
 * The most work that the sandbox takes on, in the unit of `workloadOf`: about a second in QuickJS. Past that,
 * opening the panel and fitting in its worker ends sooner.
 */
export const SANDBOX_WORKLOAD = 1700;

/** Reading, storing and writing a layer, however small, takes as long as fitting this many points. */
const WORKLOAD_PER_LAYER = 40;

/** Looking for the shape of a stroke takes as long as fitting this many points. */
const WORKLOAD_PER_STROKE = 150;

export const TOO_SLOW = 'too slow';

function isTooSlow(layers: readonly Layer[], workloadOfLayer: (layer: Layer) => number): boolean {
  let workload = 0;
  return layers.some((layer) => {
    try {
      workload += WORKLOAD_PER_LAYER + workloadOfLayer(layer);
    } catch {
      // The fit will refuse this layer at once, and say why.
    }
    return workload > SANDBOX_WORKLOAD;
  });
}

/** Shutting the seams between stroked fills takes time by their length, which no count of points foretells. */
function mayHaveSeams(layers: readonly Layer[]): boolean {
  const stroked = layers.filter(({ filled, strokeWeight }) => filled && strokeWeight > 0);
  return stroked.length > 0 && (layers.length > 1 || (layers[0].network.regions?.length ?? 0) > 1);
}

/** A job's results with their layers. A layer that failed to be `done` is skipped. */
function sortResults<Result>(
  layers: readonly Layer[],
  { items }: JobResult<Result>,
  done: string,
): { results: (Result & Omit<FittedLayer, 'network'>)[]; failed: Skipped[] } {
  const idOf = (index: number): string => layers[index].id;
  return {
    results: flatMap(items, (item, i) =>
      hasFailed(item)
        ? []
        : [
            {
              ...item.result,
              id: idOf(i),
              revision: layers[i].revision,
              neighbours: item.neighbours.map(idOf),
            },
          ],
    ),
    failed: flatMap(items, (item, i) => (hasFailed(item) ? [skip(layers[i], whyOf(item.error, done))] : [])),
  };
}

/** `note` is added to the outcome if the settings came to be used. */
export async function quickSimplify(
  reader: Reader,
  settings: Settings,
  note?: string,
): Promise<Outcome | typeof TOO_SLOW> {
  const tree = walk(figma.currentPage.selection);
  const { readings, skipped } = withoutSnapped(await readLayers(reader, tree, { withSpecks: true }));
  const layers = readings.map(describeLayer);
  const options = optionsFor(settings);
  if (isTooSlow(layers, ({ network }) => workloadOf(network, options))) return TOO_SLOW;
  if (settings.removeSpecks && mayHaveSeams(layers)) return TOO_SLOW;
  const hint = mergeHintFor(tree.leaves, readings, layers);
  if (layers.length === 0) {
    return hint
      ? refusal(MERGE_ADVICE[hint])
      : refusal('Select a pencil stroke or another vector to simplify.', skipped);
  }

  const job = await new Pacer().run(simplifyNetworkJobSteps(layers.map(jobItemOf), options));
  const { results, failed } = sortResults(layers, job, 'simplified');
  const { maxError, joinable, specks, specksRemoved, source } = job.report;
  const outcome = await apply(reader, {
    layers: results,
    asCopy: false,
    maxError,
    joinable,
    specks,
    specksRemoved,
    source,
  });
  const told = withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, failed) }, note);
  return withNote(told, adviceAfter(outcome, hint));
}

export async function quickSnap(
  reader: Reader,
  { eagerness }: Settings,
  note?: string,
): Promise<Outcome | typeof TOO_SLOW> {
  const { readings, skipped } = await readLayers(reader, walk(figma.currentPage.selection));
  const layers = readings.map(describeLayer);
  if (layers.length === 0) return refusal('Select hand-drawn strokes to snap.', skipped);
  const workloadOfLayer = ({ network }: Layer): number => {
    const fitting = workloadOf(network, { tolerance: 'auto' });
    return fitting > SANDBOX_WORKLOAD
      ? fitting
      : fitting + WORKLOAD_PER_STROKE * networkToChains(network).length;
  };
  if (isTooSlow(layers, workloadOfLayer)) return TOO_SLOW;

  const job = await new Pacer().run(snapNetworksSteps(layers.map(snapItemOf), { eagerness }));
  const { results, failed } = sortResults(layers, job, 'snapped');
  const outcome = await applySnap(reader, results);
  return withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, failed) }, note);
}

export async function quickMerge(
  reader: Reader,
  settings: Settings,
  note?: string,
): Promise<Outcome | typeof TOO_SLOW> {
  const sources = await readMergeSources(reader, figma.currentPage.selection);
  const { input, skipped } = sources;
  if (!input) return refusal('Select overdrawn strokes, dots or a filled shape to merge.', skipped);
  if (mergeWorkload(input) > SANDBOX_WORKLOAD) return TOO_SLOW;
  const result = await new Pacer().run(mergeSteps(input, mergeOptionsFor(settings)));
  // The distance has no effect on a centreline.
  return withNote(
    await applyMerge(reader, sources, mergedCurveOf(result)),
    result.centreline ? undefined : note,
  );
}
