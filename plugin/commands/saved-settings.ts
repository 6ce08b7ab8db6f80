// A quick command shows no controls, so it says which saved settings shaped its result.
import { methodTable } from '../../shared/methods/index.js';
import {
  DEFAULT_SETTINGS,
  formatPercent,
  optionsFor,
  SAVED_ON,
  type SavingMoment,
  type Settings,
} from '../../shared/protocol/settings.js';

function distance(value: number | 'auto'): string {
  return value === 'auto' ? value : `${value} px`;
}

function onOrOff(value: unknown): string {
  return value ? 'on' : 'off';
}

/** Only the chosen method's options count, and only those that differ from their defaults. */
function methodOptionsOf(settings: Settings): string[] {
  const chosen = optionsFor(settings).methodOptions;
  return (methodTable.find(({ id }) => id === settings.method)?.options ?? [])
    .filter((option) => chosen[option.id] !== option.default)
    .map(({ id, label, choices }) => {
      const choice = choices?.find(({ value }) => value === chosen[id]);
      return `${label.toLowerCase()} ${choice ? `“${choice.label}”` : onOrOff(chosen[id])}`;
    });
}

/** Each setting in the panel's words, the most telling first, or `null` where no quick command uses it. */
const WORDING: Readonly<Record<keyof Settings, ((settings: Settings) => string | string[]) | null>> = {
  tolerance: ({ tolerance }) => `tolerance ${distance(tolerance)}`,
  smooth: ({ smooth }) => (smooth === 'auto' ? [] : `smooth ${formatPercent(smooth)}`),
  mergeDistance: ({ mergeDistance }) => `merge distance ${distance(mergeDistance)}`,
  mergeScale: ({ mergeDistance, mergeScale }) =>
    mergeDistance === 'auto' ? `merge distance ${formatPercent(mergeScale)}` : [],
  eagerness: ({ eagerness }) => `eagerness ${eagerness === 'auto' ? eagerness : formatPercent(eagerness)}`,
  lineUp: ({ lineUp }) => `line up ${onOrOff(lineUp)}`,
  linesOnly: ({ linesOnly }) => `straight lines only ${onOrOff(linesOnly)}`,
  extremes: ({ extremes }) => `points on extremes ${onOrOff(extremes)}`,
  joinEnds: ({ joinEnds }) => `join ends ${onOrOff(joinEnds)}`,
  removeSpecks: ({ removeSpecks }) => `remove specks ${onOrOff(removeSpecks)}`,
  cornerAngle: ({ cornerAngle }) => `corner angle ${cornerAngle}°`,
  keepStraight: ({ keepStraight }) => `keep straight edges ${onOrOff(keepStraight)}`,
  method: ({ method }) => `method “${methodTable.find(({ id }) => id === method)?.label ?? method}”`,
  methodOptions: methodOptionsOf,
  goal: null,
  pointBudget: null,
  strokeAll: null,
  overlays: null,
  ownStyle: null,
  optionsOpen: null,
};

/** Names those of the settings saved at `moment` that are not the default: "Saved setting: tolerance 15 px". */
export function describeSavedSettings(moment: SavingMoment, settings: Settings): string | undefined {
  const named = (Object.keys(WORDING) as (keyof Settings)[])
    .filter((key) => SAVED_ON[key] === moment && settings[key] !== DEFAULT_SETTINGS[key])
    .reduce<string[]>((all, key) => all.concat(WORDING[key]?.(settings) ?? []), []);
  if (named.length === 0) return undefined;
  return `Saved setting${named.length > 1 ? 's' : ''}: ${named.join(', ')}`;
}
