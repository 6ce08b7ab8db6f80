// The Merge view's job: the selection merged into curves, and their picture.
import { BattenError } from '../../shared/base/errors.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { translation } from '../../shared/geometry/transform.js';
import { mergeSteps } from '../../shared/merge/merge.js';
import { mergedCurveOf } from '../../shared/protocol/merged-curve.js';
import type { MergeJob, MergePreview } from './protocol.js';
import { drawResults, FITTING_SHARE, type Scene } from './scene.js';

/** They stand for the layers that a merge will make. */
export const MERGED_ID = 'merged';
export const SOLIDS_ID = 'solids';

export function* previewMerge(scene: Scene, job: MergeJob): Steps<MergePreview> {
  if (!('merge' in scene.subject)) throw new BattenError('This job needs something to merge.');
  const result = yield* asPart(mergeSteps(scene.subject.merge, job.options), 0, FITTING_SHARE);
  const { chains, report, centreline } = result;
  const merged = mergedCurveOf(result);
  const onPage = { transform: translation({ x: 0, y: 0 }), splines: [] };
  const drawings = [{ ...onPage, id: MERGED_ID, network: merged.network }];
  if (merged.solids) drawings.unshift({ ...onPage, id: SOLIDS_ID, network: merged.solids });
  const picture = yield* drawResults(scene, drawings, job);
  const preview = { mergedJson: JSON.stringify(merged), report, curves: chains.length, picture };
  if (!centreline) return preview;
  const { verdict, worstPoint, maxDistance } = centreline.check;
  return {
    ...preview,
    report: { ...report, maxError: maxDistance },
    curves: chains.length - centreline.dots,
    centreline,
    picture: verdict === 'poor' ? { ...picture, worstPoint } : picture,
  };
}
