// The Merge view's job: the selection merged into curves, and their picture.
import { BattenError } from '../../shared/base/errors.js';
import { asPart, type Steps } from '../../shared/base/steps.js';
import { translation } from '../../shared/geometry/transform.js';
import { mergeSteps } from '../../shared/merge/merge.js';
import { networkFromChains } from '../../shared/network/convert.js';
import type { Report } from '../../shared/simplify/report.js';
import type { Picture, PictureRequest } from './protocol.js';
import { drawResults, FITTING_SHARE, type Scene } from './scene.js';

/** Stands for the layer that a merge will make. */
export const MERGED_ID = 'merged';

export interface MergeJob extends PictureRequest {
  readonly kind: 'merge';
  readonly distance: number | 'auto';
}

export interface MergePreview {
  readonly networkJson: string;
  readonly report: Report;
  readonly curves: number;
  readonly distance: number;
  readonly strokeWeight?: number;
  readonly picture: Picture;
}

export function* previewMerge(scene: Scene, job: MergeJob): Steps<MergePreview> {
  if (!('merge' in scene.subject)) throw new BattenError('This job needs something to merge.');
  const merging = mergeSteps(scene.subject.merge, { distance: job.distance });
  const { chains, ...figures } = yield* asPart(merging, 0, FITTING_SHARE);
  const network = networkFromChains(chains);
  const drawn = { id: MERGED_ID, network, transform: translation({ x: 0, y: 0 }), splines: [] };
  return {
    ...figures,
    networkJson: JSON.stringify(network),
    curves: chains.length,
    picture: yield* drawResults(scene, [drawn], job),
  };
}
