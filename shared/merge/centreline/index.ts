import { BattenError } from '../../base/errors.js';
import { asPart, type Steps } from '../../base/steps.js';
import { sizeOf } from '../../geometry/chain.js';
import { chainsOf, type CloudOptions, type MergeInput } from '../input.js';
import { type FoundLines, traceAndDraw } from '../strands/found-lines.js';
import type { Tracing } from '../strands/strand.js';
import { traceCentreline } from './centreline.js';
import { sampleInterior } from './interior.js';

type Shapes = Extract<MergeInput, { source: 'centreline' }>;

const NOTHING_FOUND =
  'This shape is a blob with no curve in it. A centreline needs a long, thin shape, such as a letter or an outlined stroke.';

function* trace(input: Shapes, distance: number | 'auto'): Steps<Tracing | undefined> {
  const diagonal = sizeOf(chainsOf(input));
  const interior = diagonal > 0 ? yield* asPart(sampleInterior(input.shapes, diagonal), 0, 0.3) : undefined;
  if (!interior) throw new BattenError('This shape encloses no area, so it has no centreline.');
  return yield* asPart(traceCentreline(interior, distance), 0.3, 1);
}

export function findCentrelines(input: Shapes, options: Required<CloudOptions>): Steps<FoundLines> {
  return traceAndDraw(trace(input, options.distance), options, NOTHING_FOUND);
}
