// The link between a merged curve and the sources that it hid. See docs/storage.md.
import * as v from 'valibot';
import type { Network } from '../../shared/network/network.js';
import { deleteRecord, getHeader, getNetwork, networkRefSchema, putHeader, putNetwork } from './records.js';
import { updateRelaunchButtons } from './relaunch.js';

const VERSION = 1;

const mergeSchema = v.object({
  curve: v.string(),
  sources: v.pipe(v.array(v.string()), v.minLength(1)),
  result: networkRefSchema,
});
const sourceSchema = v.object({ curve: v.string() });

export interface Merge {
  /** The id that the curve was made with. A copy of the curve has another. */
  readonly curve: string;
  readonly sources: readonly string[];
  /** The curve as it was made. */
  readonly result: Network;
}

/** Throws when the record is damaged or newer. */
export function readMerge(node: SceneNode): Merge | undefined {
  const header = getHeader(node, 'merge', VERSION, mergeSchema);
  return header && { ...header, result: getNetwork(node, 'merge', header.result) };
}

export function saveMerge(curve: SceneNode, sources: readonly SceneNode[], result: Network): void {
  putHeader(curve, 'merge', VERSION, {
    curve: curve.id,
    sources: sources.map(({ id }) => id),
    result: putNetwork(curve, 'merge', result),
  });
  updateRelaunchButtons(curve);
}

export function deleteMerge(curve: SceneNode): void {
  deleteRecord(curve, 'merge');
  updateRelaunchButtons(curve);
}

export function markSource(source: SceneNode, curve: SceneNode): void {
  putHeader(source, 'merged-into', VERSION, { curve: curve.id });
}

export function unmarkSource(source: SceneNode): void {
  source.setPluginData('merged-into', '');
}

/** Ids alone cannot tell: in another file they name other layers, and copies have new ones. */
export function isSourceOf(node: SceneNode, merge: Merge): boolean {
  try {
    return getHeader(node, 'merged-into', VERSION, sourceSchema)?.curve === merge.curve;
  } catch {
    return false;
  }
}
