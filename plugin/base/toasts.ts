import { formatCount } from '../../shared/base/limits.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import { groupSkipped } from '../../shared/protocol/skipped.js';
import { countOf } from '../../shared/simplify/comparison.js';
import type { Outcome } from './outcome.js';

/** Figma cuts a toast off here. */
const TOAST_LENGTH = 100;
/** Toasts show one after another, and nobody waits through more. */
const MOST_SKIP_TOASTS = 3;
/** A name cut shorter than this no longer tells layers apart. */
const SHORTEST_NAME = 12;
/** Long enough to read a full toast. */
const READING_MS = 5000;

function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  return `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Names the first of several layers that were skipped for one reason. */
function describeSkipped([{ name, reason, remedy }, ...others]: readonly Skipped[]): string {
  const more = others.length > 0 ? ` (and ${formatCount(others.length)} more)` : '';
  const rest = `”${more} ${reason}. ${remedy}`;
  return `“${shorten(name, Math.max(SHORTEST_NAME, TOAST_LENGTH - rest.length - 1))}${rest}`;
}

/** Shows a message, over several toasts if it is too long for one. */
export function toast(message: string, error = false): void {
  const pages = message.length <= TOAST_LENGTH ? [message] : message.match(/\S.{0,99}(?=\s|$)|\S{100}/g);
  for (const page of (pages ?? []).slice(0, MOST_SKIP_TOASTS)) {
    figma.notify(page, { error, timeout: READING_MS });
  }
}

/** Joins neighbouring sentences while they fit in one toast. */
function packSentences([first, ...rest]: readonly string[]): string[] {
  const packed = [first];
  for (const sentence of rest) {
    const joined = `${packed[packed.length - 1].replace(/\.$/, '')}. ${sentence}`;
    if (joined.length <= TOAST_LENGTH) packed[packed.length - 1] = joined;
    else packed.push(sentence);
  }
  return packed;
}

/** Shows the outcome and its notes, then each reason for which layers were skipped. */
export function toastOutcome({ message, notes = [], skipped }: Outcome): void {
  for (const text of packSentences([message, ...notes])) toast(text);
  const groups = groupSkipped(skipped);
  for (const group of groups.slice(0, MOST_SKIP_TOASTS)) toast(describeSkipped(group));
  const unnamed = groups.slice(MOST_SKIP_TOASTS).reduce((sum, group) => sum + group.length, 0);
  if (unnamed > 0) toast(`Skipped ${countOf(unnamed, 'other layer')}. Open Batten to see which, and why.`);
}
