// Growing stops as soon as a segment holds. With the count settled, this lowers the largest error as far as it can,
// so that a larger tolerance does not give a worse curve for the same points.
import type { Steps } from '../../base/steps.js';
import { type Anchor, isSlightCorner } from './anchor.js';
import type { Draft } from './draft.js';
import { freshWindows } from './fresh-window.js';
import type { Solver } from './solver.js';

/** A bend becomes a corner only if that leaves less than this share of the error. At 0.85, a larger tolerance more often gave a worse curve. */
const CORNER_GAIN = 0.95;

/**
 * Minimises a window, and puts its best state in the place of the anchors from `from` to `to`, if that holds and has
 * less error than `toBeat`. It adds no slight corner. Returns the lesser of the two errors.
 */
export function improve(
  draft: Draft,
  solver: Solver,
  from: number,
  to: number,
  window: readonly Anchor[],
  toBeat = Infinity,
): number {
  let [least, end] = [toBeat, to];
  const slightCorners = (anchors: readonly Anchor[]): number =>
    anchors.slice(1, -1).filter(isSlightCorner).length;
  const allowed = slightCorners(draft.anchors.slice(from, to + 1));
  solver.minimise(window, toBeat, (error) => {
    if (slightCorners(window) > allowed) return;
    const copies = window.map((anchor) => anchor.copy());
    draft.accept(from, end, copies);
    [least, end] = [error, from + window.length - 1];
  });
  return least;
}

/** Solves a draft of at most `WIDEST_WINDOW` segments whole, as it is and afresh. Returns its largest error. */
export function* tighten(draft: Draft, solver: Solver, closed: boolean): Steps<number> {
  const count = draft.segments;
  let error = Infinity;
  // A seam cannot slide along the path, so a loop is solved again with its seam on the far side.
  for (let side = 0; side < (closed && count > 1 ? 2 : 1); side++) {
    for (let k = 0; k < side * (count >> 1); k++) draft.moveSeam();
    error = improve(draft, solver, 0, count, draft.open(0, count), error);
    yield 0;
    let gain = 1;
    for (const window of freshWindows(draft, 0, count, count)) {
      const toBeat = gain * Math.min(1, error);
      const reached = improve(draft, solver, 0, count, window, toBeat);
      if (reached < toBeat) error = reached;
      gain = CORNER_GAIN;
    }
    yield 0;
  }
  return error;
}
