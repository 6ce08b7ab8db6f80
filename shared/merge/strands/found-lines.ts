import { BattenError } from '../../base/errors.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { Chain } from '../../geometry/chain.js';
import type { Report } from '../../simplify/report.js';
import type { CloudOptions } from '../input.js';
import { drawLines } from './draw-lines.js';
import type { Tracing } from './strand.js';

/** What each source of a merge gives. */
export interface FoundLines {
  /** Longest first, and never empty. */
  readonly chains: readonly Chain[];
  readonly reports: readonly Report[];
  readonly distance: number;
  readonly strokeWeight?: number;
}

/** The share of the time that finding the lines takes; drawing them takes the rest. */
const TRACING_SHARE = 0.8;

/** Runs a tracing and draws its strands. `nothingFound` is the error for input with no line in it. */
export function* traceAndDraw(
  steps: Steps<Tracing | undefined>,
  { distance, tolerance }: Required<CloudOptions>,
  nothingFound: string,
): Steps<FoundLines> {
  const tracing = yield* asPart(steps, 0, TRACING_SHARE);
  if (!tracing || tracing.strands.length === 0) {
    const atDistance = `No curve shows at a merge distance of ${distance} px. Try another distance, or the automatic one.`;
    throw new BattenError(distance === 'auto' || !tracing ? nothingFound : atDistance);
  }
  const lines = yield* asPart(drawLines(tracing, tolerance), TRACING_SHARE, 1);
  const found = { ...lines, distance: distance === 'auto' ? tracing.distance : distance };
  return tracing.strokeWeight === undefined ? found : { ...found, strokeWeight: tracing.strokeWeight };
}
