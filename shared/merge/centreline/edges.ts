// Reads what made a shape's outline. The steps and ripples of a traced one would each be taken for a notch between two
// strokes, so it is simplified first.
import type { Steps } from '../../base/steps.js';
import { hasFailed, simplifyChainsJobSteps } from '../../simplify/simplify.js';
import { EXACT, type Noise } from '../../source/noise.js';
import { readSource, type Source } from '../../source/source.js';
import { chainsOf, type FilledShape } from '../input.js';

/**
 * A traced edge moves by at most this many pixels of its picture, which is just over the depth of its steps. Of ten
 * scanned lines, none then matched poorly; at 1.2 one did, and at 2 three.
 */
const EDGE_TOLERANCE = 0.8;

export interface Edges {
  readonly shapes: readonly FilledShape[];
  /** That of the outline as it was given. */
  readonly noise: Noise;
}

export function* readEdges(shapes: readonly FilledShape[], told: Source | 'auto'): Steps<Edges> {
  const { source, noise } = readSource(chainsOf({ source: 'centreline', shapes }), told);
  if (source !== 'trace' || noise.pixel === 0) return { shapes, noise: EXACT };
  const items = shapes.map(({ loops }) => ({ chains: loops }));
  const job = yield* simplifyChainsJobSteps(items, { source, tolerance: EDGE_TOLERANCE * noise.pixel });
  return {
    shapes: job.items.map((item, i) =>
      hasFailed(item) ? shapes[i] : { ...shapes[i], loops: item.result.chains },
    ),
    noise,
  };
}
