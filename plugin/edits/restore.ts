// Takes back the last thing that Batten did to each layer: a simplification, or else a merge.
import { countOf } from '../../shared/simplify/comparison.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import { NewerVersionError } from '../../shared/protocol/schema.js';
import type { Reader, Reading } from '../document/reader.js';
import { LeftAlone, skip, WHY, whyOf } from '../document/skips.js';
import {
  ancestorsOf,
  findById,
  isPathNode,
  obstacleTo,
  type PathNode,
  select,
  walk,
} from '../document/tree.js';
import { explicitNetwork, withPaintsOf, writeNetwork } from '../document/write.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { Pacer } from '../base/pacer.js';
import { matchNetworks } from '../storage/match.js';
import { deleteMerge, isSourceOf, type Merge, readMerge, unmarkSource } from '../storage/merges.js';
import { deleteOriginal, type KeptOriginal } from '../storage/originals.js';
import { hasRecord } from '../storage/records.js';
import type { Progress } from './apply.js';

interface Restored {
  layers: number;
  points: number;
  keptCurves: number;
  readonly sources: SceneNode[];
}

export function isRestorable({ node, original }: Reading): boolean {
  return original.state === 'kept' || hasRecord(node, 'merge');
}

async function restoreOriginal({ node, current }: Reading, { network, shift }: KeptOriginal): Promise<void> {
  const original = explicitNetwork(node, withPaintsOf(current, network));
  await writeNetwork(node, original, { shift, exact: true, onLanded: () => deleteOriginal(node) });
}

/** A copy of a merged curve owns the copies of its sources, which lie with it in the group or frame copied. */
function findCopiedSources(curve: PathNode, merge: Merge): SceneNode[] {
  const firsts = new Set(merge.sources);
  for (const ancestor of ancestorsOf(curve)) {
    const found = ancestor.findAll(
      (node) => !node.visible && !firsts.has(node.id) && isSourceOf(node, merge),
    );
    if (found.length >= merge.sources.length) return found.length === merge.sources.length ? found : [];
  }
  return [];
}

async function findSources(curve: PathNode, merge: Merge): Promise<SceneNode[]> {
  if (merge.curve !== curve.id) {
    const copies = findCopiedSources(curve, merge);
    // A curve that was cut and pasted has a new id too, but then the first is gone.
    if (copies.length > 0 || (await findById(merge.curve))) return copies;
  }
  const nodes = await Promise.all(merge.sources.map(findById));
  return nodes.filter((node): node is SceneNode => node !== undefined && isSourceOf(node, merge));
}

/** The curve goes only if nothing is lost with it: it is as it was made, and every source is back. */
async function unmerge(reader: Reader, curve: PathNode, restored: Restored): Promise<void> {
  let merge: Merge | undefined;
  try {
    merge = readMerge(curve);
  } catch (error) {
    throw new LeftAlone(error instanceof NewerVersionError ? WHY.newer : WHY.damagedMerge);
  }
  const sources = merge ? await findSources(curve, merge) : [];
  if (!merge || sources.length === 0) throw new LeftAlone(WHY.noSources);
  if (curve.removed) throw new LeftAlone(WHY.deleted);
  const untouched = matchNetworks(merge.result, reader.read(curve).current) !== undefined;
  for (const source of sources) source.visible = true;
  for (const source of sources) {
    unmarkSource(source);
    restored.sources.push(source);
  }
  if (untouched && sources.length === merge.sources.length) {
    curve.remove();
  } else {
    deleteMerge(curve);
    restored.keptCurves++;
  }
}

async function restoreLayer(reader: Reader, node: PathNode, restored: Restored): Promise<void> {
  const obstacle = obstacleTo(node);
  if (obstacle) throw new LeftAlone(obstacle);
  const reading = reader.read(node);
  const { original } = reading;
  if (original.state === 'kept') {
    await restoreOriginal(reading, original);
    restored.layers++;
    restored.points += original.network.vertices.length;
  } else if (original.state === 'damaged' || original.state === 'newer') {
    throw new LeftAlone(WHY[original.state]);
  } else if (hasRecord(node, 'merge')) {
    await unmerge(reader, node, restored);
  } else if (original.state === 'edited') {
    throw new LeftAlone(WHY.editedSince);
  }
}

function describe({ layers, points, sources, keptCurves }: Restored): string {
  const parts: string[] = [];
  if (layers > 0) {
    parts.push(`Restored ${countOf(points, 'point')}${layers > 1 ? ` in ${countOf(layers, 'layer')}` : ''}`);
  }
  if (sources.length > 0) parts.push(`Brought back ${countOf(sources.length, 'merged layer')}`);
  if (keptCurves > 0) parts.push(`Kept ${countOf(keptCurves, 'curve')} that they no longer match`);
  return parts.join('. ');
}

export async function restore(
  reader: Reader,
  roots: readonly SceneNode[],
  progress?: Progress,
): Promise<Outcome> {
  const { leaves, skipped: obstructed } = walk(roots);
  const layers = leaves
    .filter(isPathNode)
    .filter((node) => hasRecord(node, 'original') || hasRecord(node, 'merge'))
    .map((node) => ({ node, id: node.id, name: node.name }));
  const pacer = new Pacer();
  const restored: Restored = { layers: 0, points: 0, keptCurves: 0, sources: [] };
  const failed: Skipped[] = [];
  for (const [done, layer] of layers.entries()) {
    if (await pacer.breathe()) progress?.(done, layers.length);
    try {
      await restoreLayer(reader, layer.node, restored);
    } catch (error) {
      failed.push(skip(layer, whyOf(error)));
    }
  }
  select(restored.sources);

  const shown = new Set(restored.sources.map(({ id }) => id));
  const skipped = failed.concat(obstructed.filter(({ id }) => !shown.has(id)));
  const changed = restored.layers + restored.sources.length;
  if (changed > 0) return { message: describe(restored), changed, skipped };
  if (skipped.length > 0) return refusal('Nothing was restored.', skipped);
  return refusal('Nothing to restore. Select a layer that Batten has simplified or merged.');
}
