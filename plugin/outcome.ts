import { countOf } from '../shared/simplify/comparison.js';
import { BattenError } from '../shared/base/errors.js';
import { formatCount } from '../shared/base/limits.js';
import type { Skipped } from '../shared/protocol/messages.js';
import { groupSkipped } from '../shared/protocol/skipped.js';

/** How a command or an edit ended. */
export interface Outcome {
  readonly message: string;
  /** Layers changed or made. */
  readonly changed: number;
  readonly skipped: readonly Skipped[];
}

/** Figma cuts a toast off here. */
const TOAST_LENGTH = 100;
/** Toasts show one after another, and nobody waits through more. */
const MOST_SKIP_TOASTS = 3;
/** A name cut shorter than this no longer tells layers apart. */
const SHORTEST_NAME = 12;
/** Long enough to read a full toast. */
const READING_MS = 5000;

export function refusal(message: string, skipped: readonly Skipped[] = []): Outcome {
  return { message, changed: 0, skipped };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For an edit that threw, having changed nothing. Batten's own errors are already in a designer's words. */
export function failure(error: unknown): Outcome {
  return refusal(error instanceof BattenError ? error.message : `Nothing was changed: ${messageOf(error)}`);
}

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

/** Shows the outcome, then each reason for which layers were skipped. */
export function toastOutcome({ message, skipped }: Outcome): void {
  toast(message);
  const groups = groupSkipped(skipped);
  for (const group of groups.slice(0, MOST_SKIP_TOASTS)) toast(describeSkipped(group));
  const unnamed = groups.slice(MOST_SKIP_TOASTS).reduce((sum, group) => sum + group.length, 0);
  if (unnamed > 0) toast(`Skipped ${countOf(unnamed, 'other layer')}. Open Batten to see which, and why.`);
}
