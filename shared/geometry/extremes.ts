import { flatMap } from '../base/lists.js';
import { type Cubic, isLine, pointAt, split } from './cubic.js';

/** The parameters inside a cubic at which its coordinate `k` (0 for x, 1 for y) turns back, in rising order. */
export function extremesOf(c: Cubic, k: number): number[] {
  if (isLine(c)) return [];
  const [start, middle, end] = [c[2 + k] - c[k], c[4 + k] - c[2 + k], c[6 + k] - c[4 + k]];
  const discriminant = middle * middle - start * end;
  if (!(discriminant > 0)) return [];
  // The two roots in the forms that lose no digits.
  const half = start - middle;
  const q = half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant);
  return [q / (start - 2 * middle + end), start / q].filter((t) => t > 0 && t < 1).sort((a, b) => a - b);
}

/** A cubic cut at its extremes, but not at one that is within `slight` of an end's own coordinate. */
export function cutAtExtremes(c: Cubic, slight: number): Cubic[] {
  const standsOut = (k: number, t: number): boolean =>
    [0, 6].every((end) => Math.abs(pointAt(c, t)[k] - c[end + k]) > slight || Math.abs(t - end / 6) > 0.5);
  const cuts = flatMap([0, 1], (k) => extremesOf(c, k).filter((t) => standsOut(k, t))).sort((a, b) => a - b);
  const parts: Cubic[] = [];
  let [rest, done] = [c, 0];
  for (const t of cuts) {
    if (t - done < 1e-6) continue;
    const [head, tail] = split(rest, (t - done) / (1 - done));
    parts.push(head);
    [rest, done] = [tail, t];
  }
  return [...parts, rest];
}
