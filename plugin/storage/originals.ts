// The original of a simplified or snapped layer, kept with the result that replaced it. The result shows whether the user
// has edited the layer since, and where its origin has moved. See docs/storage.md.
import * as v from 'valibot';
import type { Network, Vector } from '../../shared/network/network.js';
import { type PathRecipe, pathRecipeSchema } from '../../shared/protocol/recipe.js';
import { NewerVersionError } from '../../shared/protocol/schema.js';
import { carryStrokeStyle, matchNetworks } from './match.js';
import {
  checkpoint,
  deleteRecord,
  getHeader,
  getNetwork,
  type NetworkRef,
  networkRefSchema,
  putHeader,
  putNetwork,
  sweep,
} from './records.js';
import { updateRelaunchButtons } from './relaunch.js';

const KEY = 'original';
/** Version 2 adds `snapped`, and version 3 `recipe`. */
const VERSION = 3;

const resultSchema = v.object({
  ...networkRefSchema.entries,
  snapped: v.optional(v.literal(true)),
  // A recipe that cannot be read must not cost the user the original.
  recipe: v.fallback(v.optional(pathRecipeSchema), undefined),
});
type ResultRef = v.InferOutput<typeof resultSchema>;

const headerSchema = v.object({
  original: networkRefSchema,
  results: v.pipe(v.array(resultSchema), v.minLength(1), v.maxLength(2)),
});

export interface KeptOriginal {
  readonly state: 'kept';
  /** With any caps and joins that the user has set since. */
  readonly network: Network;
  readonly stored: { readonly checksum: string; readonly network: Network };
  /** Added to the original's coordinates, it gives the layer's own. */
  readonly shift: Vector;
  /** The stored result that the layer holds now. */
  readonly result: ResultRef;
}

/** 'edited': the user has changed the layer since, so it is its own original now. */
export type Original = KeptOriginal | { readonly state: 'none' | 'edited' | 'damaged' | 'newer' };

function findOriginal(node: SceneNode, current: Network, earlier?: Original): Original {
  const header = getHeader(node, KEY, VERSION, headerSchema);
  if (!header) return { state: 'none' };
  const { checksum } = header.original;
  const isKnown = earlier?.state === 'kept' && earlier.stored.checksum === checksum;
  const stored = isKnown ? earlier.stored : { checksum, network: getNetwork(node, KEY, header.original) };
  for (const result of header.results) {
    const written = getNetwork(node, KEY, result);
    const match = matchNetworks(written, current);
    const network = match && carryStrokeStyle(stored.network, written, match);
    if (network) return { state: 'kept', network, shift: match.shift, stored, result };
  }
  // A run that was cut short may leave a record on a layer that it never changed.
  return { state: matchNetworks(stored.network, current) ? 'none' : 'edited' };
}

/** `earlier`, the last answer for this layer, saves unpacking a large original again. */
export function readOriginal(node: SceneNode, current: Network, earlier?: Original): Original {
  try {
    return findOriginal(node, current, earlier);
  } catch (error) {
    return { state: error instanceof NewerVersionError ? 'newer' : 'damaged' };
  }
}

function putOriginalHeader(node: SceneNode, original: NetworkRef, results: readonly ResultRef[]): void {
  putHeader(node, KEY, VERSION, { original, results });
}

/** The layer holds shapes that Snap made of its original. */
export function isSnapped(original: Original): boolean {
  return original.state === 'kept' && original.result.snapped === true;
}

/** How a result was made. */
export interface Making {
  readonly snapped: boolean;
  readonly recipe: PathRecipe;
}

function withMaking({ checksum, parts }: NetworkRef, { snapped, recipe }: Making): ResultRef {
  return { checksum, parts, ...(snapped && { snapped: true }), recipe };
}

/** For a layer that already holds its new result. */
export function updateMaking(node: SceneNode, { result }: KeptOriginal, making: Making): void {
  const header = getHeader(node, KEY, VERSION, headerSchema);
  if (header) putOriginalHeader(node, header.original, [withMaking(result, making)]);
}

export interface PendingOriginal {
  /** The write has landed. `stored` is what Figma made of the result, if that differs. */
  commit(stored?: Network): void;
  rollBack(): void;
}

/**
 * Stores `original` before `result` is written. Until `commit` the record fits the layer both before and after
 * the write, so that the plugin may be closed at any moment. A throw leaves the record as it was.
 */
export function beginOriginal(
  node: SceneNode,
  original: Network,
  result: Making & { readonly network: Network },
  kept?: KeptOriginal,
): PendingOriginal {
  const rollBack = checkpoint(node, KEY);
  const putResult = (network: Network): ResultRef => withMaking(putNetwork(node, KEY, network), result);
  try {
    const originalRef = putNetwork(node, KEY, original);
    const resultRef = putResult(result.network);
    const results = kept ? [resultRef, kept.result] : [resultRef];
    putOriginalHeader(node, originalRef, results);
    const commit = (stored?: Network): void => {
      updateRelaunchButtons(node);
      const finalRef = stored ? putResult(stored) : resultRef;
      putOriginalHeader(node, originalRef, [finalRef]);
      sweep(node, KEY, [originalRef, finalRef]);
    };
    return { commit, rollBack };
  } catch (error) {
    rollBack();
    throw error;
  }
}

export function deleteOriginal(node: SceneNode): void {
  deleteRecord(node, KEY);
  updateRelaunchButtons(node);
}
