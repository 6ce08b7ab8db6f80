// The link between a merged curve and the sources that it hid. See docs/storage.md.
import * as v from 'valibot';
import type { Transform as Matrix } from '../../shared/geometry/transform.js';
import type { Network } from '../../shared/network/network.js';
import { type ReplacementRecipe, replacementRecipeSchema } from '../../shared/protocol/recipe.js';
import { transformSchema } from '../../shared/protocol/schema.js';
import {
  deleteRecord,
  getHeader,
  getNetwork,
  hasRecord,
  networkRefSchema,
  putHeader,
  putNetwork,
} from './records.js';
import { updateRelaunchButtons } from './relaunch.js';

/** Version 2 adds `layer` and `companion`, and version 3 `recipe` and `place`. */
const MERGE_VERSION = 3;
/** Version 2 adds `shownBy`. */
const SOURCE_VERSION = 2;

const mergeSchema = v.object({
  curve: v.string(),
  layer: v.optional(v.string()),
  companion: v.optional(v.string()),
  sources: v.pipe(v.array(v.string()), v.minLength(1)),
  result: networkRefSchema,
  // A recipe that cannot be read must not cost the user the sources.
  recipe: v.fallback(v.optional(replacementRecipeSchema), undefined),
  place: v.optional(transformSchema),
});
const sourceSchema = v.object({ curve: v.string(), shownBy: v.optional(v.string()) });

/** Its ids are those that the layers were made with. A copy has another. */
export interface Merge {
  /** The curve, which names the merge. */
  readonly curve: string;
  /** The layer with this record: the curve, or a centreline's solid parts. */
  readonly layer: string;
  /** The other of those two, if there are both. */
  readonly companion?: string;
  readonly sources: readonly string[];
  /** The layer's network as it was made. */
  readonly result: Network;
  readonly recipe?: ReplacementRecipe;
  /** From the coordinates of `result` to those of the first source, with the result lying on its sources. */
  readonly place?: Matrix;
}

export interface MergedLayer extends Pick<Merge, 'result' | 'place'> {
  readonly node: SceneNode;
}

/** Throws when the record is damaged or newer. */
export function readMerge(node: SceneNode): Merge | undefined {
  const header = getHeader(node, 'merge', MERGE_VERSION, mergeSchema);
  if (!header) return undefined;
  return { ...header, layer: header.layer ?? header.curve, result: getNetwork(node, 'merge', header.result) };
}

export function saveMerge(
  sources: readonly SceneNode[],
  recipe: ReplacementRecipe,
  curve: MergedLayer,
  solids?: MergedLayer,
): void {
  const save = ({ node, result, place }: MergedLayer, companion?: MergedLayer): void => {
    putHeader(node, 'merge', MERGE_VERSION, {
      curve: curve.node.id,
      ...(companion && { layer: node.id, companion: companion.node.id }),
      sources: sources.map(({ id }) => id),
      result: putNetwork(node, 'merge', result),
      recipe,
      place,
    });
    updateRelaunchButtons(node);
  };
  save(curve, solids);
  if (solids) save(solids, curve);
}

/** The network that `node` was made with, if it is the merge's companion or a copy of that. */
export function companionResult(node: SceneNode, merge: Merge): Network | undefined {
  try {
    const own = readMerge(node);
    return own?.curve === merge.curve && own.layer === merge.companion ? own.result : undefined;
  } catch {
    return undefined;
  }
}

export function deleteMerge(curve: SceneNode): void {
  deleteRecord(curve, 'merge');
  updateRelaunchButtons(curve);
}

function readMark(node: SceneNode): v.InferOutput<typeof sourceSchema> | undefined {
  try {
    return getHeader(node, 'merged-into', SOURCE_VERSION, sourceSchema);
  } catch {
    return undefined;
  }
}

/** `shownBy` is the component property that the source is taken off. One that is hidden already keeps its own. */
export function markSource(source: SceneNode, curve: SceneNode, shownBy?: string): void {
  const earlier = source.visible ? undefined : readMark(source)?.shownBy;
  putHeader(source, 'merged-into', SOURCE_VERSION, { curve: curve.id, shownBy: shownBy ?? earlier });
}

/** Gives the component property that the source was taken off, if there was one. */
export function unmarkSource(source: SceneNode): string | undefined {
  const mark = readMark(source);
  source.setPluginData('merged-into', '');
  return mark?.shownBy;
}

/** It is hidden because another layer stands in for it. */
export function isHiddenSource(node: SceneNode): boolean {
  return !node.visible && hasRecord(node, 'merged-into');
}

/** Ids alone cannot tell: in another file they name other layers, and copies have new ones. */
export function isSourceOf(node: SceneNode, merge: Merge): boolean {
  return readMark(node)?.curve === merge.curve;
}
