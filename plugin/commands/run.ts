// What each of the manifest's commands does.
import { BattenError, quote } from '../../shared/base/errors.js';
import type { View } from '../../shared/protocol/messages.js';
import type { Settings } from '../../shared/protocol/settings.js';
import { failure, type Outcome, withNote } from '../base/outcome.js';
import { withProgressToast } from '../base/progress-toast.js';
import { toastOutcome } from '../base/toasts.js';
import { Reader } from '../document/reader.js';
import { restore } from '../edits/restore.js';
import { Panel } from '../panel/panel.js';
import { wasSnapped } from '../storage/originals.js';
import { PreferenceStore } from '../storage/preferences.js';
import { hasSimplifyAgainButton } from '../storage/relaunch.js';
import { Cancelled } from './hand-over.js';
import { quickMerge, quickSimplify, quickSnap } from './quick.js';
import { describeSavedSettings } from './saved-settings.js';
import { typedValue } from './typed-values.js';

/** A command that goes on in the panel. */
interface Opening {
  readonly view: View;
}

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
  // Figma does not tell a relaunch button from the menu item of the same command. Where the button of version 0.1
  // would only repeat its result, it opens the panel as today's button does.
  const { selection } = figma.currentPage;
  const isRepeat = typed === undefined && outcome.changed === 0 && outcome.skipped.length === 0;
  return isRepeat && selection.length > 0 && selection.every(hasSimplifyAgainButton)
    ? { view: 'simplify' }
    : outcome;
}

/** A saved tolerance would hold the smoothing back, so it is left out. */
function smooth(reader: Reader, stored: Settings, typed?: number | 'auto'): Promise<Outcome> {
  if (typed === 0)
    throw new BattenError('An amount of 0 would smooth nothing. Type a larger one, or "auto".');
  const saved: Settings = { ...stored, goal: 'tolerance', tolerance: 'auto' };
  const note = describeSavedSettings('apply', typed === undefined ? saved : { ...saved, smooth: 0 });
  return quickSimplify(reader, { ...saved, smooth: typed ?? (saved.smooth || 'auto') }, note);
}

function merge(reader: Reader, settings: Settings): Promise<Outcome> {
  const note = describeSavedSettings('apply-merge', settings);
  // A saved distance that does not suit the drawing is a likely cause of a failure.
  return quickMerge(reader, settings, note).catch((error) =>
    withNote(failure(error), error instanceof Cancelled ? undefined : note),
  );
}

/** Simplify leaves snapped layers alone, so their Adjust button leads to Snap. */
function firstView(): View {
  const { selection } = figma.currentPage;
  return selection.length > 0 && selection.every(wasSnapped) ? 'snap' : 'simplify';
}

async function carryOut(
  { command, parameters }: RunEvent,
  reader: Reader,
  store: PreferenceStore,
): Promise<Outcome | Opening> {
  switch (command) {
    case '':
    case 'open':
      return { view: firstView() };
    case 'compare':
      return { view: 'compare' };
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

/** Gives the outcome of a command that has ended, or nothing when it has opened the panel. */
async function start(event: RunEvent): Promise<Outcome | void> {
  const reader = new Reader();
  if (event.command === 'restore') {
    return withProgressToast('Restoring', (progress) =>
      restore(reader, figma.currentPage.selection, progress),
    );
  }
  const store = await PreferenceStore.load();
  const next = await carryOut(event, reader, store);
  return 'view' in next ? new Panel(reader, store, next.view).open() : next;
}

export async function runCommand(event: RunEvent): Promise<void> {
  const outcome = await start(event).catch(failure);
  if (!outcome) return;
  toastOutcome(outcome);
  figma.closePlugin();
}
