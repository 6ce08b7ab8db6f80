import { BattenError } from '../../shared/base/errors.js';
import { formatCount } from '../../shared/base/limits.js';
import { MAX_STYLE_CHARACTERS, MAX_STYLE_NESTING, MAX_STYLE_STEPS } from './limits.js';

/** Embedded fonts and images may be large, and say nothing about shapes. */
export function withoutEmbeddedData(css: string): string {
  return css.replace(/;base64,[\w+/=\s]+/g, '');
}

/** `lengthSoFar` counts `css` and the sheets before it. */
export function checkCss(css: string, lengthSoFar: number): void {
  if (lengthSoFar > MAX_STYLE_CHARACTERS) {
    throw new BattenError(
      `The CSS is longer than the limit of ${formatCount(MAX_STYLE_CHARACTERS)} characters.`,
    );
  }
  let depth = 0;
  for (const [bracket] of css.matchAll(/[{}()]/g)) {
    depth = '{('.includes(bracket) ? depth + 1 : Math.max(0, depth - 1);
    if (depth > MAX_STYLE_NESTING) {
      throw new BattenError(`The CSS is nested deeper than the limit of ${MAX_STYLE_NESTING}.`);
    }
  }
}

/** Counts the work of styling one document, and refuses it past the limit. */
export function stepCounter(): (steps: number) => void {
  let spent = 0;
  return (steps) => {
    spent += steps;
    if (spent <= MAX_STYLE_STEPS) return;
    throw new BattenError(
      `Matching the style sheets takes more than the limit of ${formatCount(MAX_STYLE_STEPS)} steps.`,
    );
  };
}
