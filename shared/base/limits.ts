import { BattenError } from './errors.js';

/** The most points in one layer, path or network. */
export const MAX_POINTS_PER_LAYER = 2_000_000;

/** The most points in all the layers of a selection together. */
export const MAX_POINTS_PER_SELECTION = 5_000_000;

/** Squares and cubes of coordinates must stay finite and exact enough to measure with. */
export const MAX_COORDINATE = 1e12;

/** Below this share of a path's size, a tolerance is finer than the float32 that Figma stores points in. */
export const MIN_TOLERANCE_SHARE = 1e-7;

/** The most points that checking one layer's curves may take, which caps memory for very fine tolerances. */
export const MAX_TRACE_POINTS = 16_000_000;

/** A count with thousands separators; the sandbox has no `toLocaleString`. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function checkPointCount(points: number): void {
  if (points <= MAX_POINTS_PER_LAYER) return;
  throw new BattenError(
    `The path has more than ${formatCount(MAX_POINTS_PER_LAYER)} points, which is the limit. Split it into parts.`,
  );
}

export function isCoordinate(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= MAX_COORDINATE;
}
