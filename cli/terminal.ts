// What the command says on standard error: progress, notes and failures.
import { BattenError } from '../shared/base/errors.js';
import type { Steps } from '../shared/base/steps.js';
import { type Note, type Place, SvgError } from './svg/index.js';

export interface Failure extends Partial<Place> {
  readonly message: string;
}

/** The version of the JSON that `--json` prints. */
const REPORT_FORMAT = 1;

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MILLISECONDS = 100;
const USUAL_COLUMNS = 80;

export function jsonReport(report: object): string {
  return `${JSON.stringify({ format: REPORT_FORMAT, ...report }, undefined, 2)}\n`;
}

/** Names and quoted content come from files, and must not steer the terminal or break a picture's XML. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}

export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** In the form that editors and build tools link to. */
export function sayAbout(
  file: string,
  { line, column, message }: Failure,
  kind: 'error' | 'note' = 'error',
): void {
  say(`${line === undefined ? file : `${file}:${line}:${column}`}: ${kind}: ${message}`);
}

export function sayNotes(file: string, notes: readonly Note[]): void {
  for (const note of notes) sayAbout(file, note, 'note');
}

export function failureOf(error: unknown): Failure {
  if (error instanceof SvgError)
    return { message: error.message, line: error.place.line, column: error.place.column };
  return {
    message: error instanceof BattenError ? error.message : `A fault in Batten itself: ${String(error)}`,
  };
}

/** Runs the work to its end. With a label, a terminal shows a line of progress meanwhile. */
export function withProgress<Result>(steps: Steps<Result>, label: string | undefined): Result {
  const shown = label !== undefined && process.stderr.isTTY && process.env.TERM !== 'dumb';
  let drawnAt = -Infinity;
  try {
    for (let share = 0; ;) {
      if (shown && performance.now() - drawnAt >= REDRAW_MILLISECONDS) {
        const line = `${String(Math.floor(100 * share)).padStart(3)}% ${printable(label)}`;
        // A line that wraps could not be cleared.
        process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || USUAL_COLUMNS) - 1));
        drawnAt = performance.now();
      }
      const step = steps.next();
      if (step.done) return step.value;
      share = step.value;
    }
  } finally {
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
