// Tells a sketch whose lines are each drawn several times from clean line art. Strokes are laid on a coarse grid,
// and two run together if they share many cells. It is a hint only: close hatching passes for overdrawing.
import type { Steps } from '../../shared/base/steps.js';
import { type Cubic, hullLength, norm, pointAt } from '../../shared/geometry/cubic.js';
import type { Network } from '../../shared/network/network.js';
import { segmentCubic } from '../../shared/network/segments.js';

/** Cells along the drawing's diagonal. Repeated strokes of a sketch mostly lie within one of each other. */
const CELLS_ACROSS = 50;
/** Strokes that only cross or meet share fewer cells than this. */
const FEWEST_SHARED_CELLS = 4;
/** The share of a stroke's cells that one other stroke must also pass through. */
const SHARED_LENGTH = 0.3;
/** The share of the strokes' whole length that must be in strokes which run along another. */
const OVERDRAWN_LENGTH = 0.5;
/** Bounds the work in a cell where very many strokes meet. */
const MOST_STROKES_IN_CELL = 6;

/** Runs of segments that follow on from one another. Unlike chains, they take a single pass to find. */
function strokesOf(networks: readonly Network[]): Cubic[][] {
  const strokes: Cubic[][] = [];
  for (const network of networks) {
    network.segments.forEach((segment, i) => {
      if (segment.start !== network.segments[i - 1]?.end) strokes.push([]);
      strokes[strokes.length - 1].push(segmentCubic(network, segment));
    });
  }
  return strokes;
}

export function diagonalOf(networks: readonly Network[]): number {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { vertices } of networks) {
    for (const { x, y } of vertices) {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    }
  }
  return norm(right - left, bottom - top);
}

function* cellsOf(stroke: readonly Cubic[], cellSize: number): Steps<Set<string>> {
  const cells = new Set<string>();
  for (const cubic of stroke) {
    const steps = Math.min(Math.ceil(hullLength(cubic) / cellSize), 2 * CELLS_ACROSS);
    for (let i = 0; i < steps; i++) {
      const [x, y] = pointAt(cubic, i / steps);
      cells.add(`${Math.floor(x / cellSize)} ${Math.floor(y / cellSize)}`);
    }
    yield 0;
  }
  return cells;
}

/** `networks` share one coordinate system. */
export function* isOverdrawn(networks: readonly Network[]): Steps<boolean> {
  const strokes = strokesOf(networks);
  const cellSize = diagonalOf(networks) / CELLS_ACROSS;
  if (strokes.length < 2 || !(cellSize > 0)) return false;
  const paths: Set<string>[] = [];
  for (const stroke of strokes) paths.push(yield* cellsOf(stroke, cellSize));
  const strokesInCell = new Map<string, number[]>();
  const doubled = new Set<number>();
  for (const [stroke, cells] of paths.entries()) {
    yield stroke / paths.length;
    const shared = new Map<number, number>();
    for (const cell of cells) {
      const earlier = strokesInCell.get(cell) ?? [];
      for (const other of earlier) shared.set(other, (shared.get(other) ?? 0) + 1);
      strokesInCell.set(cell, [stroke, ...earlier].slice(0, MOST_STROKES_IN_CELL));
    }
    for (const [other, count] of shared) {
      for (const each of [stroke, other]) {
        if (count >= Math.max(FEWEST_SHARED_CELLS, SHARED_LENGTH * paths[each].size)) doubled.add(each);
      }
    }
  }
  const lengthOf = (some: readonly Set<string>[]): number => some.reduce((sum, { size }) => sum + size, 0);
  return lengthOf(paths.filter((_, stroke) => doubled.has(stroke))) > OVERDRAWN_LENGTH * lengthOf(paths);
}
