// The commands that show no panel. Each reads the selection, has it fitted, and writes the result.
import type { MergeSource } from '../../shared/merge/merge.js';
import type {
  Layer,
  QuickCommand,
  QuickResult,
  Skipped,
  Subject,
  View,
} from '../../shared/protocol/messages.js';
import { layerFitSteps } from '../../shared/protocol/quick-fit.js';
import type { Settings } from '../../shared/protocol/settings.js';
import { type Outcome, refusal, withNote } from '../base/outcome.js';
import { runPaced } from '../base/pacer.js';
import { withProgressToast } from '../base/progress-toast.js';
import { describeLayers, readLayers, withoutSnapped } from '../document/layers.js';
import { adviceAfter, MERGE_ADVICE, mergeHintFor } from '../document/merge-hint.js';
import { readMergeSources } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import { walk } from '../document/tree.js';
import { apply } from '../edits/apply.js';
import { findFlattenable } from '../edits/flatten.js';
import { applyMerge } from '../edits/merge.js';
import { applySnap } from '../edits/snap.js';
import { handOver } from './hand-over.js';
import { suitsSandbox } from './sandbox-limit.js';

/** A command that changes nothing by itself, and goes on in the panel. */
export interface Opening {
  /** With none, the panel opens on whatever made the selection. */
  readonly view?: View;
  /** A toast that says why. */
  readonly why?: string;
}

/** The panel offers a flattened copy, which is too much to make unasked. */
async function withNoPath(
  view: View,
  advice: string,
  skipped: readonly Skipped[],
): Promise<Outcome | Opening> {
  const flattenable = await findFlattenable(figma.currentPage.selection);
  return flattenable.length > 0 ? { view } : refusal(advice, skipped);
}

/** A merge always goes to the panel: even two short strokes take most of the time that the sandbox may spend. */
async function fit<Command extends QuickCommand>(
  command: Command,
  settings: Settings,
  subject: Subject<Layer>,
): Promise<Extract<QuickResult, { command: Command }>> {
  const result =
    'layers' in subject && suitsSandbox(command, settings, subject.layers)
      ? await runPaced(layerFitSteps(command, settings, subject.layers))
      : await handOver(command, settings, subject);
  if (result.command !== command) throw new Error(`the panel answered ${command} with ${result.command}`);
  return result as Extract<QuickResult, { command: Command }>;
}

/** It is Smooth too, when the settings say so. `note` is added to the outcome if the settings came to be used. */
export async function quickSimplify(
  reader: Reader,
  settings: Settings,
  note?: string,
): Promise<Outcome | Opening> {
  const tree = await walk(figma.currentPage.selection);
  const { readings, skipped } = withoutSnapped(await readLayers(reader, tree, { withSpecks: true }));
  const layers = await describeLayers(readings);
  const verb = settings.smooth === 0 ? 'simplify' : 'smooth';
  const hint = await mergeHintFor(tree.leaves, readings, layers);
  if (layers.length === 0) {
    return hint
      ? refusal(MERGE_ADVICE[hint])
      : withNoPath('simplify', `Select a pencil stroke or another vector to ${verb}.`, skipped);
  }
  const result = await fit('simplify', settings, { layers });
  if (verb === 'smooth' && result.smooth === undefined) {
    const advice = settings.smooth === 'auto' ? ' Type an amount to smooth it anyway.' : '';
    return refusal(`Found no shake to take out.${advice}`, skipped.concat(result.failed));
  }
  const outcome = await withProgressToast('Applying', (progress) =>
    apply(reader, { ...result, asCopy: false }, settings, progress),
  );
  const told = withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, result.failed) }, note);
  return withNote(told, adviceAfter(outcome, hint));
}

export async function quickSnap(
  reader: Reader,
  settings: Settings,
  note?: string,
): Promise<Outcome | Opening> {
  const { readings, skipped } = await readLayers(reader, await walk(figma.currentPage.selection));
  const layers = await describeLayers(readings);
  if (layers.length === 0) return withNoPath('snap', 'Select hand-drawn strokes to snap.', skipped);
  const result = await fit('snap', settings, { layers });
  const outcome = await withProgressToast('Applying', (progress) =>
    applySnap(reader, result.layers, settings, progress),
  );
  return withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, result.failed) }, note);
}

/** It is Outline to stroke too, when only a centreline is `offered`. */
export async function quickMerge(
  reader: Reader,
  offered: readonly MergeSource[],
  settings: Settings,
  note?: string,
): Promise<Outcome | Opening> {
  const sources = await readMergeSources(reader, figma.currentPage.selection, offered);
  const { input, skipped, isMixed } = sources;
  if (!input) {
    const wanted =
      offered.length > 1
        ? 'overdrawn strokes, dots or a filled shape to merge'
        : 'an outlined icon, a letter or another filled shape';
    return refusal(`Select ${wanted}.`, skipped);
  }
  const view = input.source === 'centreline' ? 'centreline' : 'merge';
  if (isMixed)
    return { view, why: 'The layers are of several kinds, so nothing was changed. Check the preview first.' };
  // Only someone who sees the preview can want a stroke that matches poorly.
  const used = { ...settings, strokeAll: false };
  const merged = await fit('merge', used, { merge: input });
  if (merged.isDoubtful)
    return {
      view,
      why: 'The strokes match the shape poorly, so nothing was changed. Check the preview first.',
    };
  const outcome = await applyMerge(reader, sources, merged, used);
  // The distance has no effect on a centreline.
  return withNote(outcome, input.source === 'centreline' ? undefined : note);
}
