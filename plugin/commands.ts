// What each of the manifest's commands does.
import { BattenError, quote } from '../shared/base/errors.js';
import { parseDistance, type Settings } from '../shared/protocol/settings.js';
import { Reader } from './document/reader.js';
import { restore } from './edits/restore.js';
import { failure, messageOf, type Outcome, toastOutcome } from './outcome.js';
import { type Opening, Panel } from './panel.js';
import { PreferenceStore } from './preferences.js';
import { quickMerge, quickSimplify, TOO_SLOW } from './quick.js';

const SUGGESTED_TOLERANCES = ['auto', '0.25', '0.5', '1', '2', '4'];

/** Answers the quick-action field as the user types a tolerance. */
export function suggestTolerances({ query, result }: ParameterInputEvent): void {
  const typed = query.trim().toLowerCase();
  const matches = SUGGESTED_TOLERANCES.filter((text) => text.startsWith(typed.replace(',', '.')));
  try {
    const exact = String(parseDistance(typed));
    result.setSuggestions([typed, ...matches.filter((text) => text !== exact)]);
  } catch (error) {
    if (matches.length > 0) result.setSuggestions(matches);
    else result.setError(messageOf(error));
  }
}

function withTypedTolerance(settings: Settings, parameters?: ParameterValues): Settings {
  const typed = String(parameters?.tolerance ?? '').trim();
  return {
    ...settings,
    goal: 'tolerance',
    tolerance: typed === '' ? settings.tolerance : parseDistance(typed),
  };
}

/** Gives the outcome of a command that has ended, or nothing when it has opened the panel. */
async function start(command: string, parameters?: ParameterValues): Promise<Outcome | void> {
  const reader = new Reader();
  if (command === 'restore') return restore(reader, figma.currentPage.selection);
  const store = await PreferenceStore.load();
  const open = (opening: Opening): void => new Panel(reader, store, opening).open();
  switch (command) {
    case '':
    case 'open':
      return open({ view: 'simplify' });
    case 'compare':
      return open({ view: 'compare' });
    case 'simplify':
    case 'merge': {
      // No layer is changed unseen with settings that the user did not choose.
      if (!store.intact) return open({ view: command });
      const settings = withTypedTolerance(store.current.settings, parameters);
      const outcome = await (command === 'merge' ? quickMerge : quickSimplify)(reader, settings);
      return outcome === TOO_SLOW ? open({ view: command, handOver: settings }) : outcome;
    }
    default:
      throw new BattenError(`This version of Batten has no command ${quote(command)}.`);
  }
}

export async function runCommand({ command, parameters }: RunEvent): Promise<void> {
  const outcome = await start(command, parameters).catch(failure);
  if (!outcome) return;
  toastOutcome(outcome);
  figma.closePlugin();
}
