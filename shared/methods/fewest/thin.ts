import type { Steps } from '../../base/steps.js';
import { SHARP, SMOOTH } from './anchor.js';
import { anchorAt, type Draft, lay } from './draft.js';
import { freshWindows } from './fresh-window.js';
import type { Solver } from './solver.js';
import { WIDEST_WINDOW } from './step.js';
import { improve } from './tighten.js';

/** Wider windows than this, started from the old anchors, were found to save nothing more. */
const WIDEST_THINNED = 4;

/** Inside a run, windows of three segments save more than windows of two. */
const INNER_THINNED = 3;

/** A longer run is not started afresh: a segment more or less hardly shows there, and the time does. */
const LONGEST_RETRIED = WIDEST_WINDOW + 1;

/** One segment in place of two is cheap to try, and far from its first guess when its handles are long. */
const LAST_CHANCE = { patient: true, mostSteps: 16 };

/** Tries the draft's last `size` segments with one fewer, spread as the old ones were but for the one with room. */
function dropOne(draft: Draft, solver: Solver, size: number, loose: number): boolean {
  const { track, anchors, segments: to } = draft;
  const { along } = track;
  const from = to - size;
  const end = anchors[to];
  const lengthOf = (k: number): number => along[anchors[k + 1].sample] - along[anchors[k].sample];
  const loadOf = (k: number): number =>
    k === loose && k > 0 ? Math.min(1, lengthOf(k) / lengthOf(k - 1)) : 1;
  const share = (size - 1 + loadOf(loose)) / (size - 1);
  const window = [anchors[from].copy()];
  for (let k = from, load = share; window.length < size - 1; load += share) {
    for (; load > loadOf(k); k++) load -= loadOf(k);
    const previous = window[window.length - 1].sample;
    if (previous + 1 >= end.sample) return false;
    const near = anchors[k + Math.round(load / loadOf(k))];
    const target = along[anchors[k].sample] + (load / loadOf(k)) * lengthOf(k);
    const atCorner = near.freedom & SHARP && near.sample > previous && near.sample < end.sample;
    window.push(
      atCorner ? near.copy() : anchorAt(track, track.sampleAt(target, previous, end.sample - 1), SMOOTH),
    );
  }
  window.push(end.copy());
  for (let k = 1; k < window.length; k++) lay(track, window[k - 1], window[k]);
  if (!solver.solve(window, size === 2 ? LAST_CHANCE : {})) return false;
  draft.accept(from, to, window);
  return true;
}

/** Tries the segments from `from` to `to` with one fewer, from a first guess that owes nothing to the growing. */
export function dropAfresh(draft: Draft, solver: Solver, from: number, to: number): boolean {
  for (const window of freshWindows(draft, from, to, to - from - 1))
    if (improve(draft, solver, from, to, window) < Infinity) return true;
  return false;
}

/**
 * Growing a fit leaves all its room in the segment grown last, which is `fromEnd` places from the draft's end.
 * Shared out among its neighbours, that room can save a segment.
 */
export function* thin(draft: Draft, solver: Solver, fromEnd: number, fewest: number): Steps<void> {
  for (let size = 2; size <= Math.min(WIDEST_THINNED, draft.segments) && draft.segments > fewest; size++) {
    if (dropOne(draft, solver, size, draft.segments - 1 - fromEnd)) size = 1;
  }
  do yield 0;
  while (
    draft.segments > fewest &&
    draft.segments <= LONGEST_RETRIED &&
    dropAfresh(draft, solver, Math.max(0, draft.segments - WIDEST_WINDOW), draft.segments)
  );
  // On a short run one segment more shows, as a rise in the count, so each stretch of it is tried too.
  if (draft.segments > WIDEST_WINDOW) return;
  for (let from = 0; from + INNER_THINNED <= draft.segments && INNER_THINNED < draft.segments; from++) {
    dropAfresh(draft, solver, from, from + INNER_THINNED);
    yield 1;
  }
}
