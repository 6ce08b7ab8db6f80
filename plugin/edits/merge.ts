// Puts a merged curve in the place of its sources, in their style, and hides them.
import { countOf } from '../../shared/simplify/comparison.js';
import type { MergeSource } from '../../shared/merge/merge.js';
import { networkToChains } from '../../shared/network/chains.js';
import type { Network } from '../../shared/network/network.js';
import { checkNetwork } from '../../shared/network/validate.js';
import { translation } from '../../shared/geometry/transform.js';
import { transformNetwork } from '../../shared/network/transform.js';
import { showsPaint } from '../document/appearance.js';
import { type MergeSources, readMergeSources, sameMergeInput, sizeOf } from '../document/merge-sources.js';
import type { Reader } from '../document/reader.js';
import {
  ancestorsOf,
  insertAt,
  isPathNode,
  obstacleTo,
  type PathNode,
  select,
  type Slot,
  SlotFinder,
} from '../document/tree.js';
import { blankClone, discard, explicitNetwork, guarded, writeNetwork } from '../document/write.js';
import { type Outcome, refusal } from '../outcome.js';
import { anchorOrigin } from '../storage/match.js';
import { markSource, saveMerge } from '../storage/merges.js';
import { checkpoint } from '../storage/records.js';

export interface MergedCurve {
  /** In page coordinates. */
  readonly network: Network;
  readonly strokeWeight?: number;
}

export const SOURCES_CHANGED = 'The layers changed meanwhile, so nothing was merged. Try again.';
/** Dots of no size still need a line that shows. */
const THINNEST_STROKE = 0.1;

/** The source whose style the curve takes: the dot of median size, or else the largest layer. */
function modelOf(nodes: readonly SceneNode[], source: MergeSource): SceneNode {
  const bySize = nodes.map((node) => ({ node, size: sizeOf(node) })).sort((a, b) => a.size - b.size);
  return bySize[source === 'dots' ? bySize.length >> 1 : bySize.length - 1].node;
}

/** Strokes a new vector with what fills the model, as wide as the model is. */
async function strokeLike(curve: PathNode, model: SceneNode, strokeWeight = sizeOf(model)): Promise<void> {
  curve.strokeWeight = Math.max(THINNEST_STROKE, strokeWeight);
  curve.strokeCap = 'ROUND';
  curve.strokeJoin = 'ROUND';
  if ('effects' in model) {
    curve.opacity = model.opacity;
    curve.blendMode = model.blendMode;
    if (model.effects.length > 0) curve.effects = model.effects;
  }
  if (!('fills' in model)) return;
  const fills =
    model.type === 'TEXT' && model.fills === figma.mixed ? model.getRangeFills(0, 1) : model.fills;
  if (fills !== figma.mixed && showsPaint(fills)) {
    curve.strokes = fills;
    const style = model.fillStyleId;
    if (style !== figma.mixed && style !== '') await curve.setStrokeStyleIdAsync(style);
  } else if ('strokes' in model && showsPaint(model.strokes)) {
    curve.strokes = model.strokes;
  }
}

/** The slot above the topmost source, in the innermost layer that holds them all, so that nothing clips it. */
function slotAbove(nodes: readonly SceneNode[]): Slot {
  const paths = nodes.map((node) => [...ancestorsOf(node).reverse(), node]);
  let depth = 0;
  while (paths.every((path) => depth + 1 < path.length && path[depth].id === paths[0][depth].id)) depth++;
  const finder = new SlotFinder();
  return paths.map((path) => finder.above(path[depth])).reduce((a, b) => (b.index > a.index ? b : a));
}

/** All of them or none. */
function hideSources(nodes: readonly SceneNode[], curve: PathNode): void {
  const undo: (() => void)[] = [];
  try {
    for (const node of nodes) {
      undo.push(checkpoint(node, 'merged-into'));
      markSource(node, curve);
      node.visible = false;
      undo.push(() => (node.visible = true));
    }
  } catch (error) {
    for (const step of undo) step();
    throw error;
  }
}

/** Either makes the curve and hides every source, or changes nothing. */
export async function applyMerge(reader: Reader, read: MergeSources, merged: MergedCurve): Promise<Outcome> {
  checkNetwork(merged.network);
  if (!read.input || merged.network.segments.length === 0) return refusal('There is nothing to merge.');
  const { source } = read.input;
  const { nodes, skipped } = read;
  const now = await readMergeSources(reader, read.roots, source);
  if (!sameMergeInput(read, now) || nodes.some(obstacleTo)) return refusal(SOURCES_CHANGED);

  const model = modelOf(nodes, source);
  // Only a copy can have a custom brush: a plugin can read one, but not set it.
  const isCopy =
    isPathNode(model) && (source === 'strokes' || (source === 'dots' && !showsPaint(model.fills)));
  const curve = isCopy ? blankClone(model) : figma.createVector();
  const build = async (): Promise<boolean> => {
    const origin = anchorOrigin(merged.network);
    curve.name = 'Merged curve';
    insertAt(curve, slotAbove(nodes), translation(origin));
    if (isCopy && curve.strokeCap === figma.mixed) curve.strokeCap = 'ROUND';
    if (!isCopy) await strokeLike(curve, model, merged.strokeWeight);
    const local = transformNetwork(translation({ x: -origin.x, y: -origin.y }), merged.network);
    let stored: Network = explicitNetwork(curve, local);
    await writeNetwork(curve, stored as VectorNetwork, { onLanded: (actual) => (stored = actual ?? stored) });
    if (nodes.some(obstacleTo)) return false;
    saveMerge(curve, nodes, stored);
    hideSources(nodes, curve);
    return true;
  };

  let built = false;
  try {
    built = await guarded(build, () => discard(curve));
  } finally {
    if (!built) discard(curve);
  }
  if (!built) return refusal(SOURCES_CHANGED);
  select([curve]);
  const curves = countOf(networkToChains(merged.network).length, 'curve');
  const points = countOf(merged.network.vertices.length, 'point');
  return {
    message: `Merged ${countOf(nodes.length, 'layer')} into ${curves}, ${points}`,
    changed: 1,
    skipped,
  };
}
