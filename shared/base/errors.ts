/** The one error that Batten throws for bad input. Its message names the value and what is allowed. */
export class BattenError extends Error {
  override readonly name = 'BattenError';
}

const LONGEST_QUOTE = 40;

/** A value as an error message quotes it. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
}
