import { BattenError } from '../../shared/base/errors.js';

/** A place in a file, counted from 1 as editors count. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

/** Something the user should know about a file that was read all the same. */
export interface Note extends Place {
  readonly message: string;
}

/** A fault at a known place. The message leaves the place out, so that each front end can word it. */
export class SvgError extends BattenError {
  constructor(
    message: string,
    readonly place: Place,
  ) {
    super(message);
  }
}

/** What is wrong with the input. Any other error is a fault in Batten, and is thrown again. */
export function messageOf(error: unknown): string {
  if (error instanceof BattenError) return error.message;
  throw error;
}

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

/** Turns offsets in `text` into places. Asked in rising order, it reads the text once in all. */
export function locator(text: string): (offset: number) => Place {
  let reached = 0;
  let line = 1;
  let lineStart = 0;
  return (offset) => {
    if (offset < reached) [reached, line, lineStart] = [0, 1, 0];
    for (; reached < offset; reached++) {
      const code = text.charCodeAt(reached);
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(reached + 1) !== LINE_FEED)) {
        line++;
        lineStart = reached + 1;
      }
    }
    return { line, column: offset - lineStart + 1 };
  };
}

export function errorAt(text: string, offset: number, message: string): SvgError {
  return new SvgError(message, locator(text)(offset));
}
