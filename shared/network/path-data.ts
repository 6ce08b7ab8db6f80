import type { Chain } from '../geometry/chain.js';
import { type Cubic, isLine, norm } from '../geometry/cubic.js';
import { readPathData, type Subpath } from './path-reader.js';

export type { Subpath };

/** The subpaths of any SVG path data, as lines and cubics. */
export function parsePathData(d: string): Subpath[] {
  return readPathData(d).subpaths;
}

/** Rounding moves a point by less than this share of the tolerance. */
const ROUNDING_SHARE = 1e-4;
const FEWEST_DECIMALS = 4;

/** Curvature at an anchor changes by rounding over the handle squared, so short handles need more digits. */
function decimalsFor(segments: readonly Cubic[], tolerance: number): number {
  let shortest = 2 * tolerance;
  for (const c of segments) {
    if (isLine(c)) continue;
    const [leaving, arriving] = [norm(c[2] - c[0], c[3] - c[1]), norm(c[6] - c[4], c[7] - c[5])];
    shortest = Math.min(shortest, leaving || shortest, arriving || shortest);
  }
  const step = ROUNDING_SHARE * Math.min(tolerance, (shortest * shortest) / (4 * tolerance));
  return Math.max(FEWEST_DECIMALS, Math.ceil(-Math.log10(step) - 1e-9));
}

/** A border is written with this many more than the tolerance asks, in place of what its handles would. */
const BORDER_DECIMALS = 1;

function formatSubpath({ start, segments, closed }: Subpath, tolerance: number, bordered: boolean): string {
  const scale =
    10 ** (bordered ? decimalsFor([], tolerance) + BORDER_DECIMALS : decimalsFor(segments, tolerance));
  const round = (value: number): number =>
    Math.abs(value * scale) < 1e15 ? Math.round(value * scale) / scale : value;
  const pair = (x: number, y: number): string => `${round(x)} ${round(y)}`;
  let text = `M${pair(start[0], start[1])}`;
  segments.forEach((c, i) => {
    const drawnByZ = closed && i > 0 && i === segments.length - 1;
    if (!isLine(c)) text += `C${pair(c[2], c[3])} ${pair(c[4], c[5])} ${pair(c[6], c[7])}`;
    else if (!drawnByZ) text += `L${pair(c[6], c[7])}`;
  });
  return closed ? `${text}Z` : text;
}

/**
 * Absolute M, L, C and Z, with digits enough to spoil neither the tolerance nor curvature continuity. Subpaths that
 * are `bordered` all get the same number, so that a border reads the same on both its sides.
 */
export function formatPathData(
  subpaths: readonly Subpath[],
  tolerance: number,
  bordered: readonly boolean[] = [],
): string {
  return subpaths.map((subpath, i) => formatSubpath(subpath, tolerance, bordered[i])).join('');
}

/** A chain of one segment or more as a subpath. */
export function toSubpath({ segments, closed }: Chain): Subpath {
  return { start: [segments[0][0], segments[0][1]], segments, closed };
}
