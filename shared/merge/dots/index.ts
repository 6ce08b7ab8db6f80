import { BattenError } from '../../base/errors.js';
import { asPart, type Steps } from '../../base/steps.js';
import type { CloudOptions, MergeInput } from '../input.js';
import type { FoundLines } from '../strands/found-lines.js';
import { traceDots } from './dots.js';
import { drawLines } from './draw-lines.js';

/** The share of the time that finding the lines takes; drawing them takes the rest. */
const TRACING_SHARE = 0.8;

export function* findDotLines(
  { points }: Extract<MergeInput, { source: 'dots' }>,
  { distance, distanceScale, tolerance }: Required<CloudOptions>,
): Steps<FoundLines> {
  const tracing = yield* asPart(traceDots(points, distance, distanceScale), 0, TRACING_SHARE);
  if (!tracing || tracing.strands.length === 0) {
    throw new BattenError(
      distance === 'auto' || !tracing
        ? 'These dots form a blob with no curve in it. Select dots that follow a line.'
        : `No curve shows at a merge distance of ${distance} px. Try another distance, or the automatic one.`,
    );
  }
  const lines = yield* asPart(drawLines(tracing, tolerance), TRACING_SHARE, 1);
  return { ...lines, distance: distance === 'auto' ? tracing.distance : distance };
}
