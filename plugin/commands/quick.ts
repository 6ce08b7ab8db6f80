// The commands that run in the sandbox, with no panel.
import { mergeSteps, mergeWorkload } from '../../shared/merge/merge.js';
import { jobItemOf } from '../../shared/protocol/layer-item.js';
import { mergedCurveOf } from '../../shared/protocol/merged-curve.js';
import type { FittedLayer, Layer } from '../../shared/protocol/messages.js';
import type { Options } from '../../shared/simplify/options.js';
import { hasFailed, simplifyNetworkJobSteps } from '../../shared/simplify/simplify.js';
import { workloadOf } from '../../shared/simplify/workload.js';
import { mergeOptionsFor, optionsFor, type Settings } from '../../shared/protocol/settings.js';
import { describeLayer, readLayers } from '../document/layers.js';
import { MERGE_ADVICE, mergeHintFor } from '../document/merge-hint.js';
import { readMergeSources } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { skip, whyOf } from '../document/skips.js';
import { walk } from '../document/tree.js';
import { apply } from '../edits/apply.js';
import { applyMerge } from '../edits/merge.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import { Pacer } from '../base/pacer.js';

/**
 * The most work that the sandbox takes on, in the unit of `workloadOf`: about a second in QuickJS. Past that,
 * opening the panel and fitting in its worker ends sooner.
 */
export const SANDBOX_WORKLOAD = 2500;

/** Reading, storing and writing a layer, however small, takes as long as fitting this many points. */
const WORKLOAD_PER_LAYER = 40;

export const TOO_SLOW = 'too slow';

function isTooSlow(layers: readonly Layer[], options: Options): boolean {
  let workload = 0;
  return layers.some((layer) => {
    try {
      workload += WORKLOAD_PER_LAYER + workloadOf(layer.network, options);
    } catch {
      // The fit will refuse this layer at once, and say why.
    }
    return workload > SANDBOX_WORKLOAD;
  });
}

/** `note` is added to the outcome if the settings came to be used. */
export async function quickSimplify(
  reader: Reader,
  settings: Settings,
  note?: string,
): Promise<Outcome | typeof TOO_SLOW> {
  const tree = walk(figma.currentPage.selection);
  const read = await readLayers(reader, tree);
  const skipped = [...read.skipped];
  const layers = read.readings.map(describeLayer);
  const advice = (): string | undefined => {
    const hint = mergeHintFor(tree.leaves, layers);
    return hint && MERGE_ADVICE[hint];
  };
  if (layers.length === 0) {
    const instead = advice();
    return instead
      ? refusal(instead)
      : refusal('Select a pencil stroke or another vector to simplify.', skipped);
  }
  const options = optionsFor(settings);
  if (isTooSlow(layers, options)) return TOO_SLOW;

  const { items, report } = await new Pacer().run(simplifyNetworkJobSteps(layers.map(jobItemOf), options));
  const fitted: FittedLayer[] = [];
  items.forEach((item, i) => {
    const { id, revision } = layers[i];
    if (hasFailed(item)) return void skipped.push(skip(layers[i], whyOf(item.error)));
    const neighbours = item.neighbours.map((other) => layers[other].id);
    fitted.push({ id, revision, network: item.result.network, neighbours });
  });
  const { maxError, joinable } = report;
  const outcome = await apply(reader, { layers: fitted, asCopy: false, maxError, joinable });
  const told = withNote({ ...outcome, skipped: outcome.skipped.concat(skipped) }, note);
  return outcome.changed === 0 ? withNote(told, advice()) : told;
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
