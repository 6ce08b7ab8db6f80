// Finds the rest of a merge from one of the layers that it made: the sources that it hid, and its other layer.
// Joined layers and flattened copies are recorded as merges too.
import { compose, invert, type Transform as Matrix, translation } from '../../shared/geometry/transform.js';
import type { Network } from '../../shared/network/network.js';
import { NewerVersionError } from '../../shared/protocol/schema.js';
import { matchNetworks } from '../storage/match.js';
import { companionResult, isSourceOf, type Merge, readMerge } from '../storage/merges.js';
import { hasRecord } from '../storage/records.js';
import { sourceTransform } from './layers.js';
import { type Reader, sourceOf } from './reader.js';
import { LeftAlone, WHY } from './skips.js';
import { ancestorsOf, findById, isPathNode, obstacleTo, type PathNode } from './tree.js';

export interface FoundMerge {
  readonly merge: Merge;
  readonly sources: readonly SceneNode[];
  /** The layers that it made: the curve, and then any solid parts. */
  readonly layers: readonly PathNode[];
  /** Those layers are as they were made, and every source is there, so nothing is lost with them. */
  readonly isIntact: boolean;
  /** How the user has moved the result away from its sources, on the page. */
  readonly moved?: Matrix;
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

/** From the coordinates of a layer's result to the page, unless the layer was edited or may not be changed. */
function pageTransformOf(reader: Reader, { node, result }: Made): Matrix | undefined {
  if (obstacleTo(node)) return undefined;
  const reading = reader.read(node);
  const match = matchNetworks(result, sourceOf(reading));
  return match && compose(sourceTransform(reading), translation(match.shift));
}

/** Throws `LeftAlone` if the layer's record cannot be read, or if none of its sources is left. */
export async function findMerge(reader: Reader, layer: PathNode): Promise<FoundMerge> {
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
  const [now, ...others] = made.map((each) => pageTransformOf(reader, each));
  const isIntact = sources.length === merge.sources.length && now !== undefined && others.every(Boolean);
  const layers = made.map(({ node }) => node);
  return {
    merge,
    sources,
    layers: merge.layer === merge.curve ? layers : layers.reverse(),
    isIntact,
    moved: now && merge.place && compose(now, invert(compose(sources[0].absoluteTransform, merge.place))),
  };
}

/** The merge that made all of `leaves`, if it can be made again in their place. */
export async function findIntactMerge(
  reader: Reader,
  leaves: readonly SceneNode[],
): Promise<FoundMerge | undefined> {
  const [first] = leaves;
  if (!first || first.removed || !isPathNode(first) || !hasRecord(first, 'merge')) return undefined;
  const found = await findMerge(reader, first).catch(() => undefined);
  const isWhole = found?.isIntact && leaves.every((leaf) => found.layers.some(({ id }) => id === leaf.id));
  return isWhole ? found : undefined;
}
