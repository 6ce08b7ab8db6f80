import { BattenError } from '../base/errors.js';

/** An error cannot cross in a message, so its words do. */
export function failureMessage(error: unknown): string {
  if (error instanceof BattenError) return error.message;
  return `Something went wrong inside Batten: ${error instanceof Error ? error.message : String(error)}`;
}
