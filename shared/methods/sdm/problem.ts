import type { Spline } from '../../spline/spline.js';
import type { Run } from '../method.js';
import type { FootFinder, Target } from './target.js';

/** What stays the same throughout one fit. */
export interface Problem {
  readonly run: Run;
  readonly target: Target;
  readonly findFoot: FootFinder;
  readonly tolerance: number;
}

/**
 * Consecutive pieces of the active curve as a spline of their own, in which piece j runs from parameter j to
 * j + 1. All the pieces that its free control points shape are in it.
 */
export interface Patch {
  readonly spline: Spline;
  /** The place on the target of each joint, both ends included. */
  readonly places: readonly number[];
  readonly firstFree: number;
  readonly freeCount: number;
  /** Whether it includes the open curve's own start, and its end. */
  readonly hasStart: boolean;
  readonly hasEnd: boolean;
}
