import { BattenError } from '../errors.js';
import type { Chain } from '../geometry/chain.js';
import type { Point } from '../geometry/cubic.js';
import type { Report } from '../report.js';
import type { Steps } from '../steps.js';

/** An area to find the centreline of. Open loops are closed by a line, as a fill closes them. */
export interface FilledShape {
  readonly loops: readonly Chain[];
  readonly windingRule: 'NONZERO' | 'EVENODD';
}

/** What to merge, all in one coordinate system. Plain data, so it can travel in a message. */
export type MergeInput =
  | { readonly source: 'strokes'; readonly strokes: readonly Chain[] }
  | { readonly source: 'dots'; readonly points: readonly Point[] }
  | { readonly source: 'centreline'; readonly shapes: readonly FilledShape[] };

export type MergeSource = MergeInput['source'];

export interface CloudOptions {
  /** How far apart strokes or points may lie and still merge into one line, in pixels. Default 'auto'. */
  readonly distance?: number | 'auto';
  /** How far the Béziers may stray from the line that was found, in pixels. Default 'auto'. */
  readonly tolerance?: number | 'auto';
}

export interface MergeResult {
  /** One for each line found, longest first. Never empty. */
  readonly chains: readonly Chain[];
  readonly report: Report;
  /** The merge distance asked for, or the one that 'auto' chose. */
  readonly distance: number;
  /** For a centreline: the weight at which the chains, stroked, cover the shape. */
  readonly strokeWeight?: number;
}

/** The time that `mergeSteps` will take, in the unit of `workloadOf`. Cheap to compute. */
export function mergeWorkload(input: MergeInput): number {
  return input.source === 'dots' ? 4 * input.points.length : 8000;
}

/** Finds the lines that the input means. Throws a `BattenError`, in a designer's words, when there are none. */
export function* mergeSteps(input: MergeInput, options: CloudOptions = {}): Steps<MergeResult> {
  yield 0;
  throw new BattenError(
    `Merging ${input.source} at distance ${options.distance ?? 'auto'} is not built yet.`,
  );
}
