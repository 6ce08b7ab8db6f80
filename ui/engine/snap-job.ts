// The Snap view's job: the shape that each stroke was meant to be, and their picture.
import { asPart, type Steps } from '../../shared/base/steps.js';
import { snapLayers } from '../../shared/protocol/quick-fit.js';
import { hasFailed } from '../../shared/simplify/simplify.js';
import { failureMessage } from '../../shared/protocol/failure.js';
import { appliedFinder } from './applied.js';
import type { SnapPreview, SnapPreviewJob } from './protocol.js';
import { drawResults, FITTING_SHARE, layersOf, type Scene } from './scene.js';

export function* previewSnap(scene: Scene, job: SnapPreviewJob): Steps<SnapPreview> {
  const layers = layersOf(scene).map((layer) => ({ ...layer, choices: job.choices?.[layer.id] }));
  const { items, report, summary } = yield* asPart(snapLayers(layers, job.options), 0, FITTING_SHARE);
  const findApplied = appliedFinder(job.applied);
  const done = items.flatMap((item, i) => {
    if (hasFailed(item)) return [];
    const network = findApplied(layers[i])?.network ?? item.result.network;
    return [{ ...item, result: { ...item.result, network }, layer: layers[i] }];
  });
  const drawings = done.map(({ layer: { id, transform }, result }) => ({ ...result, id, transform }));
  return {
    layers: done.map(
      ({ layer: { id, revision, choices }, result: { network, strokes, joinedTo }, neighbours }) => ({
        id,
        revision,
        choices,
        strokes,
        joinedTo: joinedTo === undefined ? undefined : layers[joinedTo].id,
        neighbours: neighbours.map((other) => layers[other].id),
        networkJson: JSON.stringify(network),
      }),
    ),
    failures: items.flatMap((item, i) =>
      hasFailed(item) ? [{ id: layers[i].id, message: failureMessage(item.error) }] : [],
    ),
    summary,
    report,
    picture: yield* drawResults(scene, drawings, job),
  };
}
