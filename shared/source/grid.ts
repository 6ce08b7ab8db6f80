// Anchors that were placed on a grid: by a pointer, a tracer, or a designer who snaps to pixels.
import { quantile } from '../base/quantile.js';
import type { Cubic } from '../geometry/cubic.js';

/** A move is on the grid within this share of a step. Two decimals are this far off on a grid of 0.15. */
const PRECISION = 0.06;

/** A stroke's last point, or the cut in a closed outline, may be off the grid: this share of the moves may. */
const MOST_OFF_GRID = 0.025;

/** The shortest moves of a tracer's polygons span one or two steps of its grid, and seldom three. */
const MOST_STEPS_IN_SHORTEST = 3;

/** The step of the level grid that the segments' ends lie on, or 0. */
export function gridStep(segments: readonly Cubic[]): number {
  const all: number[] = [];
  for (const c of segments) all.push(Math.abs(c[6] - c[0]), Math.abs(c[7] - c[1]));
  const rounding = 1e-3 * quantile(all, 0.9);
  const moves = new Float64Array(all.filter((move) => move > rounding)).sort();
  for (let parts = 1; parts <= MOST_STEPS_IN_SHORTEST && moves.length > 0; parts++) {
    let step = moves[Math.floor(MOST_OFF_GRID * moves.length)] / parts;
    let [offGrid, weighted, weight] = [0, 0, 0];
    // Each move makes the step more precise, so that the longer ones after it can be counted in steps too.
    for (let i = 0; i < moves.length && offGrid <= MOST_OFF_GRID * moves.length; i++) {
      const move = moves[i];
      const count = Math.round(move / step);
      if (count === 0 || Math.abs(move / step - count) > PRECISION) offGrid++;
      else step = (weighted += count * move) / (weight += count * count);
    }
    if (offGrid <= MOST_OFF_GRID * moves.length) return step;
  }
  return 0;
}

/** With this many anchors, chance leaves a kind of place on a grid unused once in 25 times. */
const FEWEST_ANCHORS = 16;

/**
 * Whether the grid is one of half pixels. A tracer that joins the middles of the pixels' edges never puts an anchor on
 * a pixel's centre, so one in four places of its grid is unused. Nor does it go just one step along a row, as stairs do.
 */
export function isOnHalfPixels(segments: readonly Cubic[], step: number): boolean {
  const counts = [0, 0, 0, 0];
  const parity = (c: Cubic, k: number): number => Math.round((c[k] - segments[0][k]) / step) & 1;
  for (const c of segments) counts[2 * parity(c, 0) + parity(c, 1)]++;
  const stairs = segments.filter((c) => Math.abs(c[6] - c[0]) + Math.abs(c[7] - c[1]) < 1.5 * step);
  const { length } = segments;
  return (
    length >= FEWEST_ANCHORS && Math.min(...counts) <= MOST_OFF_GRID * length && 4 * stairs.length < length
  );
}
