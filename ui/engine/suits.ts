// Tells whether a selection plainly suits another tool, by asking that tool.
import { BattenError } from '../../shared/base/errors.js';
import type { Steps } from '../../shared/base/steps.js';
import { mergeSteps } from '../../shared/merge/merge.js';
import { transformNetwork } from '../../shared/network/transform.js';
import type { Layer } from '../../shared/protocol/messages.js';
import { snapLayers } from '../../shared/protocol/quick-fit.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import type { ShapeKind } from '../../shared/snap/snap.js';
import { filledAreasOf } from './shape.js';

/** Any doodle has strokes that could be lines or arcs, so those are no sign of a diagram. */
const COMMON_KINDS: readonly ShapeKind[] = ['free', 'drawn', 'line', 'polyline', 'arc'];

/** Most of the strokes make shapes. */
export function* suitsSnap(layers: readonly Layer[]): Steps<boolean> {
  const { items } = yield* snapLayers(layers, {});
  const strokes = items.flatMap((item) => (hasFailed(item) ? [] : item.result.strokes));
  return 2 * strokes.filter(({ reading }) => !COMMON_KINDS.includes(reading.kind)).length > strokes.length;
}

/** Strokes would look the same as the shapes do. */
export function* suitsCentreline(layers: readonly Layer[]): Steps<boolean> {
  const shapes = layers.flatMap(({ network, transform }) =>
    filledAreasOf(transformNetwork(transform, network)),
  );
  try {
    // One poor part settles the answer, so there is no need to try the others again without it.
    const { centreline } = yield* mergeSteps({ source: 'centreline', shapes }, { strokeAll: true });
    return centreline?.check.verdict === 'exact' && centreline.solids.length === 0;
  } catch (error) {
    if (error instanceof BattenError) return false;
    throw error;
  }
}
