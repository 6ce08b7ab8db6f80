// The commands that show no panel. Each reads the selection, has it fitted, and writes the result.
import type { Layer, QuickCommand, QuickResult, Subject } from '../../shared/protocol/messages.js';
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
import { applyMerge } from '../edits/merge.js';
import { applySnap } from '../edits/snap.js';
import { handOver } from './hand-over.js';
import { suitsSandbox } from './sandbox-limit.js';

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
export async function quickSimplify(reader: Reader, settings: Settings, note?: string): Promise<Outcome> {
  const tree = await walk(figma.currentPage.selection);
  const { readings, skipped } = withoutSnapped(await readLayers(reader, tree, { withSpecks: true }));
  const layers = await describeLayers(readings);
  const verb = settings.smooth === 0 ? 'simplify' : 'smooth';
  const hint = await mergeHintFor(tree.leaves, readings, layers);
  if (layers.length === 0) {
    return hint
      ? refusal(MERGE_ADVICE[hint])
      : refusal(`Select a pencil stroke or another vector to ${verb}.`, skipped);
  }
  const result = await fit('simplify', settings, { layers });
  if (verb === 'smooth' && result.smooth === undefined) {
    const advice = settings.smooth === 'auto' ? ' Type an amount to smooth it anyway.' : '';
    return refusal(`Found no shake to take out.${advice}`, skipped.concat(result.failed));
  }
  const outcome = await withProgressToast('Applying', (progress) =>
    apply(reader, { ...result, asCopy: false }, progress),
  );
  const told = withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, result.failed) }, note);
  return withNote(told, adviceAfter(outcome, hint));
}

export async function quickSnap(reader: Reader, settings: Settings, note?: string): Promise<Outcome> {
  const { readings, skipped } = await readLayers(reader, await walk(figma.currentPage.selection));
  const layers = await describeLayers(readings);
  if (layers.length === 0) return refusal('Select hand-drawn strokes to snap.', skipped);
  const result = await fit('snap', settings, { layers });
  const outcome = await withProgressToast('Applying', (progress) =>
    applySnap(reader, result.layers, progress),
  );
  return withNote({ ...outcome, skipped: outcome.skipped.concat(skipped, result.failed) }, note);
}

export async function quickMerge(reader: Reader, settings: Settings, note?: string): Promise<Outcome> {
  const sources = await readMergeSources(reader, figma.currentPage.selection);
  const { input, skipped } = sources;
  if (!input) return refusal('Select overdrawn strokes, dots or a filled shape to merge.', skipped);
  const outcome = await applyMerge(reader, sources, await fit('merge', settings, { merge: input }));
  // The distance has no effect on a centreline.
  return withNote(outcome, input.source === 'centreline' ? undefined : note);
}
