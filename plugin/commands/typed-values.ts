// The fields of Figma's quick-action bar. Each key is that of a parameter in the manifest.
import { parseAmount, parseDistance } from '../../shared/protocol/settings.js';

const FIELDS = {
  tolerance: { parse: parseDistance, suggested: ['auto', '0.25', '0.5', '1', '2', '4'] },
  amount: { parse: parseAmount, suggested: ['auto', '25%', '50%', '75%', '100%'] },
};

type Key = keyof typeof FIELDS;

function valueIn(key: Key, text: string): number | 'auto' | undefined {
  try {
    return FIELDS[key].parse(text);
  } catch {
    return undefined;
  }
}

/** Answers each keystroke. Figma allows no error on a freeform field, so the command reports a bad value. */
export function suggestValues({ key: asked, query, result }: ParameterInputEvent): void {
  const key = asked === 'amount' ? asked : 'tolerance';
  const typed = query.trim().toLowerCase().replace(/p$/, 'px');
  const start = typed.replace(',', '.').replace(/^\./, '0.');
  const exact = valueIn(key, typed);
  const others = FIELDS[key].suggested.filter(
    (text) => text.startsWith(start) && valueIn(key, text) !== exact,
  );
  result.setSuggestions(exact === undefined ? others : [typed, ...others]);
}

/** Gives nothing when the field was left empty, and throws when it holds no such value. */
export function typedValue(key: Key, parameters?: ParameterValues): number | 'auto' | undefined {
  const typed = String(parameters?.[key] ?? '').trim();
  return typed === '' ? undefined : FIELDS[key].parse(typed);
}
