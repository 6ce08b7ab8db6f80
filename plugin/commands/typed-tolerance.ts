// The tolerance field of Figma's quick-action bar.
import { parseDistance } from '../../shared/protocol/settings.js';

const SUGGESTED_TOLERANCES = ['auto', '0.25', '0.5', '1', '2', '4'];

function distanceIn(text: string): number | 'auto' | undefined {
  try {
    return parseDistance(text);
  } catch {
    return undefined;
  }
}

/** Answers each keystroke. Figma allows no error on a freeform field, so the command reports a bad value. */
export function suggestTolerances({ query, result }: ParameterInputEvent): void {
  const typed = query.trim().toLowerCase().replace(/p$/, 'px');
  const start = typed.replace(',', '.').replace(/^\./, '0.');
  const exact = distanceIn(typed);
  const others = SUGGESTED_TOLERANCES.filter((text) => text.startsWith(start) && text !== String(exact));
  result.setSuggestions(exact === undefined ? others : [typed, ...others]);
}

/** Gives nothing when the field was left empty, and throws when it holds no distance. */
export function typedTolerance(parameters?: ParameterValues): number | 'auto' | undefined {
  const typed = String(parameters?.tolerance ?? '').trim();
  return typed === '' ? undefined : parseDistance(typed);
}
