// The Snap view's job: the shape that each stroke was meant to be, and their picture.
import { asPart, type Steps } from '../../shared/base/steps.js';
import { snapItemOf } from '../../shared/protocol/layer-item.js';
import type { Layer } from '../../shared/protocol/messages.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import {
  type SnapJob as SnapOutcome,
  snapNetworksSteps,
  type SnappedNetwork,
} from '../../shared/snap/snap.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import type { SnapPreview, SnapPreviewJob } from './protocol.js';
import { drawResults, FITTING_SHARE, layersOf, type Scene } from './scene.js';

/** A stroke's readings can change with the layers around it. A layer whose picks no longer apply goes without them. */
function* snapLayers(layers: readonly Layer[], job: SnapPreviewJob): Steps<SnapOutcome<SnappedNetwork>> {
  const snapWith = (picks: SnapPreviewJob['picks']): Steps<SnapOutcome<SnappedNetwork>> =>
    snapNetworksSteps(
      layers.map((layer, i) => ({ ...snapItemOf(layer), picks: picks[i] })),
      job.options,
    );
  const snapped = yield* snapWith(job.picks);
  if (!snapped.items.some((item, i) => hasFailed(item) && job.picks[i])) return snapped;
  const usable = snapped.items.map((item, i) => (hasFailed(item) ? undefined : job.picks[i]));
  return yield* asPart(snapWith(usable), 1, 1);
}

export function* previewSnap(scene: Scene, job: SnapPreviewJob): Steps<SnapPreview> {
  const layers = layersOf(scene);
  const { items, report, summary } = yield* asPart(snapLayers(layers, job), 0, FITTING_SHARE);
  const done = items.flatMap((item, i) => (hasFailed(item) ? [] : [{ ...item, layer: layers[i] }]));
  const drawings = done.map(({ layer: { id, transform }, result }) => ({ ...result, id, transform }));
  return {
    layers: done.map(({ layer: { id, revision }, result: { network, strokes }, neighbours }) => ({
      id,
      revision,
      strokes,
      neighbours: neighbours.map((other) => layers[other].id),
      networkJson: JSON.stringify(network),
    })),
    failures: items.flatMap((item, i) =>
      hasFailed(item) ? [{ id: layers[i].id, message: failureMessage(item.error) }] : [],
    ),
    summary,
    report,
    picture: yield* drawResults(scene, drawings, job),
  };
}
