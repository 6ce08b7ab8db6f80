// What each of the manifest's commands does.
import { BattenError, quote } from '../../shared/base/errors.js';
import type { Details, View } from '../../shared/protocol/messages.js';
import type { Settings } from '../../shared/protocol/settings.js';
import { failure, type Outcome, withNote } from '../base/outcome.js';
import { withProgressToast } from '../base/progress-toast.js';
import { toast, toastOutcome } from '../base/toasts.js';
import { MERGE_SOURCES } from '../document/merge-sources.js';
import { Reader } from '../document/reader.js';
import { restore } from '../edits/restore.js';
import { Panel } from '../panel/panel.js';
import { PreferenceStore } from '../storage/preferences.js';
import { hasSimplifyAgainButton } from '../storage/relaunch.js';
import { Cancelled } from './hand-over.js';
import { type Opening, quickMerge, quickSimplify, quickSnap } from './quick.js';
import { describeSavedSettings } from './saved-settings.js';
import { typedValue } from './typed-values.js';

async function simplify(
  reader: Reader,
  stored: Settings,
  typed?: number | 'auto',
): Promise<Outcome | Opening> {
  // An amount that suited one stroke must not melt the next logo unseen.
  const saved = { ...stored, smooth: 0 };
  const settings: Settings = { ...saved, goal: 'tolerance', tolerance: typed ?? saved.tolerance };
  const note = describeSavedSettings('apply', typed === undefined ? saved : { ...saved, tolerance: 'auto' });
  const outcome = await quickSimplify(reader, settings, note);
  if (!('message' in outcome)) return outcome;
  // Figma does not tell a relaunch button from the menu item of the same command. Where the button of version 0.1
  // would only repeat its result, it opens the panel as today's button does.
  const { selection } = figma.currentPage;
  const isRepeat = typed === undefined && outcome.changed === 0 && outcome.skipped.length === 0;
  return isRepeat && selection.length > 0 && selection.every(hasSimplifyAgainButton)
    ? { view: 'simplify' }
    : outcome;
}

/** A saved tolerance would hold the smoothing back, so it is left out. */
function smooth(reader: Reader, stored: Settings, typed?: number | 'auto'): Promise<Outcome | Opening> {
  if (typed === 0)
    throw new BattenError('An amount of 0 would smooth nothing. Type a larger one, or "auto".');
  const saved: Settings = { ...stored, goal: 'tolerance', tolerance: 'auto' };
  const note = describeSavedSettings('apply', typed === undefined ? saved : { ...saved, smooth: 0 });
  return quickSimplify(reader, { ...saved, smooth: typed ?? (saved.smooth || 'auto') }, note);
}

function merge(reader: Reader, settings: Settings): Promise<Outcome | Opening> {
  const note = describeSavedSettings('apply-merge', settings);
  // A saved distance that does not suit the drawing is a likely cause of a failure.
  return quickMerge(reader, MERGE_SOURCES, settings, note).catch((error) =>
    withNote(failure(error), error instanceof Cancelled ? undefined : note),
  );
}

async function carryOut(
  { command, parameters }: RunEvent,
  reader: Reader,
  store: PreferenceStore,
): Promise<Outcome | Opening> {
  switch (command) {
    case '':
    case 'open':
      return {};
    case 'compare':
      return { view: 'compare' };
    case 'centreline':
      return quickMerge(reader, ['centreline'], store.current.settings);
    case 'simplify':
    case 'smooth':
    case 'snap':
    case 'merge': {
      // No layer is changed unseen with settings that the user did not choose.
      if (!store.intact) return { view: command === 'smooth' ? 'simplify' : command };
      const { settings } = store.current;
      if (command === 'smooth') return smooth(reader, settings, typedValue('amount', parameters));
      if (command === 'snap')
        return quickSnap(reader, settings, describeSavedSettings('apply-snap', settings));
      return command === 'merge'
        ? merge(reader, settings)
        : simplify(reader, settings, typedValue('tolerance', parameters));
    }
    default:
      throw new BattenError(`This version of Batten has no command ${quote(command)}.`);
  }
}

export async function runCommand(event: RunEvent): Promise<void> {
  const reader = new Reader();
  // Restore uses no settings, and so must not complain of them.
  const store = event.command === 'restore' ? undefined : await PreferenceStore.load();
  const running = store
    ? carryOut(event, reader, store)
    : withProgressToast('Restoring', (progress) => restore(reader, figma.currentPage.selection, progress));
  const ending = await running.catch(failure);
  const openPanel = async (view?: View, details?: Details): Promise<void> =>
    new Panel(reader, store ?? (await PreferenceStore.load()), view, details).open();
  if (!('message' in ending)) {
    if (ending.why) toast(ending.why);
    return openPanel(ending.view);
  }
  // The plugin may now wait on its toast, and what the user does meanwhile is a step of its own.
  figma.commitUndo();
  const details = await toastOutcome(ending);
  return details ? openPanel(undefined, details) : figma.closePlugin();
}
