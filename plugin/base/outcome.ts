import { BattenError } from '../../shared/base/errors.js';
import type { Skipped } from '../../shared/protocol/messages.js';

/** How a command or an edit ended. */
export interface Outcome {
  readonly message: string;
  /** Sentences for the toast and its details, to follow `message`. The most telling come first. */
  readonly notes?: readonly string[];
  /** Layers changed or made. */
  readonly changed: number;
  readonly skipped: readonly Skipped[];
  /** Nothing could be done. If layers were skipped, their reasons say more than `message` does. */
  readonly isRefusal?: boolean;
}

export function refusal(message: string, skipped: readonly Skipped[] = []): Outcome {
  return { message, changed: 0, skipped, isRefusal: true };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For an edit that threw, having changed nothing. Batten's own errors are already in a designer's words. */
export function failure(error: unknown): Outcome {
  return refusal(error instanceof BattenError ? error.message : `Nothing was changed: ${messageOf(error)}`);
}

export function withNote(outcome: Outcome, note: string | undefined): Outcome {
  return note === undefined ? outcome : { ...outcome, notes: [...(outcome.notes ?? []), note] };
}
