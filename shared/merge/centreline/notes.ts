// What to tell the user about a centreline, so that the panel, the toast and the command say the same.
import { formatPixels } from '../../simplify/comparison.js';
import type { CentrelineCheck } from './check.js';

/** Widths that differ by more than this factor are why one weight fits poorly. This is a definition, not a tuning. */
const VARYING_WIDTH = 1.2;

export function notesOn(
  { verdict, difference, maxDistance }: CentrelineCheck,
  [thinnest, widest]: readonly number[],
  solids: number,
  poorParts: number,
): string[] {
  const notes: string[] = [];
  if (verdict === 'poor') {
    const share = Math.max(1, Math.round(100 * difference));
    notes.push(
      `The stroke differs from the shape by ${share}% of its area, and by up to ${formatPixels(maxDistance)}.`,
    );
    if (widest > VARYING_WIDTH * thinnest) {
      notes.push(
        `The shape is from ${formatPixels(thinnest)} to ${formatPixels(widest)} wide, and a stroke has one weight.`,
      );
    }
  }
  if (solids > 0)
    notes.push(solids === 1 ? '1 solid part stays filled.' : `${solids} solid parts stay filled.`);
  if (poorParts === 1) notes.push('1 part stays filled, as a stroke would not look like it.');
  else if (poorParts > 1) notes.push(`${poorParts} parts stay filled, as a stroke would not look like them.`);
  return notes;
}
