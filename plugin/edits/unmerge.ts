// Takes back a merge: shows its sources again, and removes what stood in for them.
import type { Network } from '../../shared/network/network.js';
import { NewerVersionError } from '../../shared/protocol/schema.js';
import { type Reader, sourceOf } from '../document/reader.js';
import { LeftAlone, WHY } from '../document/skips.js';
import { ancestorsOf, findById, isPathNode, obstacleTo, type PathNode } from '../document/tree.js';
import { matchNetworks } from '../storage/match.js';
import {
  companionResult,
  deleteMerge,
  isSourceOf,
  type Merge,
  readMerge,
  unmarkSource,
} from '../storage/merges.js';

export interface Unmerged {
  readonly sources: readonly SceneNode[];
  /** The layers that the merge made, which are now gone or else `kept`. */
  readonly layers: readonly PathNode[];
  readonly kept: boolean;
}

interface Made {
  readonly node: PathNode;
  readonly result: Network;
}

/** A copy of a merged curve owns the copies of its sources, which lie with it in the group or frame copied. */
function findCopiedSources(layer: PathNode, merge: Merge): SceneNode[] {
  const firsts = new Set(merge.sources);
  for (const ancestor of ancestorsOf(layer)) {
    const found = ancestor.findAll(
      (node) => !node.visible && !firsts.has(node.id) && isSourceOf(node, merge),
    );
    if (found.length >= merge.sources.length) return found.length === merge.sources.length ? found : [];
  }
  return [];
}

async function findSources(layer: PathNode, merge: Merge): Promise<SceneNode[]> {
  if (merge.layer !== layer.id) {
    const copies = findCopiedSources(layer, merge);
    // A curve that was cut and pasted has a new id too, but then the first is gone.
    if (copies.length > 0 || (await findById(merge.layer))) return copies;
  }
  const nodes = await Promise.all(merge.sources.map(findById));
  return nodes.filter((node): node is SceneNode => node !== undefined && isSourceOf(node, merge));
}

/** The first companion goes with the first sources. Failing that, it is a copy that lies beside the layer. */
async function findCompanion(layer: PathNode, merge: Merge, source: SceneNode): Promise<Made | undefined> {
  if (merge.companion === undefined) return undefined;
  const first = merge.sources.includes(source.id) ? await findById(merge.companion) : undefined;
  const siblings = layer.removed ? [] : (layer.parent?.children ?? []);
  const others = siblings.filter(({ id }) => id !== merge.companion) as SceneNode[];
  for (const node of (first ? [first] : others).filter(isPathNode)) {
    const result = companionResult(node, merge);
    if (result) return { node, result };
  }
  return undefined;
}

/** The new layers go only if nothing is lost with them: they are as they were made, and every source is back. */
export async function unmerge(reader: Reader, layer: PathNode): Promise<Unmerged> {
  let merge: Merge | undefined;
  try {
    merge = readMerge(layer);
  } catch (error) {
    throw new LeftAlone(error instanceof NewerVersionError ? WHY.newer : WHY.damagedMerge);
  }
  const sources = merge ? await findSources(layer, merge) : [];
  if (!merge || sources.length === 0) throw new LeftAlone(WHY.noSources);
  const companion = await findCompanion(layer, merge, sources[0]);
  if (layer.removed) throw new LeftAlone(WHY.deleted);
  const made: Made[] = [{ node: layer, result: merge.result }, ...(companion ? [companion] : [])];
  const isUntouched = ({ node, result }: Made): boolean =>
    !obstacleTo(node) && matchNetworks(result, sourceOf(reader.read(node))) !== undefined;
  const kept = sources.length < merge.sources.length || !made.every(isUntouched);
  for (const source of sources) source.visible = true;
  for (const source of sources) unmarkSource(source);
  for (const { node } of made) {
    if (kept) deleteMerge(node);
    else node.remove();
  }
  return { sources, layers: made.map(({ node }) => node), kept };
}
