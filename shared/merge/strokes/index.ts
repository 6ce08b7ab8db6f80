import type { Steps } from '../../base/steps.js';
import { sizeOf } from '../../geometry/chain.js';
import { chainsOf, type CloudOptions, type MergeInput } from '../input.js';
import { type FoundLines, traceAndDraw } from '../strands/found-lines.js';
import { traceStrokes } from './strokes.js';

const NOTHING_FOUND = 'These strokes have no length, so there is no line to merge.';

export function findStrokeLines(
  input: Extract<MergeInput, { source: 'strokes' }>,
  options: Required<CloudOptions>,
): Steps<FoundLines> {
  return traceAndDraw(
    traceStrokes(input.strokes, sizeOf(chainsOf(input)), options.distance),
    options,
    NOTHING_FOUND,
  );
}
