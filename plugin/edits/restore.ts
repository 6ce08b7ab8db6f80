// Takes back the last thing that Batten did to each layer: a simplification or a snap, or else a merge.
import { countOf } from '../../shared/simplify/comparison.js';
import type { Skipped } from '../../shared/protocol/messages.js';
import type { Reader, Reading } from '../document/reader.js';
import { LeftAlone, skip, WHY, whyOf } from '../document/skips.js';
import { isPathNode, obstacleTo, type PathNode, select, selectInstead, walk } from '../document/tree.js';
import { findIntactMerge, findMerge, type FoundMerge } from '../document/replacements.js';
import { withPaintsOf } from '../document/region-paints.js';
import { explicitNetwork, writeNetwork } from '../document/write.js';
import { type Outcome, refusal } from '../base/outcome.js';
import { breathe, mapNodes } from '../base/pacer.js';
import { deleteOriginal, type KeptOriginal } from '../storage/originals.js';
import { hasRecord } from '../storage/records.js';
import { isChanged } from '../storage/relaunch.js';
import { isHiddenSpeck, showSpeck } from '../storage/specks.js';
import type { Progress } from './write-results.js';
import { unmerge } from './unmerge.js';

interface Restored {
  layers: number;
  points: number;
  keptCurves: number;
  readonly sources: SceneNode[];
  /** The ids of the layers whose merge is taken back. A centreline and its solid parts go together. */
  readonly unmerged: Set<string>;
}

export function isRestorable({ node, original }: Reading): boolean {
  return original.state === 'kept' || isHiddenSpeck(node) || hasRecord(node, 'merge');
}

async function restoreOriginal(reading: Reading, { network, shift }: KeptOriginal): Promise<void> {
  const { node } = reading;
  const original = explicitNetwork(node, withPaintsOf(reading, network));
  await writeNetwork(node, original, { shift, exact: true, onLanded: () => deleteOriginal(node) });
}

function restoreSources(found: FoundMerge, restored: Restored): void {
  for (const source of found.sources) restored.sources.push(source);
  for (const layer of found.layers) restored.unmerged.add(layer.id);
  if (!found.isIntact) restored.keptCurves += found.layers.length;
  unmerge(found);
}

async function restoreLayer(reader: Reader, node: PathNode, restored: Restored): Promise<void> {
  // Unpacking a large original and writing it are each slow, so the editor gets a turn between them. The second
  // reading is from memory, unless the layer was edited in that turn.
  if (!obstacleTo(node)) reader.read(node);
  await breathe();
  const obstacle = obstacleTo(node);
  if (obstacle) throw new LeftAlone(obstacle);
  const reading = reader.read(node);
  const { original } = reading;
  const wasHidden = showSpeck(node);
  // A flattened copy, or one layer for a shape's strokes, was made only to be worked on, so both steps are taken back at once.
  const earlier = original.state === 'kept' ? await findIntactMerge(reader, [node]) : undefined;
  if (earlier && ['flatten', 'figure'].includes(earlier.merge.recipe?.tool ?? '')) {
    restoreSources(earlier, restored);
  } else if (original.state === 'kept') {
    await restoreOriginal(reading, original);
    restored.layers++;
    restored.points += original.network.vertices.length;
  } else if (wasHidden) {
    restored.layers++;
    restored.points += reading.current.vertices.length;
  } else if (original.state === 'damaged' || original.state === 'newer') {
    throw new LeftAlone(WHY[original.state]);
  } else if (hasRecord(node, 'merge')) {
    restoreSources(await findMerge(reader, node), restored);
  } else if (original.state === 'edited') {
    throw new LeftAlone(WHY.editedSince);
  }
}

function describe({ layers, points, sources, keptCurves }: Restored): string {
  const parts: string[] = [];
  if (layers > 0) {
    parts.push(`Restored ${countOf(points, 'point')}${layers > 1 ? ` in ${countOf(layers, 'layer')}` : ''}`);
  }
  if (sources.length > 0) parts.push(`Brought back ${countOf(sources.length, 'hidden layer')}`);
  if (keptCurves > 0) parts.push(`Kept ${countOf(keptCurves, 'curve')} that they no longer match`);
  return parts.join('. ');
}

export async function restore(
  reader: Reader,
  roots: readonly SceneNode[],
  progress?: Progress,
): Promise<Outcome> {
  const { leaves, skipped: obstructed } = await walk(roots);
  const layers = await mapNodes(leaves, (node) =>
    isPathNode(node) && isChanged(node) ? { node, id: node.id, name: node.name } : undefined,
  );
  const restored: Restored = { layers: 0, points: 0, keptCurves: 0, sources: [], unmerged: new Set() };
  const failed: Skipped[] = [];
  for (const [done, layer] of layers.entries()) {
    if (await breathe()) progress?.(done, layers.length);
    if (restored.unmerged.has(layer.id)) continue;
    try {
      await restoreLayer(reader, layer.node, restored);
    } catch (error) {
      failed.push(skip(layer, whyOf(error)));
    }
  }
  if (restored.layers === 0) select(restored.sources);
  else if (restored.sources.length > 0) selectInstead(roots, restored.sources);

  const shown = new Set(restored.sources.map(({ id }) => id));
  const skipped = failed.concat(obstructed.filter(({ id }) => !shown.has(id)));
  const changed = restored.layers + restored.sources.length;
  if (changed > 0) return { message: describe(restored), changed, skipped };
  if (skipped.length > 0) return refusal('Nothing was restored.', skipped);
  return refusal('Nothing to restore. Select a layer that Batten has changed.');
}
