// What the panel, the toasts and the command call each source.
import type { Source } from './source.js';

export const SOURCE_LABELS: Readonly<Record<Source, string>> = {
  exact: 'Clean artwork',
  trace: 'Trace',
  hand: 'Hand-drawn',
};

/** Each finishes the sentence "Treated as …". */
export const TREATED_AS: Readonly<Record<Source | 'mixed', string>> = {
  exact: 'clean artwork',
  trace: 'a trace',
  hand: 'hand-drawn',
  mixed: 'a mix',
};
