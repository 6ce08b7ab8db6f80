import type { Steps } from '../../base/steps.js';
import { type CloudOptions, type MergeInput } from '../input.js';
import { type FoundLines, traceAndDraw } from '../strands/found-lines.js';
import { traceDots } from './dots.js';

const NOTHING_FOUND = 'These dots form a blob with no curve in it. Select dots that follow a line.';

export function findDotLines(
  { points }: Extract<MergeInput, { source: 'dots' }>,
  options: Required<CloudOptions>,
): Steps<FoundLines> {
  return traceAndDraw(traceDots(points, options.distance, options.distanceScale), options, NOTHING_FOUND);
}
